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
#' observed. The other targets depend on the underlying failure rate, and none
#' is met by testing less. They are judged as if testing went on through any
#' pause or interval without effort, at no less than the pace of the last
#' quarter of the data's testing. A pause delays any fall in the rate, but the
#' chance is never higher with a pause than without it.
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
  on_clock(x, time + policy$mission)
  most_open <- policy$most_open
  policy$most_open <- NULL
  policy[c("life_cycle", "known_until")] <- Inf
  futures <- if (has_target(policy)) with_and_without_pauses(x) else list(x)
  as.vector(in_chunks(length(time), function(i) {
    cleared <- TRUE
    if (!is.null(most_open)) {
      cleared <- t(backlog_draws(opened, "open", time[i])) <= most_open
    }
    chances <- lapply(futures, function(future) {
      policy$clock <- target_clock(future)
      curves <- release_curves(future)
      met <- engine_targets_met(curves, engine_policy(policy), time[i])
      rowMeans(met * cleared)
    })
    cbind(Reduce(pmin, chances))
  }))
}

# The paths stand still in a pause. That is right for a fall in the rate, which
# needs testing. But new code can raise the rate while nobody tests, so a chance
# is the lower of those with the pauses to come and without them.
with_and_without_pauses <- function(x) {
  clock <- x[["clock"]]
  spent <- on_clock(x, observed_until(x$data))
  last_tested <- clock_time(clock, spent, first = TRUE) * (1 + 1e-12)
  if (!any(idle_stretches(clock)$end > last_tested)) {
    return(list(x))
  }
  list(x, replace(x, "clock", list(unbroken_clock(clock, last_tested))))
}
