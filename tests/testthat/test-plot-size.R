plots <- every_plot()

# The plot as a table of grobs, on a device as wide as a journal's column.
laid_out <- function(plot, frame = parent.frame()) {
  withr::local_pdf(NULL, width = 3.5, height = 3, .local_envir = frame)
  ggplot2::ggplotGrob(plot)
}

texts_in <- function(grob) {
  if (inherits(grob, "text")) {
    return(list(grob))
  }
  unlist(lapply(c(grob$grobs, grob$children), texts_in), FALSE, FALSE)
}

test_that("every plot fits a journal's column", {
  inches <- function(unit) grid::convertWidth(sum(unit), "in", TRUE)
  for (name in names(plots)) {
    local({
      table <- laid_out(plots[[name]])
      parts <- function(pattern) table$grobs[grepl(pattern, table$layout$name)]
      labels <- lapply(parts("title|caption|xlab"), texts_in)
      legends <- Filter(function(x) inherits(x, "gtable"), parts("guide-box"))
      widths <- c(
        lapply(unlist(labels, FALSE), grid::grobWidth),
        lapply(legends, `[[`, "widths")
      )
      expect_lt(max(vapply(widths, inches, 0)), 3.3, label = name)
      # The panels have relative sizes, which count as nothing here.
      expect_lt(inches(table$widths), 1.8, label = name)
      expect_lt(inches(table$heights), 1.6, label = name)
      words <- unlist(lapply(texts_in(table), `[[`, "label"))
      expect_no_match(words, "okumoto|_s\\b|log_l")
    })
  }
})

test_that("a band states its kind and level, and groups differ in greyscale", {
  for (name in names(plots)) {
    plot <- plots[[name]]
    drawn <- ggplot2::ggplot_build(plot)$data
    geoms <- vapply(plot$layers, function(x) class(x$geom)[1], "")
    if ("GeomRibbon" %in% geoms && name != "forecast") {
      expect_match(
        paste(plot$labels$subtitle, plot$labels$caption),
        "95% (confidence|credible|prediction)"
      )
    }
    for (layer in drawn[geoms %in% c("GeomLine", "GeomStep")]) {
      styles <- unique(layer[c("PANEL", "colour", "linetype")])
      expect_equal(anyDuplicated(styles[-2]), 0, label = name)
    }
  }
  expect_match(plots$credible$labels$caption, "credible")
})

test_that("the intensity of several series shows their data", {
  points <- ggplot2::layer_data(plots[["series intensity"]], 2)
  expect_equal(points$y[points$PANEL == 2], tandem_2$count)
})

test_that("a user's theme and labels are kept", {
  size <- function(plot) texts_in(laid_out(plot))[[1]]$gp$fontsize
  plot <- plots[["fit residuals"]]
  expect_lt(size(plot), size(plot + ggplot2::theme_minimal(9)))
  expect_identical(
    model_labels(c("delayed_s", "my_weibull", "a * gamma(t)")),
    c("Delayed S-shaped", "my_weibull", "a * gamma(t)")
  )
})
