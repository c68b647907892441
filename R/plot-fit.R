# Plots of a single fitted model.

#' Plot a fit
#'
#' `autoplot()` returns a ggplot and `plot()` draws it. The curve is dashed
#' beyond the end of the data, and dotted lines mark change points.
#'
#' Every plot of the package wraps its titles to the device on which it is
#' drawn. Below a width of 4.8 inches it also uses smaller text, unless you set
#' a size. So a plot that is saved 3.5 inches wide suits a journal's column.
#' Groups differ in line type or shape as well as in colour.
#'
#' `type = "mtbf"` draws the fitted mean time between failures over the observed
#' times between failures, which for counts are averaged within each interval.
#' `type = "duane"` is Duane's plot: the elapsed time divided by the cumulative
#' number of failures, against time, on logarithmic axes and with a
#' least-squares line. That line is not the maximum-likelihood fit of the power
#' law.
#'
#' @param object,x A result of [fit_srgm()] or [fit_effort()].
#' @param type A string: `"cumulative"` for the failures so far, `"intensity"`
#'   for their rate, `"reliability"` for the chance of no failure in a `mission`
#'   from each time, or `"residuals"` for the Pearson residuals. For the rate,
#'   failure times are gathered into intervals of equal length. A [Bayesian
#'   fit][srgm_bayes] also has `"posterior"` and `"predictive"`. `"mtbf"` and
#'   `"duane"` are described above.
#' @param until A positive number: the time to which the curve is drawn. By
#'   default the end of the data.
#' @inheritParams predict.srgm_fit
#' @param by_class `TRUE` to add a curve for each fault class of a mixture.
#' @param mission A positive number: the length of the failure-free period to
#'   which the reliability refers. By default about one period of the data, as
#'   for [assess_srgm()].
#' @param ... For `plot()`, arguments of `autoplot()`, and `main`, `sub`,
#'   `xlab`, `ylab`, `xlim` and `ylim` as in base graphics.
#' @return A ggplot; from `plot()`, invisibly.
#' @export
#' @examples
#' fit <- fit_srgm(ohba, "inflection_s")
#' plot(fit, until = 30)
#' autoplot(fit, type = "intensity")
autoplot.srgm_fit <- function(object,
                              type = "cumulative",
                              until = NULL, interval = c("none", "confidence"),
                              level = 0.95, planned = NULL, by_class = FALSE,
                              mission = NULL, ...) {
  check_no_dots(...)
  fit <- check_estimated(object, "object")
  types <- c("cumulative", "intensity", "residuals")
  bayes_types <- c("posterior", "predictive")
  if (identical(type, types)) type <- types[1]
  type <- check_choice(type, "type", c(types, reliability_types, bayes_types))
  if (type %in% bayes_types) {
    return(bayes_plot(fit, type))
  }
  if (type == "duane") {
    return(duane_plot(list(fit), until, planned))
  }
  if (type == "residuals") {
    return(fit_canvas(fit) + residual_layers(
      fit$data$time, residuals(fit, "pearson"), "Pearson residual"
    ))
  }
  view <- plot_view(fit$data, type, until, planned, mission, interval, level)
  fit_canvas(fit) + list(
    data_layers(fit, view$measure, view$mission), estimate_layers(fit, view),
    if (check_flag(by_class, "by_class")) {
      class_layers(fit, plotted_curve(fit, view, by_class = TRUE), view$measure)
    },
    change_point_layer(fit), ggplot2::labs(caption = band_text(fit, view))
  )
}

reliability_types <- c("reliability", "mtbf", "duane")

#' @rdname autoplot.srgm_fit
#' @export
plot.srgm_fit <- show_plot

# A user-defined model that has no name gets its formula as the title.
plot_title <- function(model, title = model$title) {
  if (title == "user-defined") {
    return(model_equations(model))
  }
  paste(capitalised(title), "model")
}

fit_canvas <- function(fit) {
  time_canvas(fit$data) +
    ggplot2::labs(
      title = plot_title(fit$model, fit_title(fit)),
      subtitle = if (!is.na(fit$reason)) {
        paste0("Boundary fit: ", fit$reason, ".")
      }
    )
}

change_point_layer <- function(fit) {
  at <- change_points_of(fit)
  if (length(at) > 0) {
    ggplot2::geom_vline(
      xintercept = at, linetype = "dotted", colour = ink[["guide"]]
    )
  }
}

class_layers <- function(fit, curves, measure) {
  by_class <- ggplot2::aes(colour = .data$class, shape = .data$class)
  classes <- levels(curves$class)
  n <- length(classes)
  counted <- if (is_fit_by_class(fit) && measure == "mean") {
    data.frame(
      class = factor(rep(classes, each = nrow(fit$data)), classes),
      time = fit$data$time, estimate = class_totals(fit)
    )
  }
  list(
    group_curve_layers(curves, observed_until(fit$data), "class"),
    if (!is.null(counted)) ggplot2::geom_point(by_class, counted, size = 1),
    group_scales(
      n, "Class", series_colours(n, 1), series_lines(n, 1),
      columns = if (max(nchar(classes)) > 10) 1 else 3
    )
  )
}
