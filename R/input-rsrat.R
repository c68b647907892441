# Rsrat's layout.

# Rsrat's `time` is the length of each interval. Without `type`, that shows in
# times that do not rise.
is_rsrat <- function(table, roles, numbers) {
  named <- function(role, name) {
    length(roles[[role]]) == 1 && name_key(names(table)[roles[[role]]]) == name
  }
  holds_lengths <- function() {
    length(table[[1]]) > 1 && mean(diff(numbers(roles$time)) > 0) < 0.6
  }
  named("time", "time") &&
    (!is.null(roles$type) || (named("count", "fault") && holds_lengths()))
}

read_rsrat <- function(table, roles, numbers, reading) {
  note(reading, "Rsrat's layout, where \"time\" is the length of each interval")
  time <- cumsum(numbers(roles$time))
  read <- function(column) {
    if (is.null(column)) 0 * time else numbers(column, whole = TRUE)
  }
  within <- read(roles[["count"]])
  at_end <- read(roles$type)
  if (all(within == 0)) {
    return(
      failure_times(time[at_end == 1], end = max(time), unit = reading$unit)
    )
  }
  last <- !duplicated(time, fromLast = TRUE)
  failure_counts(
    time[last],
    cumulative = cumsum(within + at_end)[last], unit = reading$unit,
    exact = diff(c(0, cumsum(at_end)[last]))
  )
}
