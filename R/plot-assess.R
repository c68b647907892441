#' @rdname predict.srgm_assessment
#' @export
autoplot.srgm_assessment <- function(object,
                                     type = "intensity", until = NULL,
                                     level = 0.95, mission = NULL, ...) {
  check_no_dots(...)
  x <- check_assessment(object, "object")
  types <- c("intensity", "cumulative", "reliability")
  type <- check_choice(type, "type", types)
  mission <- plotted_mission(mission, type, x$data)
  until <- max(assessment_times(x, until))
  if (type == "cumulative") {
    return(autoplot(forecast_failures(x, until, level)))
  }
  if (type == "reliability") {
    return(assessed_reliability_plot(x, until, level, mission))
  }
  data <- x$data
  end <- observed_until(data)
  jumps <- if (!is.null(x$planned) && nrow(data) < 1000) {
    c(data$time, x$planned$time) %o% c(1, 1 + 1e-9)
  }
  time <- sort(unique(c(until * 1:150 / 150, end, jumps[jumps <= until])))
  band <- predict(x, time, "intensity", interval = "confidence", level = level)
  time_canvas(data) + list(
    rate_layer(observed_rates(data, data$count)), band_layer(band),
    curve_layers(band, end, colour = ink[["fit"]]),
    end_of_data_layer(data, until),
    ggplot2::labs(
      title = "Failure rate, past and to come",
      y = per_time_label("Failures", data),
      caption = paste0(
        "Bars: observed. Line: the median rate, with its ", percent(level),
        " band."
      )
    )
  )
}

assessed_reliability_plot <- function(x, until, level, mission) {
  end <- observed_until(x$data)
  until <- max(min(until, assessed_until(x) - mission), end)
  time <- sort(unique(c(until * 1:100 / 100, end)))
  band <- predict(x, time, "reliability", mission, "confidence", level)
  time_canvas(x$data) + list(
    band_layer(band), curve_layers(band, end, colour = ink[["fit"]]),
    end_of_data_layer(x$data, until), reliability_axis(x$data, mission),
    ggplot2::labs(
      title = "Reliability, past and to come",
      caption = paste0(
        "Line: the mean over the paths, with their ", percent(level), " band."
      )
    )
  )
}

#' @rdname predict.srgm_assessment
#' @export
plot.srgm_assessment <- function(x, ...) {
  show_plot(autoplot(x, ...))
}

chance_label <- "Chance that the target is met"

assessed_release_panels <- function(release) {
  x <- release$source$assessment
  policy <- release$policy
  chance <- release[["chance"]]
  # The long approach to certainty would squeeze the rest.
  shown <- max(
    3 * observed_until(x$data), 1.5 * release$time[release$time < Inf]
  )
  chance <- chance[chance$time <= shown, ]
  last <- if (is.null(chance)) 0 else max(chance$time)
  rbind(
    if (has_costs(policy)) {
      time <- release_plot_times(release)
      if (last > max(time)) {
        time <- time / max(time) * min(last, policy$life_cycle)
      }
      estimate <- path_quantiles(path_costs(x, policy, time), 0.5)[, 1]
      data.frame(panel = "Median cost", time, estimate, target = NA)[
        near_least_cost(estimate),
      ]
    },
    if (!is.null(chance)) {
      data.frame(
        panel = chance_label, time = chance$time,
        estimate = chance$chance, target = 0.5
      )
    }
  )
}
