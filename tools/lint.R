# Lints the R code with the settings in .lintr; fails on any lint.

# Functions in test files may call testthat and the test helpers.
library(testthat)
library(srgm)
helpers <- new.env(parent = asNamespace("srgm"))
invisible(source_test_helpers("tests/testthat", helpers))
attach(helpers, warn.conflicts = FALSE)

files <- list.files(
  c("R", "tests", "data-raw", "bench", "tools"), "[.][Rr]$",
  recursive = TRUE, full.names = TRUE
)
found <- parallel::mclapply(files, lintr::lint)
clean <- vapply(found, function(x) inherits(x, "lints") && length(x) == 0, NA)
for (lints in found[!clean]) print(lints)
writeLines(paste(sum(!clean), "of", length(files), "files have lints"))
quit(status = as.integer(!all(clean)))
