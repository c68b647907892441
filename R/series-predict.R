# Predictions and plots for each series of a joint fit, and for their sum.

# The log of a sum of quantities, one from each member, and its variance.
summed_quantity <- function(members, wanted, with_variance) {
  values <- Map(
    function(x, q) exp(engine_measure(x$engine, q)), members, wanted
  )
  total <- Reduce(`+`, values)
  own <- 0
  joint <- NULL
  for (k in seq_along(members)[with_variance]) {
    errors <- member_errors(members[[k]], wanted[[k]])
    share <- values[[k]] / total
    errors <- lapply(errors, function(x) {
      x[share %in% 0, ] <- 0
      share * x
    })
    own <- own + rowSums(errors$own^2)
    joint <- if (is.null(joint)) errors$joint else joint + errors$joint
  }
  list(
    value = log(total), variance = if (with_variance) own + rowSums(joint^2)
  )
}

faults_left <- function(fit) {
  members <- fit$members
  wanted <- lapply(members, function(x) {
    quantity("failures", observed_until(x$data), Inf)
  })
  sets <- stats::setNames(as.list(seq_along(members)), names(members))
  if (!fit$model$carry_over) sets[[sum_label]] <- seq_along(members)
  rows <- vapply(sets, function(k) {
    left <- summed_quantity(members[k], wanted[k], TRUE)
    c(
      sum(vapply(fit$data[k], total_failures, 0)),
      exp(c(left$value, log_scale_limits(left$value, left$variance, 0.95)))
    )
  }, numeric(4))
  data.frame(
    series = names(sets), found = rows[1, ], estimate = not_nan(rows[2, ]),
    lower = rows[3, ], upper = rows[4, ], row.names = NULL
  )
}

share_calendar <- function(sets) {
  all_identical(lapply(sets, calendar_of))
}

chosen_series <- function(fit, series, type) {
  adds <- !fit$model$carry_over &&
    !isTRUE(type %in% c("next_failure", "detection_rate"))
  known <- c(names(fit$members), if (adds) sum_label)
  if (is.null(series)) {
    return(known)
  }
  if (length(series) == 0 || !all(series %in% known)) {
    refuse_argument(
      series, "series", paste("among", in_words(quoted(known), most = 20))
    )
  }
  unique(as.character(series))
}

#' @rdname srgm_series_fit
#' @export
predict.srgm_series_fit <- function(object, time = NULL, type = "mean",
                                    mission = NULL,
                                    interval = c("none", "confidence"),
                                    level = 0.95, probability = NULL,
                                    series = NULL, planned = NULL, ...) {
  check_no_dots(...)
  series <- chosen_series(check_series_fit(object), series, type)
  band <- wants_interval(interval)
  check_probability(level, "level")
  dated <- share_calendar(object$data)
  tables <- lapply(series, function(label) {
    members <- object$members[if (label == sum_label) TRUE else label]
    at <- time %||% sort(
      unique(unlist(lapply(members, function(x) x$data$time)))
    )
    request <- measure_request(members[[1]], at, type, mission, probability)
    if (!dated) request$data <- NULL
    members <- lapply(members, with_plan, planned, request$until)
    found <- summed_quantity(
      members, rep(list(request$quantity), length(members)), band
    )
    measure_table(request, found$value, if (band) {
      log_scale_limits(found$value, found$variance, level)
    })
  })
  cbind(
    series = factor(rep(series, vapply(tables, nrow, 0L)), series),
    do.call(rbind, tables)
  )
}

most_panels <- 24

#' @rdname srgm_series_fit
#' @export
autoplot.srgm_series_fit <- function(object, until = NULL,
                                     interval = c("none", "confidence"),
                                     level = 0.95, series = NULL, ...) {
  check_no_dots(...)
  shown <- chosen_series(check_series_fit(object), series, "mean")
  if (is.null(series)) {
    shown <- shown[seq_along(shown) <= most_panels | shown == sum_label]
  }
  ends <- vapply(object$data, observed_until, 0)
  ends[[sum_label]] <- min(ends)
  clock <- object$data[[1]]
  if (!share_calendar(object$data)) attr(clock, "calendar") <- NULL
  curves <- do.call(rbind, lapply(shown, function(label) {
    dated <- if (label == sum_label) clock else object$data[[label]]
    last <- check_until(until %||% ends[[label]], dated)
    time <- sort(c(seq(0, last, length.out = 101), min(ends[[label]], last)))
    curve <- predict(object, time, "mean", NULL, interval, level, NULL, label)
    cbind(curve, end = ends[[label]])
  }))
  seen <- do.call(rbind, lapply(shown, series_points, object$data))
  seen$series <- factor(seen$series, shown)
  hidden <- length(setdiff(names(object$data), shown))
  time_canvas(clock) + list(
    ggplot2::geom_point(data = seen, colour = ink[["data"]], size = 0.9),
    if (wants_interval(interval)) band_layer(curves[!is.na(curves$lower), ]),
    curve_layers(curves, curves$end, colour = ink[["fit"]]),
    ggplot2::facet_wrap("series", scales = "free"),
    ggplot2::labs(
      title = wrapped(paste(capitalised(object$model$title), "model"), 60),
      subtitle = wrapped(paste(series_lines(object$model), collapse = ". ")),
      caption = if (is.null(series) && hidden > 0) {
        paste(hidden, "more series are not shown. Choose with `series`.")
      },
      y = "Cumulative failures"
    )
  )
}

# The sum is known for as long as every series is.
series_points <- function(label, sets) {
  if (label != sum_label) sets <- sets[label]
  time <- sort(unique(c(0, unlist(lapply(sets, `[[`, "time")))))
  time <- time[time <= min(vapply(sets, observed_until, 0))]
  data.frame(
    series = label, time = time,
    estimate = Reduce(`+`, lapply(sets, failures_until, time))
  )
}

#' @rdname srgm_series_fit
#' @export
plot.srgm_series_fit <- function(x, ...) {
  show_plot(autoplot(x, ...))
}
