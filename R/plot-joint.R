# Plots of fits with corrections, and of fits to several series.

# Calls `read` on each part and stacks the resulting tables. The names of the
# parts become a factor in the column `key`.
stack_curves <- function(parts, read, key) {
  tables <- Filter(Negate(is.null), lapply(parts, read))
  if (length(tables) > 0) stack_parts(tables, key)
}

#' @rdname with_correction
#' @export
autoplot.srgm_correction_fit <- function(object, until = NULL,
                                         interval = c("none", "confidence"),
                                         level = 0.95, planned = NULL,
                                         type = NULL, ...) {
  if (!is.null(type)) {
    return(
      autoplot.srgm_fit(object, type, until, interval, level, planned, ...)
    )
  }
  check_no_dots(...)
  fit <- check_estimated(object, "object")
  data <- fit$data
  kinds <- c(Found = "cumulative", Corrected = "corrected", Open = "open")
  views <- lapply(kinds, plot_view,
    data = data, until = until, planned = planned, interval = interval,
    level = level
  )
  seen <- data.frame(
    time = data$time,
    kind = factor(rep(names(kinds), each = nrow(data)), names(kinds)),
    estimate = c(cumsum(data$count), cumsum(data$corrected), open_faults(data))
  )
  by_kind <- ggplot2::aes(colour = .data$kind, shape = .data$kind)
  curves <- stack_curves(views, function(x) plotted_curve(fit, x, 81), "kind")
  bands <- stack_curves(views, function(x) plotted_band(fit, x), "kind")
  fit_canvas(fit) + list(
    ggplot2::geom_point(
      by_kind, seen,
      size = if (nrow(data) > 80) 0.5 else 1.2
    ),
    if (!is.null(bands)) {
      ggplot2::geom_ribbon(
        ggplot2::aes(ymin = .data$lower, ymax = .data$upper, fill = .data$kind),
        bands,
        alpha = 0.15, show.legend = FALSE
      )
    },
    group_curve_layers(curves, observed_until(data), "kind"),
    group_scales(3, colours = state_colours),
    ggplot2::scale_fill_manual(values = state_colours),
    end_of_data_layer(data, views[[1]]$until),
    ggplot2::labs(y = "Faults", caption = band_text(fit, views[[1]]))
  )
}

#' @rdname with_correction
#' @export
plot.srgm_correction_fit <- show_plot

most_panels <- 24

#' @rdname srgm_series_fit
#' @export
autoplot.srgm_series_fit <- function(object, until = NULL,
                                     interval = c("none", "confidence"),
                                     level = 0.95, series = NULL,
                                     type = c("cumulative", "intensity"), ...) {
  check_no_dots(...)
  type <- check_choice(type, "type", c("cumulative", "intensity"))
  fit <- check_estimated(object, "object")
  if (identical(interval, "prediction")) fit <- with_forecast_draws(fit)
  parts <- result_parts(fit, series)
  shown <- seq_along(parts) <= most_panels | names(parts) == sum_label
  parts <- parts[shown | !is.null(series)]
  read <- function(draw) {
    stack_curves(key = "series", parts, function(part) {
      # A sum of series is observed only until the shortest series ends.
      end <- min(vapply(part[["sets"]] %||% list(part$data), observed_until, 0))
      view <- plot_view(
        part$data, type, until %||% end,
        interval = interval, level = level
      )
      table <- draw(part, view)
      if (!is.null(table)) cbind(table, end = end)
    })
  }
  curves <- read(plotted_curve)
  seen <- read(function(part, view) {
    if (type == "intensity") {
      return(rate_points(part$data))
    }
    time <- c(0, part$data$time)
    data.frame(time, estimate = failures_until(part$data, time))
  })
  points <- ggplot2::geom_point(
    data = seen[seen$time <= seen$end, ], colour = ink[["data"]], size = 0.9
  )
  whole <- summed_series(fit$data)
  ties <- joint_lines(fit$model)
  notes <- c(
    band_text(fit, list(interval = check_interval(interval), level = level)),
    if (is.null(series) && !all(shown)) {
      paste(sum(!shown), "more series are not shown. Choose with `series`.")
    }
  )
  time_canvas(whole) + list(
    if (type == "cumulative") points, band_layer(read(plotted_band)),
    curve_layers(curves, curves$end, colour = ink[["fit"]]),
    if (type == "intensity") points,
    ggplot2::facet_wrap("series", scales = "free"),
    ggplot2::labs(
      title = plot_title(curve_model(fit$model), fit$model$title),
      subtitle = if (length(ties) > 0) paste(ties, collapse = ". "),
      caption = if (length(notes) > 0) in_sentences(notes),
      y = if (type == "intensity") {
        per_time_label("Failures", whole)
      } else {
        "Cumulative failures"
      }
    )
  )
}

#' @rdname srgm_series_fit
#' @export
plot.srgm_series_fit <- show_plot
