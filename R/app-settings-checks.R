# Checks that settings suit their export. The app skips a control that does not
# suit the data, but a lost filter or target could pass a release. Each function
# returns a sentence for each problem.

unsuited_columns <- function(settings, table, sheets) {
  named <- c(
    unlist(settings[startsWith(as.character(names(settings)), "column_")]),
    unlist(lapply(settings[["rules"]], `[[`, "column"))
  )
  lacks <- function(what, absent) {
    sprintf("The file lacks the %s %s of the settings.", what, cited(absent))
  }
  unmatched <- function(rule) {
    if (rule$kind == "keep" && rule$column %in% names(table)) {
      cells <- column_values(table, match(rule$column, names(table)))
      values <- without_empty_label(rule$values)
      Filter(function(value) !any(has_value(cells, value)), values)
    }
  }
  c(
    lacks("sheet", setdiff(settings[["read_sheet"]], sheets)),
    if (length(table) > 0) lacks("column", setdiff(named, names(table))),
    lacks("value", unlist(lapply(settings[["rules"]], unmatched)))
  )
}

unsuited_targets <- function(settings, data) {
  given <- function(...) c(...) %in% names(settings)
  lost <- Filter(
    function(caution) identical(caution$remedy$kind, "left_open"),
    source_of_data(data)$cautions
  )
  costs <- given("use_costs", cost_controls, "life_cycle")
  c(
    if (given("open") && !has_corrections(data)) {
      "A target for open bugs needs the dates on which bugs were resolved."
    },
    if (given("open") && length(lost) > 0) {
      paste(
        in_bug_words(lost[[1]]$finding, data),
        "A target for open bugs needs the data from their beginning."
      )
    },
    if (given("serious")) unsuited_priorities(settings$serious, data),
    if (given("mission") && !given("reliability")) {
      "The setting \"mission\" needs \"reliability\"."
    },
    if (any(costs[-1], settings[["use_costs"]]) && !all(costs[1:4])) {
      "Costs need the setting \"use_costs\", and all three costs."
    },
    sprintf(
      "The data have no column %s to plan.",
      cited(setdiff(names(settings[["planned"]]), plannable(data)))
    )
  )
}

# A project may have had no blocker yet, so a usual name need not occur. But if
# none of the names occurs beside other serious ones, they are another scheme's.
# "Blocker" alone is the top of its scheme, and may stand above those.
unsuited_priorities <- function(serious, data) {
  classes <- known_classes(data)
  seen <- tolower(serious) %in% tolower(classes)
  foreign <- !any(seen) && length(usually_serious(classes)) > 0 &&
    !all(tolower(serious) == "blocker")
  unknown <- serious[!seen & (foreign | !tolower(serious) %in% priority_order)]
  if (length(classes) == 0) {
    "The data have no priorities, so none can be serious."
  } else if (length(unknown) > 0) {
    paste0(
      "No bug has the priority ", in_words(cited(unknown), "or"),
      ". The data have ", in_words(cited(classes)), "."
    )
  }
}
