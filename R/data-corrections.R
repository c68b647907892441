# Fault corrections. Counts may have a column `corrected` of the faults fixed in
# each interval, and are then marked by the attribute `corrections`.

has_corrections <- function(data) {
  !is.null(.subset2(data, "corrected")) &&
    isTRUE(attr(data, "corrections", exact = TRUE))
}

with_corrected <- function(data, corrected) {
  if (is.null(corrected)) {
    return(data)
  }
  if ("corrected" %in% names(data) || inherits(data, "srgm_mixed")) {
    abort(
      "argument", "`corrected` cannot be combined with `exact`, or with a ",
      "fault class or covariate of that name."
    )
  }
  corrected <- check_rows(
    check_counts(corrected, "corrected"), "corrected", nrow(data), "count"
  )
  columns <- append(as.list(plain_data_frame(data)), list(
    corrected = check_backlog(corrected, data$count, "corrected")
  ), 2)
  structure(new_failures(columns, data), corrections = TRUE, format = 2L)
}

check_backlog <- function(corrected, count, name) {
  row <- which(cumsum(corrected) > cumsum(count))[1]
  if (!is.na(row)) {
    abort(
      "data", backticked(name), " has more faults fixed than found in row ",
      row, ": ", sum(corrected[1:row]), " against ", sum(count[1:row]),
      " so far. Give the number fixed in each interval, of these faults only."
    )
  }
  corrected
}

# The number of faults found but not yet fixed at the end of each interval.
open_faults <- function(data) {
  cumsum(data$count) - cumsum(data$corrected)
}

# Drops the corrections from a window if faults are open at its `start`. Without
# a record of issues, the counts do not show which later corrections belong to
# faults found before `start`.
without_corrections_after <- function(columns, data, start) {
  open <- has_corrections(data) &&
    any(open_faults(data)[data$time == start] > 0)
  if (open && is.null(issues_of(data))) {
    inform(
      "data", "Faults are open at `start`, so the corrections are left out."
    )
    columns$corrected <- NULL
  }
  columns
}

open_at_end <- function(data) {
  total_failures(data) - sum(data$corrected) +
    imported_open(data, observed_until(data))
}
