# Predictions, simulations and plots from a fit with corrections.

# The fit to the failures, moved to the joint estimate.
joint_detection <- function(fit) {
  detection <- fit$detection
  detection$engine <- at_point(fit, fit$point)$engine
  detection
}

backlog_measures <- c(corrected = "Corrected", open = "Open")

log_backlog <- function(fit, at, time, type) {
  # The estimated delay is then endless, which no finite point stands for.
  if (sum(fit$data$corrected) == 0 && anyNA(fit$held)) {
    found <- engine_measure(at$engine, quantity("failures", 0, time))
    return(if (type == "open") found else rep(-Inf, length(found)))
  }
  log(expected_backlog(at$engine, at$delay, time, type))
}

#' @rdname with_correction
#' @export
predict.srgm_correction_fit <- function(object, time = NULL, type = "mean",
                                        mission = NULL,
                                        interval = c("none", "confidence"),
                                        level = 0.95, planned = NULL, ...) {
  check_correction_fit(object)
  type <- check_choice(
    type, "type", c(names(measures), names(backlog_measures))
  )
  band <- wants_interval(interval)
  check_probability(level, "level")
  backlog <- type %in% names(backlog_measures)
  if (!backlog && (object$method == "mle" || !band)) {
    return(predict(
      joint_detection(object), time, type, mission, interval, level,
      planned = planned, ...
    ))
  }
  check_no_dots(...)
  request <- measure_request(
    object$detection, time, if (backlog) "mean" else type, mission, NULL
  )
  object$detection <- with_plan(object$detection, planned, request$until)
  found <- by_delta_method(object, function(at) {
    if (!backlog) {
      return(engine_measure(at$engine, request$quantity))
    }
    log_backlog(object, at, request$columns$time, type)
  }, band)
  if (!band) {
    return(measure_table(request, found$value))
  }
  inform_if_classical(object, "Fit by maximum likelihood instead.")
  ends <- log_scale_limits(found$value, found$variance, level)
  ends[found$value == -Inf, ] <- -Inf
  measure_table(request, found$value, ends)
}

#' @export
simulate.srgm_correction_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  detection <- joint_detection(check_correction_fit(object))
  delay <- at_point(object, object$point)$delay
  edges <- c(0, object$data$time)
  # Within an interval, faults are found in proportion to the curve.
  cells <- 32
  fine <- stats::approx(edges, n = cells * (length(edges) - 1) + 1)$y
  mass <- matrix(
    expected_failures(detection, fine[-length(fine)], fine[-1]), cells
  )
  with_seed_attribute(seed, lapply(simulate(detection, nsim), function(data) {
    cell <- unlist(lapply(which(data$count > 0), function(i) {
      (i - 1) * cells + sample.int(cells, data$count[i], TRUE, mass[, i])
    }))
    n <- length(cell)
    fixed <- stats::runif(n, fine[cell], fine[cell + 1]) +
      delay_exceeded(delay, stats::runif(n))
    with_corrected(data, tabulate(findInterval(fixed, edges), nrow(data)))
  }))
}

#' @rdname with_correction
#' @export
autoplot.srgm_correction_fit <- function(object, until = NULL,
                                         interval = c("none", "confidence"),
                                         level = 0.95, planned = NULL, ...) {
  check_no_dots(...)
  data <- check_correction_fit(object)$data
  until <- check_until(until %||% planned_until(planned, data), data)
  time <- curve_grid(object$detection, until, "mean", 81)
  kinds <- c(mean = "Found", backlog_measures)
  curves <- do.call(rbind, lapply(names(kinds), function(type) {
    cbind(
      predict(object, time, type, NULL, interval, level, planned),
      kind = factor(kinds[[type]], kinds)
    )
  }))
  seen <- data.frame(
    time = data$time, kind = factor(rep(kinds, each = nrow(data)), kinds),
    estimate = c(cumsum(data$count), cumsum(data$corrected), open_faults(data))
  )
  by_kind <- ggplot2::aes(colour = .data$kind)
  fit_canvas(object) + list(
    ggplot2::geom_point(
      by_kind, seen, size = if (nrow(data) > 80) 0.5 else 1.2
    ),
    if (wants_interval(interval)) {
      ggplot2::geom_ribbon(
        ggplot2::aes(ymin = .data$lower, ymax = .data$upper, fill = .data$kind),
        curves,
        alpha = 0.15, show.legend = FALSE, na.rm = TRUE
      )
    },
    curve_layers(curves, observed_until(data), mapping = by_kind),
    ggplot2::scale_colour_manual(
      NULL,
      values = series_colours(3), aesthetics = c("colour", "fill")
    ),
    ggplot2::labs(y = "Faults")
  )
}

#' @rdname with_correction
#' @export
plot.srgm_correction_fit <- function(x, ...) {
  show_plot(autoplot(x, ...))
}
