# The tidy(), glance() and update() methods for an assessment.

#' An assessment as data frames
#'
#' `tidy()` returns a row for each of the main figures of an assessment, and
#' `glance()` returns them in a single row. `augment()`, `fitted()` and
#' `residuals()` compare the data with the median, over the paths, of the
#' expected cumulative number of failures. `update()` repeats the assessment
#' with changed arguments of [assess_srgm()].
#'
#' @param x,object A result of [assess_srgm()].
#' @inheritParams assess_srgm
#' @param ... For `update()`, named arguments of [assess_srgm()]. For `tidy()`,
#'   broom's `conf.int` is accepted, and `conf.level` is the same as `level`.
#' @return
#' * `tidy()`: a data frame of `term`, `time`, `estimate`, `conf.low` and
#'   `conf.high`. The terms are the failure `intensity` at the end of the data,
#'   the `new_failures` from then to `until`, and all the faults `remaining`.
#'   The estimate of `remaining` is `NA` if its interval is not finite.
#' * `glance()`: a data frame of `nobs`, the failures `found`, the `trend`, the
#'   `chance_of_growth`, `until`, and the estimates of those three terms.
#' @export
#' @examples
#' x <- assess_srgm(tandem)
#' tidy(x)
#' glance(x)
tidy.srgm_assessment <- function(x, until = NULL, level = 0.95, ...) {
  x <- check_assessment(x, "x")
  options <- list(...)
  level <- options$conf.level %||% level
  options[c("conf.int", "conf.level")] <- NULL
  do.call(check_no_dots, options)
  end <- observed_until(x$data)
  read <- function(type) predict(x, end, type, NULL, "confidence", level)
  rows <- list(
    intensity = read("intensity"),
    new_failures = forecast_failures(x, max(assessment_times(x, until)), level),
    remaining = read("remaining")
  )
  if (!has_best_guess(rows$remaining)) rows$remaining$estimate <- NA_real_
  columns <- c("time", "estimate", "lower", "upper")
  table <- stack_tables(lapply(rows, function(x) list2DF(unclass(x)[columns])))
  stats::setNames(table, c("term", "time", "estimate", "conf.low", "conf.high"))
}

#' @rdname tidy.srgm_assessment
#' @export
glance.srgm_assessment <- function(x, until = NULL, ...) {
  check_no_dots(...)
  terms <- tidy(x, until)
  data.frame(
    nobs = nobs(x), found = total_failures(x$data), trend = x$trend$state,
    chance_of_growth = x$trend$chance, until = terms$time[2],
    as.list(stats::setNames(terms$estimate, terms$term))
  )
}

#' @rdname tidy.srgm_assessment
#' @export
update.srgm_assessment <- function(object, ...) {
  given <- list(
    data = object$data, planned = object$planned, pauses = object[["pauses"]],
    development = development_of(object)
  )
  refit(assess_srgm, given, ...)
}
