#' Decide when to release
#'
#' Finds the release time by a reliability target, an intensity target, least
#' cost, or least cost subject to the targets.
#'
#' A target is met from the time after which it *stays* met, so the quiet start
#' of an S-shaped curve does not count. The cost of release at \eqn{T} is
#' \deqn{C_1 m(T) + C_2 [m(T_{life}) - m(T)] + C_3 W(T),}
#' where \eqn{W} is the cumulative effort, or the time itself for a model
#' without effort. The search is global, over the whole life cycle.
#'
#' On an effort curve that levels off, failures stop because testing stops, so
#' reliability there flatters the software. On observed effort, targets are
#' judged up to the end of `planned`, which must cover the life cycle.
#'
#' The interval holds the percentiles of the same decision in `n` bootstrap
#' replicates. These use fixed random numbers, so the result is always the same.
#' For a Bayesian fit, the time is the median of the decisions at single draws,
#' and the interval holds their percentiles.
#'
#' @section Your own cost:
#' A formula gives the cost of release at `t`. It is R code, and may call `m()`,
#' `intensity()` and `effort()`, the cumulative effort, at any time. So
#' `~ 3 * t + m(t) + 40 * (m(t + 10) - m(t))` has a warranty of 10. A function
#' takes the time, and then any of those three by name, as in
#' `function(t, m) 3 * t + m(t)`. The search runs to `life_cycle`, or else to
#' 10,000 times the length of the data; a cost that is still falling there gives
#' the time `Inf`.
#'
#' @section From an assessment:
#' The decision is made on each path of [assess_srgm()]. The time is their
#' median, the interval holds their percentiles, and a cost is the median at
#' that time. No date is given past 10 times the length of the data, for a
#' target still ahead when the data show no improvement, or while failures are
#' rising: the release is then "not in sight". Targets are judged only while
#' effort is planned.
#'
#' So the time tells when the target will be met, at even odds, and `chance`
#' gives safer times. The reliability from `predict()` is a mean over all paths,
#' those that miss the target too, and can then still be below it. To commit now
#' to a date, whatever testing will show, go by that mean.
#'
#' @param fit A result of [assess_srgm()], [fit_srgm()] or [average_srgm()].
#' @param reliability A number between 0 and 1: the least chance of a `mission`
#'   without failure.
#' @param mission A positive number: the length of that mission.
#' @param costs A named numeric vector: `testing` (\eqn{C_1}) and `field`
#'   (\eqn{C_2}) for fixing one fault before and after release, and `effort`
#'   (\eqn{C_3}) for one unit of effort or time. Or your own cost, as a
#'   formula or a function.
#' @param life_cycle A positive number: the time at which the software's life
#'   ends, counted from the start of testing. Needed with named `costs`, and may
#'   be `Inf`.
#' @param intensity A positive number: the greatest failure intensity allowed.
#' @param level A number between 0 and 1, or `NULL` for no interval.
#' @param n A whole number of bootstrap replicates. By default 1000, or 200 for
#'   a composed model, one for the times between failures, or your own cost.
#' @param open For a model from [with_correction()], a positive number: the most
#'   faults that may be expected to be open. Its interval is where the band of
#'   `predict()` meets it.
#' @inheritParams predict.srgm_fit
#' @return A list of class `srgm_release`, with `print()` and `plot()` methods:
#' * `time`, `cost`: the release time, and its cost if `costs` are given. `time`
#'   is `Inf`, with a warning, if a target cannot be met.
#' * `lower`, `upper`: the interval for the time, if anything is estimated.
#' * `date`, `date_interval`: the same as dates, for data that have them.
#' * `binding`: `"reliability"`, `"intensity"`, `"open"` or `"cost"`, whichever
#'   sets the time, or `"none"` where the targets hold from the start.
#' * `status`: `"ahead"`, `"passed"` where the time is within the data, or
#'   `"unreachable"`.
#' * `target_time`: from when the targets are met.
#' * `least_cost_time`, `least_cost`: the cheapest release, ignoring targets.
#' * `chance`, from an assessment: a data frame of the `chance` that the targets
#'   are met for good by each `time`.
#' @export
#' @examples
#' fit <- fit_srgm(ohba, "inflection_s")
#' release_time(fit, reliability = 0.9, mission = 0.5)
#' decision <- release_time(
#'   fit,
#'   reliability = 0.9, mission = 0.5,
#'   costs = c(testing = 1, field = 50, effort = 100), life_cycle = 100
#' )
#' decision
#' plot(decision)
release_time <- function(fit, reliability = NULL, mission = NULL, costs = NULL,
                         life_cycle = NULL, intensity = NULL, level = 0.95,
                         n = NULL, planned = NULL, open = NULL) {
  source <- release_source(fit, planned)
  policy <- c(
    release_targets(reliability, mission, intensity),
    release_costs(costs, as_time(life_cycle, source$data, "life_cycle"))
  )
  policy$most_open <- check_open_target(open, source)
  if (length(c(reliability, intensity, costs, open)) == 0) {
    abort(
      "argument",
      "Give `reliability`, `intensity` or `costs` by which to decide."
    )
  }
  check_life_cycle(policy$life_cycle, source$data)
  if (!is.null(level)) check_probability(level, "level")
  release <- if (!is.null(source$correction)) {
    correction_release(fit, policy, level, n, planned)
  } else if (is.null(source$assessment)) {
    fitted_release(source, policy, level, n, planned)
  } else if (is.null(n)) {
    assessed_release(source$assessment, policy, level)
  } else {
    abort("argument", "`n` applies to a fit. An assessment has its own paths.")
  }
  release$date <- as_date(release$time, source$data)
  release$date_interval <- as_date(c(release$lower, release$upper), source$data)
  if (release$status == "unreachable") warn("release", release_verdict(release))
  release
}

fitted_release <- function(source, policy, level, n, planned) {
  needed <- c(
    observed_until(source$data) + max(policy$mission, 1e-9), policy$life_cycle
  )
  source$members <- with_plans(source$members, planned, needed)
  policy$known_until <- min(vapply(source$members, known_until, 0))
  policy$jumps <- unlist(lapply(source$members, planned_times))
  if (is_costed_in_r(policy)) policy <- checked_cost(source, policy)
  release <- new_release(source, policy)
  estimated <- vapply(
    source$members, function(x) x$df + (x$effort_fit$df %||% 0), 0
  )
  if (!is.null(level) && any(estimated > 0)) {
    release[c("lower", "upper", "level")] <- c(
      release_limits(source, policy, level, n), level
    )
  }
  release
}

checked_cost <- function(source, policy) {
  curves <- cost_curves(
    lapply(source$members, `[[`, "engine"), source$weights, policy$known_until
  )
  refuse_endless <- function(remedy) {
    abort(
      "fit", "This fit sets no limit to the faults, so an endless life cycle ",
      "has no finite cost. ", remedy
    )
  }
  if (isTRUE(policy$endless) && policy$field > 0 && !is.finite(curves$m(Inf))) {
    refuse_endless("Give a finite `life_cycle`.")
  }
  grid <- cost_grid(observed_until(source$data), policy)
  tried <- grid[round(seq(2, length(grid), length.out = 12))]
  policy <- with_calling_rule(policy, curves, tried)
  if (!any(is.finite(evaluate_cost(policy, tried, curves))) &&
    identical(curves$m(Inf), Inf)) {
    refuse_endless("Give m() in `costs` a finite time.")
  }
  policy
}

release_source <- function(fit, planned) {
  if (is_assessment(fit)) {
    assessment <- check_assessment(fit, "fit", planned)
    return(list(data = fit$data, assessment = assessment))
  }
  if (inherits(fit, "srgm_correction_fit")) {
    return(
      list(data = check_correction_fit(fit, "fit")$data, correction = TRUE)
    )
  }
  if (inherits(fit, "srgm_average")) {
    return(fit[c("data", "members", "weights")])
  }
  refuse_compound(fit, "fit")
  check_class(
    fit, "fit", "srgm_fit",
    "a result of assess_srgm(), fit_srgm(), get_fit() or average_srgm()"
  )
  list(data = check_failure_fit(fit)$data, members = list(fit), weights = 1)
}

release_targets <- function(reliability, mission, intensity) {
  if (is.null(reliability) != is.null(mission)) {
    abort(
      "argument",
      "Give `reliability` and `mission` together: the chance, and the time ",
      "that must pass without a failure."
    )
  }
  targets <- list(mission = 0, most_failures = Inf, most_intensity = Inf)
  if (!is.null(reliability)) {
    targets$most_failures <- -log(check_probability(reliability, "reliability"))
    targets$mission <- check_positive(mission, "mission")
  }
  if (!is.null(intensity)) {
    targets$most_intensity <- check_positive(intensity, "intensity")
  }
  targets
}

has_target <- function(policy) {
  policy$most_failures < Inf || policy$most_intensity < Inf ||
    !is.null(policy$most_open)
}

check_open_target <- function(open, source) {
  if (is.null(open)) {
    return(NULL)
  }
  if (is.null(source$correction)) {
    abort("argument", "`open` needs a fit of a model from with_correction().")
  }
  check_positive(open, "open")
}

release_costs <- function(costs, life_cycle) {
  kinds <- c("testing", "field", "effort")
  if (is.function(costs) || inherits(costs, "formula")) {
    return(own_costs(costs, life_cycle))
  }
  if (is.null(costs) != is.null(life_cycle)) {
    abort(
      "argument",
      "Give `costs` and `life_cycle` together: faults cost money in the ",
      "field only until the software's life ends."
    )
  }
  if (is.null(costs)) {
    return(list(testing = 0, field = 0, effort = 0, life_cycle = Inf))
  }
  example <- "c(testing = 1, field = 50, effort = 100)"
  check_named_numbers(costs, "costs", example)
  if (!setequal(names(costs), kinds) || !all(is.finite(costs) & costs >= 0)) {
    refuse_argument(
      costs, "costs", paste("three costs of 0 or more, such as", example)
    )
  }
  c(
    as.list(costs[kinds]),
    life_cycle = check_positive(life_cycle, "life_cycle", finite = FALSE),
    if (life_cycle == Inf) list(endless = TRUE)
  )
}

check_life_cycle <- function(life_cycle, data) {
  if (life_cycle < observed_until(data)) {
    abort(
      "argument", "`life_cycle` ends at ", time_text(life_cycle, data),
      ", before the data do. Count it from the start of testing, not from now."
    )
  }
}

decide_release <- function(source, policy, cost_times = NULL) {
  if (is_bayes(source$members[[1]])) {
    return(posterior_release(source$members[[1]], policy, cost_times))
  }
  release_of(
    lapply(source$members, `[[`, "engine"), source$weights, policy, cost_times
  )
}

# `met` holds the time from which each target is met.
release_binding <- function(met, cheapest) {
  if (isTRUE(cheapest >= max(met))) {
    "cost"
  } else if (max(met) > 0) {
    names(which.max(met))
  } else {
    "none"
  }
}

release_status <- function(time, data) {
  if (time == Inf) {
    "unreachable"
  } else if (time <= observed_until(data)) {
    "passed"
  } else {
    "ahead"
  }
}

new_release <- function(source, policy) {
  found <- decide_release(source, policy)
  if (is.nan(found$time)) {
    abort(
      "fit", "The model cannot be computed at every time that bears on this ",
      "decision: its formula is undefined there, falls, or loses all ",
      "accuracy. ",
      "Rewrite it, or bound its parameters.",
      if (!is.null(policy$own_cost)) " Or else `costs` is not a number there."
    )
  }
  met <- c(
    reliability = found$reliability_met, intensity = found$intensity_met,
    open = policy$earliest
  )
  structure(
    list(
      time = found$time, cost = not_nan(found$cost), lower = NA_real_,
      upper = NA_real_, level = NA_real_,
      binding = release_binding(met, found$cheapest),
      status = release_status(found$time, source$data),
      target_time = if (has_target(policy)) max(met) else NA_real_,
      least_cost_time = not_nan(found$cheapest),
      least_cost = not_nan(found$least_cost), policy = policy, source = source
    ),
    class = "srgm_release"
  )
}

# Each model supplies replicates in proportion to its weight.
release_limits <- function(source, policy, level, n) {
  composed <- vapply(source$members, function(x) {
    !is.null(x$model$root$children) || uses_history(x$model)
  }, NA)
  n <- check_whole(
    n %||% if (any(composed, is_costed_in_r(policy))) 200 else 1000, "n",
    most = most_replicates
  )
  shares <- diff(c(0, round(n * cumsum(source$weights))))
  times <- Map(function(fit, share) {
    if (is_bayes(fit)) {
      return(posterior_release_times(fit, policy, share))
    }
    unlist(with_progress_by_part(seq_len(share), function(seeds) {
      replicate_release_times(fit, resample_part(fit, seeds), policy)
    }))
  }, source$members[shares > 0], shares[shares > 0])
  percentile_limits(t(unlist(times)), level)
}
