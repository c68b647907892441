# The clock of an assessment's paths: cumulative effort, or time excluding
# pauses. data-clock.R has the operations on clocks.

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
  merged_stretches(ends$start, ends$end)
}

# `planned` is NULL unless it holds the effort. Otherwise the amounts of effort
# are unused, but an interval without any is still a pause.
assessment_clock <- function(data, planned, pauses) {
  end <- observed_until(data)
  edges <- c(if (is_counts(data)) data$time else end, planned$time)
  idle <- if (is.null(planned)) stretches_without_effort(data)
  # A pause must not leave a sliver of an interval as time under test.
  pauses <- merged_stretches(
    c(snapped(pauses$start, edges), idle$start),
    c(snapped(pauses$end, edges), idle$end)
  )
  working <- pause_clock(pauses, end)
  if (clock_reading(working, end) == 0) {
    abort("argument", "`pauses` cover all of the data.")
  }
  if (is.null(planned)) working else effort_clock(data, planned, working)
}

# Failures in an interval show that it was tested, whatever its effort says.
stretches_without_effort <- function(data) {
  if (has_spent_effort(data)) {
    idle_stretches(new_clock(data$time, data$effort + data$count))
  }
}

# The effort of an observed interval was spent outside its pauses. Of a planned
# interval, the effort that falls in a pause is not spent.
effort_clock <- function(data, planned, working) {
  edges <- c(0, data$time, planned$time)
  effort <- c(
    engine_effort(data, NULL)$amount,
    check_amounts(planned$effort, "planned$effort")
  )
  observed <- seq_along(effort) <= nrow(data)
  spans <- ifelse(observed, diff(clock_reading(working, edges)), diff(edges))
  if (any(spans == 0 & effort > 0)) {
    refuse_rows(
      spans == 0 & effort > 0, "effort", "above 0",
      "A pause covers that interval. Correct the effort or `pauses`."
    )
  }
  time <- sort(unique(c(edges, working$time[working$time < max(edges)])))
  row <- findInterval(time[-1], edges, left.open = TRUE)
  share <- diff(clock_reading(working, time)) / spans[row]
  new_clock(time[-1], ifelse(effort[row] > 0, effort[row] * share, 0))
}

# The clock on which faults age and are fixed: the time in which testing goes
# on. In saved assessments of earlier formats, only a pause stops it.
fixing_clock <- function(x) {
  end <- observed_until(x$data)
  if (has_outdated_method(x)) {
    return(pause_clock(x[["pauses"]], end))
  }
  working_clock(x[["clock"]], end)
}

fixing_time <- function(x, time) {
  clock_reading(fixing_clock(x), time)
}

# Less testing than lately would find fewer failures in software that is no
# better. So targets are judged at no less than the pace at which the last
# quarter of the data's testing was done.
#' @export
target_clock.srgm_assessment <- function(x) {
  clock <- x[["clock"]]
  end <- observed_until(x$data)
  quarter <- clock_reading(clock, end) / 4
  working <- working_clock(clock, end)
  took <- diff(clock_reading(working, c(clock_time(clock, 3 * quarter), end)))
  least <- if (has_outdated_method(x)) 0 else quarter / took
  judging_clock(continued_clock(clock), least)
}

on_clock <- function(x, time) {
  last <- max(0, time[is.finite(time)])
  if (last > known_until(x) * (1 + 1e-12)) {
    abort(
      "argument", "The plan ends at time ", format(known_until(x)),
      ", but this needs it up to ", format(last), ". Give a longer `planned`."
    )
  }
  clock_reading(x[["clock"]], time)
}

# The data with their times converted to clock readings. An interval in which
# the clock stands still is merged with the previous interval, or with the next
# one if it is at the start of the data.
clock_data <- function(x, data = x$data) {
  if (is.null(x[["clock"]]) && !is_counts(data)) {
    return(engine_data(data))
  }
  end <- on_clock(x, observed_until(data))
  time <- on_clock(x, data$time)
  if (!is_counts(data)) {
    return(engine_data(failure_times(pmax(time, 1e-9 * end), end = end)))
  }
  # The engine rounds times to 12 digits, so it cannot tell closer ones apart.
  last <- time > 0 & c(diff(time) > 1e-11 * time[-1], TRUE)
  count <- diff(c(0, cumsum(data$count)[last]))
  list(time = time[last], count = count, end = end)
}
