# Fits of models with fault correction: checks, starting values and methods. The
# engine estimates the parameters of the delay like any others.

most_aged_intervals <- 1000

check_correction_data <- function(data, model) {
  if (!has_corrections(data)) {
    abort(
      "data", "`data` has no corrections. Give failure_counts() `corrected`, ",
      "or read_failures() `resolved` or `corrected`."
    )
  }
  if (!is.null(imported_issues(data))) {
    abort(
      "data", "A model with corrections counts only the faults that testing ",
      "found, so it would leave out open imported issues. Use assess_srgm(), ",
      "or read the data with the import in `filter`."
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

# Fits the failures without the corrections, and stores that fit in the problem
# as `detection`. Its estimate is also a starting value for the joint fit.
with_detection <- function(problem) {
  labels <- delay_parameters(problem$model$delay)$name
  alone <- best_result(pose_problem(
    problem$data, problem$model$base, problem$method,
    keep_constraints(problem$settings, function(x) !x %in% labels),
    alone = FALSE
  ))
  problem$detection <- new_fit(alone$problem, alone$result)
  problem$description$must_rise <- alone$problem$description$must_rise
  if (length(alone$result$link) > 0) {
    delay <- rep(NaN, length(labels))
    if (problem$model$delay == "constant") delay <- log(lag_of(problem$data))
    problem$starts <- c(problem$starts, list(c(alone$result$link, delay)))
  }
  problem
}

# The midpoint of the range of constant delays that the counts allow, or NaN if
# they allow none. With a delay d, the number of faults fixed by the end t of an
# interval equals the number found by t - d, so each interval bounds d.
lag_of <- function(data) {
  found <- cumsum(data$count)
  fixed <- cumsum(data$corrected)
  row_found <- findInterval(fixed - 1, c(0, found))
  earliest <- c(-Inf, row_starts(data))[row_found + 1]
  latest <- c(data$time, Inf)[findInterval(fixed, found) + 1]
  shortest <- max(data$time - latest, 0)
  longest <- min(data$time - earliest, 2 * last_time(data))
  if (shortest < longest) (shortest + longest) / 2 else NaN
}

#' @export
nobs.srgm_correction_fit <- function(object, ...) {
  nobs.srgm_fit(object) + nrow(object$data)
}

#' @export
fitted.srgm_correction_fit <- function(object, ...) {
  fit <- check_estimated(object, "object")
  cbind(
    found = fitted.srgm_fit(fit),
    corrected = exp(measure_of(fit, quantity("corrected", fit$data$time)))
  )
}

#' @export
residuals.srgm_correction_fit <- function(object, type = "response", ...) {
  if (!identical(type, "response")) {
    return(residuals.srgm_fit(object, type, ...))
  }
  check_no_dots(...)
  data <- object$data
  cbind(found = cumsum(data$count), corrected = cumsum(data$corrected)) -
    fitted(object)
}

#' @export
augment.srgm_correction_fit <- function(x, ...) {
  check_no_dots(...)
  cbind(as.data.frame(x$data), .fitted = fitted(x), .resid = residuals(x))
}

write_backlog <- function(fit) {
  expected <- exp(measure_of(fit, quantity("open", last_time(fit$data))))
  write_wrapped(
    "Open at the end: ", format(open_at_end(fit$data)), "; the model expects ",
    format(expected, digits = 3), "."
  )
  if (isTRUE(fit$batches > 1)) {
    write_wrapped(
      "Corrections come in batches, so the delay's variance is multiplied by ",
      format(fit$batches, digits = 2), "."
    )
  }
}
