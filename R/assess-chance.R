# The probability that release targets hold at a given time, computed over the
# paths of an assessment.

#' The chance that release targets hold on a date
#'
#' Gives the probability that all of the release targets hold at each time, as
#' the proportion of an assessment's paths that meet them. Use this function to
#' judge a ship date that is already set. [release_time()] answers the reverse
#' question, of when to release, and also requires that the targets stay met
#' afterwards.
#'
#' The target `open` is a limit on the number of open faults that will be
#' observed. The other targets depend on the underlying failure rate, so they
#' cannot be met merely by pausing the tests. The probability assumes that
#' testing and fixing continue as before.
#'
#' @param x A result of [assess_srgm()], or failure data to assess.
#' @param time A numeric vector of up to 10,000 times, or dates, none before the
#'   end of the data. By default, a few times up to 1.5 times the length of the
#'   data.
#' @inheritParams release_time
#' @inheritParams predict.srgm_assessment
#' @return A data frame with a row for each `time`, its `date` for data with
#'   dates, and the `chance`.
#' @export
#' @examples
#' release_chance(assess_srgm(t1_hourly), c(30, 40, 50), intensity = 0.5)
#'
#' bugs <- failure_counts(
#'   count = c(24, 21, 15, 16, 11, 9, 9, 5, 4, 5, 2, 2),
#'   corrected = c(1, 7, 13, 15, 16, 13, 12, 11, 8, 6, 6, 4), unit = "weeks"
#' )
#' release_chance(bugs, 14:18, open = 5)
release_chance <- function(x, time = NULL, reliability = NULL, mission = NULL,
                           intensity = NULL, open = NULL, remaining = NULL,
                           class = NULL) {
  if (inherits(x, "srgm_data")) x <- assess_srgm(x)
  check_class(x, "x", "srgm_assessment", "a result of assess_srgm()")
  x <- for_class(check_assessment(x, "x"), class)
  policy <- release_targets(reliability, mission, intensity, open, remaining)
  if (!has_target(policy)) {
    abort(
      "argument", "Give a target: `reliability`, `intensity`, or a number of ",
      "faults `open` or `remaining`."
    )
  }
  if (!is.null(open)) check_has_backlog(x)
  time <- check_future(time %||% assessment_times(x, NULL), x$data)
  check_times(time, "time", x$data)
  with_dates(data.frame(time, chance = chance_at(x, policy, time)), x$data)
}

# The target for open faults is judged on `opened`, which has the same paths as
# `x` but may be restricted to other fault classes.
chance_at <- function(x, policy, time, opened = x) {
  limits <- target_limits(policy)
  as.vector(in_chunks(length(time), function(i) {
    holds <- lapply(set_targets(policy), function(target) {
      part <- if (target == "open") opened else x
      target_values(part, target, time[i], policy$mission) <= limits[[target]]
    })
    cbind(colMeans(Reduce(`&`, holds)))
  }))
}

# The quantity that a target constrains, on each path. Pauses are skipped, so
# that the absence of failures during a pause does not meet a target.
target_values <- function(x, target, time, mission) {
  paused <- !is.null(x[["pauses"]])
  at <- on_clock(x, time)
  switch(target,
    open = backlog_draws(x, "open", time),
    remaining = assessed_values(x, "failures", time, Inf),
    intensity = if (paused) {
      path_values(x$paths, "rate", at, at)
    } else {
      assessed_values(x, "rate", time, time)
    },
    reliability = if (paused) {
      clusters_per_failure(x$paths) *
        path_values(x$paths, "failures", at, at + mission)
    } else {
      assessed_hazard(x, time, time + mission)
    }
  )
}

# Whether the point estimates of predict() meet every target other than `open`
# at the end of the data.
holds_now <- function(x, policy) {
  targets <- setdiff(set_targets(policy), "open")
  estimates <- vapply(targets, function(target) {
    values <- target_values(x, target, observed_until(x$data), policy$mission)
    if (target == "reliability") {
      -log(mean(exp(-values)))
    } else {
      path_quantiles(values, 0.5)[1]
    }
  }, 0)
  all(estimates <= target_limits(policy)[targets])
}

# Whether recent failures contradict the targets. The count in the last tenth of
# the data (at least one period) is compared with the 95% Poisson quantile at
# the highest failure rate that the targets allow.
fails_lately <- function(x, policy) {
  end <- observed_until(x$data)
  from <- max(0, min(0.9 * end, end - usual_period(x$data)))
  seen <- total_failures(x$data) - failures_until(x$data, from)
  clusters <- mean(clusters_per_failure(x$paths))
  rate <- min(
    policy$most_intensity, policy$most_failures / policy$mission / clusters
  )
  tested <- diff(fixing_time(x, c(from, end)))
  rate < Inf && seen > stats::qpois(0.95, rate * tested)
}
