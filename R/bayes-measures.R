# What the draws of a Bayesian fit say.

# A row per quantity, and a column per draw.
measure_draws <- function(fit, wanted, draws = TRUE) {
  engine_measure_draws(
    fit$engine, fit$posterior$state[, draws, drop = FALSE], wanted
  )
}

# A row per quantity. The type of quantile needs no arithmetic, so infinite
# values keep their rank.
posterior_quantiles <- function(fit, wanted, probabilities) {
  rows <- seq_along(wanted$from)
  at_once <- max(1, 4e6 %/% ncol(fit$posterior$state))
  parts <- lapply(split(rows, (rows - 1) %/% at_once), function(part) {
    wanted[c("from", "to")] <- list(wanted$from[part], wanted$to[part])
    apply(measure_draws(fit, wanted), 1, function(x) {
      # A formula can lose its accuracy at a few extreme draws.
      if (mean(is.na(x)) > 0.01) x <- NA_real_
      stats::quantile(x, probabilities, TRUE, names = FALSE, type = 1)
    })
  })
  matrix(as.double(unlist(parts)), ncol = length(probabilities), byrow = TRUE)
}

credible_limits <- function(fit, rows, level) {
  ends <- apply(
    fit$posterior$draws[, rows, drop = FALSE], 2, stats::quantile,
    tail_probabilities(level),
    na.rm = TRUE
  )
  labelled_limits(t(ends), fit, rows, level)
}

# Up to `n` draws, evenly spread, each as an estimate for the engine.
draw_estimates <- function(fit, n) {
  states <- fit$posterior$state
  chosen <- unique(round(seq(1, ncol(states), length.out = n)))
  lapply(chosen, function(i) replace(fit$engine, "state", list(states[, i])))
}

dispersion_draws <- function(fit) {
  draws <- fit$posterior$draws
  if (has_dispersion(fit$model)) draws[, "dispersion"] else rep(1, nrow(draws))
}

# The decisions at single draws, as the median of each of their figures.
posterior_release <- function(fit, policy, cost_times) {
  each <- lapply(draw_estimates(fit, 401), function(estimate) {
    release_of(list(estimate), 1, policy, cost_times)
  })
  lapply(stats::setNames(nm = names(each[[1]])), function(name) {
    values <- do.call(cbind, lapply(each, `[[`, name))
    middle <- as.double(apply(values, 1, stats::median, na.rm = TRUE))
    replace(middle, is.na(middle), NaN)
  })
}

posterior_release_times <- function(fit, policy, n) {
  vapply(draw_estimates(fit, n), function(estimate) {
    release_of(list(estimate), 1, policy)$time
  }, 0)
}

# Quantiles of the mixture of each draw's own distribution of new failures.
posterior_forecast <- function(members, time, level) {
  if (any(vapply(members, function(x) uses_history(x$model), NA))) {
    abort(
      "fit", "A model for the times between failures has no distribution of ",
      "counts at each draw. Forecast from its fit by maximum likelihood."
    )
  }
  evidence <- vapply(members, function(x) x$posterior$log_marginal, 0)
  weights <- exp(evidence - max(evidence)) / sum(exp(evidence - max(evidence)))
  dispersion <- lapply(members, dispersion_draws)
  shares <- rep(weights / lengths(dispersion), lengths(dispersion))
  dispersion <- unlist(dispersion)
  levels <- c(0.5, tail_probabilities(level))
  ends <- vapply(time, function(to) {
    wanted <- quantity("failures", observed_until(members[[1]]$data), to)
    mean <- exp(unlist(lapply(members, measure_draws, wanted)))
    known <- is.finite(mean)
    below <- function(count) {
      sum(shares[known] * count_probability(
        count, mean[known], dispersion[known],
        cumulative = TRUE
      ))
    }
    vapply(levels, least_count, 0, below)
  }, numeric(3))
  list(
    median = ends[1, ], lower = cbind(ends[2, ]), upper = cbind(ends[3, ]),
    weights = weights, bursts = as.numeric(any(dispersion > 1))
  )
}

# The least whole number at which `below()` reaches `level`.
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

# A row per observation and a column per draw. Each column sums to the
# log-likelihood.
pointwise_loglik <- function(data, fit) {
  UseMethod("pointwise_loglik")
}

#' @export
pointwise_loglik.srgm_counts <- function(data, fit) {
  wanted <- quantity("failures", row_starts(data), data$time)
  classes <- if (is_joint(fit)) seq_along(fit$class_columns) else list(NULL)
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

# The quiet time after the last failure counts with that failure.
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
loo.srgm_bayes <- function(x, ...) { # nolint: object_name_linter.
  values <- t(pointwise_loglik(check_estimated(x, "x")$data, x))
  dim(values) <- c(nrow(values) / chain_count, chain_count, ncol(values))
  loo::loo(values, r_eff = loo::relative_eff(exp(values)), ...)
}
