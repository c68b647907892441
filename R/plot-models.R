# Draws a line for each of many models. The first six differ in both colour and
# line type, so that they can be told apart in print; the rest are grey.

model_lines <- function(table, ranking, geom = ggplot2::geom_line) {
  shown <- utils::head(intersect(ranking, table$model), 6)
  front <- table[table$model %in% shown, ]
  front$model <- factor(front$model, shown)
  back <- table[!table$model %in% shown, ]
  others <- length(unique(back$model))
  list(
    if (others > 0) {
      list(
        geom(
          ggplot2::aes(group = .data$model), back,
          colour = "grey82",
          linewidth = 0.4, na.rm = TRUE
        ),
        ggplot2::labs(
          caption = paste0("In grey: ", count_of(others, "more model"), ".")
        )
      )
    },
    geom(
      ggplot2::aes(colour = .data$model, linetype = .data$model), front,
      linewidth = 0.7, na.rm = TRUE
    ),
    group_scales(6, labels = model_labels, columns = 2)
  )
}

model_curves <- function(fits, view) {
  if (!is.null(view$planned)) fits <- with_plans(fits, view$planned, view$until)
  view$planned <- NULL
  stack_tables(lapply(fits, plotted_curve, view), "model")
}

end_of_data_layer <- function(data, until) {
  if (until > observed_until(data)) {
    ggplot2::geom_vline(
      xintercept = observed_until(data), colour = ink[["guide"]]
    )
  }
}
