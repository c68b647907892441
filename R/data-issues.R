# The record of single issues that is kept with data from a tracker.

# Data that were read from a tracker have two more attributes.
#
# `issues` is a data frame with a row for each failure: its `row` in the export,
# the time at which it was `found`, and where known the time at which it was
# `resolved` (NA while it is open), its `class`, its `component`, its `version`
# and its `key`. Rows that are marked `imported` are no failures, and belong
# only to the backlog.
#
# `source` records how the data were read: the `file`, the `filter` as text, the
# reader's message (`account`), and the `cautions` that the reader raised.

# Attaches the issues to the data. If `issues` is NULL, the attributes `issues`
# and `source` are both removed.
with_issues <- function(data, issues) {
  if (!is.null(issues)) {
    issues <- list2DF(lapply(issues, `[`, order(issues$found)))
  } else {
    attr(data, "source") <- NULL
  }
  attr(data, "issues") <- issues
  attr(data, "format") <- failures_format(data)
  data
}

with_source <- function(data, source) {
  if (is_plain_list(data)) {
    return(lapply(data, with_source, source))
  }
  if (!is.null(attr(data, "issues", exact = TRUE))) {
    attr(data, "source") <- source
  }
  data
}

source_of_data <- function(data) {
  attr(data, "source", exact = TRUE)
}

# The issues of the data, or NULL if there are none or if the data have been
# edited so that they disagree with the issues.
issues_of <- function(data, imported = FALSE) {
  issues <- attr(data, "issues", exact = TRUE)
  found <- without_imported(issues)
  if (!is.null(issues) && agree_with_issues(data, found)) {
    if (imported) issues else found
  }
}

without_imported <- function(issues) {
  if (is.null(issues$imported)) issues else issues[!issues$imported, ]
}

# The imported issues, or NULL. Most data have none, and are spared the check
# that their issues agree with them.
imported_issues <- function(data) {
  if (any(attr(data, "issues", exact = TRUE)$imported)) {
    issues <- issues_of(data, imported = TRUE)
    issues[issues$imported, ]
  }
}

# The number of imported issues that are open at each time.
imported_open <- function(data, time) {
  issues <- imported_issues(data)
  until <- function(times) findInterval(time, sort(as.double(times)))
  until(issues$found) - until(issues$resolved)
}

agree_with_issues <- function(data, issues) {
  if (!is_counts(data)) {
    return(isTRUE(all.equal(data$time, issues$found)))
  }
  counted <- function(times) as.double(interval_counts(times, data))
  classes <- attr(data, "classes", exact = TRUE)
  expected <- c(
    list(count = counted(issues$found)),
    if (has_corrections(data)) list(corrected = counted(issues$resolved)),
    if (length(classes) > 0) lapply(split(issues$found, issues$class), counted)
  )
  identical(expected, as.list(data)[names(expected)])
}

interval_counts <- function(times, data) {
  ends <- c(0, .subset2(data, "time"))
  tabulate(findInterval(times, ends, left.open = TRUE), length(ends) - 1)
}

# `part` is a window of `whole` that begins at `start`. Attaches to `part` the
# issues found within the window. An issue that was resolved after the end of
# the window counts as open.
with_issues_from <- function(part, whole, start = 0) {
  issues <- issues_of(whole, imported = TRUE)
  if (is.null(issues)) {
    return(part)
  }
  issues$found <- issues$found - start
  imported <- issues$imported %||% FALSE
  later <- issues$found > 0
  inside <- ifelse(
    later & !imported, cumsum(later & !imported) <= total_failures(part),
    later & issues$found <= observed_until(part)
  )
  source <- source_of_data(whole)
  if (!is.null(issues$resolved)) {
    issues$resolved <- issues$resolved - start
    issues$resolved[issues$resolved > observed_until(part)] <- NA
    lost <- left_open_caution(sum(!later & is.na(issues$resolved)))
    for (caution in lost) inform("data", caution$message)
    source$cautions <- c(source$cautions, lost)
    if (has_corrections(part)) {
      fixed <- issues$resolved[inside & !imported]
      part$corrected <- as.double(interval_counts(fixed, part))
    }
  }
  issues <- issues[inside, , drop = FALSE]
  with_source(with_issues(part, issues), source)
}

# The number of duplicates among the issues of series that come from the same
# export. An issue that belongs to k series contributes k - 1.
repeated_issues <- function(sets) {
  sources <- lapply(sets, source_of_data)
  together <- split(sets, match(sources, sources))
  sum(vapply(together, function(sets) {
    rows <- lapply(sets, function(x) attr(x, "issues", exact = TRUE)$row)
    sum(duplicated(unlist(rows)))
  }, 0))
}

# The classes of the data, or else the priorities of their issues.
known_classes <- function(data) {
  levels(issues_of(data)$class) %||% attr(data, "classes", exact = TRUE)
}

# The caution, in a list, that `n` open issues are lost with the early data.
left_open_caution <- function(n) {
  text <- paste(
    count_of(n, "issue"), "from before the start", if (n == 1) "is" else "are",
    "still open, and in none of the figures."
  )
  if (n > 0) {
    list(list(
      message = text, finding = text, remedy = list(kind = "left_open"),
      serious = TRUE
    ))
  }
}
