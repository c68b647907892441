# The time scale ("clock") of an assessment's paths: cumulative effort, or time
# excluding pauses. A clock holds its readings `spent` at the times `time`.

# Returns the pauses as a sorted data frame of times, with overlapping or
# adjacent pauses merged, or NULL if there are no pauses.
check_pauses <- function(pauses, data) {
  if (is.null(pauses)) {
    return(NULL)
  }
  if (!is.data.frame(pauses) || !all(c("start", "end") %in% names(pauses)) ||
    nrow(pauses) > most_planned) {
    refuse_argument(
      pauses, "pauses", "a data frame of `start` and `end`, up to 1,000 rows"
    )
  }
  ends <- lapply(c(start = "start", end = "end"), function(name) {
    label <- paste0("pauses$", name)
    time <- as_time(pauses[[name]], data, label, start = name == "start")
    check_times(if (is.numeric(time)) pmax(time, 0) else time, label, data)
  })
  if (any(ends$end < ends$start)) {
    refuse_rows(
      ends$end < ends$start, "pauses$end", "before `start`", "Swap them."
    )
  }
  ends <- lapply(ends, function(x) sort(x[ends$end > ends$start]))
  apart <- ends$start[-1] > utils::head(ends$end, -1)
  if (length(ends$start) > 0) {
    data.frame(
      start = ends$start[c(TRUE, apart)], end = ends$end[c(apart, TRUE)]
    )
  }
}

pause_clock <- function(pauses, data) {
  if (is.null(pauses)) {
    return(NULL)
  }
  end <- observed_until(data)
  if (pauses$start[1] == 0 && pauses$end[1] >= end) {
    abort("argument", "`pauses` cover all of the data.")
  }
  time <- c(rbind(pauses$start, pauses$end), 1e6 * max(end, pauses$end))
  lasting <- diff(c(0, time))
  running <- seq_along(time) %% 2 == 1
  list(
    time = c(0, time[lasting > 0]),
    spent = c(0, cumsum(lasting * running)[lasting > 0])
  )
}

effort_clock <- function(data, planned) {
  observed <- engine_effort(data, NULL)$amount
  list(
    time = c(0, data$time, planned$time),
    spent = cumsum(
      c(0, observed, check_amounts(planned$effort, "planned$effort"))
    )
  )
}

on_clock <- function(x, time) {
  last <- max(0, time[is.finite(time)])
  if (last > assessed_until(x) * (1 + 1e-12)) {
    abort(
      "argument", "The plan ends at time ", format(assessed_until(x)),
      ", but this needs it up to ", format(last), ". Give a longer `planned`."
    )
  }
  clock_reading(x, time)
}

clock_reading <- function(x, time) {
  clock <- x[["clock"]]
  if (is.null(clock)) {
    return(time)
  }
  spent <- stats::approx(clock$time, clock$spent, time, rule = 2)$y
  replace(spent, time == Inf, Inf)
}

# The slope of the clock: the effort per unit of time, or 0 during a pause.
clock_speed <- function(x, time) {
  clock <- x[["clock"]]
  if (is.null(clock)) {
    return(rep(1, length(time)))
  }
  row <- findInterval(time, clock$time, left.open = TRUE, all.inside = TRUE)
  (diff(clock$spent) / diff(clock$time))[row]
}

# Inverts a clock with pauses. The reading is constant during a pause, so the
# last time with each reading is returned.
off_clock <- function(x, spent) {
  clock <- x[["clock"]]
  if (is.null(clock)) {
    return(spent)
  }
  row <- findInterval(spent, clock$spent, all.inside = TRUE)
  clock$time[row] + spent - clock$spent[row]
}

# The data with their times converted to clock readings. An interval in which
# the clock stands still is merged with the previous interval, or with the next
# one if it is at the start of the data.
clock_data <- function(x) {
  data <- x$data
  if (is.null(x[["clock"]])) {
    return(engine_data(data))
  }
  end <- on_clock(x, observed_until(data))
  time <- on_clock(x, data$time)
  if (!is_counts(data)) {
    return(engine_data(failure_times(pmax(time, 1e-9 * end), end = end)))
  }
  last <- time > 0 & !duplicated(time, fromLast = TRUE)
  count <- diff(c(0, cumsum(data$count)[last]))
  list(time = time[last], count = count, end = end)
}
