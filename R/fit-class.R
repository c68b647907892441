# Builds and checks fit objects. A fit is a plain list: its `engine` element
# holds what the C++ engine needs for later calculations; the rest is for users.

# The version of the layout of a saved fit. Format 2 adds the dispersion, and
# stores the operations of a formula's tape by name. Format 3 adds corrections
# and several series, whose fits had a separate format 1 (see fit-saved.R). A
# fit is marked with the oldest format that can represent it.
fit_format <- 3L

format_for <- function(model) {
  if (is_joint_model(model)) fit_format else 2L
}

fit_class <- function(model, method = "mle") {
  c(
    if (is_series_model(model)) "srgm_series_fit",
    if (has_delay(model)) "srgm_correction_fit",
    if (method == "bayes") "srgm_bayes", "srgm_fit"
  )
}

fit_record <- function(problem, estimates) {
  fit <- c(
    list(
      format = format_for(problem$model), data = problem$data,
      model = problem$model, method = problem$method,
      settings = problem$settings, df = problem$df, bounds = problem$bounds,
      effort_fit = problem$effort_fit, class_columns = problem$class_columns
    ),
    if (!is.null(problem$detection)) problem["detection"],
    estimates
  )
  class(fit) <- fit_class(problem$model, problem$method)
  fit
}

new_fit <- function(problem, result) {
  trouble <- failure_reason(problem, result)
  if (!is.null(trouble)) {
    return(fit_record(problem, no_estimates(problem$model, trouble)))
  }
  engine <- list(
    description = problem$description, frame = result$frame,
    state = result$state, probes = result$probes, roles = result$roles,
    rivals = result$rivals, link = result$link
  )
  aliased <- unidentified(problem, engine)
  estimates <- found_estimates(problem, result, engine, aliased)
  problem$df <- problem$df - aliased$count
  fit_record(problem, estimates)
}

found_estimates <- function(problem, result, engine, aliased) {
  parameters <- .subset2(problem$model, "parameters")
  shown <- shown_parameters(problem$model)
  roles <- result$roles[shown]
  link <- not_nan(result$limiting_link[shown])
  lost <- aliased$parameters[shown]
  values <- from_link(link, parameters$real)
  if (!is_one_curve(problem$model)) {
    values <- with_phase_chances(values, result$link, problem$model)
  }
  inside <- problem$bounds$lower < problem$bounds$upper
  if (!all(inside) || any(roles == "bound")) {
    on_bound <- snap_to_bounds(values, problem$bounds, roles)
    inside <- is.na(on_bound)
    values[!inside] <- on_bound[!inside]
  }
  values[lost] <- NA
  names(values) <- parameters$name
  estimated <- is.finite(link) & inside &
    parameters$role != "change_point" & parameters$host == 0
  covariance <- natural_covariance(
    result$covariance[shown, shown], values, parameters$real, estimated
  )
  if (any(parameters$host > 0)) {
    values <- fill_inside(t(values), parameters, problem$bounds)[1, ]
    covariance <- fill_inside_covariance(covariance, problem$bounds)
  }
  fit <- list(
    unidentified = parameters$name[lost],
    status = "converged", reason = NA_character_, limit = NA_character_,
    coefficients = values, covariance = covariance,
    loglik = if (is.nan(result$loglik)) -Inf else result$loglik,
    sse = result$sse, total = not_nan(exp(result$log_total)), engine = engine
  )
  # The criterion is also flat along directions that the model cannot identify,
  # so these directions do not make a boundary fit.
  if (sum(roles != "free" & roles != "held") > aliased$count) {
    fit[c("status", "reason", "limit")] <- c(
      "boundary", describe_edge(problem, values, roles)
    )
  } else if (result$kind == "kink" && isTRUE(problem$description$must_rise)) {
    fit[c("status", "reason")] <- list(
      "boundary", "any better curve would fall somewhere within the data"
    )
  }
  if (!is.null(problem$description$delay)) fit$batches <- result$batch_factor
  fit$search_note <- search_note(problem, result)
  if (aliased$count > 0 && fit$status == "converged") {
    fit$combinations <- identified_combinations(
      aliased, result$link, parameters, shown
    )
  }
  fit
}

no_estimates <- function(model, reason) {
  labels <- parameter_names(model)
  values <- stats::setNames(rep(NA_real_, length(labels)), labels)
  list(
    status = "failed", reason = reason,
    limit = NA_character_, coefficients = values,
    covariance = natural_covariance(NULL, values), loglik = NA_real_,
    sse = NA_real_, total = NA_real_
  )
}

# For each parameter that is fixed or lies on a bound, the exact value of that
# bound. The other parameters get NA.
snap_to_bounds <- function(values, bounds, roles) {
  nearer <- bounds$lower
  above <- which(abs(values - bounds$upper) < abs(values - nearer))
  nearer[above] <- bounds$upper[above]
  touching <- roles == "bound" & abs(values - nearer) <= 1e-9 * abs(nearer)
  nearer[bounds$lower < bounds$upper & !touching %in% TRUE] <- NA
  nearer
}

natural_covariance <- function(link_covariance, values, real, estimated) {
  n <- length(values)
  if (is.null(link_covariance)) {
    covariance <- rep(NA_real_, n^2)
  } else {
    slope <- c(values, use.names = FALSE)
    slope[real] <- 1
    slope[!estimated] <- NA
    covariance <- link_covariance * (slope * rep(slope, each = n))
  }
  dim(covariance) <- c(n, n)
  dimnames(covariance) <- list(names(values), names(values))
  covariance
}

check_fit <- function(fit, name = "fit") {
  if (is_outdated(fit)) fit <- upgraded(fit)
  check_class(fit, name, "srgm_fit", "a result of fit_srgm()")
  check_not_newer(fit, fit_format, name)
}

check_not_newer <- function(fit, format, name) {
  if (fit$format > format) {
    abort(
      "fit", backticked(name), " was saved by a newer version of srgm. ",
      "Update the package to read it."
    )
  }
  fit
}

check_estimated <- function(fit, name = "fit") {
  refuse_failed(check_fit(fit, name))
}

is_fixed <- function(fit) {
  fit$bounds$lower == fit$bounds$upper
}

has_likelihood <- function(method) {
  method %in% c("mle", "bayes")
}

by_likelihood <- function(fit) {
  has_likelihood(fit$method)
}

is_fit_by_class <- function(fit) {
  !is.null(fit$class_columns)
}

# The observations that the curve is fitted to (effort or failures), per row
# here and cumulatively in observed_totals().
observed_amounts <- function(fit) {
  if (is_effort_fit(fit)) fit$data$effort else fit$data$count
}

observed_totals <- function(fit, data = fit$data) {
  if (is_effort_fit(fit)) cumsum(data$effort) else cumulative_failures(data)
}

# For a fit by class, the cumulative counts of each class, concatenated.
class_totals <- function(fit) {
  unlist(lapply(fit$data[fit$class_columns], cumsum), use.names = FALSE)
}

check_failure_fit <- function(fit, name = "fit") {
  refuse_effort_fit(check_estimated(fit, name), name)
}

refuse_effort_fit <- function(fit, name) {
  if (is_effort_fit(fit)) {
    abort(
      "argument", backticked(name), " is a fit to effort. Fit the failures on ",
      "it first, with fit_srgm() and with_effort()."
    )
  }
  fit
}

is_fit <- function(x) {
  inherits(x, c("srgm_fit", "srgm_series_fit", "srgm_correction_fit"))
}

# The component fits of a result: one for each series of a fit to several
# series, one for each model of an average, or else the fit itself.
members_of <- function(x) {
  .subset2(x, "members") %||% list(x)
}

is_estimated_dispersion <- function(fit) {
  fit$model$parameters$role == "dispersion" & !is_fixed(fit)
}

is_estimated_change_point <- function(fit) {
  fit$model$parameters$role == "change_point" & !is_fixed(fit)
}

change_points_of <- function(fit) {
  at <- coef(fit)[fit$model$parameters$role == "change_point"]
  unname(at[is.finite(at)])
}
