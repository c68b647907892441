# Saves assessments with the figures that they give, for test-saved.R. When
# their format changes, run this with the version that writes the new format.

library(srgm)
source("tests/testthat/helper-assess.R")

file <- system.file("extdata", "jira.csv", package = "srgm")
bugs <- suppressWarnings(read_failures(
  file,
  resolved = "Resolved", by = "week", end = "2025-05-22"
))
x <- assess_srgm(bugs, pauses = data.frame(start = c(4, 22), end = c(5, 23)))

path <- sprintf("tests/testthat/saved-assessments/format-%d.rds", x$format)
stopifnot(!file.exists(path))
saveRDS(
  list(assessment = x, figures = saved_figures(x)), path,
  compress = "xz"
)
