# The ensemble of an assessment, whose curves are its paths.

# No date is given beyond this multiple of the data's length.
sight_multiple <- 10

# Each path gives one draw of each count. Release targets are checked up to
# twice the latest time that can be given as a date.
#' @export
ensemble.srgm_assessment <- function(x, bursts = TRUE, fixes = FALSE) {
  end <- observed_until(x$data)
  clock <- continued_clock(x[["clock"]])
  paths <- list(
    paths = x$paths, clock = clock_amounts(clock),
    fixing_clock = clock_amounts(fixing_clock(x)), end = end,
    total = total_failures(x$data), followed_until = 2 * sight_multiple * end,
    known_until = min(known_until(x), utils::tail(clock$time, 1)),
    backlog_until = 0,
    faults = if (fixes) backlog_of(x)
  )
  new_ensemble(
    list(paths), length(x$paths$dispersions),
    repeats = 1, most_unknown = 0, tight = FALSE, weights = x$weights,
    bursts = mean(x$paths$dispersions > 1)
  )
}

#' @export
release_ensemble.srgm_assessment <- function(x) {
  ensemble(x)
}

# The paths stand still in a pause. That is right for a fall in the rate, which
# needs testing. But new code can raise the rate while nobody tests, so a chance
# is the lower of those with the pauses to come and without them.
#' @export
chance_function.srgm_assessment <- function(x, policy, bursts = TRUE,
                                            opened = x) {
  paused <- chance_function.default(x, policy, bursts, opened)
  clock <- x[["clock"]]
  spent <- on_clock(x, observed_until(x$data))
  last_tested <- clock_time(clock, spent, first = TRUE) * (1 + 1e-12)
  if (!any(idle_stretches(clock)$end > last_tested)) {
    return(paused)
  }
  unbroken <- replace(x, "clock", list(unbroken_clock(clock, last_tested)))
  unpaused <- chance_function.default(unbroken, policy, bursts, opened)
  function(time) pmin(paused(time), unpaused(time))
}

# The paths as they were drawn: their times are readings of their clock, and
# their past is not scaled to the failures that were seen.
bare_paths <- function(paths) {
  setting <- list(
    paths = paths, end = 0, total = 0, followed_until = 0, known_until = Inf,
    backlog_until = 0
  )
  new_ensemble(list(setting), length(paths$dispersions), repeats = 1)
}

# A quantity on the bare paths, with a row for each path.
path_values <- function(paths, kind, from, to = from) {
  t(engine_values(bare_paths(paths), quantity(kind, from, to)))
}
