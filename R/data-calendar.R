# Converts between calendar dates and times since the start of testing.

# Data read with dates have the attribute `calendar`. Time 0 is `origin`, in
# days since 1970 in the local time of the zone `tz`, and one unit of time lasts
# `days` days. If `elapsed` is TRUE, times are true elapsed days of 24 hours,
# unaffected by changes of the clocks.

new_calendar <- function(origin, days, tz) {
  list(origin = origin, days = days, tz = tz)
}

calendar_of <- function(data) {
  attr(data, "calendar", exact = TRUE)
}

calendar_unit <- function(calendar) {
  if (calendar$days == 7) "weeks" else "days"
}

is_date_text <- function(x) {
  is.character(x) && any(grepl("^ *\\d{4}-\\d\\d?-\\d", x))
}

# Only the ISO form is taken, because in any other the order of day and month
# would be a guess.
parsed_dates <- function(text, name) {
  dates <- as.Date(text, "%Y-%m-%d")
  bad <- is.na(dates) | !grepl("^ *\\d{4}-\\d\\d?-\\d\\d? *$", text)
  if (any(bad)) {
    refuse_argument(text[bad][1], name, "a time, or a date such as 2025-03-31")
  }
  dates
}

# Converts dates to times since the start of testing, and returns anything else
# unchanged. A Date means the end of its day, or the beginning if `start` is
# TRUE.
as_time <- function(x, data, name, start = FALSE) {
  if (is.character(x) && !is.null(calendar_of(data)) || is_date_text(x)) {
    x <- parsed_dates(x, name)
  }
  if (!inherits(x, c("Date", "POSIXt"))) {
    return(x)
  }
  calendar <- calendar_of(data) %||% abort(
    "argument", backticked(name),
    " is a date, but the data have none. Give the time since testing began."
  )
  days <- if (inherits(x, "Date")) {
    as.numeric(x) + !start
  } else {
    wall_days(as.numeric(as.POSIXct(x)), calendar$tz)
  }
  if (isTRUE(calendar[["elapsed"]])) {
    at <- if (inherits(x, "Date")) {
      instant_of(days, calendar$tz)
    } else {
      as.POSIXct(x)
    }
    return((as.numeric(at) - instant_of(calendar$origin, calendar$tz)) / 86400)
  }
  (days - calendar$origin) / calendar$days
}

# Converts days in the local time of `tz` to Unix time, in seconds since 1970.
instant_of <- function(days, tz) {
  seconds <- days * 86400
  for (step in 1:2) seconds <- seconds + 86400 * (days - wall_days(seconds, tz))
  round(seconds, 3)
}

# The local time, in days since 1970, when `elapsed` days of 24 hours have
# passed since the origin.
wall_days_after <- function(calendar, elapsed) {
  wall_days(
    instant_of(calendar$origin, calendar$tz) + 86400 * elapsed, calendar$tz
  )
}

# The date on which each time falls. Midnight belongs to the day that it ends.
as_date <- function(time, data) {
  calendar <- calendar_of(data)
  if (!is.null(calendar)) {
    days <- calendar$origin + time * calendar$days
    if (isTRUE(calendar[["elapsed"]])) {
      near <- which(abs(time) < 1e6)
      days[near] <- wall_days_after(calendar, time[near])
    }
    days <- ceiling(days - 1e-7) - 1
    # R cannot print a year of more than nine digits.
    .Date(ifelse(days < 1e9, pmax(days, floor(calendar$origin)), NA))
  }
}

# Puts a column `date` after `time`, if the data have dates.
with_dates <- function(table, data) {
  if (is.null(calendar_of(data))) {
    return(table)
  }
  date <- list(date = as_date(table$time, data))
  list2DF(append(as.list(table), date, match("time", names(table))))
}

wall_days <- function(seconds, tz) {
  if (tz == "UTC") {
    return(seconds / 86400)
  }
  wall <- as.POSIXlt(.POSIXct(seconds, tz))
  as.numeric(as.Date(wall)) + (wall$hour * 3600 + wall$min * 60 + wall$sec) /
    86400
}

day_words <- function(time, data) {
  date <- as_date(time, data)
  if (!isFALSE(is.na(date))) {
    return(moment_text(time, data))
  }
  date <- as.POSIXlt(date)
  paste(date$mday, month.name[date$mon + 1], date$year + 1900)
}

# The preposition that goes before day_words().
on_or_at <- function(data) {
  if (is.null(calendar_of(data))) "at" else "on"
}
