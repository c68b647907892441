# The release decision, made on every path of an assessment.

# No date is given beyond this multiple of the data's length.
sight_multiple <- 10

assessed_release <- function(x, policy, level) {
  end <- observed_until(x$data)
  policy$known_until <- assessed_until(x)
  on_clock(x, c(end + policy$mission, policy$life_cycle))
  if (has_target(policy)) policy$known_until <- tested_until(x, policy$mission)
  time <- release_grid(x, policy)
  targets <- target_times(x, policy, time)
  met <- pmax(targets$reliability, targets$intensity)
  costs <- if (has_costs(policy)) path_costs(x, policy, time)
  chosen <- if (is.null(costs)) met else cheapest_from(met, costs, time)

  middle <- function(values) path_quantiles(cbind(values), 0.5)[[1]]
  in_sight <- function(at) replace(at, at > sight_multiple * end, Inf)
  cheapest <- NA_real_
  if (!is.null(costs)) {
    cheapest <- middle(cheapest_from(numeric(length(met)), costs, time))
  }
  # Without any fall in the data, a date would come from the prior alone.
  # Nor has a target been met for good while the rate is rising.
  withheld <- if (middle(met) > end) {
    !is_improving(x$trend$state)
  } else {
    has_target(policy) && is_rising(x$trend$state)
  }
  date_of <- function(times) if (withheld) Inf else in_sight(middle(times))
  decided <- date_of(chosen)
  release <- list(
    time = decided, cost = median_cost(x, policy, decided), lower = NA_real_,
    upper = NA_real_, level = level %||% NA_real_,
    binding = release_binding(vapply(targets, middle, 0), cheapest),
    status = release_status(decided, x$data),
    target_time = if (has_target(policy)) date_of(met) else NA_real_,
    least_cost_time = cheapest, least_cost = median_cost(x, policy, cheapest),
    policy = policy, source = list(data = x$data, assessment = x),
    chance = if (has_target(policy)) target_chances(met, x$data, policy),
    withheld = withheld
  )
  if (!is.null(level)) {
    ends <- in_sight(path_quantiles(cbind(chosen), tail_probabilities(level)))
    release[c("lower", "upper")] <- list(ends[1], max(ends[2], decided))
  }
  structure(release, class = c("srgm_assessed_release", "srgm_release"))
}

# Once testing stops nothing fails, which meets no target.
tested_until <- function(x, mission = 0) {
  effort <- x$planned[["effort"]]
  if (is.null(effort)) {
    return(assessed_until(x))
  }
  last <- max(x$planned$time[effort > 0], -Inf)
  if (last < observed_until(x$data) + mission * (1 - 1e-12)) {
    abort(
      "argument", "`planned` has too little testing to judge a target. Plan ",
      "effort for at least one `mission`."
    )
  }
  last
}

median_cost <- function(x, policy, time) {
  if (!has_costs(policy) || time == Inf) {
    return(NA_real_)
  }
  stats::median(path_costs(x, policy, time))
}

# Targets are followed to twice the distance at which a date is given.
release_grid <- function(x, policy) {
  end <- observed_until(x$data)
  last <- min(2 * sight_multiple * end, policy$known_until - policy$mission)
  life <- if (policy$life_cycle < Inf) policy$life_cycle * 1:100 / 100
  time <- c(end * 0:50 / 50, end * 1.02^(1:152), last)
  sort(unique(c(time[time <= last], life)))
}

# For each target and path, the time from which it stays met.
target_times <- function(x, policy, time) {
  time <- time[time + policy$mission <= policy$known_until * (1 + 1e-12)]
  always <- numeric(length(x$paths$dispersions))
  list(
    reliability = if (policy$most_failures == Inf) {
      always
    } else {
      hazard <- assessed_hazard(x, time, time + policy$mission)
      last_crossing(log(hazard / policy$most_failures), time)
    },
    intensity = if (policy$most_intensity == Inf) {
      always
    } else {
      rate <- assessed_values(x, "rate", time, time)
      last_crossing(log(rate / policy$most_intensity), time)
    }
  )
}

# Where each row of `excess` falls below 0 for the last time.
last_crossing <- function(excess, time) {
  last <- max.col(cbind(TRUE, excess > 0), "last") - 1
  crossing <- ifelse(last == 0, 0, Inf)
  rows <- which(last > 0 & last < length(time))
  j <- last[rows]
  above <- excess[cbind(rows, j)]
  share <- above / (above - excess[cbind(rows, j + 1)])
  replace(crossing, rows, time[j] + share * (time[j + 1] - time[j]))
}

# Infinite after the life cycle.
path_costs <- function(x, policy, time) {
  if (is_costed_in_r(policy)) {
    return(own_path_costs(x, policy, time))
  }
  means <- assessed_means(
    x, c(policy$life_cycle, pmin(time, policy$life_cycle))
  )
  found <- means[, -1, drop = FALSE]
  spent <- on_clock(x, pmin(time, policy$life_cycle))
  spent <- ifelse(time > policy$life_cycle, Inf, policy$effort * spent)
  policy$testing * found + policy$field * (means[, 1] - found) +
    rep(spent, each = nrow(found))
}

# For each path, the cheapest time that is not before `earliest`.
cheapest_from <- function(earliest, costs, time) {
  allowed <- outer(earliest, time, "<=")
  costs[!allowed] <- Inf
  best <- max.col(-costs, "first")
  first <- best == max.col(allowed, "first")
  possible <- costs[cbind(seq_along(best), best)] < Inf
  ifelse(possible, ifelse(first, earliest, time[best]), Inf)
}

# In whole periods from now, until the target is nearly sure or out of sight.
target_chances <- function(met, data, policy) {
  end <- observed_until(data)
  period <- usual_period(data)
  last <- min(
    max(path_quantiles(cbind(met), 0.99), end + period), sight_multiple * end,
    policy$known_until - policy$mission
  )
  step <- period * round_up((last - end) / period / 500)
  time <- unique(pmin(end + step * 0:round_up((last - end) / step), last))
  with_dates(data.frame(time, chance = stats::ecdf(met)(time)), data)
}
