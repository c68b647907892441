# read_failures() and as_failures(), the user's entry points to the reader.

#' Read failure data from a file or a data frame
#'
#' `read_failures()` reads a file, and `as_failures()` a data frame or a vector.
#' Both report in one line how they interpreted the input. If the input is
#' ambiguous, they stop and name the argument that resolves the ambiguity. A
#' data frame given to [fit_srgm()] or any other function is converted with
#' `as_failures()`.
#'
#' @section Files:
#' A file may be CSV, TSV, aligned text, an Excel workbook (with the readxl
#' package), JSON (with jsonlite) or XML (with xml2). The encoding, separator,
#' line ends, decimal mark and thousands separator are detected. A title,
#' comments, empty rows, a total row, footnotes and extra columns are left out.
#' If two tables stand side by side, the one that holds the columns you choose
#' is read. A table of up to 50 rows may run across the page, with the names in
#' its first column. A program's log is refused.
#'
#' A file may have up to 500 MB and 5,000 columns. A workbook may unpack to four
#' times that size, and a sheet may span 20 million cells. JSON may be nested
#' 100 levels deep, and XML may not declare entities. Excel's durations are
#' converted to `unit` if it is seconds, minutes, days or weeks, and otherwise
#' to hours. Text or a date in a cell that is merged over several rows applies
#' to each of those rows.
#'
#' @section Formats:
#' The formats below are recognised first. The meaning of the columns is guessed
#' only if none of these formats matches.
#'
#' | `format` | what is read |
#' |---|---|
#' | `"jira"` | CSV in any language, the REST API's JSON, and XML |
#' | `"github"` | JSON from the REST API, `gh` or GraphQL |
#' | `"bugzilla"` | CSV, JSON and XML |
#' | `"gitlab"`, `"azure"`, `"redmine"`, `"mantis"` | CSV and JSON |
#' | `"linear"`, `"youtrack"` | CSV and JSON |
#' | `"afl"` | the crashes in the file `plot_data` of AFL or AFL++ |
#' | `"casre"` | times between failures, or counts; severities are added up |
#' | `"lyu"` | the files of the Handbook of Software Reliability Engineering |
#' | `"sfrat"`, `"csfrat"`, `"rsrat"` | the tables below |
#' | `"table"` | none of these |
#'
#' @section Tables:
#' Columns are recognised by their usual names, in any order and letter case:
#' `week`, `failures`, `cumulative defects`, `CPU hours`,
#' `time between failures`, `week ending`. The layouts of other tools are
#' recognised too:
#'
#' | tool | columns |
#' |---|---|
#' | SFRAT | `FN`, `IF`, `FT`; or `T`, `FC`, `CFC`; any subset that suffices |
#' | C-SFRAT | `T`, `FC`, then covariates |
#' | Rsrat | `time` (the length of each interval), `fault`, `type` |
#' | Rsrat | a vector of times between failures |
#'
#' In Rsrat's vector, a negative last value gives the failure-free time after
#' the last failure. Columns that hold the same information, such as counts and
#' cumulative counts, must agree to within their rounding, unless you choose one
#' of them with an argument.
#'
#' A column's values must support its name. Labels, such as versions, are never
#' times. If no name says which column is the clock, the column of dates is, or
#' the earliest of several. A Unix time may be in seconds, milliseconds,
#' microseconds or nanoseconds. In numbers and dates alike, words such as `NA`,
#' `None` and `null` mean that the value is missing.
#'
#' @section Exports from trackers:
#' An export from an issue tracker has a row for each issue, in any order, and a
#' column of creation dates. Whatever the tracker calls its columns, you can
#' refer to them by the standard names `key`, `created`, `resolved`, `type`,
#' `status`, `resolution`, `priority`, `component`, `labels` and `version`.
#'
#' When issues are grouped into periods, empty periods are kept, and an
#' incomplete last period has its true length. Time is in weeks for
#' `by = "week"` and otherwise in days, so months keep their unequal lengths.
#' There may be up to 20,000 periods and 50 classes.
#'
#' The data keep each issue's key, its time of creation, its time of resolution
#' if you give `resolved`, its class or else its priority, its component and its
#' version. They keep no title and no person's name. They also keep the name of
#' the file, the filter, and the warnings and messages described below.
#' [window()][window.srgm_data] cuts the record of issues along with the data.
#' The record is ignored if you edit the data so that the two disagree.
#'
#' @section Which issues are open:
#' With `resolved`, the first of these that can tell decides whether an issue is
#' open. The reading says how often the result disagrees with the dates.
#'
#' 1. Your `statuses`.
#' 1. The tracker's own flag, such as Bugzilla's `is_open` or Jira's status
#'    category.
#' 1. The status, if it is a usual word such as "Reopened" or "Done".
#' 1. The other issues with the same status. The status is closed if nine in ten
#'    of them have a resolution or a closing date, and otherwise open. A warning
#'    asks for `statuses` if that is in doubt. Redmine's "Resolved" is judged in
#'    this way, because Redmine counts it as open by default.
#' 1. The resolution, and then whether there is a closing date.
#'
#' A closed issue is dated by the column `resolved`, or else by another column
#' of dates on which issues were resolved, closed or cancelled. Without such a
#' date, it is dated by its last change, or else by the median delay of the
#' other issues. A reopened issue counts as open ever since it was created.
#'
#' The data run to the last closing date in the file. They stop at the last new
#' issue instead, with a warning, if the time between the two is over four days
#' and has a chance of under 1% at the recent rate. The export may then have
#' been cut by creation date, and the quiet time would read as growth. Give
#' `end` to settle it.
#'
#' @section What is pointed out:
#' GitHub's pull requests are left out, but no other issue is left out unless
#' you ask. In each of these cases, a warning says what to do:
#'
#' * Rows are of several issue types, or are feature requests, or are tests or
#'   runs that did not fail.
#' * Rows were closed as duplicate, invalid or not reproducible.
#' * Ten issues or more, and at least 2% of all, were created within ten
#'   minutes, which suggests a bulk import.
#' * One day holds ten issues or more, a tenth of all, and five times as many as
#'   nine in ten of the other days with an issue.
#' * The file is one page of many.
#' * The data hold no failure, but a column of numbers is not used.
#' * The order of the rows is taken as time, but a column of dates is not used.
#'
#' A message points out a week or more without a new issue in an otherwise busy
#' log, and an unused column of resolution dates.
#'
#' @section Filters, and cells with several values:
#' A cell has several values if the file stores a list in it, if its column is
#' repeated, or if commas or semicolons separate labels, components or other
#' recurring parts. A row passes a test in `filter` if any of its values passes,
#' except that `!=` must hold for all the values. With `series`, an issue
#' belongs to the series of each of its values, and series that share issues
#' cannot be summed. With `class`, each issue must belong to exactly one class.
#'
#' A test of equality with a string ignores letter case. `<` and `>` compare
#' dates chronologically and other text as version numbers, so that `"1.9"`
#' comes before `"1.10"`. An empty cell equals `""`, and `is.na()` is also true
#' for it. The text `"NA"` is not a missing value.
#'
#' @section Dates:
#' Data read with dates keep their calendar. Plots then show dates, predictions,
#' forecasts and release decisions give them, and a `Date`, a `POSIXct` or a
#' string such as `"2027-01-29"` can stand for a time in any call that has the
#' data or a fit. A date means the end of that day, except as a `start`.
#'
#' @param path A string: the path of a file.
#' @param sheet A string or a whole number: the sheet of a workbook. It is
#'   needed when several sheets hold data.
#' @param encoding A string naming the file's encoding. By default any Unicode
#'   encoding is detected, and other text is taken as Windows-1252.
#' @param delimiter A string: the character between fields, or `" "` for aligned
#'   text.
#' @param format A string naming the file's format, which is then checked.
#' @param skip A whole number: how many lines or rows to skip above the table.
#' @param header `TRUE` if the table starts with its columns' names, or `FALSE`.
#' @param ... Arguments of `as_failures()`.
#' @param x A data frame, a numeric vector of times between failures, a vector
#'   of the dates of failures, a time series of counts, or a [table()] of the
#'   periods or dates of failures.
#' @param time,between,count,cumulative,effort,cumulative_effort,date Each the
#'   name or number of the column that has this meaning in [failure_counts()] or
#'   [failure_times()]. In a table of counts, `between` holds the lengths of the
#'   intervals. Several columns for `count` or `cumulative` are read as fault
#'   classes. `date` holds the date of each issue or period.
#' @param covariates The names or numbers of the columns that hold covariates.
#' @param filter Which rows to keep: a named list of the values allowed in
#'   columns, such as `list("Issue Type" = "Bug")`, or a one-sided formula in
#'   the columns, such as `~ Resolution != "Duplicate"`.
#' @param class A string or a number: the column that gives an issue's class.
#' @param classes A character vector of the values of `class` in the order
#'   wanted, or a named list that merges values into classes.
#' @param by A string, `"day"`, `"week"` or `"month"`: the period into which
#'   issues are grouped. By default issues with times of day become failure
#'   times, unless you give `class` or `resolved`, and other issues are grouped
#'   by day.
#' @param start,end When observation began and ended. For data with dates, give
#'   dates; the defaults are the days of the first failure and of the latest
#'   row or closing. For a tracker, `end = "latest"` says that the export is
#'   complete up to its last closing. For other data, give numbers: `start`
#'   applies to a table whose time does not count from the start of testing, and
#'   `end` to failure times.
#' @param date_order A string, `"dmy"`, `"mdy"` or `"ymd"`: the order of day,
#'   month and year in dates that are written only in numbers.
#' @param tz A string: the time zone that determines when each day begins. A
#'   time is not converted if neither it nor its column's name states a zone.
#' @param decimal A string, `"."` or `","`: the decimal mark.
#' @param unit A string naming the unit of time, for data without dates.
#' @param resolved A string or a number: a tracker's column of resolution dates,
#'   from which the faults `corrected` in each period are counted. An issue that
#'   was closed after `end` counts as open.
#' @param statuses A list with the character vectors `open` and `closed`, or one
#'   of them: statuses of your own workflow, and how they count.
#' @param imported Which issues came in by a bulk import, given as for `filter`.
#'   They are not counted as failures. With `resolved`, an assessment still
#'   counts them among the open bugs, with their age measured from the import.
#' @param corrected A string or a number: a table's column of the faults fixed
#'   in each interval. The column is read as a running total if its name says
#'   so, or if the failures are given only as a running total.
#' @param series A string or a number: a tracker's column, such as a component
#'   or a version, by which to split the issues for [with_series()]. All the
#'   series have the same `start` and `end`.
#' @return Failure data, as from [failure_counts()] or [failure_times()]; with
#'   `series`, a named list of them.
#' @export
#' @examples
#' example <- function(name) system.file("extdata", name, package = "srgm")
#' read_failures(example("weekly.csv"))
#'
#' read_failures(
#'   example("tracker.csv"),
#'   filter = list("Issue Type" = "Bug"), class = "Priority", by = "week"
#' )
#'
#' as_failures(data.frame(Week = 1:4, "Cum. faults" = c(6, 9, 13, 14)))
read_failures <- function(path, ..., sheet = NULL, encoding = NULL,
                          delimiter = NULL, format = NULL, skip = NULL,
                          header = NULL) {
  if (is.data.frame(path)) {
    abort(
      "argument", "read_failures() reads a file. Give a data frame to ",
      "as_failures(), which takes the same arguments."
    )
  }
  check_file(path)
  settings <- reading_settings(
    ...,
    .layout = list(
      sheet = sheet, encoding = encoding, delimiter = delimiter,
      format = format, skip = skip, header = header
    )
  )
  reported_reading(
    interpret_table(read_table(path, settings), settings), settings,
    basename(path)
  )
}

#' @rdname read_failures
#' @export
as_failures <- function(x, time = NULL, between = NULL, count = NULL,
                        cumulative = NULL, effort = NULL,
                        cumulative_effort = NULL, covariates = NULL,
                        date = NULL, filter = NULL, class = NULL,
                        classes = NULL, by = NULL, start = NULL, end = NULL,
                        date_order = NULL, tz = "UTC", decimal = NULL,
                        unit = NULL, resolved = NULL, corrected = NULL,
                        series = NULL, statuses = NULL, imported = NULL) {
  filter <- with_tilde_hint(filter, substitute(filter), "filter")
  imported <- with_tilde_hint(imported, substitute(imported), "imported")
  if (inherits(x, "srgm_data") && nargs() == 1) {
    return(check_failures(x, "x"))
  }
  if (inherits(x, "srgm_data")) {
    unit <- unit %||% attr(x, "unit", exact = TRUE)
    if (!is_counts(x)) end <- end %||% observed_until(x)
  }
  settings <- do.call(reading_settings, mget(names(formals())[-1]), TRUE)
  reported_reading(
    interpret_table(list(columns = as_table(x)), settings), settings
  )
}

#' @export
converted_failures.data.frame <- function(data, name) {
  as_failures(data)
}
