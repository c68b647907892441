# Plots the result of sensitivity_srgm(), with a line for each parameter.

#' @rdname sensitivity_srgm
#' @export
autoplot.srgm_sensitivity <- function(object, ...) {
  check_no_dots(...)
  labels <- unique(object$parameter)
  table <- rbind(
    as.data.frame(object)[c("parameter", "change", "estimate")],
    data.frame(parameter = labels, change = 0, estimate = attr(object, "base"))
  )
  table$parameter <- factor(table$parameter, labels)
  lost <- !is.finite(table$estimate)
  new_plot(table[!lost, ], ggplot2::aes(
    100 * .data$change, .data$estimate,
    colour = .data$parameter, linetype = .data$parameter
  )) +
    ggplot2::geom_line(linewidth = 0.7) +
    ggplot2::geom_point(size = 1.2) +
    group_scales(length(labels), columns = 4) +
    ggplot2::labs(
      title = "Sensitivity to each parameter", x = "Change (%)",
      y = attr(object, "label"),
      caption = if (any(lost)) {
        paste(
          "Not drawn:", count_of(sum(lost), "change"), "with no finite result."
        )
      }
    )
}

#' @rdname sensitivity_srgm
#' @export
plot.srgm_sensitivity <- show_plot
