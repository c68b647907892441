# The colours, line types and theme of all plots. The palette is Okabe and
# Ito's, whose colours stay distinct under the common kinds of colour blindness.
# Groups also differ in line type or shape, so that they can be told apart in
# greyscale.

ink <- c(
  fit = "#0072B2", forecast = "#D55E00", data = "grey15", guide = "grey55"
)

# Each state of a fault has the same colour in every plot.
state_colours <- c(
  Found = "#0072B2", Fixed = "#009E73", Corrected = "#009E73", Open = "grey25",
  Serious = "#D55E00"
)

# `skip` leaves out the first styles, for a plot that uses them already.
series_colours <- function(n, skip = 0) {
  colours <- c(
    "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"
  )
  rep_len(colours[seq_along(colours) > skip], n)
}

series_lines <- function(n, skip = 0) {
  lines <- c("solid", "42", "12", "4212", "82", "22")
  rep_len(lines[seq_along(lines) > skip], n)
}

series_shapes <- function(n) {
  rep_len(c(16, 17, 15, 1, 2, 0, 4, 3), n)
}

# The scales and the legend of `n` groups that differ in colour, line type and
# shape. Labels are wrapped so that the legend's `columns` fit a narrow plot.
group_scales <- function(n, title = NULL, colours = series_colours(n),
                         lines = series_lines(n), labels = identity,
                         columns = 3) {
  label <- function(x) wrapped(labels(x), 42 / columns)
  guide <- ggplot2::guide_legend(ncol = columns, byrow = TRUE)
  styles <- list(colour = colours, linetype = lines, shape = series_shapes(n))
  unname(Map(function(aesthetic, values) {
    ggplot2::scale_discrete_manual(
      aesthetic,
      name = title, values = values, labels = label, guide = guide
    )
  }, names(styles), styles))
}

new_plot <- function(data = NULL, mapping = ggplot2::aes()) {
  plot <- ggplot2::ggplot(data, mapping) + ggplot2::theme_bw() +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(), legend.position = "bottom",
      legend.key.width = ggplot2::unit(1.6, "lines"),
      plot.title.position = "plot", plot.caption.position = "plot",
      # The right margin leaves room for a date label centred on the last tick.
      plot.margin = ggplot2::margin(5.5, 22, 5.5, 5.5),
      plot.subtitle = ggplot2::element_text(size = ggplot2::rel(0.85))
    )
  class(plot) <- c("srgm_plot", class(plot))
  plot
}

wrapped <- function(text, width) {
  vapply(strwrap(text, width, simplify = FALSE), paste, "", collapse = "\n")
}

# Names of models as a reader knows them, such as "Goel-Okumoto". The rest of a
# label stays as it is.
model_labels <- function(labels) {
  labels <- as.character(labels)
  known <- paste(names(catalogue), collapse = "|")
  at <- gregexpr(paste0("\\b(", known, ")\\b(?![(])"), labels, perl = TRUE)
  regmatches(labels, at) <- lapply(regmatches(labels, at), function(names) {
    capitalised(vapply(catalogue[names], `[[`, "", "title"))
  })
  gsub("\\bchange_points[(]", "change points (", labels)
}
