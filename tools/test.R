# Runs the tests against the installed package and counts the expectations. Each
# file runs in a process of its own, on every core.
#   Rscript tools/test.R TALLY_FILE [PATTERN]
arguments <- commandArgs(trailingOnly = TRUE)

names <- sub("^test-(.*)[.]R$", "\\1", list.files("tests/testthat", "^test-"))
if (length(arguments) > 1) names <- grep(arguments[2], names, value = TRUE)
# The slowest files start first, so that no core is left idle at the end.
names <- names[order(!grepl("^(app|report|result|assess|saved|study)", names))]

# The files' processes inherit these packages and need not load them again. srgm
# itself is not loaded, because it uses no threads in a forked process.
for (name in c("testthat", "waldo", "withr", "ggplot2", "readr", "Rcpp")) {
  loadNamespace(name)
}
# Most functions in tests run too seldom to repay their compilation.
invisible(compiler::enableJIT(0))

run_file <- function(name) {
  # The reporter counts, because the results omit errors outside test_that().
  log <- tempfile()
  reporter <- testthat::CheckReporter$new(file = log)
  took <- system.time(testthat::test_dir(
    "tests/testthat",
    filter = paste0("^", name, "$"), reporter = reporter,
    stop_on_failure = FALSE, package = "srgm", load_package = "installed"
  ))
  failed <- reporter$problems$size()
  writeLines(c(
    sprintf("%s: %.0f s", name, took[["elapsed"]]),
    if (failed > 0) strtrim(readLines(log), 1000)
  ))
  c(reporter$n_ok, failed)
}

counts <- parallel::mclapply(
  names, run_file,
  mc.cores = parallel::detectCores(), mc.preschedule = FALSE
)
unlink("tests/testthat/testthat-problems.rds")

crashed <- !vapply(counts, is.numeric, NA)
for (i in which(crashed)) writeLines(c(paste(names[i], "crashed"), counts[[i]]))
tally <- Reduce(`+`, counts[!crashed], c(0, sum(crashed)))
writeLines(sprintf("%d passed, %d failed", tally[1], tally[2]), arguments[1])
quit(status = as.integer(tally[2] > 0))
