# The predict() method for an assessment, and the measures that it computes from
# the paths.

#' Predict, simulate and plot from an assessment
#'
#' `predict()` gives the same measures as [predict.srgm_fit()]. The estimate is
#' the median over the assessment's paths of the failure rate, and the interval
#' is a credible interval. The following measures differ from those of a fit:
#'
#' * `"remaining"` is a prediction of the number of failures still to come after
#'   `time`. It is never less than the forecast for a finite horizon, and is
#'   `Inf` where the data set no upper limit. The median is then unreliable, so
#'   the printed assessment omits it.
#' * `"open"` and `"corrected"`, for data with corrections, are predictions of
#'   the counts that will be observed, given the faults that are open at the end
#'   of the data.
#' * `"reliability"` and `"fault_free"` are predictive probabilities, that is,
#'   means over the paths. `"next_failure"` is the waiting time at which the
#'   predictive reliability falls to 1 - `probability`.
#' * `"mean"` equals the observed total at the end of the data. With
#'   `interval = "prediction"` it predicts the cumulative count that will be
#'   observed.
#' * `"never_found"` is not defined for an assessment.
#'
#' `simulate()` extends the observed data into the future, along a randomly
#' chosen path for each simulated data set. `plot()` draws the failure rate or
#' the reliability with its credible band, or the forecast of failures.
#'
#' @param object,x A result of [assess_srgm()].
#' @inheritParams predict.srgm_fit
#' @param time A numeric vector of up to 10,000 times, or dates; by default
#'   those of the data.
#' @param type A string naming the measure. For a plot, `"intensity"`,
#'   `"cumulative"` or `"reliability"`.
#' @param planned A plan as for [assess_srgm()], which replaces the plan with
#'   which the assessment was made.
#' @param class A character vector of fault classes, such as
#'   `c("Blocker", "Critical")`, to which the counts are restricted. The names
#'   are fault classes of the data, or priorities of a tracker's issues. A class
#'   in which no fault has been found yet is allowed.
#' @param until A number or a date: the time up to which to simulate or plot. By
#'   default 1.5 times the length of the data, or the end of the plan.
#' @inheritParams simulate.srgm_fit
#' @param ... For `plot()`, arguments of `autoplot()`.
#' @return `predict()` returns what [predict.srgm_fit()] does. `simulate()`
#'   returns a list of failure data that start with the observed times or total
#'   counts, and `autoplot()` a ggplot.
#' @export
#' @examples
#' x <- assess_srgm(t1_hourly)
#' predict(x, 25, "remaining", interval = "confidence")
#' predict(x, c(25, 35, 45), "reliability", mission = 1)
#' simulate(x, seed = 1, until = 30)[[1]]
#' plot(x)
predict.srgm_assessment <- function(object, time = NULL, type = "mean",
                                    mission = NULL,
                                    interval = c("none", "confidence"),
                                    level = 0.95, probability = NULL,
                                    planned = NULL, ..., class = NULL, k = 1) {
  check_no_dots(...)
  x <- for_class(check_assessment(object, "object", planned), class)
  predict_result(x, time, type, mission, interval, level, probability, k = k)
}

#' @export
measure_values.srgm_assessment <- function(x, request, level, ...) {
  time <- request$columns$time
  if (length(time) > 1e4) refuse_argument(time, "time", "up to 10,000 times")
  tails <- c(0.5, tail_probabilities(level %||% 0.95))
  values <- in_chunks(length(time), function(i) {
    to <- request$quantity$to[i]
    if (request$type == "next_failure") {
      assessed_waits(x, time[i], to, tails, request[["k"]][i] %||% 1)
    } else {
      assessed_measure(x, request$type, time[i], to, tails)
    }
  })
  columns <- if (is.null(level)) 1 else 1:3
  matrix(as.double(values), ncol = 3)[, columns, drop = FALSE]
}

# Returns a row for each time, with the estimate and the lower and upper limits.
# For a probability of no failure, `to` is the end of the failure-free period.
assessed_measure <- function(x, type, time, to, tails) {
  if (type %in% backlog_types) {
    return(backlog_limits(x, type, time, tails[3] - tails[2]))
  }
  rates <- function() assessed_values(x, "rate", time, time)
  end <- observed_until(x$data)
  each <- function(values) rep(values, each = length(x$paths$dispersions))
  values <- switch(type,
    mean = assessed_means(x, time),
    intensity = rates(),
    mtbf = 1 / rates(),
    cumulative_mtbf = each(time) / assessed_means(x, time),
    detection_rate = assessed_detection_rates(x, time),
    remaining = assessed_values(x, "count", pmax(time, end), Inf) +
      each(round(total_failures(x$data) - failures_until(x$data, time))),
    exp(-assessed_hazard(x, time, to))
  )
  ends <- path_quantiles(values, tails)
  if (!type %in% c("reliability", "fault_free")) {
    return(ends)
  }
  # The mean of a very skewed distribution can lie outside its percentile
  # interval, so the interval is widened to include the mean.
  chance <- colMeans(values)
  cbind(chance, pmin(ends[, 2], chance), pmax(ends[, 3], chance))
}

# After its last knot a path is exponential, so its detection rate is constant.
# Reading it at that knot avoids the underflow of the rate far ahead. In saved
# assessments of earlier formats the paths end there, and the rate is unknown.
assessed_detection_rates <- function(x, time) {
  at <- pmin(on_clock(x, time), max(x$paths$knots))
  left <- path_values(x$paths, "failures", at, Inf)
  rates <- path_values(x$paths, "rate", at, at) / replace(left, left == 0, NA)
  rates * rep(clock_speed(x[["clock"]], time), each = nrow(rates))
}

assessed_waits <- function(x, time, hazard, tails, k) {
  # Minus the log of the chance of fewer than k failures, on each path.
  hazard_after <- function(wait) {
    if (all(k == 1)) {
      return(assessed_hazard(x, time, time + wait))
    }
    mean <- pmax(assessed_values(x, "failures", time, time + wait), 1e-300)
    size <- mean / (x$paths$dispersions - 1)
    -log(stats::pnbinom(k[col(mean)] - 1, size, mu = mean)) + 0 * mean
  }
  wait_for <- function(summarise) {
    wait_until(
      function(wait) summarise(hazard_after(wait)) >= hazard,
      pmin(1e3 * observed_until(x$data), assessed_until(x) - time),
      if (is.null(x$planned)) Inf else NA, 26
    )
  }
  cbind(
    wait_for(function(h) -log(colMeans(exp(-h)))),
    wait_for(function(h) path_quantiles(h, tails[3])[, 1]),
    wait_for(function(h) path_quantiles(h, tails[2])[, 1])
  )
}
