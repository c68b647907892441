# Lints the R code with the settings in .lintr; fails on any lint.

# Tests may call testthat and their helpers, and benchmarks theirs.
library(lintr)
library(testthat)
library(srgm)
helpers <- new.env(parent = asNamespace("srgm"))
invisible(source_test_helpers("tests/testthat", helpers))
sys.source("bench/common.R", helpers)
# bench/real-series.R needs data outside the package, so only its functions are
# defined here.
helpers$scorer <- new.env()
for (line in parse("bench/real-series.R")) {
  if (identical(all.names(line)[3], "function")) eval(line, helpers)
}
attach(helpers, warn.conflicts = FALSE)

files <- list.files(
  c("R", "tests", "vignettes", "data-raw", "bench", "tools", "man-roxygen"),
  "[.]R(md)?$",
  recursive = TRUE, full.names = TRUE
)
files <- c(files, "exec/srgm")

# lintr recognises an S3 method only in the file of its generic, and judges the
# others by the rules for plain names.
registered <- getNamespaceInfo("srgm", "S3methods")
methods <- paste0(registered[, 1], ".", registered[, 2])
is_about_method_name <- function(found) {
  found$linter %in% c("object_name_linter", "object_length_linter") &&
    sub(" <- function.*", "", found$line) %in% methods
}

# The cyclomatic complexity takes half of the time. An expression with two
# branches or fewer is far below the limit, and is skipped.
complexity <- cyclocomp_linter()
branches <- c("IF", "FOR", "WHILE", "REPEAT", "AND2", "OR2", "BREAK", "NEXT")
linters <- linters_with_defaults(cyclocomp_linter = Linter(function(source) {
  tokens <- source$parsed_content
  count <- sum(tokens$token %in% branches | tokens$text %in% "return")
  if (count > 2) complexity(source) else list()
}))
found <- parallel::mclapply(files, function(file) {
  lints <- lint(file, linters)
  lints[!vapply(lints, is_about_method_name, NA)]
})
clean <- vapply(found, function(x) inherits(x, "lints") && length(x) == 0, NA)
for (lints in found[!clean]) print(lints)
writeLines(paste(sum(!clean), "of", length(files), "files have lints"))
quit(status = as.integer(!all(clean)))
