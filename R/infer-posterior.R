# Estimates, intervals and forecasts from the posterior draws of a Bayesian fit,
# and methods for the packages posterior and loo.

# The curves of up to `n` evenly spaced posterior draws, by default all.
posterior_curves <- function(x, n = NULL) {
  curves_of(x, lapply(members_of(x), function(member) {
    list(state = evenly_spread(member$posterior$state, n))
  }))
}

evenly_spread <- function(states, n) {
  chosen <- round(seq(1, ncol(states), length.out = n %||% ncol(states)))
  states[, unique(chosen), drop = FALSE]
}

# The values of the quantities `wanted`, with a row per quantity and a column
# per draw.
measure_draws <- function(fit, wanted) {
  curve_values(posterior_curves(fit), wanted)
}

#' @export
measure_of.srgm_bayes <- function(x, wanted) {
  posterior_quantiles(x, wanted, 0.5)[, 1]
}

#' @export
quantity_limits.srgm_bayes <- function(x, wanted, level) {
  posterior_quantiles(x, wanted, tail_probabilities(level))
}

#' @export
release_curves.srgm_bayes <- function(x) {
  posterior_curves(x, 401)
}

#' @export
sampled_release_times.srgm_bayes <- function(x, policy, n) {
  release_decisions(posterior_curves(x, n), policy)["time", ]
}

# Posterior quantiles, with a row per quantity.
posterior_quantiles <- function(fit, wanted, probabilities) {
  rows <- seq_along(wanted$from)
  at_once <- max(1, 4e6 %/% ncol(members_of(fit)[[1]]$posterior$state))
  parts <- lapply(split(rows, (rows - 1) %/% at_once), function(part) {
    wanted[c("from", "to")] <- list(wanted$from[part], wanted$to[part])
    values <- t(measure_draws(fit, wanted))
    quantiles <- engine_quantiles(values, probabilities)
    # A formula can lose accuracy and give NA at a few extreme draws. Those
    # draws are ignored unless they make up more than 1% of the sample.
    if (anyNA(values)) quantiles[colMeans(is.na(values)) > 0.01, ] <- NA
    quantiles
  })
  do.call(rbind, c(list(matrix(0, 0, length(probabilities))), parts))
}

credible_limits <- function(fit, rows, level) {
  ends <- apply(
    fit$posterior$draws[, rows, drop = FALSE], 2, stats::quantile,
    tail_probabilities(level),
    na.rm = TRUE
  )
  labelled_limits(t(ends), fit, rows, level)
}

dispersion_draws <- function(fit) {
  draws <- fit$posterior$draws
  if (has_dispersion(fit$model)) draws[, "dispersion"] else rep(1, nrow(draws))
}

# The predictive distribution is a mixture, over the posterior draws, of Poisson
# or negative binomial distributions. Its quantiles are computed without further
# simulation.
#' @export
count_limits.srgm_bayes <- function(x, from, to, level, bursts = TRUE) {
  members <- members_of(x)
  if (any(vapply(members, function(x) uses_history(x$model), NA))) {
    abort(
      "fit", "A model for the times between failures has no distribution of ",
      "counts at each draw. Forecast from its fit by maximum likelihood."
    )
  }
  # A sum of negative binomial counts has no closed form, so it is simulated.
  if (inherits(x, "srgm_series_sum")) {
    return(NextMethod())
  }
  evidence <- vapply(members, function(x) x$posterior$log_marginal %||% 0, 0)
  if (is_fit(x)) names(evidence) <- x$model$name
  weights <- exp(evidence - max(evidence)) / sum(exp(evidence - max(evidence)))
  dispersion <- lapply(members, dispersion_draws)
  shares <- rep(weights / lengths(dispersion), lengths(dispersion))
  dispersion <- unlist(dispersion)
  levels <- c(0.5, tail_probabilities(level))
  end <- observed_until(x$data)
  ends <- mapply(function(from, to) {
    wanted <- quantity("failures", max(from, end), max(to, end))
    mean <- exp(unlist(lapply(members, measure_draws, wanted)))
    known <- is.finite(mean)
    below <- function(count) {
      sum(shares[known] * count_probability(
        count, mean[known], dispersion[known],
        cumulative = TRUE
      ))
    }
    vapply(levels, least_count, 0, below)
  }, from, to)
  c(
    as_count_limits(t(ends), level),
    list(weights = weights, bursts = as.numeric(any(dispersion > 1)))
  )
}

# The quantile of a count: the smallest whole number at which the distribution
# function `below()` reaches `level`.
least_count <- function(level, below) {
  if (below(2^50) < level) {
    return(Inf)
  }
  low <- -1
  high <- 1
  while (below(high) < level) high <- 4 * (low <- high)
  while (high - low > 1) {
    middle <- (low + high) %/% 2
    if (below(middle) < level) low <- middle else high <- middle
  }
  high
}

# The log-likelihood contributions, with a row per observation and a column per
# draw. Each column sums to the log-likelihood of that draw.
pointwise_loglik <- function(data, fit) {
  UseMethod("pointwise_loglik")
}

#' @export
pointwise_loglik.srgm_counts <- function(data, fit) {
  wanted <- quantity("failures", row_starts(data), data$time)
  classes <- list(NULL)
  if (is_fit_by_class(fit)) classes <- seq_along(fit$class_columns)
  do.call(rbind, lapply(classes, function(k) {
    mean <- exp(measure_draws(fit, c(wanted, class = k)))
    count <- data[[if (is.null(k)) "count" else fit$class_columns[k]]]
    dispersion <- rep(dispersion_draws(fit), each = nrow(mean))
    matrix(count_probability(count, mean, dispersion), nrow(mean))
  }))
}

#' @export
pointwise_loglik.srgm_mixed <- function(data, fit) {
  mean <- exp(
    measure_draws(fit, quantity("failures", row_starts(data), data$time))
  )
  rates <- measure_draws(fit, quantity("intensity", data$time))
  rates[data$at_end == 0, ] <- 0
  stats::dpois(data$count - data$at_end, mean, log = TRUE) + data$at_end * rates
}

#' @export
pointwise_loglik.srgm_times <- function(data, fit) {
  measure_draws(fit, quantity("intensity", data$time)) - expected_gaps(fit)
}

#' @export
pointwise_loglik.srgm_rounded <- function(data, fit) {
  steps <- quantity(
    "failures", pmax(data$time - resolution_of(data), 0), data$time
  )
  measure_draws(fit, steps) - log(sequence(rle(data$time)$lengths)) -
    expected_gaps(fit)
}

# The expected number of failures in each gap between failures. The failure-free
# time after the last failure is added to the last gap.
expected_gaps <- function(fit) {
  earlier <- utils::head(fit$data$time, -1)
  exp(measure_draws(fit, quantity(
    "failures", c(0, earlier), c(earlier, observed_until(fit$data))
  )))
}

#' @export
AIC.srgm_bayes <- function(object, ..., k = 2) {
  refuse_bayes(object, "An information criterion", "Use compare_srgm().")
}

#' @export
BIC.srgm_bayes <- function(object, ...) {
  AIC.srgm_bayes(object)
}

#' @rdname srgm_bayes
#' @exportS3Method posterior::as_draws_df
as_draws_df.srgm_bayes <- function(x, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  draws <- check_estimated(x, "x")$posterior$draws
  draws <- draws[, !is_fixed(x) & !is.na(coef(x)), drop = FALSE]
  posterior::as_draws_df(array(
    draws, c(nrow(draws) / chain_count, chain_count, ncol(draws)),
    list(NULL, NULL, colnames(draws))
  ))
}

#' @rdname srgm_bayes
#' @exportS3Method posterior::as_draws
as_draws.srgm_bayes <- as_draws_df.srgm_bayes # nolint: object_name_linter.

#' @rdname srgm_bayes
#' @exportS3Method loo::loo
loo.srgm_bayes <- function(x, ..., r_eff = NULL) { # nolint: object_name_linter.
  members <- members_of(check_estimated(x, "x"))
  values <- t(do.call(rbind, lapply(members, function(fit) {
    values <- pointwise_loglik(fit$data, fit)
    rows <- seq_len(nrow(fit$data))
    if (has_delay(fit$model)) {
      values[rows, ] <- values[rows, ] + engine_correction_scores(
        fit$engine, fit$posterior$state, fit_observations(fit)
      )
    }
    values
  })))
  dim(values) <- c(nrow(values) / chain_count, chain_count, ncol(values))
  loo::loo(values, r_eff = r_eff %||% loo::relative_eff(exp(values)), ...)
}
