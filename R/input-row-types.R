# Warns of rows in an export that are probably no failures.

type_names <- paste0(
  "^(system)?(issue|workitem|work|ticket|bug)?type$|^tracker$|^vorgangstyp$|",
  "^(type|typ|tipo)(de|di|do)?(ticket|demande|incidencia|item|zg|po.adavku)|",
  "^\u0442\u0438\u043f\u0437\u0430\u0434\u0430\u0447|^konut.r.$|",
  "\u30bf\u30a4\u30d7$|\u7c7b\u578b$|\uc720\ud615$"
)

task_names <- c(
  "task", "story", "epic", "test", "sub-task", "improvement", "feature",
  "new feature", "enhancement", "user story", "test case"
)

bug_names <- c(
  "bug", "defect", "bogue", "anomalie", "fehler", "error", "erro",
  "b\u0142\u0105d", "incident", "chyba", "hata", "\u30d0\u30b0",
  "\u043e\u0448\u0438\u0431\u043a\u0430", "\u6545\u969c", "\ubc84\uadf8"
)

# In a language whose word for it is not known, Jira's type is told by its
# values.
type_column <- function(table) {
  named <- grep(type_names, name_key(names(table)))
  holds_types <- function(cells) {
    is.character(cells) && any(tolower(utils::head(cells, 200)) %in% task_names)
  }
  if (length(named) > 0 || is.na(issue_key_column(table))) {
    return(named[1])
  }
  Position(holds_types, table)
}

# Test cases and stories are no failures, but only the user can say which are.
warn_of_types <- function(table, roles, reading) {
  column <- type_column(table)
  chosen <- c(
    names(table)[c(roles$class, roles$series)],
    filter_columns(reading$filter)
  )
  name <- names(table)[column]
  if (is.na(column) || name_key(name) %in% name_key(chosen)) {
    return(invisible())
  }
  types <- unique(table[[column]])
  types <- types[!is.na(types)]
  bugs <- types[tolower(types) %in% bug_names]
  if (length(types) == 1 && tolower(types) %in% task_names) {
    warn(
      "data", "Every row is of the issue type ", cited(types),
      ", and counts as ",
      "a failure. Check that the export is of bugs."
    )
  }
  if (length(types) > max(length(bugs), 1)) {
    warn(
      "data", "The rows are of several issue types, ", in_words(cited(types)),
      ", and each counts as a failure. ",
      if (length(bugs) > 0) {
        paste0(
          "Only ", sum(table[[column]] %in% bugs), " of ", length(table[[1]]),
          " are bugs. "
        )
      },
      "Choose with `filter = list(", cited(name), " = ",
      cited(c(bugs, types)[1]), ")`."
    )
  }
}

outcome_names <- "(severity|result|outcome|verdict)$"

# Bugzilla and Mantis mark a wish by its severity, and a test log has passes.
warn_of_outcomes <- function(table, roles, reading) {
  keys <- name_key(names(table))
  chosen <- c(keys[roles$class], name_key(filter_columns(reading$filter)))
  for (column in which(grepl(outcome_names, keys) & !keys %in% chosen)) {
    cells <- table[[column]]
    harmless <- for_distinct(cells, tolower) %in%
      c("enhancement", "feature", "pass", "passed")
    if (any(harmless)) {
      warn(
        "data", "Column ", cited(names(table)[column]), " is ",
        in_words(cited(unique(cells[harmless])), "or"), " in ",
        count_of(sum(harmless), "row"), ", and each counts as a failure. ",
        "Leave them out with `filter`."
      )
    }
  }
}

# A table of counts by date looks like a list of failures, when no name marks
# the counts.
check_unnamed_counts <- function(table, roles, days, reading) {
  told <- !is.null(c(reading$date, reading$by, reading$tracker, roles$key))
  if (told || length(days) < 4 || any(days %% 1 != 0) || anyDuplicated(days)) {
    return(invisible())
  }
  others <- c(
    vocabulary$details, vocabulary$unrelated, vocabulary$periods, "id", "no"
  )
  counts <- Filter(
    function(name) !says_any(name_words(name), others),
    names(Filter(could_be_counts, table[-roles$date]))
  )
  if (length(counts) == 0) {
    return(invisible())
  }
  # Months differ in length by a tenth.
  steps <- range(diff(sort(days)))
  say <- if (steps[1] >= 0.85 * steps[2]) abort else warn
  say(
    "data", "No date occurs twice, so a row may be a period and not one ",
    "failure. Choose its failures, such as ", cited(counts[1]), ", with ",
    "`count` or `cumulative`; or if each row is one failure, give `date = ",
    cited(names(table)[roles$date]), "`."
  )
}

could_be_counts <- function(cells) {
  x <- as_plain_numbers(cells)
  length(x) > 0 && isTRUE(all(x >= 0 & x == round(x))) && !numbers_rows(cells)
}
