# An export with a row for each issue.

most_periods <- 20000
most_classes <- 50

read_tracker <- function(table, roles, reading) {
  check_class_column(roles, reading)
  refuse_corrected_column(roles)
  table <- without_pull_requests(table, reading)
  warn_of_repeats(table, roles$key)
  warn_of_full_export(table, reading)
  note(reading, "a row per issue, dated by ", cited(names(table)[roles$date]))
  kept <- kept_rows(table, reading)
  # Issues of any kind show for how long the tracker was in use.
  dated <- kept | !is.na(table[[roles$date]])
  table <- take_kept(table, dated)
  days <- date_column(table, roles$date, reading)
  kept <- kept[dated]
  instants <- if (reading$tz != "UTC") reading$instants
  counted <- take_kept(table, kept)
  warn_of_types(counted, roles, reading)
  warn_of_outcomes(counted, roles, reading)
  check_unnamed_counts(table, roles, days, reading)
  timed <- any(days != floor(days))
  by <- reading$by %||%
    if (!timed || !is.null(c(roles$class, roles$resolved))) "day"
  span <- observed_span(days, kept, by, reading)
  start <- span[1]
  end <- span[2]
  inside <- days >= start & days < end
  if (any(kept & !inside)) {
    note(
      reading, "left out ", count_of(sum(kept & !inside), "issue"),
      " outside `start` and `end`"
    )
  }
  edges <- period_edges(start, end, by %||% "day")
  if (is.null(reading$start) || is.null(reading$end)) {
    warn_of_stray_date(table, roles$date, days, inside)
  }
  rows <- which(kept & inside)
  calendar <- new_calendar(
    start, if (identical(by, "week")) 7 else 1, reading$tz
  )
  note(
    reading, if (!is.null(by)) paste("by", by, ""), "from ",
    format(.Date(floor(start))), " to ", format(.Date(ceiling(end) - 1))
  )
  issue_data(
    take_kept(table, kept & inside), days[rows], roles, reading,
    list(
      edges = edges, grouped = !is.null(by), calendar = calendar,
      instants = instants[rows]
    )
  )
}

observed_span <- function(days, kept, by, reading) {
  first <- min(days[kept])
  start <- date_argument("start", reading) %||%
    if (is.null(by)) ceiling(first) - 1 else floor(first)
  end <- date_argument("end", reading) %||% (floor(max(days)) + 1)
  if (start >= end) {
    abort(
      "argument", "`start` must be before `end`, and before the last issue."
    )
  }
  c(start, end)
}

# Jira stops a CSV export at 1,000 rows.
warn_of_full_export <- function(table, reading) {
  from_jira <- identical(reading$tracker, "jira") && is.null(reading$paged)
  if (from_jira && length(table[[1]]) == 1000) warn_of_page(1000, NA, FALSE)
}

# The issues that are kept, as failure data or as a list of series.
issue_data <- function(table, days, roles, reading, periods) {
  edges <- periods$edges
  time <- (edges[-1] - edges[1]) / periods$calendar$days
  class <- issue_classes(table, roles$class, reading)
  resolved <- resolution_days(table, days, roles$resolved, reading)
  build <- function(rows) {
    data <- if (periods$grouped) {
      failure_counts(
        time, count_issues(days[rows], edges, class[rows]),
        unit = calendar_unit(periods$calendar),
        corrected = if (!is.null(resolved)) {
          count_issues(resolved[rows], edges, NULL)
        }
      )
    } else if (is.null(periods$instants)) {
      failure_times(sort(days[rows]) - edges[1], end = max(time), unit = "days")
    } else {
      elapsed_times(periods$instants[rows], range(edges), reading$tz)
    }
    attr(data, "calendar") <- c(periods$calendar, calendar_of(data))
    data
  }
  if (is.null(roles$series)) {
    return(build(seq_along(days)))
  }
  series <- value_groups(table, roles$series, most_series, "series")
  note(reading, "series from ", cited(names(table)[roles$series]))
  lapply(split(seq_along(days), series), build)
}

# A wall clock repeats or skips an hour when it is changed.
elapsed_times <- function(instants, ends, tz) {
  ends <- instant_of(ends, tz)
  data <- failure_times(
    (sort(instants) - ends[1]) / 86400,
    end = diff(ends) / 86400, unit = "days"
  )
  structure(data, calendar = list(elapsed = TRUE))
}

take_kept <- function(table, kept) {
  if (all(kept)) table else take_table_rows(table, which(kept))
}

# Inf for an issue that is open.
resolution_days <- function(table, created, column, reading) {
  if (is.null(column)) {
    return(NULL)
  }
  days <- rep(Inf, length(created))
  done <- which(!is.na(table[[column]]))
  if (length(done) > 0) {
    # Alone, the resolutions may not show the order of day and month.
    reading$date_order <- reading$date_order %||% reading$found_order
    days[done] <- date_column(take_table_rows(table, done), column, reading)
  }
  # A date without a time may be the day of creation.
  early <- which(days < ifelse(days == floor(days), floor(created), created))
  if (length(early) > 0) {
    refuse_cell(
      table, column, early[1], NULL, "has an issue fixed before it was found",
      "Correct the date, or leave the row out with `filter`."
    )
  }
  note(reading, "corrections from ", cited(names(table)[column]))
  pmax(days, created)
}

# A factor of a column's values, whatever their letter case.
value_groups <- function(table, column, most, what) {
  cells <- as.character(table[[column]])
  cells[is.na(cells)] <- "(none)"
  cells <- cells[match(tolower(cells), tolower(cells))]
  groups <- factor(cells, sort(unique(cells), method = "radix"))
  check_group_count(groups, names(table)[column], most, what)
}

check_group_count <- function(groups, name, most, what) {
  if (nlevels(groups) > most) {
    abort(
      "data", "Column ", cited(name), " has ", nlevels(groups),
      " different values, and the limit is ", most, " ", what, ". ",
      if (what == "classes") "Merge them with `classes`." else "Use `filter`."
    )
  }
  groups
}

count_issues <- function(days, edges, class) {
  period <- findInterval(days, edges)
  count <- function(periods) tabulate(periods, length(edges) - 1)
  if (is.null(class)) {
    count(period)
  } else {
    list2DF(lapply(split(period, class), count))
  }
}

period_edges <- function(start, end, by) {
  length <- c(day = 1, week = 7, month = 30.4)[[by]]
  if ((end - start) / length > most_periods) {
    abort(
      "data", "From ", format(.Date(floor(start))), " to ",
      format(.Date(ceiling(end) - 1)), " there are more than ",
      format(most_periods, big.mark = big_mark()), " ", by,
      "s. Look for a mistyped year, or give `start` and `end`."
    )
  }
  inner <- if (by == "month") {
    first <- .Date(floor(start)) - as.POSIXlt(.Date(floor(start)))$mday + 1
    as.numeric(seq(first, .Date(end), by = "month"))
  } else {
    seq(start, end, by = length)
  }
  c(start, inner[inner > start & inner < end], end)
}

warn_of_stray_date <- function(table, column, days, inside) {
  sorted <- sort(days[inside])
  gap <- max(diff(sorted), 0)
  if (length(sorted) > 3 && gap > 300 &&
    gap > 3 * (diff(range(sorted)) - gap)) {
    before <- which.max(diff(sorted))
    row <- match(sorted[before + (before >= length(sorted) / 2)], days)
    warn(
      "data", "The date ", cited(table[[column]][row]), " in ",
      row_name(table, row), " lies ", round(gap),
      " days from the rest. Look for a mistyped year, or give `start` and ",
      "`end`."
    )
  }
}

warn_of_repeats <- function(table, keys) {
  key <- Find(
    function(column) !anyDuplicated(table[[column]], incomparables = NA), keys
  )
  if (length(keys) > 0 && is.null(key)) {
    cells <- table[[keys[1]]]
    warn(
      "data", "Issue ", cited(cells[anyDuplicated(cells, incomparables = NA)]),
      " is in more than one row, and each ",
      "row counts as a failure. Remove the repeats if the export has any."
    )
  }
}

without_pull_requests <- function(table, reading) {
  marker <- match(c("pullrequest", "ispullrequest"), name_key(names(table)))
  marker <- marker[!is.na(marker)]
  if (length(marker) == 0) {
    return(table)
  }
  pulls <- !tolower(table[[marker[1]]]) %in% c(NA, "", "false", "no", "0")
  if (any(pulls)) {
    note(reading, "left out ", count_of(sum(pulls), "pull request"))
  }
  if (all(pulls)) {
    abort("data", "The export holds pull requests only, and no issue.")
  }
  take_table_rows(table, which(!pulls))
}

check_class_column <- function(roles, reading) {
  if (!is.null(reading$classes) && is.null(roles$class)) {
    abort("argument", "`classes` needs `class`, the column that holds them.")
  }
}

# A factor, or NULL without a column of classes.
issue_classes <- function(table, column, reading) {
  classes <- reading$classes
  if (is.null(column)) {
    return(NULL)
  }
  cells <- as.character(table[[column]])
  if (is.null(classes)) {
    class <- value_groups(table, column, most_classes, "classes")
  } else {
    if (!is.character(unlist(classes))) {
      refuse_argument(
        classes, "classes", "a character vector or a named list of them"
      )
    }
    labels <- unique_labels(names(classes), vapply(classes, toString, ""))
    member <- matrix(
      unlist(lapply(classes, has_value, table = table, column = column)),
      ncol = length(classes)
    )
    row <- which(rowSums(member) != 1)[1]
    if (!is.na(row)) {
      refuse_cell(
        table, column, row, NULL, paste("holds", cited(cells[row])),
        paste(
          "Put that in exactly one of `classes`,",
          "or leave the row out with `filter`."
        )
      )
    }
    class <- factor(labels[max.col(member, "first")], labels)
  }
  check_group_count(class, names(table)[column], most_classes, "classes")
  note(reading, "classes from ", cited(names(table)[column]))
  class
}
