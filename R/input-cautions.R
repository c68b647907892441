# Points out rows of an export that are probably no failures, and rows that are
# missing from it. Nothing is dropped: only the user can say what counts.

outcome_names <- "(severity|result|outcome|verdict)$"

# The words with which trackers mark a report as not being a new fault.
no_fault_words <- paste0(
  "^(duplicate[ds]?|dupe?|duplikat|doublon|duplicad[ao]|invalid|rejected|",
  "not a (bug|problem|defect|issue)|notabug|works ?for ?me|",
  "(as|by) design(ed)?|work(s|ing) as (designed|intended)|no change required|",
  "(can ?not|can.?t|could not|unable to) reproduce|(not |un|ir)reproducible|",
  "nicht reproduzierbar|\u0434\u0443\u0431\u043b\u0438\u043a\u0430\u0442|",
  "\u043d\u0435 \u0432\u043e\u0441\u043f\u0440\u043e\u0438\u0437.*)$"
)

success_words <- "^(pass(ed)?|success(ful)?|succeeded|ok|green)$"
# A severity may mark a feature request, and a test or a run may not have ended.
no_failure_words <- paste0(
  success_words, "|^(enhancement|feature|skip(ped)?|blocked|cancell?ed|",
  "aborted|untested|retest|not (run|executed|applicable)|neutral|pending)$"
)

plain_words <- function(text) {
  chartr("_-", "  ", tolower(text))
}

# There is no warning about a column that the user has already used in `filter`,
# `class` or `series`, unless the column holds labels.
is_unseen <- function(column, table, roles, settings) {
  chosen <- c(roles$class, roles$series, filter_columns(table, settings$filter))
  !names(table)[column] %in% names(table)[chosen]
}

# The columns that may say that a row is no failure: by their names, or because
# they hold successes and most of their values are outcomes.
outcome_columns <- function(table) {
  holds_outcomes <- vapply(table, function(cells) {
    some <- plain_words(first_values(utils::head(cells, 200)))
    outcomes <- grepl(paste0(no_failure_words, "|fail|error|broken"), some)
    any(grepl(success_words, some)) && mean(outcomes) > 0.5
  }, NA)
  keys <- name_key(names(table))
  named <- grepl(outcome_names, keys) | !is.na(harmless_flags(keys))
  which(named | unname(holds_outcomes))
}

# For a column that is named after an outcome, the pattern of the values that
# mean success. For any other, NA.
harmless_flags <- function(keys) {
  failed <- grepl("^(failed|exit(code|status))$", keys)
  ifelse(
    grepl(success_words, keys), "^(true|yes|1)$",
    ifelse(failed, "^(false|no|0)$", NA)
  )
}

point_out_outcomes <- function(table, roles, settings) {
  for (column in outcome_columns(table)) {
    if (!is_unseen(column, table, roles, settings)) next
    harmless <- harmless_flags(name_key(names(table)[column]))
    if (is.na(harmless)) harmless <- no_failure_words
    point_out_values(table, column, harmless, settings$filter, TRUE)
  }
}

point_out_rows <- function(table, roles, format, settings) {
  unseen <- function(column) is_unseen(column, table, roles, settings)
  for (column in Filter(unseen, type_column(table))) {
    warn_of_types(table, column, settings$filter)
  }
  point_out_outcomes(table, roles, settings)
  for (field in c("resolution", "status", "labels")) {
    column <- field_column(table, field, format)
    if (is.null(column)) next
    serious <- unseen(column) || field == "labels"
    filter <- settings$filter
    if (point_out_values(table, column, no_fault_words, filter, serious)) break
  }
}

# Points out the values of a column that match `pattern`, and returns TRUE if
# there are any.
point_out_values <- function(table, column, pattern, filter, serious) {
  cells <- column_values(table, column)
  values <- unique(unlist(cells$values))
  values <- values[grepl(pattern, plain_words(values))]
  if (length(values) > 0) {
    name <- names(table)[column]
    rows <- sum(has_value(cells, values))
    test <- call("!", among_values(name, values))
    point_out(
      paste0(
        "Column ", cited(name), " is ", in_words(cited(values), "or"), " in ",
        count_of(rows, "row"), " of ", length(cells$at),
        ", and each counts as a failure."
      ),
      filter_advice(filter, test, length(cells$at) - rows),
      list(kind = "drop", column = name, values = values), serious
    )
  }
  length(values) > 0
}

filter_advice <- function(filter, test, left) {
  if (left == 0) {
    return("Check that the file is the right one.")
  }
  paste0(
    suggested(filter = call("~", filter_test(filter, test))), " leaves ",
    plain_numbers(left), "."
  )
}

warn_of_types <- function(table, column, filter) {
  name <- names(table)[column]
  types <- setdiff(unique(as.character(table[[column]])), NA)
  bugs <- types[tolower(types) %in% bug_names]
  if (length(types) == 1 && tolower(types) %in% task_names) {
    warn(
      "data", "Every row is of the issue type ", cited(types),
      ", and counts as a failure. Check that the export is of bugs."
    )
  }
  if (length(types) > max(length(bugs), 1)) {
    wanted <- if (length(bugs) > 0) bugs else types[1]
    point_out(
      paste0(
        "The rows are of several issue types, ", in_words(cited(types)),
        ", and each counts as a failure.", if (length(bugs) > 0) {
          paste(
            " Only", sum(table[[column]] %in% bugs), "of", length(table[[1]]),
            "are bugs."
          )
        }
      ),
      filter_advice(
        filter, among_values(name, wanted), sum(table[[column]] %in% wanted)
      ),
      if (length(bugs) > 0) {
        list(kind = "keep", column = name, values = bugs)
      },
      serious = TRUE
    )
  }
}

warn_of_page <- function(rows, total) {
  warn(
    "data", "The file holds ",
    if (total > rows) paste(rows, "of", total, "issues"),
    if (total <= rows) count_of(rows, "issue"),
    ": it is one page of many. Export every page, and join them."
  )
}

# A file that does not state the total number of issues may be incomplete if its
# number of rows equals one of the tracker's page sizes.
warn_of_full_page <- function(table, format, paging) {
  rows <- length(table[[1]])
  if (rows %in% (format %||% table_formats$github)$pages[[paging]]) {
    warn(
      "data", "The file holds ", count_of(rows, "issue"), ", which is one ",
      "full page. If there are more, export every page, and join them."
    )
  }
}

warn_of_repeats <- function(keys) {
  repeated <- vapply(keys, anyDuplicated, 0, incomparables = NA)
  if (length(keys) > 0 && all(repeated > 0)) {
    warn(
      "data", "Issue ", cited(keys[[1]][repeated[1]]), " is in more than one ",
      "row, and each row counts as a failure. Remove the repeats if the ",
      "export has any."
    )
  }
}

# A table of counts by date would be mistaken for a list of single failures if
# its column of counts has an unrecognised name.
check_unnamed_counts <- function(table, roles, format, days, settings) {
  told <- is_tracker_format(format) ||
    !is.null(c(settings[["date"]], settings$by, roles$key))
  if (told || any(length(days) < 4, days %% 1 != 0, duplicated(days))) {
    return(invisible())
  }
  others <- c(
    vocabulary$details, vocabulary$unrelated, vocabulary$periods, "id", "no"
  )
  counts <- Filter(
    function(name) !says_any(name_words(name), others),
    possible_counts(table[-roles$date])
  )
  if (length(counts) == 0) {
    return(invisible())
  }
  # The test for even spacing allows for months, whose lengths differ by a
  # tenth.
  steps <- range(diff(sort(days)))
  say <- if (steps[1] >= 0.85 * steps[2]) abort else warn
  say(
    "data", "No date occurs twice, so a row may be a period and not one ",
    "failure. Choose its failures with `count` or `cumulative`, as in ",
    suggested(count = counts[1]), "; or if each row is one failure, give ",
    suggested(date = names(table)[roles$date]), "."
  )
}
