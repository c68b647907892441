# What an assessment that was saved by version 0.3.0 or earlier needs in order
# to keep its figures. It holds its paths, but not the constants and the method
# by which the backlog and the classes were read from them.

has_outdated_method <- function(x) {
  isTRUE(x[["format"]] < 3)
}

outdated_constants <- c(
  pace = 0.12, log_pace_sd = -0.93, log_memory = -0.53, log_class_prior = 0.82,
  log_share_memory = 0.24
)

constants_of <- function(x) {
  x[["constants"]] %||% outdated_constants
}

# The share that `part` takes of the failures, constant on each path. It is
# drawn from a beta posterior, with Jeffreys's prior and older failures
# discounted.
outdated_shares <- function(x, part) {
  end <- observed_until(part)
  memory <- end * exp(outdated_constants[["log_share_memory"]])
  recent <- function(data) {
    count <- if (is_counts(data)) data$count else 1
    sum(count * exp((data$time - end) / memory))
  }
  own <- recent(part)
  shares <- stats::qbeta(
    path_levels(x, 11), own + 0.5, max(recent(x$data) - own, 0) + 0.5
  )
  matrix(shares, length(x$paths$knots), length(shares), byrow = TRUE)
}
