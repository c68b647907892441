# Asks the engine for a "quantity" that a fit predicts, such as the expected
# number of failures between two times. The engine returns its logarithm.

quantity <- function(kind, from = 0, to = from) {
  sizes <- c(length(from), length(to))
  n <- if (min(sizes) == 0) 0 else max(sizes)
  list(kind = kind, from = rep_len(from, n), to = rep_len(to, n))
}

# The estimate of a quantity; for a Bayesian fit, its posterior median.
measure_of <- function(x, wanted) {
  UseMethod("measure_of")
}

#' @export
measure_of.default <- function(x, wanted) {
  engine_measure(x$engine, wanted)
}

expected_failures <- function(fit, from, to) {
  not_nan(exp(measure_of(fit, quantity("failures", from, to))))
}

# A weighted sum of fitted curves, in the form that the engine takes.
# `replicates` holds several states (parameter vectors) for each member, and the
# result then represents one weighted sum for each replicate.
curves_of <- function(x, replicates = NULL) {
  list(
    estimates = unname(lapply(members_of(x), `[[`, "engine")),
    weights = unname(x[["weights"]] %||% 1), replicates = unname(replicates)
  )
}

# Returns a matrix with a row for each value of the quantity `wanted`, and a
# column for each replicate.
curve_values <- function(curves, wanted) {
  each <- Map(
    engine_measure_each, curves$estimates, curves$replicates, list(wanted)
  )
  if (length(each) == 1) {
    return(each[[1]])
  }
  log(Reduce(`+`, Map(function(x, w) w * exp(x), each, curves$weights)))
}
