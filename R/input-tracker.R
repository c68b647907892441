# Builds failure data from a tracker's export, which has a row for each issue.
# The export first becomes a standard table of issues; see issue_table().

most_periods <- 20000
most_classes <- 50
pull_request_names <- c("pullrequest", "ispullrequest")

read_tracker <- function(table, roles, format, settings) {
  check_tracker_arguments(roles, settings)
  table <- without_pull_requests(table)
  name <- names(table)[roles$date]
  note("a row per issue, dated by ", cited(name))
  kept <- kept_rows(table, settings)
  warn_of_repeats(lapply(table[roles$key], `[`, kept))
  days <- kept_dates(table, roles$date, kept, settings, required = TRUE)
  # The resolution dates alone may not show the order of day and month, so they
  # are read in the same order as the creation dates.
  settings$date_order <- settings$date_order %||% attr(days, "order")
  check_unnamed_counts(table, roles, format, days[!is.na(days)], settings)
  closed <- if (!is.null(roles$resolved)) {
    closing_days(table, as.vector(days), kept, roles$resolved, format, settings)
  }
  imported <- imported_rows(table, kept, settings)
  kept <- kept & !imported
  periods <- tracker_periods(days, closed, kept, roles, settings)
  inside <- !is.na(days) & days >= periods$edges[1] & days < max(periods$edges)
  if (any(kept & !inside)) {
    outside <- count_of(sum(kept & !inside), "issue")
    note("left out ", outside, " outside `start` and `end`")
  }
  if (!is.null(closed)) point_out_left_open(days[kept], closed[kept], periods)
  if (is.null(settings$start) || is.null(settings$end)) {
    warn_of_stray_date(table, roles$date, days, inside)
  }
  rows <- kept & inside
  counted <- take_kept(table, rows)
  rows <- rows | in_backlog(imported, days, closed, periods$edges)
  listed <- if (any(imported)) take_kept(table, rows) else counted
  issues <- issue_table(
    listed, days[rows], closed[rows], roles, format, settings
  )
  if (any(imported[rows])) issues$imported <- imported[rows]
  if (settings$tz != "UTC") issues$instant <- attr(days, "instants")[rows]
  point_out_rows(counted, roles, format, settings)
  point_out_imports(days[kept & inside], name, settings)
  if (is.null(closed)) point_out_resolutions(counted, roles, format)
  point_out_pauses(days[inside], periods)
  if (is.null(roles$series)) {
    return(issue_data(issues, periods, !is.null(roles$class)))
  }
  lapply(series_rows(listed, roles$series), function(rows) {
    issue_data(lapply(issues, `[`, rows), periods, !is.null(roles$class))
  })
}

check_tracker_arguments <- function(roles, settings) {
  if (!is.null(settings$classes) && is.null(roles$class)) {
    abort("argument", "`classes` needs `class`, the column that holds them.")
  }
  if (!is.null(settings$statuses) && is.null(roles$resolved)) {
    abort("argument", "`statuses` needs `resolved`, the column of dates.")
  }
  refuse_corrected_column(roles)
}

without_pull_requests <- function(table) {
  marker <- which(name_key(names(table)) %in% pull_request_names)
  if (length(marker) == 0) {
    return(table)
  }
  pulls <- !tolower(table[[marker[1]]]) %in% c(NA, "", "false", "no", "0")
  if (any(pulls)) note("left out ", count_of(sum(pulls), "pull request"))
  if (all(pulls)) {
    abort("data", "The export holds pull requests only, and no issue.")
  }
  take_kept(table, !pulls)
}

# Returns the `edges` of the periods in days, whether the issues are `grouped`
# into the periods, whether the dates have times of day (`timed`), and the
# `calendar` of the data.
tracker_periods <- function(days, closed, kept, roles, settings) {
  timed <- any(days != floor(days) & kept)
  by <- settings$by %||%
    if (!timed || !is.null(c(roles$class, roles$resolved))) "day"
  first <- min(days[kept])
  start <- date_argument("start", settings) %||%
    if (is.null(by)) ceiling(first) - 1 else floor(first)
  complete <- identical(settings$end, "latest")
  end <- if (!complete) date_argument("end", settings)
  end <- end %||% tracker_end(days, closed, kept, complete)
  if (start >= end) {
    abort(
      "argument", "`start` must be before `end`, and before the last issue."
    )
  }
  note(
    if (!is.null(by)) paste("by", by, ""), "from ", day_text(start), " to ",
    day_text(ceiling(end) - 1)
  )
  days_in_unit <- if (identical(by, "week")) 7 else 1
  list(
    edges = period_edges(start, end, by %||% "day"), grouped = !is.null(by),
    timed = timed, calendar = new_calendar(start, days_in_unit, settings$tz)
  )
}

day_text <- function(days) {
  format(.Date(floor(days)))
}

period_edges <- function(start, end, by) {
  length <- c(day = 1, week = 7, month = 30.4)[[by]]
  if ((end - start) / length > most_periods) {
    abort(
      "data", "From ", day_text(start), " to ", day_text(ceiling(end) - 1),
      " there are more than ", plain_numbers(most_periods), " ", by,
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

series_rows <- function(table, column) {
  name <- cited(names(table)[column])
  groups <- value_groups(column_values(table, column))
  check_group_count(groups, name, most_series, "series. Use `filter`.")
  shared <- sum(tabulate(c(0, unlist(groups, use.names = FALSE))) > 1)
  note("series from ", name, if (shared > 0) {
    paste(", which overlap in", count_of(shared, "issue"))
  })
  groups
}

check_group_count <- function(groups, name, most, remedy) {
  if (length(groups) > most) {
    abort(
      "data", "Column ", name, " has ", length(groups),
      " different values, and the limit is ", most, " ", remedy
    )
  }
}

# With `by_class`, each class becomes a column of counts.
issue_data <- function(issues, periods, by_class) {
  edges <- periods$edges
  calendar <- periods$calendar
  time <- (edges[-1] - edges[1]) / calendar$days
  found_here <- !issues$imported %||% logical(length(issues$found))
  count <- function(days, among = TRUE) {
    tabulate(findInterval(days[found_here & among], edges), length(time))
  }
  if (periods$grouped) {
    found <- if (by_class) {
      list2DF(lapply(stats::setNames(nm = levels(issues$class)), function(x) {
        count(issues$found, issues$class == x)
      }))
    }
    data <- failure_counts(
      time, found %||% count(issues$found),
      unit = calendar_unit(calendar),
      corrected = if (!is.null(issues$resolved)) count(issues$resolved)
    )
    # An issue without a time of day is placed at noon, so that it lies strictly
    # inside its period.
    shift <- if (periods$timed) 1e-6 else 0.5
    on_clock <- function(days) {
      at <- (pmax(days, edges[1]) + shift - edges[1]) / calendar$days
      ifelse(days < max(edges), pmin(at, max(time)), NA)
    }
    issues$found <- on_clock(issues$found)
    if (!is.null(issues$resolved)) issues$resolved <- on_clock(issues$resolved)
  } else {
    issues$found <- issues$found - edges[1]
    if (!is.null(issues$instant)) {
      # Local time repeats or skips an hour when the clocks change, so failure
      # times are measured in true elapsed time.
      ends <- instant_of(range(edges), calendar$tz)
      issues$found <- (issues$instant - ends[1]) / 86400
      time <- diff(ends) / 86400
      calendar$elapsed <- TRUE
    }
    data <- failure_times(sort(issues$found), end = max(time), unit = "days")
  }
  issues$instant <- NULL
  with_issues(structure(data, calendar = calendar), list2DF(issues))
}
