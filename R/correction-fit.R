# Fits a model from with_correction(). The search for the curve is the engine's,
# on the failures alone. The delay is then added, and both are refined together.

correction_fit_format <- 1L
most_aged_intervals <- 1000

fit_correction <- function(data, model, method, settings) {
  check_correction_data(data, model, method)
  labels <- delays[[model$delay]]$names
  held <- held_delay(settings, model)
  curve_settings <- keep_constraints(settings, function(x) !x %in% labels)
  curve_settings[lengths(curve_settings) == 0] <- NULL
  detection <- fit_quietly(data, model$base, method, curve_settings)
  fit <- list(
    format = correction_fit_format, data = data, model = model, method = method,
    settings = settings[lengths(settings) > 0], detection = detection,
    held = held, df = detection$df + sum(is.na(held)), status = "failed",
    reason = detection$reason, loglik = NA_real_, sse = NA_real_
  )
  if (detection$status != "failed") {
    estimates <- correction_estimates(fit)
    fit[names(estimates)] <- estimates
  }
  structure(fit, class = "srgm_correction_fit")
}

check_correction_data <- function(data, model, method) {
  if (method == "bayes") {
    abort(
      "argument",
      "A model with corrections is fitted by maximum likelihood or ",
      "least squares."
    )
  }
  if (!has_corrections(data)) {
    abort(
      "data", "`data` has no corrections. Give failure_counts() `corrected`, ",
      "or read_failures() `resolved` or `corrected`."
    )
  }
  if (model$delay %in% c("gamma", "lognormal") &&
    nrow(data) > most_aged_intervals) {
    abort(
      "data", "A ", model$delay, " delay takes up to ", most_aged_intervals,
      " intervals, and `data` has ", nrow(data), ". Count by longer periods."
    )
  }
}

# NA for each parameter of the delay that is estimated.
held_delay <- function(settings, model) {
  kind <- delays[[model$delay]]
  if (any(kind$names %in% names(c(settings$lower, settings$upper)))) {
    abort("argument", "The delay's parameters can be fixed, but not bounded.")
  }
  held <- as.double(c(unlist(settings$fixed), none = NA)[kind$names])
  if (any(held <= 0 & !kind$real | is.infinite(held), na.rm = TRUE)) {
    abort(
      "argument", "A fixed ", in_words(kind$names[!kind$real], "or"),
      " must be a positive number."
    )
  }
  held
}

# A point holds the curve's free coordinates, then the delay's free links.
curve_axes <- function(fit) {
  roles <- fit$detection$engine$roles
  ambiguous <- length(fit$detection$unidentified) > 0
  which(roles == "free" & fit$detection$status == "converged" & !ambiguous)
}

at_point <- function(fit, x) {
  axes <- curve_axes(fit)
  engine <- fit$detection$engine
  engine$state[axes] <- x[seq_along(axes)]
  free <- is.na(fit$held)
  values <- fit$held
  values[free] <- from_link(
    x[length(axes) + seq_len(sum(free))], delays[[fit$model$delay]]$real[free]
  )
  list(engine = engine, delay = new_prior(fit$model$delay, values))
}

# Where in each interval its faults are found, by the tanh-sinh rule.
score_corrections <- function(data, at) {
  rule <- tanh_sinh(1 / 4)
  starts <- row_starts(data)
  nodes <- outer(rule$nodes, data$time - starts) +
    rep(starts, each = length(rule$nodes))
  rates <- matrix(
    engine_measure(at$engine, quantity("intensity", nodes)), nrow(nodes)
  )
  weights <- rule$weights * exp(t(t(rates) - rates[(nrow(nodes) + 1) / 2, ]))
  weights[, !is.finite(colSums(weights))] <- rule$weights
  engine_corrections(
    data, nodes, proportions(weights, 2), at$delay$family, at$delay$arguments
  )
}

# With a constant delay, corrections count the failures by earlier times.
constant_delay_loglik <- function(data, at) {
  earlier <- data$time - at$delay$arguments
  nearest <- c(0, data$time)[findInterval(earlier * (1 + 1e-12), data$time) + 1]
  tied <- abs(earlier - nearest) <= 1e-12 * data$time
  time <- c(data$time, pmax(ifelse(tied, nearest, earlier), 0))
  total <- c(cumsum(data$count), cumsum(data$corrected))
  rank <- order(time, total)
  loglik <- function(time, count) {
    wanted <- quantity("failures", c(0, time)[seq_along(time)], time)
    sum(stats::dpois(count, exp(engine_measure(at$engine, wanted)), log = TRUE))
  }
  loglik(time[rank], diff(c(0, total[rank]))) - loglik(data$time, data$count)
}

correction_loglik <- function(data, at) {
  if (at$delay$family == "constant") {
    constant_delay_loglik(data, at)
  } else {
    score_corrections(data, at)$loglik
  }
}

both_residuals <- function(data, at) {
  c(cumsum(data$count), cumsum(data$corrected)) - c(
    exp(engine_measure(at$engine, quantity("failures", 0, data$time))),
    expected_backlog(at$engine, at$delay, data$time, "corrected", 1 / 6)
  )
}

# The negative log-likelihood, or the sum of squares, as a function of a point.
correction_loss <- function(fit) {
  detection <- fit$detection
  observations <- fit_observations(detection)
  misfit <- function(engine) engine_criterion(engine, observations, "mle")$value
  constant <- detection$loglik + misfit(detection$engine)
  function(x) {
    at <- at_point(fit, x)
    loss <- if (fit$method == "lse") {
      sum(both_residuals(fit$data, at)^2)
    } else {
      misfit(at$engine) - constant - correction_loglik(fit$data, at)
    }
    if (is.na(loss)) Inf else loss
  }
}

# Starts for the delay. The area between the curves, per correction, is about
# its mean.
delay_starts <- function(fit) {
  data <- fit$data
  kind <- delays[[fit$model$delay]]
  open <- open_faults(data)
  area <- sum((open + c(0, open)[seq_along(open)]) * diff(c(0, data$time))) / 2
  means <- max(area / max(sum(data$corrected), 1), data$time[1] / 20) * 2^(-2:2)
  if (fit$model$delay == "constant") {
    early <- utils::head(data$time, 200)
    means <- c(means[3] * seq(0.01, 3, by = 0.01), early, early * 0.999)
  }
  lapply(means, function(x) {
    to_link(kind$from_mean(x), kind$real)[is.na(fit$held)]
  })
}

# Links this far from their start stand for a limit.
delay_reach <- 12

# Such data cannot place a delay of any but the simplest kind.
uninformed_delay <- function(fit) {
  if (fit$model$delay == "exponential" || !anyNA(fit$held)) {
    return(NULL)
  }
  if (sum(fit$data$corrected) == 0) {
    "no fault has been fixed, so the data do not determine the delay"
  } else if (all(open_faults(fit$data) == 0)) {
    "no fault is ever open, so the data do not determine the delay"
  }
}

correction_estimates <- function(fit) {
  reason <- uninformed_delay(fit)
  if (!is.null(reason)) {
    return(list(reason = reason))
  }
  loss <- correction_loss(fit)
  curve <- fit$detection$engine$state[curve_axes(fit)]
  starts <- lapply(unique(delay_starts(fit)), function(x) c(curve, x))
  values <- vapply(starts, loss, 0)
  if (!any(is.finite(values))) {
    return(list(reason = paste(
      "no such delay can give these corrections. Choose another `delay`, or",
      "`method = \"lse\"`"
    )))
  }
  start <- starts[[which.min(values)]]
  x <- minimised(loss, start)
  rough <- fit$model$delay == "constant" && fit$method == "mle"
  smooth <- !rough | seq_along(x) <= length(curve)
  limit <- limit_directions(loss, x, start) * smooth
  moving <- which(limit == 0 & smooth)
  found <- list(point = x, limit = limit, status = fit$detection$status)
  found[[if (fit$method == "lse") "sse" else "loglik"]] <-
    if (fit$method == "lse") loss(x) else -loss(x)
  if (any(limit != 0)) {
    found$status <- "boundary"
    found$reason <- paste(
      stats::na.omit(c(fit$reason, paste(
        "the data do not bound the parameters of the",
        if (any(limit[seq_along(curve)] != 0)) "curve" else "delay"
      ))),
      collapse = "; "
    )
  }
  found <- c(found, correction_covariance(fit, loss, x, moving))
  if (anyNA(found$covariance) && found$status == "converged") {
    found[c("status", "reason")] <- c(
      "boundary", "many parameter values fit equally well"
    )
  }
  found
}

minimised <- function(loss, start) {
  if (length(start) == 0) {
    return(start)
  }
  # The search's own steps can be undefined beside an impossible point.
  safe <- function(x) if (anyNA(x)) Inf else loss(x)
  best <- suppressWarnings(stats::nlminb(
    start, safe,
    lower = start - delay_reach, upper = start + delay_reach
  ))
  if (safe(best$par) < loss(start)) best$par else start
}

# 1 or -1 where going on the way that the search came fits no worse.
limit_directions <- function(loss, x, start) {
  moved <- x - start
  far <- abs(moved) > delay_reach / 4
  least <- loss(x)
  onward <- any(far) && (any(abs(moved) > 0.99 * delay_reach) ||
    loss(x + moved / 2) <= least + 1e-6 * (1 + abs(least)))
  sign(moved) * far * onward
}

# By central differences; a row per value of `f`.
numerical_slopes <- function(f, x, moving = seq_along(x), step = 1e-4) {
  size <- length(f(x))
  slopes <- matrix(0, size, length(x))
  for (j in moving) {
    change <- step * (seq_along(x) == j)
    slopes[, j] <- (f(x + change) - f(x - change)) / (2 * step)
  }
  slopes
}

correction_covariance <- function(fit, loss, x, moving) {
  covariance <- matrix(0, length(x), length(x))
  if (length(moving) == 0) {
    return(list(covariance = covariance, batches = 1))
  }
  information <- if (fit$method == "lse") {
    slopes <- numerical_slopes(
      function(x) both_residuals(fit$data, at_point(fit, x)), x, moving
    )
    crossprod(slopes[, moving]) * (2 * nrow(fit$data) - fit$df) / loss(x)
  } else {
    tryCatch(
      stats::optimHess(x[moving], function(y) loss(replace(x, moving, y))),
      error = function(e) NA
    )
  }
  covariance[moving, moving] <- tryCatch(
    chol2inv(chol(information)),
    error = function(e) NA
  )
  batches <- batch_factor(fit, x)
  widening <- ifelse(seq_along(x) > length(curve_axes(fit)), sqrt(batches), 1)
  list(covariance = covariance * tcrossprod(widening), batches = batches)
}

# By how much the corrections vary more than the model says, where that is
# clear.
batch_factor <- function(fit, x) {
  if (fit$method != "mle" || fit$model$delay == "constant") {
    return(1)
  }
  score <- score_corrections(fit$data, at_point(fit, x))
  df <- score$intervals - sum(is.na(fit$held))
  clear <- df > 0 && isTRUE(score$pearson > stats::qchisq(0.999, df))
  if (clear) score$pearson / df else 1
}
