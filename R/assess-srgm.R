# assess_srgm() and the construction of an assessment: a sample of paths of the
# failure rate, from which all of its answers are computed.

# The version of the layout of a saved assessment. Version 2 includes pauses,
# and version 3 `development`, the slopes of the paths' tails and the constants.
# Version 4 has the same parts, and draws the open faults more exactly.
assessment_format <- 4L

#' Assess a project: what will come, what remains, and when to release
#'
#' Real failure rates drift and come in bursts, so `assess_srgm()` does not
#' assume that failures follow any one growth curve. It draws a sample of
#' possible paths of the failure rate, past and future, given the data.
#' Forecasts, numbers of open faults and release dates are all computed from the
#' same paths, and so agree with each other. The same data always give the same
#' result, and R's random seed is not changed.
#'
#' Each path continues from the recently observed failure rates, in one of two
#' ways that were estimated from real projects. Where only fixes come, the rate
#' usually falls, and it falls faster in larger projects. Where new code keeps
#' coming, the rate stays near its recent level. Say which is the case with
#' `development`. Otherwise the paths come from both kinds of future, weighted
#' by how steady the rate has been, how it began and ended, and how many
#' failures there were, so an unclear case gets wide intervals. Data that
#' closely follow a classic growth curve are forecast by that curve, unless it
#' falls and new code is stated.
#'
#' A single unusual period, such as a holiday or a bulk import of issues, has
#' little influence, unless it holds most of the failures. A pattern that
#' repeats, such as failures that are logged once a week, counts in full.
#' `vignette("methods")` has the details, and the evidence from test logs, from
#' the bugs of single versions and from whole projects' trackers.
#'
#' The printed assessment includes a back-test: the data are truncated at
#' earlier times, and the forecast from each is compared with the failures that
#' followed. An estimate of the total number of faults remaining is printed only
#' if its interval is finite, and a release date only if you set a target.
#'
#' @section Open faults:
#' For data that record corrections (fixes), the assessment also forecasts the
#' number of open faults. Each open fault is resolved with a hazard that depends
#' on its age, multiplied by a random factor for the pace of the team. The ages
#' are known in an issue tracker's export, and are inferred for data that hold
#' only counts. See [predict()][predict.srgm_assessment] and [release_chance()].
#'
#' @section Risks and levers:
#' The summary's table `risks` lists the open issues of the `serious` classes,
#' or all open issues if there is a target `open` and no class is named. It has
#' each one's `key`, `class`, `component`, `age` in days and `row` in the
#' export, and the `chance` that it is still open on the ship date. That chance
#' follows from the issue's age and the pace at which such issues are fixed, and
#' from nothing else about it.
#'
#' The table `levers` has a row for each `change` that the team could make, with
#' the `chance` that the targets then hold. Each change is made alone, on the
#' same paths. The column `lever` names it:
#'
#' | `lever` | change |
#' |---|---|
#' | `clear_open` | The open faults that count are fixed or deferred today. |
#' | `defer_old` | Only those older than four weeks are deferred. |
#' | `allow_1`, `allow_2` | The target allows one or two more faults. |
#' | `later_2`, `later_4` | The ship date moves by two or four weeks. |
#' | `freeze` | The paths are drawn again with `development = FALSE`. |
#' | `fix_faster` | Every hazard of a fix is multiplied by 1.5. |
#'
#' The target that is raised is `open`, or else `remaining`, or else `intensity`
#' by one or two faults a week. For data without dates, a period stands for a
#' week. A lever is left out if it does not bear on the targets, is stated
#' already, or lies beyond the plan. `fix_faster` is marked as `assumed`,
#' because no data confirm it. The verdict names the lever with the highest
#' chance among the others.
#'
#' @section Classes and components:
#' Each fault class and each component has its own trend, which is shrunk
#' towards that of the whole. On every path, the rates of the parts add up to
#' the rate of the whole. A class whose share has clearly risen is not dragged
#' down by the others, and raises the forecast of the whole.
#'
#' @section Effort and covariates:
#' Effort and covariates are used only if `planned` gives their future values.
#' Otherwise a message says that they are unused. An interval with neither
#' effort nor failures is always a pause. With planned effort, the failure rate
#' is measured per unit of effort. Covariates have a multiplicative effect on
#' the rate, and a covariate that is never negative enters through its
#' logarithm. With a plan, predictions extend only to the end of the plan. The
#' exception is the number of faults remaining, which assumes unlimited effort
#' with the covariates held at their last planned values.
#'
#' @param data Failure data, or a data frame for [as_failures()].
#' @param planned `NULL`, or a data frame of up to 1,000 future intervals, with
#'   the `time` at which each ends and its `effort`, covariates or both. For
#'   `summary()` and `print()`, it replaces the plan of the assessment.
#' @param pauses `NULL`, or a data frame of up to 1,000 periods without testing,
#'   past or planned, each with a `start` and an `end`. These are times or
#'   dates; with dates, the pause includes both its first and its last day. No
#'   fault is found or fixed during a planned pause. Failures recorded during a
#'   past pause are treated as found at its start.
#' @param development A logical value: `TRUE` if new code keeps coming, `FALSE`
#'   if only fixes do, and `NA` if you do not say.
#' @param object,x A result of `assess_srgm()`.
#' @param until A number or a date: the time up to which to forecast. By default
#'   1.5 times the length of the data, or the end of the plan.
#' @param level A number between 0 and 1: the level of every interval.
#' @param type A string: the chart of a summary. `"bugs"` draws the faults
#'   found, fixed and open, `"chance"` the chance by date, and `"versions"` the
#'   bugs of each version against its age.
#' @param ship A date or a time: the day on which you plan to ship. Printing
#'   then starts with a verdict for it.
#' @param serious A character vector of the fault classes or priorities that
#'   count as serious. The target `open` then counts only faults of those
#'   classes.
#' @param ... Targets and costs for [release_time()]. If none is given, the
#'   `release` element of a summary uses a default target, and is not printed.
#'   The default is a reliability of 0.8 over a mission of the median length of
#'   an interval. For failure times the mission is one day, or, if the data have
#'   no dates, about the mean time between failures.
#' @return A list of class `srgm_assessment`, which can be saved, with the
#'   parts:
#' * `trend`: the probability (`chance`) that the failure rate has fallen, and
#'   the `state` of the trend. The state is `"growth"` (the rate falls),
#'   `"turned"` (it rose and then fell), `"relapse"` (it fell and then rose),
#'   `"decay"` (it rises), `"flat"`, or `"unknown"` for fewer than three rows.
#' * `weights`: the weights that the paths give to the `recent_rates` and to a
#'   classic growth `curve`.
#' * `development`: as given. `developing` is the share of the paths on which
#'   new code keeps coming.
#' * `unused`: the names of the effort and covariate columns that were not used.
#' * `record`: the back-test, as a data frame of the forecasts from each earlier
#'   `origin` to the end of the data, with the number of failures that came
#'   `later` and whether the interval `covered` that number.
#'
#' `summary()` returns a list of the same parts together with `forecast`,
#' `remaining` and `release`, and `backlog` for data with corrections. The
#' element `outlook` holds the `chance` that the targets hold on the ship date.
#' The verdict is "on track" if that chance is 80% or more, and `safe_from` is
#' then the time from which it is so up to the ship date. Otherwise `safe_from`
#' is the first later time with such a chance, or `Inf`. If `development` is
#' `NA`, `chance_if` holds the chance with `fixes_only` and when `developing`,
#' and both are printed where the answer would change the verdict. The
#' tables `components` and `priorities` break down a tracker's issues, and
#' `earlier` holds the results of the same analysis as of one and four weeks
#' ago. `outlook$chances` is the chance at a range of times. If the issues
#' belong to several versions, they are pooled, and `versions` has the number
#' `found` in each by its `age` in weeks. `risks` and `levers` are described
#' under "Risks and levers".
#' @seealso [predict()][predict.srgm_assessment], [forecast_failures()],
#'   [release_time()], [release_chance()], [report_srgm()]
#' @templateVar cite tierney1986 bracher2021
#' @template references
#' @export
#' @examples
#' x <- assess_srgm(t1_times)
#' x
#' plot(x)
#' release_time(update(x, development = FALSE), 0.9, mission = 500)
#'
#' assess_srgm(tandem, planned = data.frame(time = 21:30, effort = 300))
assess_srgm <- function(data, planned = NULL, pauses = NULL, development = NA) {
  data <- check_failures(data)
  x <- new_assessment(
    data, planned, check_pauses(pauses, data), check_development(development)
  )
  announced(with_track_record(x))
}

check_development <- function(development) {
  if (!is.logical(development) || length(development) != 1) {
    refuse_argument(
      development, "development",
      "TRUE if new code keeps coming, FALSE if only fixes do, or NA"
    )
  }
  as.vector(development)
}

# With a finite `until`, the paths may cover only the future up to then.
new_assessment <- function(data, planned = NULL, pauses = NULL,
                           development = NA, bursts = TRUE, until = Inf,
                           constants = learnt_constants, paths = 2000L) {
  check_some_failures(data)
  x <- structure(
    c(
      list(format = assessment_format, data = data, bursts = bursts),
      assessment_plan(data, planned, pauses),
      list(
        development = development,
        constants = c(share_constants, backlog_constants)
      )
    ),
    class = "srgm_assessment"
  )
  covariates <- if (length(x$covariates) > 0) {
    list(
      time = on_clock(x, c(data$time, x$planned$time)), columns = x$covariates
    )
  }
  draw <- function(data) {
    prior <- rate_prior(total_failures(data), constants, bursts)
    # Covariates are averaged over each cell, so they get finer cells.
    if (!is.null(covariates)) prior$cells <- 48L
    engine_assess(
      clock_data(x, data), covariates, prior, paths, on_clock(x, until),
      development
    )
  }
  drawn <- draw(data)
  x$paths <- drawn[!names(drawn) %in% c("curve_weight", "development")]
  x$weights <- c(recent_rates = 1, curve = 0) + c(-1, 1) * drawn$curve_weight
  x$developing <- drawn$development
  with_outgrown_classes(x, draw)
}

with_track_record <- function(x) {
  x$trend <- assessed_trend(x)
  x$record <- own_record(x)
  x
}

development_of <- function(x) {
  x[["development"]] %||% NA
}

# The paths of `x`, drawn again with the settings that are given.
reassessed <- function(x, planned = NULL, development = development_of(x),
                       bursts = x$bursts) {
  new_assessment(
    x$data, planned %||% x$planned, x[["pauses"]], development, bursts,
    paths = length(x$paths$dispersions)
  )
}

announced <- function(assessment) {
  if (length(assessment$unused) > 0) inform("unused", unused_text(assessment))
  assessment
}

is_assessment <- function(x) {
  inherits(x, "srgm_assessment")
}

# Returns the assessment, recomputed if a plan is given or `bursts` differs.
check_assessment <- function(x, name, planned = NULL, bursts = x$bursts) {
  check_not_newer(x, assessment_format, name)
  if (is.null(planned) && bursts == x$bursts) {
    return(x)
  }
  with_track_record(reassessed(x, planned, bursts = bursts))
}

#' @export
as_result.srgm_assessment <- function(x, name) {
  check_assessment(x, name)
}

#' @export
with_plan.srgm_assessment <- function(fit, planned, until) {
  x <- check_assessment(fit, "x", planned)
  on_clock(x, until)
  x
}

#' @export
forecast_source.srgm_assessment <- function(x, planned, bursts) {
  check_assessment(x, "x", planned, bursts)
}

#' @export
forecast_source.data.frame <- function(x, planned, bursts) {
  announced(new_assessment(check_failures(x, "x"), planned, bursts = bursts))
}
