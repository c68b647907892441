# Plots a release decision: the cost and the targets against the release time.

#' @rdname autoplot.srgm_forecast
#' @export
autoplot.srgm_release <- function(object, ...) {
  check_no_dots(...)
  panels <- release_panels(object)
  limits <- unique(panels[!is.na(panels$target), c("panel", "target")])
  marks <- c(object$lower, object$upper)
  credible <- is_assessed(object) || is_bayes(source_of(object))
  kind <- if (credible) "credible" else "bootstrap"
  time_canvas(object$source$data) + list(
    if (!anyNA(marks) && is.finite(marks[1])) {
      ggplot2::annotate(
        "rect",
        xmin = marks[1],
        xmax = if (marks[2] > max(panels$time)) Inf else marks[2],
        ymin = -Inf, ymax = Inf, fill = ink[["forecast"]], alpha = 0.15
      )
    },
    ggplot2::geom_line(data = panels, colour = ink[["fit"]], linewidth = 0.8),
    ggplot2::geom_hline(
      ggplot2::aes(yintercept = .data$target), limits,
      linetype = "dashed",
      colour = ink[["guide"]]
    ),
    ggplot2::geom_vline(
      xintercept = observed_until(object$source$data), linetype = "dotted"
    ),
    if (is.finite(object$time)) {
      ggplot2::geom_vline(xintercept = object$time, colour = ink[["forecast"]])
    },
    if (!is.null(object[["chance"]])) {
      ggplot2::geom_blank(data = data.frame(
        panel = chance_label, time = object$chance$time[1], estimate = 0:1
      ))
    },
    ggplot2::facet_wrap(
      "panel",
      ncol = 1, scales = "free_y", strip.position = "left",
      labeller = ggplot2::label_wrap_gen(18)
    ),
    ggplot2::labs(
      title = "Release decision", subtitle = release_verdict(object),
      y = NULL,
      caption = paste0(
        "Solid: the release time", if (!is.na(object$level)) {
          paste(", shaded with its", percent(object$level), kind, "interval")
        },
        ". Dotted: the end of the data. Dashed: ",
        if (is_assessed(object)) "even odds." else "a target."
      )
    ),
    ggplot2::theme(
      strip.placement = "outside", strip.background = ggplot2::element_blank()
    )
  )
}

#' @rdname autoplot.srgm_forecast
#' @export
plot.srgm_release <- show_plot

release_plot_times <- function(release) {
  policy <- release$policy
  marks <- c(
    release$time, release$least_cost_time, observed_until(release$source$data)
  )
  until <- min(
    1.6 * max(marks[is.finite(marks)]), policy$life_cycle,
    policy$known_until - policy$mission
  )
  seq(until / 400, until * (1 - 1e-12), length.out = 400)
}

# The indices of the costs to draw. Early release can cost so much that the
# curve would look flat near its minimum. Costs are therefore drawn only up to
# the minimum plus three times the largest rise after the minimum.
near_least_cost <- function(costs) {
  least <- which.min(costs)
  rise <- max(costs[seq_along(costs) >= least], na.rm = TRUE) - costs[least]
  if (rise > 0) which(costs <= costs[least] + 3 * rise) else seq_along(costs)
}

chance_label <- "Chance that the target is met"

# The data for each panel. Besides any cost, an assessment has one panel for the
# probability that all targets are met, and a fit has a panel for each target.
release_panels <- function(release) {
  policy <- release$policy
  x <- source_of(release)
  time <- release_plot_times(release)
  chance <- release[["chance"]]
  # The probability approaches 1 slowly, so its tail is cut off to keep the rest
  # of the axis readable.
  finite <- release$time[release$time < Inf]
  shown <- max(3 * observed_until(x$data), 1.5 * finite)
  chance <- chance[chance$time <= shown, ]
  if (max(chance$time, 0) > max(time)) {
    time <- time / max(time) * min(max(chance$time), policy$life_cycle)
  }
  costs <- if (has_costs(policy)) {
    estimate <- median_costs(x, policy, time)
    panel <- if (is_assessed(release)) "Median cost" else "Expected cost"
    data.frame(panel, time, estimate, target = NA)[near_least_cost(estimate), ]
  }
  if (!is.null(chance)) {
    return(rbind(costs, data.frame(
      panel = chance_label, time = chance$time, estimate = chance$chance,
      target = 0.5
    )))
  }
  limits <- stated_limits(policy)
  labels <- lapply(measures, `[[`, "label")
  labels$intensity <- per_time_label("Failures", x$data)
  do.call(rbind, c(list(costs), lapply(set_targets(policy), function(type) {
    mission <- if (type == "reliability") policy$mission
    estimate <- predict_result(x, time, type, mission)$estimate
    data.frame(panel = labels[[type]], time, estimate, target = limits[[type]])
  })))
}
