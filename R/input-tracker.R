# An export with a row for each issue.

most_periods <- 20000
most_classes <- 50

read_tracker <- function(table, roles, reading) {
  check_class_column(roles, reading)
  table <- without_pull_requests(table, reading)
  warn_of_repeats(table, roles$key)
  note(reading, "a row per issue, dated by ", cited(names(table)[roles$date]))
  kept <- kept_rows(table, reading)
  # Issues of any kind show for how long the tracker was in use.
  dated <- kept | !is.na(table[[roles$date]])
  table <- take_table_rows(table, which(dated))
  days <- date_column(table, roles$date, reading)
  kept <- kept[dated]
  timed <- any(days != floor(days))
  by <- reading$by %||% if (!timed || !is.null(roles$class)) "day"
  first <- min(days[kept])
  start <- date_argument("start", reading) %||%
    if (is.null(by)) ceiling(first) - 1 else floor(first)
  end <- date_argument("end", reading) %||% (floor(max(days)) + 1)
  if (start >= end) {
    abort(
      "argument", "`start` must be before `end`, and before the last issue."
    )
  }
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
  data <- if (is.null(by)) {
    failure_times(sort(days[rows]) - start, end = end - start, unit = "days")
  } else {
    class <- issue_classes(take_table_rows(table, rows), roles$class, reading)
    failure_counts(
      (edges[-1] - start) / calendar$days,
      count_issues(days[rows], edges, class),
      unit = calendar_unit(calendar)
    )
  }
  attr(data, "calendar") <- calendar
  data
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
      format(most_periods, big.mark = ","), " ", by,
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
    cells[is.na(cells)] <- "(none)"
    cells <- cells[match(tolower(cells), tolower(cells))]
    class <- factor(cells, sort(unique(cells), method = "radix"))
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
  if (nlevels(class) > most_classes) {
    abort(
      "data", "Column ", cited(names(table)[column]), " has ", nlevels(class),
      " different values, and the limit is ", most_classes,
      " classes. Merge them with `classes`."
    )
  }
  note(reading, "classes from ", cited(names(table)[column]))
  class
}
