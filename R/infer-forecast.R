#' Forecast new failures
#'
#' Predicts how many failures will be seen between the end of the data and each
#' time, with an interval for that count. The interval allows for chance, for
#' uncertainty about the parameters and about the model, and for failures that
#' come in bursts. The result is always the same, and the random seed is left
#' alone.
#'
#' For failure data this is short for `forecast_failures(assess_srgm(x))`, which
#' takes no curve as right and is the forecast to act on.
#'
#' @section From fitted models:
#' The forecast is a Bayesian posterior predictive distribution, computed by
#' importance sampling and sequential Monte Carlo. It takes the curves as right,
#' and real projects leave its interval more often than its level says.
#'
#' * **Models.** Given a fit it uses that fit's model, family and constraints,
#'   but not its point estimate. Given a comparison it weighs its first eight
#'   distinct models by their marginal likelihoods, and given an average it
#'   keeps that average's weights.
#' * **Bursts.** At even odds the counts are as the family says, or the failures
#'   expected in any stretch of time are gamma distributed about the curve. With
#'   bursts, the curve and the dispersion are judged on 5, 10 or 20 long blocks,
#'   because real bursts outlast single intervals.
#' * **Priors.** The share of the faults found so far is about uniform, shapes
#'   are logistic on the log scale about 1, and the reciprocal of the dispersion
#'   is uniform.
#'
#' The interval is read from 10,000 draws, so an end can be a count or two off.
#' Counts are whole, so one tail may hold a little more than its half.
#'
#' A [Bayesian fit][srgm_bayes] uses its own draws and family instead.
#'
#' It assumes that testing goes on as before. It takes a fitted effort curve as
#' known, and uses only the total counts of data with fault classes. Models for
#' the times between failures are simulated as they are, without bursts.
#'
#' @param x Failure data, or a result of [assess_srgm()], [fit_srgm()],
#'   [compare_srgm()] or [average_srgm()].
#' @param time A numeric vector of times after the end of the data. By default,
#'   up to half as long again as the data.
#' @param level A number between 0 and 1.
#' @param bursts `FALSE` to take the counts as Poisson, or for a negative
#'   binomial fit as independent with its dispersion.
#' @inheritParams predict.srgm_fit
#' @return A data frame of class `srgm_forecast` with the columns `time`,
#'   `estimate` (the median), `lower` and `upper`, all counts of new failures.
#'   Its attribute `weights` holds the weight of each model or kind of path,
#'   and `bursts` the probability that there are bursts. `plot()` draws it as a
#'   fan.
#' @export
#' @examples
#' forecast <- forecast_failures(tandem, time = 21:30)
#' forecast
#' plot(forecast)
forecast_failures <- function(x, time = NULL, level = 0.95, bursts = TRUE,
                              planned = NULL) {
  source <- forecast_source(x, planned, check_flag(bursts, "bursts"))
  planned <- source$assessment$planned %||% planned
  data <- source$data
  end <- observed_until(data)
  if (is.null(time)) {
    until <- planned_until(planned, data) %||% (1.5 * end)
    time <- seq(end, until, length.out = 11)[-1]
  }
  time <- check_future(time, data)
  check_probability(level, "level")
  if (is.null(source$assessment)) {
    source$members <- with_plans(source$members, planned, time)
  }
  result <- run_forecast(source, time, level, bursts)
  table <- list2DF(list(
    time = time, estimate = result$median, lower = result$lower[, 1],
    upper = result$upper[, 1]
  ))
  structure(
    with_dates(table, data),
    class = c("srgm_forecast", "data.frame"),
    level = level, weights = result$weights, bursts = result$bursts,
    source = c(source, list(bursts = bursts))
  )
}

check_future <- function(time, data) {
  time <- check_times(time, "time", data, finite = FALSE)
  end <- observed_until(data)
  if (length(time) == 0 || length(time) > 1e4) {
    refuse_argument(time, "time", "from 1 to 10,000 times")
  }
  if (any(time < end)) {
    abort(
      "argument", "`time` holds ", format(min(time)), ", but the data stop at ",
      format(end), ". Count it from the start of testing, not from now."
    )
  }
  time
}

# The data, with an assessment or with named fits and any fixed weights.
forecast_source <- function(x, planned, bursts) {
  if (inherits(x, "srgm_average")) {
    return(x[c("data", "members", "weights")])
  }
  if (inherits(x, "srgm_comparison")) {
    members <- utils::head(distinct_fits(x, "x"), 8)
    return(list(data = members[[1]]$data, members = members))
  }
  if (inherits(x, "srgm_correction_fit")) x <- refuse_failed(x)$detection
  refuse_compound(x, "x")
  if (is_fit(x)) {
    check_failure_fit(x, "x")
    return(
      list(data = x$data, members = stats::setNames(list(x), x$model$name))
    )
  }
  assessment <- if (is_assessment(x)) {
    check_assessment(x, "x", planned, bursts)
  } else {
    announced(new_assessment(check_failures(x, "x"), planned, bursts))
  }
  list(data = assessment$data, assessment = assessment)
}

run_forecast <- function(source, time, level, bursts) {
  if (!is.null(source$assessment)) {
    return(assessed_forecast(source$assessment, time, level))
  }
  if (is_bayes(source$members[[1]])) {
    return(posterior_forecast(source$members, time, level))
  }
  ahead <- sort(unique(time))
  result <- engine_forecast(
    lapply(source$members, function(x) x$engine$description),
    engine_data(source$data), ahead, level, bursts, source$weights
  )
  if (length(result$median) == 0) {
    abort("fit", "No parameter values of these models can explain the data.")
  }
  rows <- match(time, ahead)
  result$median <- result$median[rows]
  result$lower <- result$lower[rows, , drop = FALSE]
  result$upper <- result$upper[rows, , drop = FALSE]
  names(result$weights) <- names(source$members)
  result
}

#' @export
print.srgm_forecast <- function(x, ...) {
  source <- attr(x, "source")
  if (!is.null(source)) {
    write_wrapped(
      "New failures after ",
      time_text(observed_until(source$data), source$data),
      ": the median and a ", percent(attr(x, "level")), " predictive interval"
    )
  }
  print(as.data.frame(x), ...)
  invisible(x)
}
