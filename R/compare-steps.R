# One-step predictions of later data, for the prequential likelihood.

# A model for times between failures predicts each from all those before it.
on_history <- function(fit, data) {
  if (uses_history(fit$model)) {
    fit$engine$description$history <- data$time
    fit$engine$frame[2] <- observed_until(data)
    fit$engine$probes <- NULL
    fit$engine$state <- engine_locate(fit$engine, fit$engine$link)
  }
  fit
}

# A row for each interval or failure after `origin`, up to `stop`. Time without
# a failure at the end has a density but no u.
predictive_steps <- function(data, fit, origin, stop) {
  UseMethod("predictive_steps")
}

#' @export
predictive_steps.srgm_counts <- function(data, fit, origin, stop) {
  rows <- which(data$time > origin & data$time <= stop)
  time <- data$time[rows]
  expected <- expected_failures(fit, row_starts(data)[rows], time)
  chance <- function(count, ...) {
    count_probability(count, expected, dispersion_of(fit), ...)
  }
  count <- data$count[rows]
  spread <- (rows * (sqrt(5) - 1) / 2) %% 1
  data.frame(
    time = time, log_density = chance(count),
    u = chance(count - 1, cumulative = TRUE) + spread * exp(chance(count))
  )
}

#' @export
predictive_steps.srgm_mixed <- function(data, fit, origin, stop) {
  steps <- NextMethod()
  rows <- which(data$time > origin & data$time <= stop & data$at_end > 0)
  time <- data$time[rows]
  expected <- expected_failures(fit, row_starts(data)[rows], time)
  timed <- data$at_end[rows]
  counted <- data$count[rows] - timed
  steps[match(time, steps$time), c("log_density", "u")] <- list(
    count_probability(counted, expected, 1) +
      timed * engine_measure(fit$engine, quantity("intensity", time)),
    stats::pgamma(expected, counted + 1)
  )
  steps
}

#' @export
predictive_steps.srgm_times <- function(data, fit, origin, stop) {
  rows <- data$time > origin & data$time <= stop
  time <- pmax(row_times(data)[rows], origin)
  expected <- expected_failures(fit, c(origin, time), c(time, stop))
  rate <- engine_measure(fit$engine, quantity("intensity", time))
  data.frame(
    time = c(time, stop), log_density = c(rate, 0) - expected,
    u = c(-expm1(-expected[seq_along(time)]), NA)
  )
}
