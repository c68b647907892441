# The command exec/srgm. It runs the app's steps, with a settings file in place
# of the controls, and so gives the app's figures.

#' The command for a shell or a pipeline
#'
#' The script `srgm` gives the verdict on an issue tracker's export without an R
#' session. `system.file("exec", "srgm", package = "srgm")` is its path. On
#' Windows, run it as an argument of `Rscript`.
#'
#' ```
#' srgm EXPORT [--settings FILE] [--ship DATE] [--open N] [--serious A,B]
#'      [--out FILE]...
#' ```
#'
#' The command prints the verdict, and writes a report to each `--out` as
#' [report_srgm()] does. `--ship`, `--open` and `--serious` replace the settings
#' of the same names. The exit status is 0 if the release is on track or no
#' target is set, 1 if it is not on track, and 2 after an error. Warnings and
#' errors go to standard error, and an error leaves earlier reports as they
#' were.
#'
#' It is an error if the export lacks a column, or a value to `keep`, that the
#' settings name, or if it cannot answer a target. A misspelt priority would
#' meet any target, so a serious priority that no issue has is an error too,
#' unless it is a usual one of the export's scheme, such as "Blocker".
#'
#' @section Settings:
#' The button "Save settings" of [srgm_app()] writes a settings file. It is one
#' JSON object of up to 1 MB, and needs the jsonlite package. Nothing in it is
#' run as code. It holds no end date, so every export is read up to its own last
#' day. Only `format` is required, and an unknown or empty member is an error.
#'
#' | member | value |
#' |---|---|
#' | `format` | 1 |
#' | `title` | the title of the reports |
#' | `ship`, `open`, `serious`, `development` | as for [report_srgm()] |
#' | `reliability`, `mission`, `until`, `life_cycle` | as for [report_srgm()] |
#' | `intensity` | the most new bugs per week, or per unit of undated time |
#' | `use_costs` | `true` to weigh `cost_testing`, `cost_field`, `cost_effort` |
#' | `pauses` | an array of strings such as `"2026-12-24 to 2027-01-03"` |
#' | `planned` | the effort or the covariates in each period to come, by name |
#' | `start` | the time from which the data are used |
#' | `read_by`, `read_tz`, ... | how [read_failures()] reads the file |
#' | `column_date`, `column_resolved`, ... | the column for each role |
#' | `rules` | an array of the objects below |
#'
#' The names that follow `read_` are `by`, `date_order`, `tz`, `decimal`,
#' `delimiter`, `encoding`, `sheet`, `skip`, `start` and `header` (`"yes"` or
#' `"no"`). Those that follow `column_` are `date`, `time`, `between`, `count`,
#' `cumulative`, `effort`, `cumulative_effort`, `resolved`, `corrected` and
#' `covariates`.
#'
#' | a rule's `kind` | other members | effect |
#' |---|---|---|
#' | `keep` | `column`, `values` | Only rows with one of the values count. |
#' | `drop` | `column`, `values` | Rows with one of the values are left out. |
#' | `import` | `column`, `ends` | Rows between two times are `imported`. |
#' | `as_open`, `as_closed` | `status` | The status counts as open or closed. |
#' | `end` | none | The export is complete up to its last closing. |
#'
#' @seealso `vignette("shipping")` for a job that runs every week.
#' @name srgm_command
NULL

command_help <- c(
  "Usage: srgm EXPORT [--settings FILE] [--ship DATE] [--open N]",
  "                   [--serious A,B] [--out FILE]...",
  "",
  "Says whether a release is on track, from an issue tracker's export.",
  "",
  "  --settings FILE  the filters, remedies and targets that the app saved",
  "  --ship DATE      the ship date, such as 2027-01-29",
  "  --open N         the target: at most N open bugs on that date",
  "  --serious A,B    the priorities that count against that target",
  "  --out FILE       a report to write (.html, .md or .json); repeatable",
  "  --help           show this text",
  "",
  "The exit status is 0 if the release is on track or no target is set, 1 if",
  "it is not, and 2 after an error. In R, ?srgm_command has the details."
)

# Returns the exit status.
run_command <- function(arguments) {
  if (any(arguments %in% c("--help", "-h"))) {
    writeLines(command_help)
    return(0L)
  }
  tryCatch(command_verdict(command_options(arguments)), error = function(e) {
    message("srgm: error: ", without_code(conditionMessage(e)))
    2L
  })
}

command_options <- function(arguments) {
  refuse <- function(...) abort("argument", ..., " See srgm --help.")
  options <- list()
  while (length(arguments) > 0) {
    name <- "export"
    if (startsWith(arguments[1], "-")) {
      flag <- sub("=.*", "", arguments[1])
      name <- substring(flag, 3)
      if (!flag %in% paste0("--", c("settings", "out", command_targets))) {
        refuse("There is no option ", cited(flag), ".")
      }
      attached <- if (flag != arguments[1]) sub("^[^=]*=", "", arguments[1])
      arguments <- c(attached, arguments[-1])
      if (!isTRUE(nzchar(trimws(arguments[1]), TRUE)) ||
        startsWith(arguments[1], "--")) {
        refuse("The option ", flag, " needs a value.")
      }
    }
    if (name != "out" && name %in% names(options)) {
      refuse("More than one ", quoted(name), " is given.")
    }
    options[[name]] <- c(options[[name]], arguments[1])
    arguments <- arguments[-1]
  }
  if (is.null(options[["export"]])) refuse("Name the export to read.")
  options
}

command_targets <- c("ship", "open", "serious")

command_settings <- function(options) {
  settings <- list()
  if (!is.null(options$settings)) settings <- read_settings(options$settings)
  given <- lapply(options[names(options) %in% command_targets], valid_text)
  if (!is.null(given$open)) {
    if (!grepl("^[0-9]+$", given$open)) {
      abort("argument", "--open must be a whole number of 0 or more.")
    }
    given$open <- as.numeric(given$open)
  }
  if (!is.null(given$serious)) {
    given$serious <- trimws(strsplit(given$serious, ",")[[1]])
  }
  replace(settings, names(given), given)
}

command_verdict <- function(options) {
  for (file in options$out) {
    check_report_file(file, c(options$export, options$settings))
  }
  check_file(options$export)
  settings <- command_settings(options)
  outcomes <- settled_steps(options$export, settings)
  answer <- outcomes$answer$value
  heard <- heard_in_steps(outcomes)
  if (!is.null(options$out)) {
    title <- report_title(settings[["title"]])
    write_reports(assessed_analysis(answer), heard, title, options$out)
  }
  for (text in reading_account(answer, heard)$warnings) {
    message("srgm: warning: ", text)
  }
  verdict <- ship_verdict(answer)
  writeLines(strwrap(
    c(verdict$headline, verdict$detail, headline_note(answer))
  ))
  as.integer(!verdict$tone %in% c("good", "none"))
}

# The outcomes of the steps up to the answer. Any that fails is an error.
settled_steps <- function(path, settings) {
  refuse_any <- function(problems) {
    if (length(problems) > 0) abort("argument", in_sentences(problems))
  }
  # An environment, like Shiny's input, matches names only exactly.
  input <- list2env(control_values(settings))
  sheets <- file_sheets(path)
  table <- file_table(path, layout_arguments(input, sheets))
  refuse_any(unsuited_columns(settings, table, sheets))
  outcomes <- list()
  add <- function(name, needs, make) {
    if (name %in% answer_steps) {
      outcomes[[name]] <<- run_step(make, outcomes[needs])
      refuse_any(outcomes[[name]]$error)
    }
  }
  add_data_steps(add, input, function() {
    reading_call(path, input, table, sheets, settings[["rules"]])
  })
  refuse_any(unsuited_targets(settings, outcomes$data$value))
  add_answer_steps(add, input)
  outcomes
}
