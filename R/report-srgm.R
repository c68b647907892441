# report_srgm(): checks the arguments, reads the data and writes the report.

#' Write a report for a test manager
#'
#' Writes the findings as a self-contained HTML page, as Markdown for a wiki or
#' a pull request, or as JSON for a program. A page needs the htmltools package,
#' and JSON needs jsonlite. [srgm_command] writes the same reports from a shell.
#'
#' The report opens with a verdict for the `ship` date: the probability that
#' your targets hold on that date, the nearest date from which it is 80% or
#' more, and the realistic change that would raise it most. If `development` is
#' not given and would change the verdict, the report gives the probability for
#' both answers and asks. It shows the number of bugs open at present and on the
#' ship date, and the number of new bugs expected in the four weeks after
#' shipping. Without a ship date, it shows the forecast for the next four weeks.
#' Then come the chance by date, the levers and risks that [assess_srgm()]
#' describes, and tables by component and priority. The same analysis as of one
#' and four weeks ago follows, with an account of which records were counted. A
#' ranking of growth models comes last, as background. Markdown has no charts.
#'
#' Apart from the ranking, those figures come from [assess_srgm()]. If `models`
#' is given, the report is based on the fitted models instead. The faults
#' remaining and the release time then come from the model with the best AIC,
#' and are shown beside those of the other models that the data support. The
#' forecast is a weighted average over all the models. The same input always
#' gives the same figures, and R's random seed is not changed.
#'
#' @section JSON:
#' The file holds one object. Later versions may add members, and will raise
#' `format` if they change one. A time is a date such as `"2027-01-29"`, or a
#' number if the data have no dates. A value that is unknown, unlimited or does
#' not apply is `null`. A table is an array of objects, one for each row. A
#' forecast is an object of a median `estimate`, with its `lower` and `upper`
#' limits at the report's `level`.
#'
#' | member | content |
#' |---|---|
#' | `format`, `title`, `level` | 1, and the arguments |
#' | `as_of`, `ship` | the end of the data, and the ship date |
#' | `verdict` | `"on_track"`, `"at_risk"` or `"not_on_track"` |
#' | `chance`, `safe_from`, `chance_if` | as in the summary's `outlook` |
#' | `unit` | the data's unit of time |
#' | `target` | `serious` and the targets, with `intensity` per `unit` |
#' | `development` | `true` or `false`, if it was stated |
#' | `all`, `serious` | `open_now`, and forecasts of `open`, `new`, `after` |
#' | `chances`, `levers`, `risks`, `versions` | tables of the summary |
#' | `components`, `priorities`, `earlier` | more tables of the summary |
#' | `forecast`, `backlog` | tables of the new and of the open bugs by `time` |
#' | `remaining` | the forecast of all the bugs still to be found |
#' | `release` | the `time` from [release_time()], with `lower` and `upper` |
#' | `trend` | the state of the trend |
#' | `models` | a table of the best growth models, with each one's `weight` |
#' | `text` | the `headline`, its `detail`, `findings` and `caveats` in words |
#' | `warnings`, `notes` | problems in the data, and how they were read |
#'
#' The verdict is `"on_track"` from a chance of 0.8, and `"at_risk"` from 0.5.
#' There is none without a target, or in a report that is based on models.
#'
#' @param data Failure data, a data frame, or a string: the path of a file for
#'   [read_failures()]. If a tracker's export has a column of resolution dates,
#'   that column is used automatically. `data` may also be a result of
#'   [assess_srgm()], [fit_srgm()] or [compare_srgm()], which then supplies the
#'   figures. For a fit to several series the report describes their sum, or the
#'   last series if the model has `carry_over`.
#' @param file A string: the path of the report. A name that ends in `.md` or
#'   `.json` gets that format, and one that ends in `.html` a page. An existing
#'   file is replaced only when the new report is complete.
#' @param ... Arguments of [read_failures()] or [as_failures()].
#' @param title A string: the title of the page. It is shown as typed, and never
#'   interpreted as markup.
#' @param models As for [compare_srgm()]. By default the ranking is of the
#'   Goel-Okumoto, delayed and inflection S-shaped, Weibull, gamma,
#'   log-logistic, Musa-Okumoto and constant-rate models.
#' @param until A number or a date: the time up to which to forecast. By default
#'   1.5 times the length of the data.
#' @param level A number between 0 and 1: the level of every interval.
#' @param open A number: the largest acceptable number of open bugs. If
#'   `serious` is given, only bugs of the serious classes are counted.
#' @inheritParams release_time
#' @inheritParams assess_srgm
#' @return `file`, invisibly.
#' @export
#' @examplesIf requireNamespace("htmltools", quietly = TRUE)
#' page <- report_srgm(
#'   system.file("extdata", "jira.csv", package = "srgm"),
#'   tempfile(fileext = ".html"),
#'   filter = ~ Resolution != "Duplicate", title = "Release 4.2",
#'   ship = as.Date("2025-07-15"), open = 0, serious = c("Blocker", "Critical")
#' )
#' if (interactive()) utils::browseURL(page)
report_srgm <- function(data, file, ..., title = "Software reliability report",
                        reliability = NULL, mission = NULL, costs = NULL,
                        life_cycle = NULL, intensity = NULL, models = NULL,
                        until = NULL, level = 0.95, planned = NULL,
                        ship = NULL, open = NULL, serious = NULL,
                        pauses = NULL, remaining = NULL, development = NA) {
  check_report_file(if (!missing(file)) file, data)
  check_string(title, "title")
  check_probability(level, "level")
  stage_done <- new_progress(3) %||% function() NULL
  input <- report_input(data, ...)
  stage_done()
  policy <- release_policy(
    reliability, mission, costs, life_cycle, intensity, open, remaining
  )
  asked <- Filter(length, list(
    ship = ship, serious = serious, pauses = pauses,
    development = if (!is.na(check_development(development))) development
  ))
  if (!is.null(input$result) && !is.null(models)) {
    abort("argument", "`models` applies to failure data, and not to a result.")
  }
  analysis <- analyse(input, models, policy, until, level, planned, asked)
  stage_done()
  write_reports(analysis, input, title, file)
  stage_done()
  invisible(file)
}

# Returns the data with the messages from reading them, which the report must
# show too.
report_input <- function(data, ...) {
  if (is_fit(data) || inherits(data, c("srgm_assessment", "srgm_comparison"))) {
    check_no_dots(...)
    return(list(result = data))
  }
  if (inherits(data, "srgm_average")) {
    abort("argument", "A report ranks models, so give their comparison.")
  }
  if (inherits(data, "srgm_data")) {
    check_no_dots(...)
    return(list(data = check_some_failures(check_failures(data))))
  }
  reader <- if (is_string(data)) read_failures else as_failures
  arguments <- c(list(data), reading_arguments(...))
  read <- function(more) do.call(reader, c(arguments, more), quote = TRUE)
  heard <- overheard(read(with_resolutions(read)))
  c(list(data = check_some_failures(check_failures(heard$value))), heard)
}

# Returns the argument `resolved`, in a list, if a trial of `read` points out a
# column of resolution dates and reading with that column succeeds. Otherwise
# returns NULL.
with_resolutions <- function(read) {
  try_reading <- function(more) {
    tryCatch(unsaid(read(more)), error = function(e) NULL)
  }
  remedies <- lapply(source_of_data(try_reading(NULL))$cautions, `[[`, "remedy")
  remedy <- Find(function(x) identical(x$kind, "resolved"), remedies)
  more <- list(resolved = remedy$column)
  if (!is.null(remedy) && !is.null(try_reading(more))) more
}

# The `value` of `code`, with the `notes` and the `cautions` that it gave.
overheard <- function(code) {
  heard <- list()
  remember <- function(condition) {
    said <- caution_record(condition)
    if (said$serious || !is.null(condition$finding)) {
      heard$cautions <<- c(heard$cautions, list(said))
    } else {
      heard$notes <<- c(heard$notes, said$message)
    }
  }
  value <- withCallingHandlers(
    code,
    srgm_message = remember, srgm_warning = remember
  )
  c(list(value = value), heard)
}
