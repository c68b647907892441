#' Test nested fits against each other
#'
#' Tests each fit against the next larger one. A model counts as nested if the
#' larger one can reproduce its fitted curve exactly.
#'
#' The chi-squared approximation fails where the smaller model lies on a
#' boundary of the larger, leaves some of its parameters undefined, or either
#' estimates a change point. Then, and always for least squares, the p-value
#' comes from a bootstrap that simulates from the smaller fit and refits both.
#'
#' A single least-squares fit gives its regression table. A single maximum
#' likelihood fit is tested against a constant rate, if it contains one.
#'
#' @param object,... Results of [fit_srgm()] on the same data.
#' @param test A string: `"auto"` as described, `"bootstrap"`, or `"classical"`
#'   for the chi-squared or F distribution in any case.
#' @param n A whole number of bootstrap replicates.
#' @return A data frame of class `anova`, smallest model first. Its attribute
#'   `bootstrap` tells for each row whether the p-value is a bootstrap one.
#' @importFrom stats anova
#' @export
#' @examples
#' small <- fit_srgm(ohba, "goel_okumoto")
#' anova(small, fit_srgm(ohba, "weibull"))
#' anova(small, fit_srgm(ohba, "inflection_s"), n = 199)
anova.srgm_fit <- function(object, ...,
                           test = c(
                             "auto", "bootstrap", "classical"
                           ), n = 499) {
  test <- check_choice(test, "test", c("auto", "bootstrap", "classical"))
  n <- check_whole(n, "n")
  fits <- as_candidates(lapply(list(object, ...), check_estimated, "..."))
  if (length(fits) == 1) {
    if (!by_likelihood(object)) {
      return(anova_table(regression_table(object), "Regression table\n"))
    }
    fits <- as_candidates(list(without_growth(object), object))
  }
  fits <- check_comparable(fits)
  fits <- fits[order(vapply(fits, `[[`, 0, "df"))]
  steps <- bind_records(c(
    list(list(statistic = NA, p = NA, bootstrap = NA)),
    Map(test_nested, fits[-length(fits)], fits[-1], test, n)
  ))
  likelihood <- by_likelihood(object)
  table <- data.frame(
    vapply(fits, `[[`, 0, "df"),
    vapply(fits, `[[`, 0, if (likelihood) "loglik" else "sse"),
    steps$statistic, steps$p,
    row.names = names(fits)
  )
  names(table) <- if (likelihood) {
    c(
      "Df", "logLik", "Chisq", "Pr(>Chisq)"
    )
  } else {
    c("Df", "SSE", "F", "Pr(>F)")
  }
  heading <- c(
    if (likelihood) "Likelihood-ratio tests" else "F tests",
    if (any(steps$bootstrap, na.rm = TRUE)) {
      paste(
        "P-value from", n, "bootstrap replicates for",
        in_words(names(fits)[which(steps$bootstrap)])
      )
    },
    ""
  )
  structure(anova_table(table, heading), bootstrap = steps$bootstrap)
}

without_growth <- function(fit) {
  if (is_joint(fit)) {
    abort(
      "argument",
      "A fit by class has no natural smaller model. Give the fit to test it ",
      "against."
    )
  }
  fit_quietly(
    fit$data, on_effort(as_model("constant_rate"), fit$model$effort), "mle"
  )
}

anova_table <- function(table, heading) {
  structure(table, heading = heading, class = c("anova", "data.frame"))
}

test_nested <- function(small, large, test, n) {
  irregular <- check_nested(small, large)
  statistic <- nested_statistic(small, large)
  extra <- large$df - small$df
  bootstrap <- test == "bootstrap" ||
    (test == "auto" && (irregular || !by_likelihood(small)))
  p <- if (bootstrap) {
    replicates <- map_jobs(simulate(small, n), refit_nested, small, large)
    bootstrap_p_value(statistic, unlist(replicates))
  } else if (by_likelihood(small)) {
    stats::pchisq(statistic, extra, lower.tail = FALSE)
  } else {
    stats::pf(statistic, extra, residual_df(large), lower.tail = FALSE)
  }
  list(statistic = statistic, p = p, bootstrap = bootstrap)
}

nested_statistic <- function(small, large) {
  max(0, if (by_likelihood(small)) {
    2 * (large$loglik - small$loglik)
  } else {
    (small$sse - large$sse) / (large$df - small$df) / residual_variance(large)
  })
}

refit_nested <- function(data, small, large) {
  nested_statistic(refit_quietly(small, data), refit_quietly(large, data))
}

# The same model, method and settings on other data.
refit_quietly <- function(fit, data) {
  if (is_effort_fit(fit)) {
    return(fit_effort_quietly(data, fit$model, effort_scale(fit), fit$settings))
  }
  try_fit(data, fit$model, fit$method, fit$settings)
}

# Replicates that equal the statistic but for rounding count as no smaller.
bootstrap_p_value <- function(statistic, replicates) {
  failed <- sum(is.na(replicates))
  if (failed > 0) {
    inform(
      "fit", failed, " of ", count_of(length(replicates), "replicate"),
      " could not be fitted, and are not in the p-value."
    )
  }
  replicates <- replicates[!is.na(replicates)]
  (1 + sum(replicates >= statistic - 1e-6)) / (1 + length(replicates))
}

# Returns TRUE where the usual asymptotics fail.
check_nested <- function(small, large) {
  irregular <- if (small$df < large$df) {
    if (uses_history(large$model)) {
      irregular_history(small, large)
    } else {
      irregular_curve(small, large)
    }
  }
  if (is.null(irregular)) {
    abort(
      "fit", "The ", small$model$title, " model is not nested in the ",
      large$model$title,
      " model, with fewer parameters. Use compare_srgm() for such models."
    )
  }
  irregular || small$status == "boundary" ||
    any(is_estimated_change_point(large))
}

# Fits the larger model to data that follow the smaller one's curve exactly.
# NULL if it cannot follow them.
irregular_curve <- function(small, large) {
  exact <- exact_data(small)
  copy <- refit_quietly(large, exact)
  curve <- expected_failures(small, 0, exact$time)
  if (copy$status != "failed" &&
    max(abs(fitted(copy) - curve)) < 1e-4 * max(curve)) {
    # An error this large means that the information is singular.
    error <- sqrt(diag(copy$covariance) * max(curve)) / abs(coef(copy))
    singular <- any(error[!large$model$parameters$real] > 100, na.rm = TRUE)
    copy$status == "boundary" || (by_likelihood(copy) && singular)
  }
}

# Such a model has no curve to follow, but each contains the constant rate.
irregular_history <- function(small, large) {
  within <- function(inner, outer) {
    all(inner$lower >= outer$lower & inner$upper <= outer$upper)
  }
  if (small$model$name == large$model$name &&
    within(small$bounds, large$bounds)) {
    FALSE
  } else if (small$model$name == "constant_rate" && !any(is_fixed(large))) {
    large$model$name != "moranda_geometric"
  }
}

# Counts equal to their expectations, and so not whole numbers.
exact_data <- function(fit) {
  data <- fit$data
  if (!is_counts(data)) {
    time <- unique(
      c(
        stats::quantile(data$time, 1:40 / 40, names = FALSE),
        observed_until(data)
      )
    )
    data <- failure_counts(time, numeric(length(time)))
  }
  expected <- function(class = NULL) {
    exp(
      engine_measure(
        fit$engine,
        c(quantity("failures", row_starts(data), data$time), class = class)
      )
    )
  }
  data[[if (is_effort_fit(fit)) "effort" else "count"]] <- expected()
  for (k in seq_along(
    fit$class_columns
  )) {
    data[[fit$class_columns[k]]] <- expected(k)
  }
  data
}
