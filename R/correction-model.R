#' Faults found and faults fixed
#'
#' Adds the correction of faults to a model of their detection. Each fault is
#' fixed after its own random delay, with distribution function \eqn{G}, so the
#' corrections expected by \eqn{t} are \eqn{\int_0^t G(t - s) \, dm(s)}. Fit it
#' with [fit_srgm()] to counts that have `corrected`, from [failure_counts()] or
#' from [read_failures()] with `resolved`.
#'
#' | `delay` | parameters |
#' |---|---|
#' | `"exponential"` | `delay_rate` |
#' | `"gamma"` | `delay_shape`, `delay_rate` |
#' | `"lognormal"` | `delay_meanlog`, `delay_sdlog` |
#' | `"constant"` | `delay` |
#'
#' @section Fitting:
#' The likelihood is that of the failures, times that of each interval's
#' corrections given the faults that are open. It is exact for an exponential
#' delay, and for a constant one, which real data seldom allow. For the others
#' the ages of the open faults are tracked approximately, for up to 1,000
#' intervals. `method = "lse"` minimises the squared errors of both cumulative
#' curves, as papers do. The delay's parameters can be `fixed`, but not bounded.
#'
#' Intervals are by the delta method on the log scale; by maximum likelihood,
#' those about detection alone are its profiles. Teams often close faults in
#' batches. Where Pearson's statistic shows that at the 0.1% level, the variance
#' of the delay's parameters is multiplied by its ratio to the degrees of
#' freedom. A constant delay is taken as known in intervals.
#'
#' @section Results:
#' The fit has the class `srgm_correction_fit`, and the methods `summary()`,
#' `coef()`, `vcov()`, `confint()`, `logLik()`, `tidy()`, `glance()`,
#' `anova()`, `simulate()`, `update()` and `plot()`. `fitted()` and
#' `residuals()` give the cumulative numbers `found` and `corrected` as two
#' columns. [forecast_failures()] and `family` concern detection alone.
#' `predict()` adds the types
#' `"corrected"` and `"open"`. Like `"mean"`, these are the model's expected
#' numbers, and do not start from the backlog that was seen. [release_time()]
#' takes a target for `open` faults.
#'
#' @param model A model or its name, for the detection of faults.
#' @param delay A string naming the distribution of the time to fix a fault.
#' @param object,x A fit of such a model.
#' @param type A string: `"corrected"`, `"open"`, or a type of
#'   [predict.srgm_fit()].
#' @inheritParams predict.srgm_fit
#' @inheritParams autoplot.srgm_fit
#' @param ... For `predict()`, further arguments of [predict.srgm_fit()]. For
#'   `plot()`, arguments of `autoplot()`.
#' @return `with_correction()` returns an object of class
#'   `srgm_correction_model`.
#' @export
#' @examples
#' data <- failure_counts(
#'   count = c(14, 11, 12, 7, 6, 6, 3, 4, 1, 2),
#'   corrected = c(3, 7, 9, 10, 7, 7, 6, 4, 4, 2)
#' )
#' fit <- fit_srgm(data, with_correction("goel_okumoto"))
#' summary(fit)
#' predict(fit, 11:14, "open", interval = "confidence")
#' release_time(fit, open = 1)
#' plot(fit, until = 20)
with_correction <- function(model, delay = "exponential") {
  model <- as_model(model)
  refuse_history_model(model)
  if (identical(delay, "log_normal")) delay <- "lognormal"
  delay <- check_choice(delay, "delay", names(delays))
  taken <- intersect(delays[[delay]]$names, parameter_names(model))
  if (length(taken) > 0) {
    abort(
      "model", "The model has a parameter ", quoted(taken[1]), ". Rename it."
    )
  }
  structure(
    list(
      name = paste0("correction(", model$name, ", ", delay, ")"),
      title = paste(model$title, "correction"), base = model, delay = delay
    ),
    class = "srgm_correction_model"
  )
}

# `from_mean` gives the parameters of a delay with about that mean. A delay
# other than the constant one has the distribution functions of its prior.
delays <- list(
  exponential = list(
    names = "delay_rate", real = FALSE, from_mean = function(x) 1 / x
  ),
  gamma = list(
    names = c("delay_shape", "delay_rate"), real = c(FALSE, FALSE),
    from_mean = function(x) c(1, 1 / x)
  ),
  lognormal = list(
    names = c("delay_meanlog", "delay_sdlog"), real = c(TRUE, FALSE),
    from_mean = function(x) c(log(x) - 0.5, 1)
  ),
  constant = list(names = "delay", real = FALSE, from_mean = identity)
)

# The chance that a delay is longer than `time`.
delay_survival <- function(delay, time) {
  if (delay$family == "constant") {
    return(as.double(time < delay$arguments))
  }
  prior_function(delay, "p", time, lower.tail = FALSE)
}

# The delay that is exceeded with the chance `level`.
delay_exceeded <- function(delay, level) {
  if (delay$family == "constant") {
    return(0 * level + delay$arguments)
  }
  prior_function(delay, "q", level, lower.tail = FALSE)
}

# The tanh-sinh rule on (0, 1), which bears singular ends.
tanh_sinh <- function(step) {
  x <- step * seq(-round(3 / step), round(3 / step))
  nodes <- stats::plogis(pi * sinh(x))
  weights <- cosh(x) * stats::dlogis(pi * sinh(x))
  list(nodes = nodes, weights = weights / sum(weights))
}

# The faults expected to be open or corrected at each time, by integrating over
# the quantiles of the delay.
expected_backlog <- function(engine, delay, time, type, step = 1 / 12) {
  rule <- tanh_sinh(if (delay$family == "constant") 10 else step)
  longer <- delay_survival(delay, time)
  level <- longer + outer(1 - longer, rule$nodes)
  since <- pmax(time - delay_exceeded(delay, level), 0)
  since[time == Inf] <- Inf
  failures <- function(from, to) {
    exp(engine_measure(engine, quantity("failures", from, to)))
  }
  integral <- function(x) drop(matrix(x, length(time)) %*% rule$weights)
  if (type == "corrected") {
    return((1 - longer) * integral(failures(0, since)))
  }
  longer * failures(0, time) + (1 - longer) * integral(failures(since, time))
}

#' @export
print.srgm_correction_model <- function(x, ...) {
  write_wrapped(capitalised(x$title), " model")
  write_equations(x$base)
  write_wrapped(delay_line(x))
  invisible(x)
}

delay_line <- function(model) {
  paste0(
    "Each fault is fixed after a delay that is ", model$delay, " (",
    toString(delays[[model$delay]]$names), ")."
  )
}
