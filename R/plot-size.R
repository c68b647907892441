# Fits a plot's text to the device on which it is drawn, whose size is known
# only then. One plot thus serves a screen, a phone and a journal's column.

# In inches. A journal's column is about 3.5 inches wide, and its page 7.
narrow_width <- 4.8

#' @exportS3Method ggplot2::ggplot_build
ggplot_build.srgm_plot <- function(plot, ...) {
  class(plot) <- setdiff(class(plot), "srgm_plot")
  # Asking for the size of no device would open one.
  inches <- if (grDevices::dev.cur() > 1) grDevices::dev.size() else c(7, 7)
  # A text size other than ggplot2's default is the user's choice.
  if (inches[1] < narrow_width && identical(plot$theme$text$size, 11)) {
    plot <- plot + narrow_theme()
  }
  ggplot2::ggplot_build(with_wrapped_labels(plot, inches), ...)
}

narrow_theme <- function() {
  points <- function(x) ggplot2::unit(x, "pt")
  # Since version 3.5, ggplot2 spaces the rows of a legend by another element.
  rows <- if (utils::packageVersion("ggplot2") >= "3.5") {
    ggplot2::theme(legend.key.spacing.y = points(0))
  }
  ggplot2::theme(
    text = ggplot2::element_text(size = 8.5),
    plot.margin = ggplot2::margin(3, 16, 3, 3),
    legend.margin = ggplot2::margin(), legend.key.height = points(9),
    legend.box.spacing = points(3), legend.spacing.y = points(0),
    strip.text = ggplot2::element_text(margin = ggplot2::margin(2, 2, 2, 2))
  ) + rows
}

with_wrapped_labels <- function(plot, inches) {
  # A letter is on average a little over half as wide as its font is high.
  per_inch <- 72 / (0.56 * (plot$theme$text$size %||% 11))
  room <- c(
    (inches[1] - 0.3) / c(title = 1.2, subtitle = 0.85, caption = 0.8, x = 1.1),
    y = 0.7 * inches[2]
  )
  for (name in names(room)) {
    label <- plot$labels[[name]]
    if (is_string(label) && !grepl("\n", label)) {
      plot$labels[[name]] <- wrapped(label, per_inch * room[[name]])
    }
  }
  plot
}
