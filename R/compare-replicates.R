# The bootstrap replicates of a test of nested fits.

# The p-value depends only on which replicates exceed the observed statistic. A
# brief search shows that most fall far short of it, so only those within a
# margin of it get a full search. Brief searches often miss the optimum of some
# models, such as a mixture with a Weibull class. The first replicates therefore
# get both searches, and the margin grows with the worst miss among them.
pilot_replicates <- 25
least_margin <- 4
margin_per_miss <- 4

null_statistics <- function(small, large, n, observed) {
  sets <- simulate(small, n)
  progress <- new_progress(n)
  refit <- function(sets, settled_below) {
    do.call(rbind, map_jobs(
      sets, replicate_statistics, small, large, settled_below,
      progress = progress
    ))
  }
  first <- seq_len(n) <= pilot_replicates
  possible <- observed > least_margin && can_search_briefly(large)
  pilot <- refit(sets[first], if (isTRUE(possible)) -Inf)
  miss <- max(0, pilot[, "settled"] - pilot[, "brief"], na.rm = TRUE)
  settled_below <- observed - least_margin - margin_per_miss * miss
  rest <- refit(
    sets[!first], if (isTRUE(possible && settled_below > 0)) settled_below
  )
  rbind(pilot, rest)[, "settled"]
}

# A brief search reuses the description of the fit, which must therefore hold
# for simulated data too.
can_search_briefly <- function(fit) {
  by_likelihood(fit) && !is_effort_fit(fit) && !is_series_model(fit$model) &&
    !uses_history(fit$model)
}

# The statistic from a `brief` search, and the `settled` one, which is from a
# full search unless the brief one is below `settled_below`. If that is NULL,
# there is no brief search.
replicate_statistics <- function(data, small, large, settled_below) {
  small <- refit_quietly(small, data)
  brief <- if (is.null(settled_below)) {
    NA_real_
  } else {
    nested_statistic(small, brief_search(large, data))
  }
  settled <- if (isTRUE(brief < settled_below)) {
    brief
  } else {
    nested_statistic(small, refit_quietly(large, data))
  }
  c(brief = brief, settled = settled)
}

# Searches from the fit's own estimate and from two other starting points.
brief_search <- function(fit, data) {
  engine_fit(
    fit$engine$description, engine_data(data, fit$model), fit$method,
    list(fit$engine$link), 2L, default_control$max_iterations, FALSE
  )
}
