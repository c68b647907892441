#' Plot a fit
#'
#' `autoplot()` returns a ggplot and `plot()` draws it. The curve is dashed
#' beyond the end of the data, and dotted lines mark change points.
#'
#' @param object,x A result of [fit_srgm()] or [fit_effort()].
#' @param type A string: `"cumulative"` for the failures so far, `"intensity"`
#'   for their rate, `"reliability"` for the chance of no failure in a `mission`
#'   from each time, or `"residuals"` for the Pearson residuals. For the rate,
#'   failure times are gathered into intervals of equal length. A [Bayesian
#'   fit][srgm_bayes] also has `"posterior"` and `"predictive"`.
#' @param until A positive number: the time to which the curve is drawn. By
#'   default the end of the data.
#' @inheritParams predict.srgm_fit
#' @param by_class `TRUE` to add a curve for each fault class of a mixture.
#' @param mission A positive number, for the reliability. By default as for
#'   [assess_srgm()]: about one period of the data.
#' @param ... For `plot()`, arguments of `autoplot()`.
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
  data <- check_estimated(object, "object")$data
  types <- c("cumulative", "intensity", "residuals")
  bayes_types <- c("posterior", "predictive")
  if (identical(type, types)) type <- types[1]
  type <- check_choice(type, "type", c(types, "reliability", bayes_types))
  if (type %in% bayes_types) {
    return(bayes_plot(object, type))
  }
  if (type == "residuals") {
    return(fit_canvas(object) + residual_layers(
      data$time, residuals(object, "pearson"), "Pearson residual"
    ))
  }
  until <- check_until(until %||% planned_until(planned, data), data)
  measure <- plotted_measure(type)
  mission <- plotted_mission(mission, measure, data)
  time <- curve_grid(object, until, measure, mission = mission)
  curve <- function(...) {
    predict(object, time, measure, mission, planned = planned, ...)
  }
  fit_canvas(object) + list(
    data_layers(object, measure, mission),
    if (wants_interval(interval)) {
      band_layer(curve(interval = "confidence", level = level))
    },
    curve_layers(curve(), observed_until(data), colour = ink[["fit"]]),
    if (check_flag(by_class, "by_class")) {
      class_layers(object, curve(by_class = TRUE), measure)
    },
    change_point_layer(object)
  )
}

#' @rdname autoplot.srgm_fit
#' @export
plot.srgm_fit <- function(x, ...) {
  show_plot(autoplot(x, ...))
}

plotted_measure <- function(type) {
  if (type == "cumulative") "mean" else type
}

plotted_mission <- function(mission, measure, data) {
  if (measure == "reliability") {
    return(check_positive(mission %||% usual_mission(data), "mission"))
  }
  if (!is.null(mission)) {
    abort("argument", "`mission` applies only to `type = \"reliability\"`.")
  }
}

check_until <- function(until, data) {
  if (is.null(until)) {
    observed_until(data)
  } else {
    check_positive(as_time(until, data, "until"), "until")
  }
}

planned_until <- function(planned, data) {
  if (!is.null(planned)) max(check_plan(planned, data)$time)
}

# A formula without a name is known by its text.
plot_title <- function(model, title = model$title) {
  if (title == "user-defined") {
    return(wrapped(model_equations(model), 55))
  }
  wrapped(paste(capitalised(title), "model"), 60)
}

fit_canvas <- function(fit) {
  time_canvas(fit$data) +
    ggplot2::labs(
      title = plot_title(fit$model, fit_title(fit)),
      subtitle = if (!is.na(fit$reason)) {
        wrapped(paste0("Boundary fit: ", fit$reason, "."))
      }
    )
}

change_points_of <- function(fit) {
  at <- coef(fit)[fit$model$parameters$role == "change_point"]
  unname(at[is.finite(at)])
}

# An intensity may be infinite at 0, so its curve starts a little later. It may
# jump at a change point, or wherever observed effort changes. Effort may be
# known only up to `until`, so a mission on it must end by then.
curve_grid <- function(fit, until, measure, points = 201, mission = NULL) {
  if (!is.null(mission) && needs_plan(fit)) {
    until <- max(until - mission, until / 200)
  }
  end <- observed_until(fit$data)
  start <- if (measure == "mean") 0 else min(until, end) / 200
  jumps <- c(change_points_of(fit), if (needs_plan(fit)) fit$data$time)
  time <- c(
    seq(start, until, length.out = points), end, jumps, jumps * (1 + 1e-9)
  )
  sort(unique(time[time <= until]))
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
  by_colour <- ggplot2::aes(colour = .data$class)
  classes <- levels(curves$class)
  counted <- if (is_joint(fit) && measure == "mean") {
    data.frame(
      class = factor(rep(classes, each = nrow(fit$data)), classes),
      time = fit$data$time, estimate = class_totals(fit)
    )
  }
  list(
    curve_layers(curves, observed_until(fit$data), mapping = by_colour),
    if (!is.null(counted)) ggplot2::geom_point(by_colour, counted, size = 1),
    ggplot2::scale_colour_manual(
      "Fault class",
      values = series_colours(length(classes), skip = 1)
    )
  )
}
