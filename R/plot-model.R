# Plots the curve of a model at given parameter values, without data.

#' @rdname predict.srgm_model
#' @export
autoplot.srgm_model <- function(object, parameters, until, type = "mean", ...) {
  if (missing(parameters) || missing(until)) {
    abort("argument", "Without data, give `parameters` and `until`.")
  }
  time <- check_positive(until, "until") * seq_len(300) / 300
  curve <- predict(object, parameters, time, type, ...)
  time_canvas(NULL) + curve_layers(curve, Inf, colour = ink[["fit"]]) +
    ggplot2::labs(
      title = plot_title(object), subtitle = assignments(parameters),
      y = measures[[type]]$label
    )
}

#' @rdname predict.srgm_model
#' @export
plot.srgm_model <- show_plot
