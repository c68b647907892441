#' Predict from a fit
#'
#' Evaluates a reliability measure of the fitted model. With \eqn{m(t)} the
#' expected number of failures by time \eqn{t} and \eqn{\lambda = m'}, `type`
#' is one of:
#'
#' | `type` | measure |
#' |---|---|
#' | `"mean"` | \eqn{m(t)} |
#' | `"intensity"` | \eqn{\lambda(t)} |
#' | `"remaining"` | \eqn{m(\infty) - m(t)}, the faults still to be found |
#' | `"never_found"` | \eqn{a - m(\infty)}: those that effort never reaches |
#' | `"reliability"` | the chance of no failure from `time` for a `mission` |
#' | `"mtbf"` | \eqn{1 / \lambda(t)} |
#' | `"cumulative_mtbf"` | \eqn{t / m(t)} |
#' | `"detection_rate"` | \eqn{\lambda(t)} per fault not yet found |
#' | `"fault_free"` | the chance that no fault remains to be found |
#'
#' @param object A result of [fit_srgm()].
#' @param time A numeric vector of times, from the start of testing; by default
#'   those of the data. The mean also takes `Inf`.
#' @param type A string naming the measure.
#' @param mission For reliability, a positive number: the length of the mission.
#' @param planned For a model on observed effort, a data frame of the intervals
#'   to come: the `time` at which each ends and the `effort` to be spent in it.
#' @param by_class `TRUE` to predict for each fault class of a mixture.
#' @param ... Unused.
#' @return A data frame with the columns `time` and `estimate`, and `class` when
#'   predicting by class.
#' @export
#' @examples
#' fit <- fit_srgm(ohba, "inflection_s")
#' predict(fit, time = 20:25)
#' predict(fit, time = c(19, 30), type = "reliability", mission = 0.5)
predict.srgm_fit <- function(object, time = NULL, type = "mean",
                             mission = NULL, planned = NULL, by_class = FALSE,
                             ...) {
  check_no_dots(...)
  check_estimated(object, "object")
  type <- check_choice(type, "type", measure_names(object))
  time <- if (is.null(time)) {
    object$data$time
  } else {
    check_times(time, "time", finite = type != "mean")
  }
  check_mission(mission, type)
  measure <- measures[[type]]
  wanted <- measure$quantity(time, mission)
  object <- with_plan(object, planned, c(wanted$from, wanted$to))
  predict_class <- function(class) {
    value <- engine_measure(object$engine, c(wanted, class = class))
    list2DF(list(time = time, estimate = not_nan(measure$value(value, time))))
  }
  if (!check_flag(by_class, "by_class")) {
    return(predict_class(NULL))
  }
  classes <- fault_classes(object)
  table <- do.call(rbind, lapply(seq_along(classes), predict_class))
  cbind(class = factor(rep(classes, each = length(time)), classes), table)
}

measure_names <- function(fit) {
  if (is_effort_fit(fit)) {
    c("mean", "intensity", "remaining")
  } else {
    names(measures)
  }
}

fault_classes <- function(fit) {
  fit$model$classes %||% abort(
    "argument", "The ", fit$model$title, " model has no fault classes. ",
    "`by_class` needs one from mix_models() or severity_model()."
  )
}

check_times <- function(time, name, finite = TRUE) {
  if (!is.numeric(time)) refuse_argument(time, name, "a numeric vector")
  bad <- is.na(time) | time < 0 | (finite & is.infinite(time))
  if (any(bad)) {
    abort(
      "argument", backticked(name), " holds ", format(time[bad][1]),
      " at position ", which(bad)[1], ". Give ", if (finite) "finite ",
      "times of 0 or more, counted from the start of testing."
    )
  }
  as.double(time)
}

check_mission <- function(mission, type) {
  if (type != "reliability") {
    if (!is.null(mission)) {
      abort("argument", "`mission` applies only to `type = \"reliability\"`.")
    }
  } else if (is.null(mission)) {
    abort(
      "argument", "Reliability needs `mission`: the length of time that must ",
      "pass without a failure."
    )
  } else {
    check_positive(mission, "mission", finite = FALSE)
  }
}
