#' Plot a fit
#'
#' `autoplot()` returns a ggplot and `plot()` draws it. The curve is dashed
#' beyond the end of the data.
#'
#' @param object,x A result of [fit_srgm()].
#' @param type A string: `"cumulative"` for the failures so far, `"intensity"`
#'   for their rate, or `"residuals"` for the Pearson residuals. For the rate,
#'   failure times are gathered into intervals of equal length.
#' @param until A positive number: the time to which the curve is drawn. By
#'   default the end of the data.
#' @param ... For `plot()`, arguments of `autoplot()`.
#' @return A ggplot; from `plot()`, invisibly.
#' @export
#' @examples
#' fit <- fit_srgm(ohba, "inflection_s")
#' plot(fit, until = 30)
#' autoplot(fit, type = "intensity")
autoplot.srgm_fit <- function(object,
                              type = c("cumulative", "intensity", "residuals"),
                              until = NULL, ...) {
  check_no_dots(...)
  data <- check_estimated(object, "object")$data
  type <- check_choice(type, "type", c("cumulative", "intensity", "residuals"))
  until <- check_until(until, data)
  layers <- switch(type,
    cumulative = list(
      cumulative_layer(data), curve_layers(object, "mean", until),
      ggplot2::labs(y = measures$mean$label)
    ),
    intensity = list(
      rate_layer(observed_rates(data)),
      curve_layers(object, "intensity", until),
      ggplot2::labs(y = per_time_label("Failures", data))
    ),
    residuals = residual_layers(
      data$time, residuals(object, "pearson"), "Pearson residual"
    )
  )
  fit_canvas(object) + layers
}

#' @rdname autoplot.srgm_fit
#' @export
plot.srgm_fit <- function(x, ...) {
  show_plot(autoplot(x, ...))
}

check_until <- function(until, data) {
  if (is.null(until)) observed_until(data) else check_positive(until, "until")
}

fit_canvas <- function(fit) {
  ggplot2::ggplot(mapping = ggplot2::aes(.data$time, .data$estimate)) +
    ggplot2::labs(
      title = wrapped(paste(capitalised(fit$model$title), "model"), 60),
      subtitle = if (!is.na(fit$reason)) {
        wrapped(paste0("Boundary fit: ", fit$reason, "."))
      },
      x = time_label(fit$data)
    ) +
    plot_theme()
}

cumulative_layer <- function(data) {
  observed <- data.frame(time = data$time, estimate = cumulative_failures(data))
  if (is_counts(data)) {
    size <- if (nrow(observed) > 80) 0.6 else 1.5
    return(
      ggplot2::geom_point(data = observed, colour = ink[["data"]], size = size)
    )
  }
  steps <- rbind(c(0, 0), observed, c(observed_until(data), nrow(observed)))
  ggplot2::geom_step(data = steps, colour = ink[["data"]])
}

observed_rates <- function(data) {
  if (is_counts(data)) {
    edges <- c(0, data$time)
    count <- data$count
  } else {
    cells <- min(50, ceiling(sqrt(nrow(data))))
    edges <- seq(0, observed_until(data), length.out = cells + 1)
    cell <- findInterval(data$time, edges, left.open = TRUE, all.inside = TRUE)
    count <- tabulate(cell, cells)
  }
  rate_table(edges, count)
}

rate_table <- function(edges, amount) {
  data.frame(
    from = edges[-length(edges)], to = edges[-1], rate = amount / diff(edges)
  )
}

rate_layer <- function(rates) {
  ggplot2::geom_rect(
    ggplot2::aes(
      xmin = .data$from, xmax = .data$to, ymin = 0, ymax = .data$rate
    ),
    rates,
    inherit.aes = FALSE, fill = "grey78",
    colour = if (nrow(rates) > 80) NA else "white", linewidth = 0.3
  )
}

# An intensity may be infinite at 0, so its curve starts a little later.
curve_grid <- function(until, end, from_zero = TRUE, points = 201) {
  grid <- seq(
    if (from_zero) 0 else min(until, end) / 200, until,
    length.out = points
  )
  sort(unique(c(grid, min(end, until))))
}

curve_layers <- function(fit, type, until) {
  end <- observed_until(fit$data)
  curve <- predict(fit, curve_grid(until, end, type == "mean"), type)
  line <- function(rows, ...) {
    ggplot2::geom_line(
      data = curve[rows, ], colour = ink[["fit"]], linewidth = 0.8, ...
    )
  }
  list(
    line(curve$time <= end),
    if (until > end) line(curve$time >= end, linetype = "dashed")
  )
}

residual_layers <- function(time, residual, label) {
  table <- data.frame(time = time, estimate = residual)
  list(
    ggplot2::geom_hline(yintercept = 0, colour = ink[["guide"]]),
    ggplot2::geom_point(data = table, colour = ink[["data"]]),
    ggplot2::labs(y = label)
  )
}
