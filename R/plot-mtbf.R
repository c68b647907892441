# Plots of the time between failures.

# A fitted curve that levels off at the end of the data has a huge MTBF there,
# so the range of the y axis is set from the observed values alone.
between_layers <- function(data) {
  count <- diff(c(0, cumulative_failures(data)))
  time <- data$time[count > 0]
  seen <- data.frame(time, estimate = diff(c(0, time)) / count[count > 0])
  list(
    ggplot2::geom_point(data = seen, colour = ink[["data"]], size = 1),
    ggplot2::coord_cartesian(ylim = c(0, 2 * max(seen$estimate))),
    ggplot2::labs(y = paste(time_label(data), "between failures"))
  )
}

duane_plot <- function(fits, until, planned) {
  data <- refuse_effort_fit(fits[[1]], "object")$data
  found <- cumulative_failures(data)
  seen <- data.frame(time = data$time, estimate = data$time / found)
  seen <- seen[found > 0, ]
  line <- stats::lm.fit(cbind(1, log(seen$time)), log(seen$estimate))
  seen$line <- exp(line$fitted.values)
  view <- plot_view(data, "cumulative_mtbf", until, planned)
  time <- exp(seq(log(seen$time[1]), log(view$until), length.out = 100))
  names(fits) <- names(fits) %||% fits[[1]]$model$name
  curves <- stack_curves(fits, key = "model", function(fit) {
    predict_result(
      fit, pmin(time, view$until), view$measure,
      planned = plan_for(fit, planned)
    )
  })
  new_plot(seen, ggplot2::aes(.data$time, .data$estimate)) + list(
    ggplot2::geom_point(colour = ink[["data"]], size = 1),
    ggplot2::geom_line(ggplot2::aes(y = .data$line), linetype = "dotted"),
    model_lines(curves, names(fits)),
    ggplot2::scale_x_log10(time_label(data), labels = plain_numbers),
    ggplot2::scale_y_log10("Cumulative MTBF", labels = plain_numbers),
    ggplot2::coord_cartesian(ylim = range(seen$estimate) * c(0.5, 2)),
    ggplot2::labs(title = "Duane's plot", subtitle = paste(
      "The dotted least-squares line has the slope",
      format(line$coefficients[[2]], digits = 4)
    ))
  )
}
