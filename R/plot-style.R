# What all plots share. The colours are Okabe and Ito's, which stay distinct
# under the common kinds of colour blindness.

ink <- c(
  fit = "#0072B2", forecast = "#D55E00", data = "grey15", guide = "grey55"
)

# `skip` leaves out the first colours, for a plot that uses them already.
series_colours <- function(n, skip = 0) {
  colours <- c(
    "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"
  )
  rep_len(colours[seq_along(colours) > skip], n)
}

plot_theme <- function() {
  ggplot2::theme_bw() +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(), legend.position = "bottom",
      plot.title.position = "plot",
      plot.subtitle = ggplot2::element_text(size = ggplot2::rel(0.85))
    )
}

wrapped <- function(text, width = 70) {
  if (length(text) == 0 || is.na(text)) {
    return(NULL)
  }
  paste(strwrap(text, width), collapse = "\n")
}

plain_numbers <- function(x) {
  format(x, scientific = 4, big.mark = ",", trim = TRUE, drop0trailing = TRUE)
}

show_plot <- function(plot) {
  print(plot)
  invisible(plot)
}

# "Failures per week" from the unit "weeks".
per_time_label <- function(what, data) {
  unit <- attr(data, "unit", exact = TRUE)
  paste(what, "per", if (is.null(unit)) "unit of time" else sub("s$", "", unit))
}
