# Draws every type of plot at a given width, and a page that shows them all.
#   Rscript tools/contact-sheet.R FOLDER [INCHES]
library(srgm)
source("tests/testthat/helper-plots.R")

arguments <- commandArgs(trailingOnly = TRUE)
inches <- as.numeric(c(arguments[-1], 3.5)[1])
dir.create(arguments[1], showWarnings = FALSE)

plots <- every_plot()
files <- paste0(chartr(" ", "-", names(plots)), ".png")
for (i in seq_along(plots)) {
  ggplot2::ggsave(
    file.path(arguments[1], files[i]), plots[[i]],
    width = inches, height = 1.5 + 0.43 * inches, dpi = 100
  )
}
writeLines(
  sprintf("<img src='%s' title='%s'>", files, names(plots)),
  file.path(arguments[1], "index.html")
)
