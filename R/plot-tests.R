# Plots of the trend test and of the goodness-of-fit test.

#' @rdname trend_test
#' @export
autoplot.srgm_trend <- function(object, type = c("laplace", "mean"), ...) {
  check_no_dots(...)
  type <- check_choice(type, "type", c("laplace", "mean"))
  running <- data.frame(
    time = object$running$time, estimate = object$running[[type]]
  )
  running$series <- object$running[["series"]]
  from <- object$growth_from
  data <- object$data
  if (is_plain_list(data)) data <- summed_series(data)
  on_effort <- identical(object[["per"]], "effort")
  unit <- if (!on_effort) attr(data, "unit", exact = TRUE)
  time_canvas(data) + list(
    if (!is.null(running$series)) ggplot2::facet_wrap("series"),
    if (type == "laplace") {
      ggplot2::annotate(
        "rect",
        xmin = -Inf, xmax = Inf, ymin = -1.96, ymax = 1.96,
        fill = "grey50", alpha = 0.2
      )
    },
    ggplot2::geom_line(
      data = running, colour = ink[["fit"]], linewidth = 0.8, na.rm = TRUE
    ),
    if (isTRUE(from > 0)) {
      ggplot2::geom_vline(xintercept = from, linetype = "dotted")
    },
    ggplot2::labs(
      title = "Trend in the data up to each time",
      subtitle = paste0(
        "Reliability grows where the line ",
        if (type == "laplace") "falls" else "rises", ".",
        if (type == "laplace") {
          " Within the grey band, no trend is significant at the 5% level."
        },
        if (isTRUE(from > 0)) {
          " The dotted line marks the peak of the Laplace factor."
        }
      ),
      y = if (type == "laplace") {
        "Laplace factor"
      } else {
        paste0(
          "Mean ", if (on_effort) "effort" else "time", " between failures",
          if (!is.null(unit)) paste0(" (", unit, ")")
        )
      }
    )
  )
}

#' @rdname trend_test
#' @export
plot.srgm_trend <- show_plot

#' @rdname gof_test
#' @export
autoplot.srgm_gof <- function(object, ...) {
  check_no_dots(...)
  replicates <- data.frame(
    statistic = object$replicates[is.finite(object$replicates)]
  )
  new_plot(replicates, ggplot2::aes(.data$statistic)) +
    ggplot2::geom_histogram(bins = 40, fill = "grey70") +
    ggplot2::geom_vline(
      xintercept = object$statistic, colour = ink[["forecast"]], linewidth = 0.8
    ) +
    ggplot2::labs(
      title = object$method,
      subtitle = paste0(
        "The line is the observed statistic; p = ",
        format(object$p.value, digits = 2), "."
      ),
      x = paste(names(object$statistic), "in data simulated from the fit"),
      y = "Replicates"
    )
}

#' @rdname gof_test
#' @export
plot.srgm_gof <- show_plot
