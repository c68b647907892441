# A fit is a plain list. `engine` holds what the engine needs to compute with it
# again; the rest is for users.

# Format 2 adds the dispersion, and names the operations of a formula's tape.
fit_format <- 2L

fit_record <- function(problem) {
  c(
    list(format = fit_format),
    problem[c(
      "data", "model", "method", "settings", "df", "bounds", "effort_fit",
      "class_columns"
    )]
  )
}

new_fit <- function(problem, result) {
  fit <- fit_record(problem)
  engine <- c(
    problem["description"],
    result[c("frame", "state", "probes", "roles", "rivals", "link")]
  )
  trouble <- failure_reason(problem, result)
  estimates <- if (is.null(trouble)) {
    found_estimates(problem, result, engine)
  } else {
    no_estimates(problem$model, trouble)
  }
  fit[names(estimates)] <- estimates
  class(fit) <- "srgm_fit"
  fit
}

found_estimates <- function(problem, result, engine) {
  parameters <- .subset2(problem$model, "parameters")
  shown <- shown_parameters(problem$model)
  roles <- result$roles[shown]
  aliased <- unidentified(problem, engine)
  lost <- aliased$parameters[shown]
  values <- not_nan(from_link(result$limiting_link[shown], parameters$real))
  values <- with_phase_chances(values, result$link, problem$model)
  on_bound <- snap_to_bounds(values, problem$bounds, roles)
  values[!is.na(on_bound)] <- on_bound[!is.na(on_bound)]
  values[lost] <- NA
  names(values) <- parameters$name
  estimated <- is.finite(result$limiting_link[shown]) & is.na(on_bound) &
    parameters$role != "change_point" & parameters$host == 0
  covariance <- natural_covariance(
    result$covariance[shown, shown], values, parameters$real, estimated
  )
  if (any(parameters$host > 0)) {
    values <- fill_inside(t(values), parameters, problem$bounds)[1, ]
    covariance <- fill_inside_covariance(covariance, problem$bounds)
  }
  fit <- list(
    df = problem$df - aliased$count, unidentified = parameters$name[lost],
    status = "converged", reason = NA_character_, limit = NA_character_,
    coefficients = values, covariance = covariance,
    loglik = if (is.nan(result$loglik)) -Inf else result$loglik,
    sse = result$sse, total = not_nan(exp(result$log_total)), engine = engine
  )
  # A direction that is never identified is flat without being an edge.
  if (sum(roles != "free" & roles != "held") > aliased$count) {
    fit[c("status", "reason", "limit")] <- c(
      "boundary", describe_edge(problem, values, roles)
    )
  } else if (isTRUE(problem$description$must_rise) && result$kind == "kink") {
    fit[c("status", "reason")] <- list(
      "boundary", "any better curve would fall somewhere within the data"
    )
  }
  fit$search_note <- search_note(problem, result)
  if (fit$status == "converged") {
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

# The exact bound for a parameter that is fixed or on one, and otherwise NA.
snap_to_bounds <- function(values, bounds, roles) {
  nearer <- bounds$lower
  if (!any(roles == "bound")) {
    return(replace(nearer, nearer < bounds$upper, NA))
  }
  above <- which(abs(values - bounds$upper) < abs(values - nearer))
  nearer[above] <- bounds$upper[above]
  touching <- roles == "bound" & abs(values - nearer) <= 1e-9 * abs(nearer)
  nearer[bounds$lower < bounds$upper & !touching %in% TRUE] <- NA
  nearer
}

natural_covariance <- function(link_covariance, values, real, estimated) {
  n <- length(values)
  if (is.null(link_covariance)) {
    covariance <- matrix(NA_real_, n, n)
  } else {
    slope <- values
    slope[real] <- 1
    slope[!estimated] <- NA
    covariance <- link_covariance * tcrossprod(slope)
  }
  dimnames(covariance) <- list(names(values), names(values))
  covariance
}

check_fit <- function(fit, name = "fit") {
  if (!is_fit(fit)) refuse_compound(fit, name)
  check_class(fit, name, "srgm_fit", "a result of fit_srgm()")
  check_not_newer(fit, fit_format, name)
}

# Models and fits that are more than one curve serve only their own methods.
refuse_compound <- function(x, name) {
  if (inherits(x, c("srgm_series_model", "srgm_series_fit"))) {
    abort(
      "argument", backticked(name), " is for several series, but this takes ",
      "one curve. ",
      if (inherits(x, "srgm_series_fit")) {
        "Fit one series alone for this"
      } else {
        "Apply with_series() last"
      },
      ", and see ?srgm_series_fit."
    )
  }
  if (inherits(x, c("srgm_correction_model", "srgm_correction_fit"))) {
    abort(
      "argument", backticked(name), " has corrections, but this takes one ",
      "curve. See ?with_correction for what takes such a model."
    )
  }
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

refuse_failed <- function(fit) {
  if (fit$status == "failed") {
    abort(
      "fit", "The fit of the ", fit$model$title, " model failed, so it has no ",
      "estimates to compute with: ", fit$reason, "."
    )
  }
  fit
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

is_joint <- function(fit) {
  !is.null(fit$class_columns)
}

# What the fitted curve is compared with, per row and cumulatively.
observed_amounts <- function(fit) {
  if (is_effort_fit(fit)) fit$data$effort else fit$data$count
}

observed_totals <- function(fit) {
  if (is_effort_fit(fit)) {
    cumsum(fit$data$effort)
  } else {
    cumulative_failures(fit$data)
  }
}

# For a joint fit: the running total of one class after another.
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
