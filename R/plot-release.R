#' @rdname autoplot.srgm_forecast
#' @export
autoplot.srgm_release <- function(object, ...) {
  check_no_dots(...)
  panels <- if (is_assessed(object)) {
    assessed_release_panels(object)
  } else {
    release_panels(object, release_plot_times(object))
  }
  limits <- unique(panels[!is.na(panels$target), c("panel", "target")])
  marks <- c(object$lower, object$upper)
  time_canvas(object$source$data) + list(
    if (!anyNA(marks) && is.finite(marks[1]) && !isTRUE(object$withheld)) {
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
      ncol = 1, scales = "free_y", strip.position = "left"
    ),
    ggplot2::labs(
      title = "Release decision", subtitle = wrapped(release_verdict(object)),
      y = NULL,
      caption = wrapped(
        paste(
          "Solid: the release time, shaded with any interval.",
          "Dotted: the end of the data. Dashed:",
          if (is_assessed(object)) "even odds." else "a target."
        )
      )
    ),
    ggplot2::theme(
      strip.placement = "outside", strip.background = ggplot2::element_blank()
    )
  )
}

#' @rdname autoplot.srgm_forecast
#' @export
plot.srgm_release <- function(x, ...) {
  show_plot(autoplot(x, ...))
}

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

# Early release can cost so much that the minimum would look flat. The curve is
# drawn to three times as far above it as it later rises.
near_least_cost <- function(costs) {
  least <- which.min(costs)
  rise <- max(costs[seq_along(costs) >= least], na.rm = TRUE) - costs[least]
  if (rise > 0) which(costs <= costs[least] + 3 * rise) else seq_along(costs)
}

release_panels <- function(release, time) {
  policy <- release$policy
  source <- release$source
  mean_of <- function(wanted) mean_quantity(source, wanted)
  panel <- function(panel, estimate, target) {
    data.frame(panel, time, estimate, target)
  }
  rbind(
    if (has_costs(policy)) {
      costs <- decide_release(source, policy, time)$costs
      panel("Expected cost", costs, NA)[near_least_cost(costs), ]
    },
    if (policy$most_failures < Inf) {
      panel(
        measures$reliability$label,
        exp(-mean_of(measures$reliability$quantity(time, policy$mission))),
        exp(-policy$most_failures)
      )
    },
    if (policy$most_intensity < Inf) {
      panel(
        per_time_label("Failures", source$data),
        mean_of(quantity("intensity", time)), policy$most_intensity
      )
    },
    if (!is.null(policy$most_open)) {
      open <- predict(
        source$correction$fit, time, "open",
        planned = source$correction$planned
      )
      panel("Open faults", open$estimate, policy$most_open)
    }
  )
}
