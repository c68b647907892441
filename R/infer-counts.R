# Prediction intervals for counts that are still to be seen: new failures, and
# the faults that are open or fixed.

# The counterpart of measure_values() for `interval = "prediction"`.
predicted_counts <- function(x, request, level) {
  wanted <- request$quantity
  counted <- c("mean", "remaining", backlog_types)
  is_count <- request$type %in% counted && is.null(wanted$class)
  if (!is_count || is_effort_fit(x)) {
    abort(
      "argument", "`interval = \"prediction\"` is for counts of all faults ",
      "that will be seen: the types ", in_words(quoted(counted)), "."
    )
  }
  if (length(wanted$to) == 0 || length(wanted$to) > 1e4) {
    refuse_argument(wanted$to, "time", "from 1 to 10,000 times")
  }
  curves <- ensemble(x, fixes = request$type %in% backlog_types)
  seen_counts(x, wanted) + count_limits(curves, wanted, level)
}

# The part of each count that the data already hold.
seen_counts <- function(x, wanted) {
  time <- wanted$to
  Reduce(`+`, lapply(x[["sets"]] %||% list(x$data), function(data) {
    switch(wanted$kind,
      failures = failures_until(data, time) - failures_until(data, wanted$from),
      open = (open_in_data(data, time) + imported_open(data, time)) *
        (time <= observed_until(data)),
      corrected = found_in_data(data, time) - open_in_data(data, time)
    )
  }))
}

found_in_data <- function(data, time) {
  issues <- issues_of(data)
  if (is.null(issues)) {
    return(failures_until(data, time))
  }
  findInterval(time, issues$found)
}

# The observed number of open faults at each time, or at the end of the data.
open_in_data <- function(data, time) {
  time <- pmin(time, observed_until(data))
  issues <- issues_of(data)
  if (is.null(issues)) {
    return(running_total_at(data, data$count - data$corrected, time))
  }
  findInterval(time, issues$found) - findInterval(time, sort(issues$resolved))
}

# A row for each of the counts `wanted`, with the median, the lower limit for
# each level, and then the upper limits. Only what follows the data is counted.
count_limits <- function(curves, wanted, level) {
  tight <- curves$tight || wanted$kind != "failures"
  ends <- in_chunks(curves, wanted, function(part) {
    draws <- curve_counts(curves, part)
    shift <- if (tight) c(1, rep(c(1, -1), each = length(level))) else -1
    probabilities <- c(0.5, tail_probabilities(level)) + rank_shift * shift
    ends <- draw_quantiles(draws, probabilities, curves$most_unknown)
    if (tight) tightened(ends, draws, level) else ends
  })
  if (wanted$kind == "failures" && all(wanted$from == 0)) {
    ends[order(wanted$to), ] <- never_falling(ends[order(wanted$to), ], level)
  }
  ends
}

# An equal-tailed interval for a count covers more than its level. One end is
# therefore moved inwards by 1 if the coverage stays at or above the level.
tightened <- function(ends, draws, level) {
  held <- function(low, high) {
    rowMeans(draws >= low & draws <= high, na.rm = TRUE)
  }
  for (k in seq_along(level)) {
    columns <- 1 + k + c(0, length(level))
    low <- ends[, columns[1]]
    high <- ends[, columns[2]]
    without_low <- held(low + 1, high) * (low < ends[, 1])
    without_high <- held(low, high - 1) * (high > ends[, 1])
    moves <- pmax(without_low, without_high) >= level[k]
    ends[, columns] <- c(
      low + (moves & without_low > without_high),
      high - (moves & without_low <= without_high)
    )
  }
  ends
}

# Tightening must not make the limits of a running total fall with time.
never_falling <- function(ends, level) {
  ends <- matrix(ends, ncol = 1 + 2 * length(level))
  for (k in 1 + seq_along(level)) {
    ends[, k] <- rev(cummin(rev(ends[, k])))
    ends[, k + length(level)] <- cummax(ends[, k + length(level)])
  }
  ends
}

# The limits of the failures from the end of the data to each time.
new_failure_limits <- function(curves, time, level) {
  count_limits(curves, quantity("failures", 0, time), level)
}
