# Plots the failure rate, the reliability or the forecast of an assessment.

#' @rdname predict.srgm_assessment
#' @export
autoplot.srgm_assessment <- function(object,
                                     type = "intensity", until = NULL,
                                     level = 0.95, mission = NULL, ...) {
  check_no_dots(...)
  x <- check_assessment(object, "object")
  types <- c("intensity", "cumulative", "reliability")
  type <- check_choice(type, "type", types)
  until <- max(assessment_times(x, until))
  view <- plot_view(x$data, type, until, NULL, mission, "confidence", level)
  if (type == "cumulative") {
    return(autoplot(forecast_failures(x, until, level)))
  }
  rate <- type == "intensity"
  time_canvas(x$data) + list(
    data_layers(x, type, view$mission), estimate_layers(x, view),
    end_of_data_layer(x$data, until),
    ggplot2::labs(
      title = paste0(
        if (rate) "Failure rate" else "Reliability", ", past and to come"
      ),
      caption = paste0(
        if (rate) {
          "Bars: observed. Line: the median rate, with its "
        } else {
          "Line: the mean over the paths, with their "
        },
        percent(level), " credible band."
      )
    )
  )
}

#' @rdname predict.srgm_assessment
#' @export
plot.srgm_assessment <- show_plot
