# A table with a row per interval or per failure.

read_periods <- function(table, roles, reading) {
  for (name in c("by", "class", "classes")) {
    if (!is.null(reading[[name]])) {
      abort(
        "argument", backticked(name),
        " applies only to a table with a row and a date for each issue."
      )
    }
  }
  label <- c(roles$date, roles$time, roles$index)[1]
  numbers <- function(column, ...) {
    number_column(table, column, label, reading, ...)
  }
  if (is_rsrat(table, roles, numbers)) {
    return(read_rsrat(table, roles, numbers, reading))
  }
  counted <- !is.null(roles[["count"]]) || !is.null(roles[["cumulative"]])
  order <- if (!is.null(roles$date)) {
    date_column(table, roles$date, reading, TRUE)
  } else {
    if (!is.null(label)) numbers(label)
  }
  if (length(order) > 2 && !is.unsorted(rev(order)) &&
    order[1] > order[length(order)]) {
    note(reading, "rows turned to put the earliest first")
    table <- take_table_rows(table, rev(seq_along(order)))
    order <- rev(order)
  }
  # The steps of a running total, or values that are steps already.
  steps <- function(each, total, whole = FALSE) {
    read_steps(
      table, roles[[each]], roles[[total]], c(each, total), label, reading,
      whole
    )
  }
  if (counted) {
    read_counts(table, roles, order, steps, reading)
  } else {
    read_times(table, roles, label, reading)
  }
}

# From columns of steps, of running totals, or of both, which must then agree.
# `names` are the arguments for those two. Returns a list of steps.
read_steps <- function(table, each, total, names, label, reading,
                       whole = FALSE) {
  read <- function(columns) {
    values <- lapply(
      columns, number_column,
      table = table, label = label, reading = reading,
      whole = whole
    )
    stats::setNames(values, names(table)[columns])
  }
  steps <- read(each)
  totals <- read(total)
  from_totals <- Map(function(values, column) {
    check_column_rises(table, column, values, label, FALSE, paste0(
      "A running total cannot fall: correct it, or if these are values per ",
      "row, choose the column with ",
      backticked(names[1]), "."
    ))
    diff(c(0, values))
  }, totals, total)
  if (length(each) == 1 && length(total) == 1) {
    slack <- if (whole) {
      0
    } else {
      last_place(totals[[1]]) + last_place(steps[[1]]) / 2
    }
    row <- which(
      abs(from_totals[[1]] - steps[[1]]) > slack + 1e-12 * totals[[1]]
    )[1]
    if (!is.na(row)) {
      abort(
        "data", "Columns ", in_words(cited(names(table)[c(each, total)])),
        " disagree in ",
        row_name(table, row, label), ": the first has ",
        format(steps[[1]][row]), ", but the second rises by ",
        format(from_totals[[1]][row]), ". Correct one, or choose one with ",
        in_words(backticked(names), "or"), "."
      )
    }
  } else if (length(each) == 1 && is.null(reading[[names[1]]])) {
    warn_if_cumulative(steps[[1]], names(table)[each], names)
  }
  used <- if (length(total) > 0) total else each
  if (length(used) > 0) {
    note(
      reading, gsub("_", " ", if (length(total) > 0) names[2] else names[1]),
      " from ", in_words(cited(names(table)[used]))
    )
  }
  structure(if (length(total) > 0) from_totals else steps, totals = totals)
}

check_column_rises <- function(table, column, values, label, strictly, remedy) {
  row <- which(if (strictly) diff(values) <= 0 else diff(values) < 0)[1] + 1
  if (!is.na(row)) {
    shown <- if (identical(column, label) && is.character(table[[column]]) &&
      !grepl("e[-+]", table[[column]][row])) {
      table[[column]]
    } else {
      values
    }
    change <- if (values[row] == values[row - 1]) {
      "stays at"
    } else {
      paste("falls from", shown[row - 1], "to")
    }
    refuse_cell(table, column, row, label, paste(change, shown[row]), remedy)
  }
}

warn_if_cumulative <- function(values, name, arguments) {
  if (!is.unsorted(values) && sum(diff(values) > 0) >= 4) {
    warn(
      "data", "The values in column ", cited(name),
      " never fall, and so look cumulative. They were read as ",
      "one for each row. Say which they are with `", arguments[2], " = ",
      cited(name), "` or `", arguments[1], " = ", cited(name), "`."
    )
  }
}

time_unit <- function(table, roles, reading) {
  words <- name_words(names(table)[c(roles$time, roles$between)[1]])
  units <- c(
    "week", "day", "month", "year", "hour", "minute", "second", "sprint"
  )
  found <- units[vapply(
    paste0(units, "s?"), function(x) any(says_any(words, x)), NA
  )]
  reading$unit %||% if (length(found) == 1) paste0(found, "s")
}

number_argument <- function(name, reading) {
  value <- reading[[name]]
  if (!is.null(value) && !(is_number(value) && is.finite(value))) {
    refuse_argument(value, name, "a number, since these data have no dates")
  }
  value
}

read_times <- function(table, roles, label, reading) {
  end <- number_argument("end", reading)
  tail <- 0
  if (is.null(roles$time)) {
    gaps <- number_column(table, roles$between, label, reading, signed = TRUE)
    n <- length(gaps)
    if (gaps[n] < 0) {
      tail <- -gaps[n]
      table <- take_table_rows(table, seq_len(n - 1))
      note(reading, "the negative last value is time without a failure")
    }
  }
  if (!is.null(roles$index)) {
    index <- number_column(table, roles$index, label, reading)
    row <- which(diff(index) != 1)[1] + 1
    if (!is.na(row)) {
      refuse_cell(
        table, roles$index, row, NULL,
        paste("goes from", index[row - 1], "to", index[row]),
        paste(
          "Add the failures that are missing, or choose",
          "`time` or `between` to ignore it."
        )
      )
    }
  }
  gaps <- read_steps(
    table, roles$between, roles$time, c("between", "time"), label, reading
  )
  start <- number_argument("start", reading) %||% 0
  time <- (if (is.null(roles$time)) {
    cumsum(gaps[[1]])
  } else {
    attr(
      gaps, "totals"
    )[[1]]
  }) - start
  end <- if (is.null(end)) max(time, 0) + tail else end - start
  failure_times(time, end = end, unit = time_unit(table, roles, reading))
}

read_counts <- function(table, roles, ends, steps, reading) {
  if (!is.null(reading$end)) {
    abort(
      "argument",
      "`end` does not apply to a table of counts. Cut it short with window()."
    )
  }
  clock <- if (!is.null(roles$date)) {
    period_calendar(table, roles$date, ends, reading)
  } else {
    list(
      time = interval_ends(table, roles, ends, steps, reading),
      unit = time_unit(table, roles, reading)
    )
  }
  counts <- steps("count", "cumulative", whole = TRUE)
  columns <- list(
    time = clock$time,
    effort = unlist(steps("effort", "cumulative_effort"), use.names = FALSE)
  )
  rows <- seq_along(clock$time)
  if (length(rows) > 1 && clock$time[1] == 0 &&
    sum(vapply(counts, `[`, 0, 1), columns$effort[1]) == 0) {
    rows <- rows[-1]
    note(reading, "left out the row of zeros at time 0")
  }
  covariates <- lapply(
    roles$covariates, covariate_column,
    table = table,
    label = c(roles$date, roles$time)[1], reading = reading
  )
  if (length(covariates) > 0) {
    note(
      reading, "covariates ", in_words(cited(names(table)[roles$covariates]))
    )
  }
  frame <- function(columns) list2DF(lapply(columns, `[`, rows))
  data <- failure_counts(
    columns$time[rows],
    if (length(counts) > 1) frame(counts) else counts[[1]][rows],
    effort = columns$effort[rows], unit = clock$unit,
    covariates = if (length(covariates) > 0) {
      frame(
        stats::setNames(covariates, names(table)[roles$covariates])
      )
    }
  )
  attr(data, "calendar") <- clock$calendar
  data
}

covariate_column <- function(table, column, label, reading) {
  cells <- table[[column]]
  if (is.character(cells) && holds_numbers(cells)) {
    number_column(table, column, label, reading, signed = TRUE)
  } else {
    cells
  }
}

interval_ends <- function(table, roles, ends, steps, reading) {
  if (is.null(roles$time) && is.null(roles$between)) {
    note(reading, "one unit of time for each row")
    return(seq_along(table[[1]]))
  }
  if (is.null(roles$time)) {
    return(cumsum(steps("between", "time")[[1]]))
  }
  check_column_rises(
    table, roles$time, ends, roles$time, TRUE,
    paste(
      "Give the end of each interval, in order; or if these are lengths,",
      "choose the column with `between`."
    )
  )
  steps("between", "time")
  start <- number_argument("start", reading)
  width <- diff(ends)
  if (is.null(start) && length(ends) > 3 && all_identical(signif(width, 9)) &&
    ends[1] >= 3 * width[1]) {
    refuse_cell(
      table, roles$time, 1, roles$time,
      paste("starts at", ends[1], "but goes on in steps of", format(width[1])),
      paste0(
        "Say when testing began: `start = ", format(ends[1] - width[1]),
        "`, or `start = 0` if the first interval is long."
      )
    )
  }
  ends - (start %||% 0)
}

# Dates are the last day of each period, unless their name says otherwise or
# they are all the first of a month.
period_calendar <- function(table, column, days, reading) {
  check_column_rises(
    table, column, days, column, TRUE, "Give each period once, in order."
  )
  if (length(days) < 2 && is.null(reading$start)) {
    abort(
      "data", "One date does not show how long its period is. Give `start`."
    )
  }
  name <- names(table)[column]
  words <- name_words(name)
  dates <- .Date(days)
  whole_days <- all(days == floor(days))
  months <- whole_days && all(format(dates, "%d") == "01")
  starts <- says_any(words, "starting|start|commencing|beginning|of|from") ||
    (months && !says_any(words, "ending|end|ended"))
  n <- length(days)
  edges <- if (starts) {
    c(
      days,
      if (months) {
        as.numeric(seq(dates[n], by = "month", length.out = 2)[2])
      } else {
        2 * days[n] - days[n - 1]
      }
    )
  } else {
    month_ends <- whole_days && all(format(dates + 1, "%d") == "01")
    first <- if (month_ends) {
      days[1] - as.numeric(format(dates[1], "%d"))
    } else {
      2 * days[1] - days[2]
    }
    c(first, days) + whole_days
  }
  edges[1] <- date_argument("start", reading) %||% edges[1]
  note(
    reading, "periods ", if (starts) "starting" else "ending",
    " on the dates in ", cited(name)
  )
  calendar <- new_calendar(
    edges[1], if (all(diff(edges) %% 7 == 0)) 7 else 1, reading$tz
  )
  list(
    time = (edges[-1] - edges[1]) / calendar$days,
    unit = calendar_unit(calendar), calendar = calendar
  )
}

# Rsrat's `time` is the length of each interval. Without `type`, that shows in
# times that do not rise.
is_rsrat <- function(table, roles, numbers) {
  named <- function(role, name) {
    length(roles[[role]]) == 1 && name_key(names(table)[roles[[role]]]) == name
  }
  named("time", "time") && (!is.null(roles$type) || (named(
    "count", "fault"
  ) && length(table[[1]]) > 1 && mean(diff(numbers(roles$time)) > 0) < 0.6))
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
  if (any(at_end == 1)) {
    note(reading, "failures at the end of an interval counted in it")
  }
  last <- !duplicated(time, fromLast = TRUE)
  failure_counts(
    time[last],
    cumulative = cumsum(within + at_end)[last], unit = reading$unit
  )
}
