#' Predict from a fit
#'
#' Evaluates a reliability measure of the fitted model. With \eqn{m(t)} the
#' expected number of failures by time \eqn{t} and \eqn{\lambda = m'}, `type`
#' is one of:
#'
#' | `type` | measure |
#' |---|---|
#' | `"mean"` | \eqn{m(t)} |
#' | `"intensity"` | \eqn{\lambda(t)} |
#' | `"remaining"` | \eqn{m(\infty) - m(t)}, the faults still to be found |
#' | `"never_found"` | \eqn{a - m(\infty)}: those that effort never reaches |
#' | `"reliability"` | the chance of no failure from `time` for a `mission` |
#' | `"next_failure"` | the wait for a failure, at a `probability` |
#' | `"mtbf"` | \eqn{1 / \lambda(t)} |
#' | `"cumulative_mtbf"` | \eqn{t / m(t)} |
#' | `"detection_rate"` | \eqn{\lambda(t)} per fault not yet found |
#' | `"fault_free"` | the chance that no fault remains to be found |
#'
#' Reliability over a vector of missions is the survival function of the time to
#' the next failure, and `"next_failure"` gives its quantiles. A quantile is
#' `Inf` where the chance that no failure ever comes is too large.
#'
#' For a negative binomial fit, failures come in clusters. The chance of none is
#' then \eqn{\exp(-\mu \log(d) / (d - 1))}, with \eqn{\mu} the failures expected
#' and \eqn{d} the dispersion.
#'
#' A confidence band covers the measure at each time separately. It says how
#' well the curve is known if the model is right, and is no interval for the
#' failures that will be seen: use [forecast_failures()] for that.
#'
#' @param object A result of [fit_srgm()] or [fit_effort()].
#' @param time A numeric vector of times, from the start of testing; by default
#'   those of the data. The mean also takes `Inf`. At most 10 million.
#' @param type A string naming the measure.
#' @param mission For reliability, a positive numeric vector: the length of the
#'   mission. It is recycled with `time`.
#' @param interval A string: `"none"` or `"confidence"`. For a [Bayesian
#'   fit][srgm_bayes] the interval is a credible one, and may be called so.
#' @param level A number between 0 and 1.
#' @param method How to form the band: `"profile"`, `"bootstrap"`, or a result
#'   of [bootstrap_srgm()]. See [confint.srgm_fit()].
#' @param probability For the next failure, a numeric vector between 0 and 1;
#'   by default 0.5, for the median. It is recycled with `time`.
#' @param planned For a model on observed effort or with covariates, a data
#'   frame of the intervals to come: the `time` at which each ends, and its
#'   `effort` or covariates.
#' @param newdata In the place of `time`, a data frame with the column `time`.
#'   Its rows after the data also serve as `planned`.
#' @param by_class `TRUE` to predict for each fault class of a mixture.
#' @param ... With `method = "bootstrap"`, arguments of [bootstrap_srgm()].
#' @return A data frame with the columns `time` and `estimate`, and with an
#'   interval `lower` and `upper`. It also has `date` for data with dates,
#'   `class` when predicting by class, and `mission` or `probability` where
#'   several are given.
#' @export
#' @examples
#' fit <- fit_srgm(ohba, "inflection_s")
#' predict(fit, time = 20:25, interval = "confidence")
#' predict(fit, time = c(19, 30), type = "reliability", mission = 0.5)
#' predict(fit, 19, "next_failure", probability = c(0.1, 0.5, 0.9))
predict.srgm_fit <- function(object, time = NULL, type = "mean", mission = NULL,
                             interval = c("none", "confidence"), level = 0.95,
                             method = "profile", probability = NULL,
                             planned = NULL, by_class = FALSE, ...,
                             newdata = NULL) {
  check_estimated(object, "object")
  if (!is.null(newdata)) {
    given_one_of(time = time, newdata = newdata)
    time <- newdata_times(newdata)
    planned <- planned %||% plan_from(object, newdata)
  }
  request <- measure_request(object, time, type, mission, probability)
  object <- with_plan(object, planned, request$until)
  if (missing(interval) && inherits(method, "srgm_bootstrap")) {
    interval <- "confidence"
  }
  band <- if (wants_interval(interval)) {
    band_method(object, check_probability(level, "level"), method, ...)
  } else {
    check_no_dots(...)
  }
  predict_class <- function(class) {
    wanted <- c(request$quantity, class = class)
    value <- measure_of(object, wanted)
    if (request$type == "next_failure" && anyNA(value)) {
      refuse_short_plan(object, "longer")
    }
    measure_table(request, value, if (!is.null(band)) band(wanted))
  }
  if (!check_flag(by_class, "by_class")) {
    return(predict_class(NULL))
  }
  classes <- fault_classes(object)
  table <- do.call(rbind, lapply(seq_along(classes), predict_class))
  cbind(
    class = factor(rep(classes, each = nrow(table) / length(classes)), classes),
    table
  )
}

newdata_times <- function(newdata) {
  check_class(newdata, "newdata", "data.frame", "a data frame")
  .subset2(newdata, "time") %||%
    abort("argument", "`newdata` needs a column `time`.")
}

plan_from <- function(fit, newdata) {
  later <- as_time(newdata$time, fit$data, "newdata$time") >
    observed_until(fit$data)
  if (!needs_plan(fit)) {
    return(NULL)
  }
  newdata <- as.data.frame(newdata)
  warn_of_other_past(fit, newdata[!later, , drop = FALSE])
  if (any(later)) newdata[later, , drop = FALSE]
}

warn_of_other_past <- function(fit, past) {
  seen <- stats::model.frame(fit)
  time <- as_time(past$time, fit$data, "newdata$time")
  rows <- findInterval(time, c(0, seen$time), TRUE, TRUE, left.open = TRUE)
  shared <- intersect(driver_columns(fit$data), names(seen))
  differing <- Filter(function(name) {
    !isTRUE(all.equal(as.vector(past[[name]]), as.vector(seen[[name]][rows])))
  }, intersect(shared, names(past)))
  if (length(differing) > 0) {
    warn(
      "data", "Within the data, predictions follow the ",
      in_words(quoted(differing)), " that was seen, and not that of `newdata`."
    )
  }
}

wants_interval <- function(interval) {
  identical(interval, "credible") ||
    check_choice(interval, "interval", c("none", "confidence")) == "confidence"
}

# A function from the engine's quantities to their lower and upper ends.
band_method <- function(fit, level, method, ...) {
  if (is_bayes(fit) && identical(method, "profile")) {
    check_no_dots(...)
    return(function(wanted) {
      posterior_quantiles(fit, wanted, tail_probabilities(level))
    })
  }
  if (identical(method, "bootstrap")) {
    method <- bootstrap_srgm(fit, ...)
  } else {
    check_no_dots(...)
  }
  if (!inherits(method, "srgm_bootstrap")) {
    check_choice(method, "method", c("profile", "bootstrap"))
    inform_if_classical(fit)
    return(function(wanted) profile_quantities(fit, wanted, level)[[1]])
  }
  if (!identical(method$fit$engine$state, fit$engine$state)) {
    abort("argument", "`method` is the bootstrap of another fit.")
  }
  function(wanted) {
    percentile_limits(
      engine_measure_each(fit$engine, method$replicates, wanted), level
    )
  }
}

fault_classes <- function(fit) {
  fit$model$classes %||% abort(
    "argument", "The ", fit$model$title, " model has no fault classes. ",
    "`by_class` needs one from mix_models() or severity_model()."
  )
}
