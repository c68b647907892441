# Layers that several plots share. All read the columns `time` and `estimate`.

time_canvas <- function(data) {
  new_plot(mapping = ggplot2::aes(.data$time, .data$estimate)) +
    time_axis(data)
}

# The axis is always numeric time. For data with dates, the ticks are placed and
# labelled as dates.
time_axis <- function(data) {
  guide <- ggplot2::guide_axis(check.overlap = TRUE)
  calendar <- calendar_of(data)
  if (is.null(calendar)) {
    return(
      ggplot2::scale_x_continuous(
        time_label(data),
        labels = plain_numbers, guide = guide
      )
    )
  }
  day_at <- function(time) .Date(round(calendar$origin + time * calendar$days))
  ggplot2::scale_x_continuous(
    "Date",
    breaks = function(limits) {
      as_time(
        unique(as.Date(pretty(day_at(limits), min.n = 4))), data, "time",
        start = TRUE
      )
    },
    labels = function(time) format(day_at(time)), guide = guide
  )
}

reliability_axis <- function(data, mission) {
  list(
    ggplot2::scale_y_continuous(limits = 0:1),
    ggplot2::labs(y = paste("Reliability for", duration_text(mission, data)))
  )
}

# The layers that show the observed counterpart of `measure`, and the label of
# the y axis. Reliability is not observed, so it gets only the axis.
data_layers <- function(fit, measure, mission = NULL) {
  if (measure == "reliability") {
    return(reliability_axis(fit$data, mission))
  }
  if (measure == "mtbf") {
    return(between_layers(fit$data))
  }
  what <- if (is_effort_fit(fit)) "effort" else "failures"
  if (measure == "mean") {
    return(list(
      cumulative_layer(fit$data, observed_totals(fit)),
      ggplot2::labs(y = paste("Cumulative", what))
    ))
  }
  list(
    rate_layer(observed_rates(fit$data, observed_amounts(fit))),
    ggplot2::labs(y = per_time_label(capitalised(what), fit$data))
  )
}

cumulative_layer <- function(data, totals) {
  UseMethod("cumulative_layer")
}

#' @export
cumulative_layer.srgm_counts <- function(data, totals) {
  observed <- data.frame(time = data$time, estimate = totals)
  size <- if (nrow(observed) > 80) 0.6 else 1.5
  ggplot2::geom_point(data = observed, colour = ink[["data"]], size = size)
}

#' @export
cumulative_layer.srgm_times <- function(data, totals) {
  observed <- data.frame(time = data$time, estimate = totals)
  steps <- rbind(c(0, 0), observed, c(observed_until(data), nrow(observed)))
  ggplot2::geom_step(data = steps, colour = ink[["data"]])
}

# `amount` is the number of failures, or the effort, in each row of count data.
# It is ignored for failure times.
observed_rates <- function(data, amount) {
  UseMethod("observed_rates")
}

#' @export
observed_rates.srgm_counts <- function(data, amount) {
  rate_table(c(0, data$time), amount)
}

#' @export
observed_rates.srgm_times <- function(data, amount) {
  cells <- min(50, ceiling(sqrt(nrow(data))))
  edges <- seq(0, observed_until(data), length.out = cells + 1)
  cell <- findInterval(
    row_times(data), edges,
    left.open = TRUE, all.inside = TRUE
  )
  rate_table(edges, tabulate(cell, cells))
}

rate_table <- function(edges, amount) {
  data.frame(
    from = edges[-length(edges)], to = edges[-1], rate = amount / diff(edges)
  )
}

# The observed rates as points, in the middle of their intervals.
rate_points <- function(data) {
  rates <- observed_rates(data, .subset2(data, "count"))
  data.frame(time = (rates$from + rates$to) / 2, estimate = rates$rate)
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

band_layer <- function(band) {
  if (!is.null(band)) {
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper), band,
      fill = ink[["fit"]], alpha = 0.2
    )
  }
}

# Draws a curve up to `end`, and with the further settings `beyond` after it.
curve_layers <- function(curve, end, ..., beyond = list(linetype = "dashed")) {
  line <- function(rows, ...) {
    ggplot2::geom_line(data = curve[rows, ], linewidth = 0.8, ...)
  }
  list(
    line(curve$time <= end, ...),
    if (any(curve$time > end)) {
      later <- list(curve$time >= end, show.legend = FALSE, ...)
      do.call(line, c(later, beyond))
    }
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

# Draws the curves of the groups in the column `key`. Their line types tell them
# apart, so beyond `end` they are paler rather than dashed.
group_curve_layers <- function(curves, end, key) {
  by_group <- ggplot2::aes(colour = .data[[key]], linetype = .data[[key]])
  curve_layers(curves, end, mapping = by_group, beyond = list(alpha = 0.6))
}
