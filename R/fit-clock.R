# Supplies the cumulative effort that replaces time in a model on effort. It
# comes from the data, from a fitted effort curve, or from a plan of testing.

# The fitted effort curve, which is the first stage of a two-stage fit. Returns
# NULL if the model has no effort curve.
effort_stage <- function(model, data) {
  effort <- model$effort
  if (!identical(effort$kind, "curve")) {
    return(effort$fit)
  }
  stage <- fit_effort_quietly(data, effort$model)
  check_estimated(stage)
}

engine_effort <- function(data, stage) {
  if (!is.null(stage)) {
    check_effort_curve(stage, data)
    return(list(curve = stage$engine[c("description", "frame", "state")]))
  }
  effort <- effort_of(data)
  idle <- effort == 0 & data$count > 0
  if (any(idle)) {
    refuse_rows(
      idle, "effort", "0",
      paste(
        "Failures were seen there, which a model on effort rules out. Correct",
        "the effort, merge each such interval with a neighbour, or use a",
        "fitted effort curve."
      )
    )
  }
  list(time = data$time, amount = effort)
}

# Marks the rows that have failures although the effort curve spends no effort.
rows_without_effort <- function(data, stage) {
  UseMethod("rows_without_effort")
}

#' @export
rows_without_effort.srgm_counts <- function(data, stage) {
  diff(expected_failures(stage, 0, c(0, data$time))) <= 0 & data$count > 0
}

#' @export
rows_without_effort.srgm_times <- function(data, stage) {
  engine_measure(stage$engine, quantity("intensity", row_times(data))) == -Inf
}

check_effort_curve <- function(stage, data) {
  idle <- rows_without_effort(data, stage)
  if (any(idle)) {
    abort(
      "data", "The ", stage$model$title, " effort curve spends no effort in ",
      "row ", which(idle)[1],
      ", where failures were seen. Choose another curve."
    )
  }
}

on_observed_effort <- function(fit) {
  identical(fit$model$effort$kind, "observed")
}

needs_plan <- function(fit) {
  on_observed_effort(fit) || !is.null(fit$model$covariates)
}

# Extends the fit's effort and covariates with the future intervals in
# `planned`. It is an error if they then end before the time `until`.
with_plan <- function(fit, planned, until) {
  UseMethod("with_plan")
}

#' @export
with_plan.default <- function(fit, planned, until) {
  if (!is.null(fit[["members"]])) {
    fit$members <- with_plans(fit$members, planned, until)
    return(fit)
  }
  if (!needs_plan(fit)) {
    if (!is.null(planned)) {
      abort(
        "argument",
        "`planned` applies only to a model on observed effort or covariates."
      )
    }
    return(fit)
  }
  if (!is.null(planned)) fit <- follow_plan(fit, check_plan(planned, fit$data))
  until <- max(0, until[is.finite(until)])
  if (until > known_until(fit)) {
    at_once <- format(until) == format(known_until(fit))
    refuse_short_plan(
      fit, if (at_once) "after that" else paste("up to", format(until))
    )
  }
  fit
}

# Applies the plan only to the fits that need one. If none does, the first fit
# receives it, so that an unwanted plan is reported.
with_plans <- function(fits, planned, until) {
  needing <- vapply(fits, needs_plan, NA)
  if (!any(needing)) needing[1] <- TRUE
  fits[needing] <- lapply(fits[needing], with_plan, planned, until)
  fits
}

refuse_short_plan <- function(fit, needed) {
  what <- in_words(c(
    if (on_observed_effort(fit)) "effort",
    if (!is.null(fit$model$covariates)) "covariates"
  ))
  abort(
    "argument", "The model knows the ", what, " only up to time ",
    format(known_until(fit)),
    ", but this needs ", if (what == "effort") "it " else "them ", needed,
    ". Give `planned`: a data frame with the end `time` and the ", what,
    " of each interval to come."
  )
}

# The ends of the past and planned intervals with known effort or covariates.
planned_times <- function(fit) {
  description <- fit$engine$description
  description$effort$time %||% description$root$design$time
}

# The last time for which a result knows the effort and the covariates.
known_until <- function(fit) {
  UseMethod("known_until")
}

#' @export
known_until.default <- function(fit) {
  min(vapply(members_of(fit), function(x) {
    if (needs_plan(x)) max(planned_times(x)) else Inf
  }, 0))
}

check_plan <- function(planned, data) {
  check_class(planned, "planned", "data.frame", "a data frame")
  if (nrow(planned) == 0 || !"time" %in% names(planned)) {
    abort("argument", "`planned` needs a column `time`, with at least one row.")
  }
  time <- check_interval_ends(
    as_time(planned[["time"]], data, "planned$time"), "planned$time"
  )
  if (time[1] <= observed_until(data)) {
    abort(
      "argument", "`planned$time` starts at ", format(time[1]), ". Give the ",
      "ends of intervals after the data, which stop at ",
      format(observed_until(data)), "."
    )
  }
  replace(as.data.frame(planned), "time", list(time))
}

follow_plan <- function(fit, planned) {
  if (!is.null(fit$model$covariates)) fit <- plan_covariates(fit, planned)
  if (!on_observed_effort(fit)) {
    return(fit)
  }
  if (!"effort" %in% names(planned)) {
    abort("argument", "`planned` needs a column `effort`, per interval.")
  }
  fit$engine$description$effort <- list(
    time = c(fit$data$time, planned[["time"]]),
    amount = c(
      fit$data$effort, check_amounts(planned[["effort"]], "planned$effort")
    )
  )
  fit
}

planned_until <- function(planned, data) {
  if (!is.null(planned)) max(check_plan(planned, data)$time)
}

plan_for <- function(fit, planned) {
  if (known_until(fit) < Inf) planned
}
