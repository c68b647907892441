# fit_srgm(), and the steps that lead from its arguments to a fit.

#' Fit a software reliability growth model
#'
#' Finds the best fit without needing starting values, and warns when the best
#' fit is a limit that no finite parameter values reach. Fitting is
#' deterministic and does not change R's random seed.
#'
#' Maximum likelihood treats the failures as a non-homogeneous Poisson process,
#' and fits counts by the likelihood of the count in each interval. Least
#' squares minimises the squared distance between the cumulative number of
#' failures and \eqn{m(t)}, as many papers do.
#'
#' @section Overdispersed counts:
#' Real counts usually vary more than Poisson counts do, which makes Poisson
#' intervals too narrow and favours models with too many parameters. With
#' `family = "negbin"` each count is negative binomial, with variance
#' `dispersion` times its mean, whatever the length of its interval.
#' `dispersion` is a parameter like any other, and is at least 1, which is the
#' Poisson case. Failures then come in clusters, so the chance of none in a
#' mission is higher than for the same Poisson curve.
#'
#' @section Status:
#' `glance(fit)$status` is one of:
#' * `"converged"`: an interior optimum, confirmed by gradient and curvature.
#' * `"boundary"`: the best fit lies on a bound or at infinity, and a warning of
#'   class `srgm_warning_boundary` says what that means. The log-likelihood is
#'   the supremum. A parameter that tends to a limit is reported as `Inf`,
#'   `-Inf` or 0, and one that has no effect in the limit is reported as `NA`.
#'   Predictions over finite horizons follow the limiting curve.
#' * `"failed"`: there is no estimate, and a warning of class
#'   `srgm_warning_failed` gives the reason.
#'
#' With exact failure times, the likelihood of a flexible model can grow without
#' bound as the intensity forms a spike at one failure time. A maximum whose
#' spike covers three failure times or fewer is not accepted as an estimate. The
#' fit is then the best regular optimum, with a warning of class
#' `srgm_warning_search`, or fails if there is none. A warning of the same class
#' is given when the search for change points used a coarse grid.
#'
#' @param data Failure data from [failure_counts()], [failure_times()] or
#'   [read_failures()], or a data frame for [as_failures()]. For a model from
#'   [with_series()], a named list of them.
#' @param model A model, a formula for [srgm_model()], or a string naming a
#'   model in [srgm_models()].
#' @param method A string: `"mle"` for maximum likelihood, `"lse"` for least
#'   squares, or `"bayes"` for a [Bayesian fit][srgm_bayes].
#' @param fixed A named numeric vector of values at which to fix some or all of
#'   the parameters.
#' @param start A named numeric vector: one more point from which to search.
#'   It is never needed, and cannot make the fit worse.
#' @param lower,upper Named numeric vectors of bounds on parameters.
#' @param control A list with the whole numbers `starts`, the number of local
#'   searches (by default chosen from the number of parameters), and
#'   `max_iterations` for each (200); for a Bayesian fit also `draws` and
#'   `seed`.
#' @param family A string: `"poisson"`, or `"negbin"` for overdispersed counts
#'   by maximum likelihood or a Bayesian fit.
#' @param prior For a [Bayesian fit][srgm_bayes], a list of formulas such as
#'   `a ~ gamma(1, 0.002)`.
#' @return An object of class `srgm_fit`: a plain list that can be saved. Read
#'   it with [summary()], [predict()][predict.srgm_fit],
#'   [plot()][autoplot.srgm_fit], [tidy()][tidy.srgm_fit] and the
#'   [usual methods][srgm_fit-methods].
#' @templateVar cite goel1979 musa1987 cameron2013 nocedal2006
#' @template references
#' @export
#' @examples
#' fit <- fit_srgm(ohba, "goel_okumoto")
#' summary(fit)
#' predict(fit, time = 20:30)
#'
#' fit_srgm(ohba, "weibull", fixed = c(a = 358))
#'
#' fit_srgm(ohba, "goel_okumoto", family = "negbin")
#'
#' # By week, the failures of T1 show no sign of running out.
#' fit_srgm(t1, "goel_okumoto")
fit_srgm <- function(data, model = "goel_okumoto",
                     method = c("mle", "lse", "bayes"), fixed = NULL,
                     start = NULL, lower = NULL, upper = NULL, control = list(),
                     family = c("poisson", "negbin"), prior = NULL) {
  method <- if (missing(method)) "mle" else check_method(method)
  if (!is.null(prior) && method != "bayes") {
    abort("argument", "`prior` applies only to `method = \"bayes\"`.")
  }
  settings <- list(
    fixed = fixed, start = start, lower = lower, upper = upper,
    control = control, prior = as_priors(prior),
    family = if (!missing(family)) setdiff(check_family(family), "poisson")
  )
  model <- with_tilde_hint(model, substitute(model), "model")
  check_fitting_call(data, model)
  model <- as_any_model(name_for_data(model, data))
  fit <- fit_quietly(data_for(model, data), model, method, settings)
  warn_of_status(fit)
  fit
}

# Points from the calls that suit lm() and its like to the right ones.
check_fitting_call <- function(data, model) {
  names_response <- inherits(model, "formula") && length(model) == 3 &&
    deparse1(model[[2]]) %in% setdiff(names(data), "h")
  if (inherits(data, "formula") || names_response) {
    abort(
      "argument", "fit_srgm() takes the data first, and a formula is a curve ",
      "in `t`. Choose the columns with as_failures(), as in fit_srgm(",
      "as_failures(df, time = \"week\", count = \"failures\"), \"weibull\")."
    )
  }
  if ((is.character(model) || is_plain_list(model)) && length(model) > 1) {
    abort(
      "argument", "`model` must be one model, not ", length(model), ". Fit ",
      "and rank several with compare_srgm(data, models)."
    )
  }
}

# Checks the data. For a model of several series, they are a named list.
data_for <- function(model, data) {
  if (is_series_model(model)) {
    return(check_series_data(data, model))
  }
  if (is_plain_list(data) && any(vapply(data, is.data.frame, NA))) {
    abort(
      "argument", "`data` holds several series. Fit them together by a model ",
      "from with_series(), or one by one with compare_srgm()."
    )
  }
  check_failures(data)
}

check_method <- function(method) {
  # Accepts c("mle", "lse"), which a caller may pass on as its own default.
  if (identical(method, c("mle", "lse"))) method <- "mle"
  check_choice(method, "method", c("mle", "lse", "bayes"))
}

# `settings` holds the remaining arguments of fit_srgm(), as the user gave them.
fit_quietly <- function(data, model, method, settings = list()) {
  negbin <- is_negbin(settings)
  if (negbin) check_family_method("negbin", method)
  data <- data_to_fit(check_some_failures(data), method, negbin)
  if (is_series_model(model)) {
    return(fit_series(data, model, method, settings))
  }
  problem <- pose_problem(data, model, method, settings)
  if (method == "bayes") {
    return(bayes_fit(problem))
  }
  found <- best_result(problem)
  new_fit(found$problem, found$result)
}

# Returns the engine's best `result` together with the `problem`, which may have
# gained starting values or the constraint that the curve must rise.
best_result <- function(problem) {
  if (!is.null(problem$description$delay)) {
    problem <- with_detection(problem)
  } else if (!is.null(problem$description$dispersion) && problem$df > 0) {
    problem$starts <- c(problem$starts, poisson_start(problem))
  }
  result <- solve_problem(problem)
  if (!is.nan(result$falls_near)) {
    problem$description$must_rise <- TRUE
    rising <- solve_problem(problem)
    if (rising$kind %in% c("smooth", "kink")) result <- rising
  }
  list(problem = problem, result = result)
}

check_some_failures <- function(data) {
  if (total_failures(data) == 0) {
    abort(
      "data", "`data` holds no failures, so there is nothing to fit. Fit ",
      "once testing has shown some."
    )
  }
  data
}

# As fit_quietly(), but an error from the package, such as a model that does not
# suit the data, gives a failed fit with the message as its reason.
try_fit <- function(data, model, method, settings = list(),
                    prepare = identity) {
  tryCatch(fit_quietly(data, prepare(model), method, settings),
    srgm_error = function(e) {
      fit <- list(
        format = format_for(model), data = data, model = model,
        method = method, settings = settings, df = NA_integer_,
        bounds = model$parameters[c("lower", "upper")]
      )
      reason <- sub("[.]$", "", conditionMessage(e))
      structure(c(fit, no_estimates(model, reason)), class = fit_class(model))
    }
  )
}

# Fits the same model to other data, with the same method and settings.
refit_quietly <- function(fit, data) {
  if (is_effort_fit(fit)) {
    return(fit_effort_quietly(data, fit$model, effort_scale(fit), fit$settings))
  }
  try_fit(data, fit$model, fit$method, fit$settings)
}
