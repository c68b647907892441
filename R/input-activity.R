# Points out patterns in the dates of an export that would mislead an analysis.

# A burst of issues is taken for a bulk import only if at least `least_import`
# issues were created within `import_minutes` minutes.
least_import <- 10
import_minutes <- 10

point_out_imports <- function(days, name, settings) {
  bursts <- import_bursts(days)
  for (burst in bursts) warn_of_import(burst, days, name, settings)
  for (day in setdiff(crowded_days(days), floor(as.numeric(unlist(bursts))))) {
    warn_of_crowd(
      paste("on", day_text(day)), sum(floor(days) == day), length(days), name,
      day_text(day + 0:1), settings
    )
  }
}

point_out_resolutions <- function(table, roles, format) {
  column <- setdiff(field_column(table, "resolved", format), roles$date)
  for (name in names(Filter(Negate(is_empty_column), table[column]))) {
    point_out(
      paste0("Column ", cited(name), " is not used."),
      paste(suggested(resolved = name), "also counts fixes and open bugs."),
      list(kind = "resolved", column = name)
    )
  }
}

# The days that hold a tenth of the issues, and five times as many as nine in
# ten of the other days with an issue. Issues with times of day may all belong
# to one day of testing.
crowded_days <- function(days) {
  first <- floor(min(days, Inf))
  counts <- tabulate(floor(days) - first + 1)
  large <- which(counts >= max(least_import, 0.1 * length(days)))
  is_crowded <- function(at) {
    others <- counts[-at][counts[-at] > 0]
    if (length(others) < 5 && any(days != floor(days))) {
      return(FALSE)
    }
    counts[at] >= 5 * max(stats::quantile(others, 0.9), 0, na.rm = TRUE)
  }
  first - 1 + Filter(is_crowded, large)
}

# The first and last time of each burst in which issues were created far faster
# than on average. No burst can be detected if all the dates have the same time
# of day.
import_bursts <- function(days) {
  if (length(days) < least_import || diff(range(days - floor(days))) < 1e-6) {
    return(list())
  }
  days <- sort(days, method = "quick")
  width <- import_minutes / 1440
  usual <- length(days) * width / max(diff(range(days)), width)
  least <- max(least_import, 0.02 * length(days), 50 * usual)
  last <- findInterval(days + width, days)
  first <- which(last - seq_along(days) + 1 >= least)
  first <- first[days[first] != floor(days[first])]
  run <- cumsum(first > c(0, last[first])[seq_along(first)])
  lapply(split(first, run), function(at) days[c(at[1], last[max(at)])])
}

warn_of_import <- function(burst, days, name, settings) {
  minutes <- floor(round(burst * 1440, 4)) + 0:1
  rows <- sum(days * 1440 > minutes[1] - 1e-4 & days * 1440 < minutes[2] - 1e-4)
  ends <- format(.POSIXct(60 * minutes, "UTC"), "%Y-%m-%d %H:%M")
  when <- paste("within", count_of(diff(minutes), "minute"), "from", ends[1])
  warn_of_crowd(when, rows, length(days), name, ends, settings)
}

warn_of_crowd <- function(when, rows, total, name, ends, settings) {
  point_out(
    paste0(
      rows, " issues were created ", when,
      ", as by an import, and count as found then."
    ),
    in_sentences(
      if (!is.null(settings$resolved)) {
        spans <- c(filter_test(settings$imported), span_test(name, ends))
        paste(
          suggested(imported = call("~", joined_tests(spans, "|"))),
          "counts them only as open or fixed."
        )
      },
      filter_advice(settings$filter, outside_test(name, ends), total - rows)
    ),
    list(kind = "import", column = name, ends = ends),
    serious = TRUE
  )
}

span_test <- function(name, ends) {
  column <- as.name(name)
  bquote(.(column) >= .(ends[1]) & .(column) < .(ends[2]))
}

outside_test <- function(name, ends) {
  column <- as.name(name)
  bquote((.(column) < .(ends[1]) | .(column) >= .(ends[2])))
}

# A pause is a week or more in which no issue was created. A pause is pointed
# out only if the four weeks before and after it were so busy that a gap of this
# length would seldom arise by chance anywhere in the log.
point_out_pauses <- function(days, periods) {
  all_days <- seq(floor(periods$edges[1]), ceiling(max(periods$edges)) - 1)
  active <- all_days[tabulate(days - all_days[1] + 1, length(all_days)) > 0]
  idle <- diff(active) - 1
  busy_days <- function(from, to) {
    findInterval(to, active) - findInterval(from - 1, active)
  }
  before <- active[-length(active)]
  after <- active[-1]
  busy <- pmin(busy_days(before - 27, before), busy_days(after, after + 27))
  by_chance <- length(active) * (1 - pmin(busy / 28, 0.9))^idle
  paused <- which(idle >= 7 & busy >= 10 & by_chance < 1e-3)
  if (length(paused) == 0) {
    return(invisible())
  }
  start <- day_text(before[paused] + 1)
  end <- day_text(after[paused] - 1)
  point_out(
    paste0(
      "No issue was created from ", in_words(paste(start, "to", end), most = 3),
      ", in an otherwise busy log."
    ),
    paste0(
      "If testing paused, give assess_srgm() ",
      suggested(pauses = bquote(
        data.frame(start = as.Date(.(start)), end = as.Date(.(end)))
      )), "."
    ),
    list(kind = "pause", start = start, end = end)
  )
}

warn_of_stray_date <- function(table, column, days, inside) {
  sorted <- sort(days[inside], method = "quick")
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

point_out_left_open <- function(created, closed, periods) {
  open <- is.na(closed) | closed >= max(periods$edges)
  for (lost in left_open_caution(sum(open & created < periods$edges[1]))) {
    point_out(lost$finding, "Clear `start` to count them.", lost$remedy, TRUE)
  }
}
