# Runs the tests against the installed package and counts the expectations.
#   Rscript tools/test.R TALLY_FILE [PATTERN]
arguments <- commandArgs(trailingOnly = TRUE)

# The reporter counts, because the results omit errors outside test_that().
reporter <- testthat::CheckReporter$new()
results <- testthat::test_dir(
  "tests/testthat",
  filter = if (length(arguments) > 1) arguments[2],
  reporter = reporter, stop_on_failure = FALSE,
  package = "srgm", load_package = "installed"
)

unlink("tests/testthat/testthat-problems.rds")

failed <- reporter$problems$size()
writeLines(sprintf("%d passed, %d failed", reporter$n_ok, failed), arguments[1])
quit(status = as.integer(failed > 0))
