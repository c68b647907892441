# Laplace's test for a trend in the failure rate.

#' Test for a trend in the failure rate
#'
#' Laplace's test. The statistic, called the Laplace factor, is approximately
#' standard normal if there is no trend. A negative factor means that failures
#' are becoming rarer, so reliability is growing. For counts, the test uses the
#' midpoint of each interval and allows for intervals of unequal length. The
#' test assumes independent failures, so it rejects too often when failures come
#' in bursts.
#'
#' The plot shows the factor, or the mean time between failures, computed from
#' the data up to each time. Reliability grows where the factor falls or the
#' mean rises. To fit only the data from the start of that growth, use
#' `window(data, start = )`.
#'
#' @section Effort, and several series:
#' Failures also become rarer when there is less testing. With `per = "effort"`,
#' the test runs on the cumulative effort in place of time. If `per` is not
#' given and the effort would change the conclusion at the 5% level, a message
#' says so.
#'
#' For a list of series, each is scaled to its own length and keeps its own
#' rate. The statistic is the sum of their scores over its standard deviation,
#' so opposite trends can cancel. The part `series` has the test of each.
#'
#' @param data Failure data, or a list of them.
#' @param per A string: `"time"` or `"effort"`.
#' @param alternative A string: `"two.sided"`, `"growth"` or `"decay"` of
#'   reliability.
#' @param object,x A result of `trend_test()`.
#' @param type A string: `"laplace"` or `"mean"`.
#' @param ... For `plot()`, arguments of `autoplot()`.
#' @return An `htest` of class `srgm_trend`, with more parts. `running` is a
#'   data frame of `time`, `laplace` and `mean`. `growth_from` is the time at
#'   which the factor reaches its maximum: 0 if the factor is never positive,
#'   and `NA` if the maximum is at the end of the data or there are several
#'   series.
#' @templateVar cite cox1966 kanoun1991
#' @template references
#' @export
#' @examples
#' trend_test(t1_times)
#'
#' trend <- trend_test(tandem_4)
#' plot(trend)
#' fit_srgm(window(tandem_4, start = trend$growth_from))
trend_test <- function(data, alternative = c("two.sided", "growth", "decay"),
                       per = c("time", "effort")) {
  name <- data_label(substitute(data))
  several <- is_plain_list(data)
  data <- check_some_failures(
    if (several) as_data_sets(data) else check_failures(data)
  )
  alternative <- check_choice(
    alternative, "alternative", c("two.sided", "growth", "decay")
  )
  stated <- !missing(per)
  per <- check_choice(per, "per", c("time", "effort"))
  test <- laplace_test(data, alternative, per)
  if (!stated) inform_of_unused_effort(test)
  replace(test, "data.name", name)
}

laplace_test <- function(data, alternative = "two.sided", per = "time") {
  each <- lapply(data_sets(data), series_trend, per)
  last <- do.call(rbind, lapply(each, utils::tail, 1))
  # The series' scores are independent, so they add, and so do their variances.
  factor <- sum(last$excess) / sqrt(sum(last$variance))
  if (!is.finite(factor)) {
    abort(
      "data",
      "A trend needs at least two intervals, or a failure before the end of ",
      "observation."
    )
  }
  p_value <- function(factor) {
    switch(alternative,
      two.sided = 2 * stats::pnorm(-abs(factor)),
      growth = stats::pnorm(factor),
      decay = stats::pnorm(-factor)
    )
  }
  running <- lapply(each, `[`, c("time", "laplace", "mean"))
  several <- is_plain_list(data)
  test <- list(
    statistic = c(U = factor), p.value = p_value(factor),
    alternative = alternative,
    method = paste0(
      "Laplace test for trend", if (per == "effort") " per unit of effort"
    ),
    data.name = "data",
    running = if (several) stack_tables(running, "series") else running[[1]],
    growth_from = if (several) NA_real_ else growth_from(running[[1]]),
    data = data, per = per
  )
  test$series <- if (several) {
    data.frame(
      series = names(data), statistic = last$laplace,
      p.value = p_value(last$laplace)
    )
  }
  structure(test, class = c("srgm_trend", "htest"))
}

series_trend <- function(data, per) {
  if (per == "time") {
    return(running_trend(for_diagnosis(data)))
  }
  if (!has_spent_effort(data)) {
    abort("data", "`per = \"effort\"` needs counts with `effort` above 0.")
  }
  counted_trend(data, cumsum(data$effort))
}

trend_conclusion <- function(test) {
  clear <- test$p.value <= 0.05
  direction <- if (test$statistic < 0) "growth" else "decay"
  if (clear) direction else "no clear trend"
}

inform_of_unused_effort <- function(test) {
  other <- if (all(vapply(data_sets(test$data), has_spent_effort, NA))) {
    tryCatch(
      laplace_test(test$data, test$alternative, "effort"),
      srgm_error_data = function(e) NULL
    )
  }
  if (!is.null(other) && trend_conclusion(other) != trend_conclusion(test)) {
    inform(
      "unused", "Per unit of time the test finds ", trend_conclusion(test),
      ", but per unit of effort it finds ", trend_conclusion(other), " (U = ",
      format(other$statistic, digits = 3), "). For that, give ",
      "`per = \"effort\"`."
    )
  }
}

#' @export
print.srgm_trend <- function(x, ...) {
  NextMethod()
  if (!is.null(x[["series"]])) print(x$series, row.names = FALSE, digits = 4)
  invisible(x)
}

growth_from <- function(running) {
  peak <- which.max(running$laplace)
  if (running$laplace[peak] <= 0) {
    return(0)
  }
  if (peak < nrow(running)) running$time[peak] else NA_real_
}

# The Laplace factor and the mean time between failures for the data up to each
# time. Times are scaled to the unit interval so that sums of cubes cannot
# overflow.
running_trend <- function(data) {
  UseMethod("running_trend")
}

#' @export
running_trend.srgm_counts <- function(data) {
  counted_trend(data, data$time)
}

# `spent` is the time or the effort up to the end of each interval.
counted_trend <- function(data, spent) {
  seen <- cumulative_failures(data)
  x <- spent / max(spent)
  width <- diff(c(0, x))
  excess <- cumsum(data$count * (x - width / 2)) - seen * x / 2
  variance <- seen * (x^2 - cumsum(width^3) / x) / 12
  variance[cumsum(width > 0) < 2] <- 0
  trend_table(data$time, spent / seen, excess * (variance > 0), variance)
}

#' @export
running_trend.srgm_times <- function(data) {
  time <- data$time
  seen <- as.double(seq_along(time))
  x <- row_times(data) / observed_until(data)
  # The data up to a failure end at that failure, so its time is not random and
  # is left out of the statistic.
  free <- seen - 1
  sums <- cumsum(x) - x
  if (max(x, 0) < 1) {
    sums <- c(sums, sum(x))
    free <- c(free, length(x))
    seen <- c(seen, length(x))
    time <- c(time, observed_until(data))
    x <- c(x, 1)
  }
  trend_table(time, time / seen, sums - free * x / 2, free * x^2 / 12)
}

trend_table <- function(time, mean, excess, variance) {
  data.frame(
    time = time,
    laplace = ifelse(variance > 0, excess / sqrt(pmax(variance, 0)), NA),
    mean = ifelse(is.finite(mean), mean, NA), excess, variance
  )
}
