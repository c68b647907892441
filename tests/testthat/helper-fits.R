# Boundary fits are usual, and tests that do not look at the warning mute it.
quietly <- function(code) {
  withCallingHandlers(
    code,
    srgm_warning_boundary = function(w) invokeRestart("muffleWarning")
  )
}

quiet_fit <- function(...) quietly(fit_srgm(...))

loglik_of <- function(fit) as.numeric(logLik(fit))

at_time <- function(fit, time, ...) predict(fit, time, ...)$estimate

loglik_from_predictions <- function(fit) {
  data <- fit$data
  if (inherits(data, "srgm_counts")) {
    return(count_loglik(data, at_time(fit, data$time)))
  }
  sum(log(at_time(fit, data$time, type = "intensity"))) -
    at_time(fit, attr(data, "end"))
}

# A design on which to evaluate a model whose parameters are all fixed.
twenty_weeks <- failure_counts(
  1:20, rep(c(9, 7, 4, 1), each = 5),
  unit = "weeks"
)

bundled <- mget(
  c(
    "t1", "t1_hourly", "t1_times", "ohba", "tandem", "tandem_2", "tandem_3",
    "tandem_4", "misra", "ntds", "brooks_motley"
  ),
  envir = as.environment("package:srgm")
)

rescaled <- function(data, factor) {
  if (inherits(data, "srgm_counts")) {
    failure_counts(data$time * factor, data$count)
  } else {
    failure_times(data$time * factor, end = attr(data, "end") * factor)
  }
}

expect_near <- function(actual, expected, within, label = NULL) {
  actual <- unname(unlist(actual))
  expect_length(actual, length(expected))
  off <- ifelse(actual == expected, 0, abs(actual - expected))
  expect(
    isTRUE(all(off <= within)),
    paste0(
      label, " gave ", toString(signif(actual, 9)), ", not ",
      toString(signif(expected, 9))
    )
  )
}

# Figures as printed, in text: they match to one unit in the last digit.
expect_printed <- function(actual, printed, label = NULL) {
  decimals <- nchar(sub("^[^.]*[.]?", "", printed))
  expect_near(actual, as.numeric(printed), 1.000001 * 10^-decimals, label)
}

shared_file <- function(variable, name) {
  folder <- Sys.getenv(variable)
  skip_if(!nzchar(folder), paste(variable, "is not set"))
  utils::read.csv(file.path(folder, name))
}

peer_counts <- function() {
  table <- shared_file("SRGM_PEER_DATA", "dacs-counts.csv")
  lapply(split(table, table$data), function(x) failure_counts(x$time, x$count))
}

peer_times <- function() {
  table <- shared_file("SRGM_PEER_DATA", "dacs-times.csv")
  lapply(
    split(table, table$data), function(x) failure_times(x$time, end = x$end[1])
  )
}
