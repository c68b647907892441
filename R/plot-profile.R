# Plots the profile of each parameter of a fit.

#' @rdname profile.srgm_fit
#' @export
autoplot.srgm_profile <- function(object, ...) {
  check_no_dots(...)
  table <- as.data.frame(object)
  table <- do.call(rbind, lapply(split(table, table$parameter), drawn_profile))
  new_plot(table, ggplot2::aes(.data$value, .data$statistic)) +
    ggplot2::geom_path(colour = ink[["fit"]], linewidth = 0.8) +
    ggplot2::geom_hline(
      ggplot2::aes(yintercept = .data$critical),
      unique(table[c("parameter", "critical")]),
      linetype = "dashed", colour = ink[["guide"]]
    ) +
    ggplot2::facet_wrap("parameter", scales = "free_x") +
    ggplot2::scale_x_continuous(
      n.breaks = 4, guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::coord_cartesian(ylim = c(0, 10)) +
    ggplot2::labs(
      x = "Value of the parameter",
      y = if (identical(attr(object, "method"), "mle")) {
        "Twice the drop in log-likelihood"
      } else {
        "F statistic"
      },
      caption = "The 95% confidence interval is the part below the dashed line."
    ) +
    ggplot2::theme(panel.spacing.x = ggplot2::unit(1.5, "lines"))
}

# A profile that levels off as the parameter tends to infinity is drawn to the
# edge of the panel. Very large finite values of the parameter are dropped,
# because they would compress the rest of the axis.
drawn_profile <- function(points) {
  points <- points[!is.na(points$value), ]
  points$statistic <- stats::ave(
    points$statistic, match(points$value, points$value),
    FUN = min
  )
  size <- abs(points$value)
  if (any(size == Inf)) {
    points <- points[size == Inf | size < 15 * stats::quantile(size, 0.2), ]
  }
  unique(points)
}

#' @rdname profile.srgm_fit
#' @export
plot.srgm_profile <- show_plot
