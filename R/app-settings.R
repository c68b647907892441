# The settings file, which the app saves and loads and the command reads. It is
# a JSON object of the values of the app's controls, and of its rules. The
# values enter calls only as constants, as the controls' own do (see
# app-calls.R).

settings_format <- 1
largest_settings <- 1e6

# The kind of value of each setting, named by the control that it sets. No end
# of the data is among them, so that a later export is read to its own end.
setting_kinds <- function() {
  each <- function(kind, ...) vapply(c(...), function(id) kind, "")
  single <- setdiff(names(column_questions), several_columns)
  c(
    each("time", "ship", "until", "life_cycle", "start", "read_start"),
    each(
      "number", "open", "intensity", "reliability", "mission", "read_skip",
      cost_controls
    ),
    each("flag", "development", "use_costs"),
    each("strings", "serious", "pauses", paste0("column_", several_columns)),
    each("string", "title", "read_sheet", paste0("column_", single)),
    each("choice", paste0("read_", names(reading_questions)))
  )
}

cost_controls <- c("cost_testing", "cost_field", "cost_effort")

# The members that each kind of rule has besides `kind`; see app-rules.R.
rule_members <- list(
  keep = c("column", "values"), drop = c("column", "values"),
  import = c("column", "ends"), as_open = "status", as_closed = "status",
  end = character()
)

# The settings that are in effect, as the text of a file. A control that is
# hidden for these data may hold a value, which is left out.
settings_json <- function(input, data, rules) {
  kinds <- setting_kinds()
  values <- lapply(stats::setNames(nm = names(kinds)), function(id) {
    entered(input[[id]])
  })
  values$read_delimiter <- layout_arguments(input, NULL)$delimiter
  values$development <- entered(as.logical(input$development))
  values$pauses <- entered(pause_lines(input$pauses))
  unused <- c(
    if (!isTRUE(input$use_costs)) c("use_costs", cost_controls, "life_cycle"),
    if (is.null(values$reliability)) "mission",
    if (!has_corrections(data)) "open",
    if (length(known_classes(data)) == 0) "serious"
  )
  values <- Filter(length, values[setdiff(names(values), unused)])
  listed <- kinds[names(values)] == "strings"
  values[listed] <- lapply(values[listed], I)
  planned <- planned_levels(input, data)
  as_json(Filter(length, c(
    list(format = settings_format), values,
    list(planned = planned, rules = rules)
  )))
}

# Returns the checked settings of a file, as a list.
read_settings <- function(path, name = path) {
  need_package("jsonlite", "Reading settings")
  refuse <- function(...) {
    abort("file", "The settings in ", quoted(name), " cannot be used. ", ...)
  }
  if (!isTRUE(file.size(path) <= largest_settings) || dir.exists(path)) {
    refuse("There is no such file, or it has over 1 MB.")
  }
  settings <- tryCatch(
    jsonlite::parse_json(
      unsaid(decode(readBin(path, "raw", largest_settings), NULL)),
      simplifyVector = TRUE, simplifyDataFrame = FALSE, simplifyMatrix = FALSE
    ),
    error = function(e) {
      refuse("They are not JSON: ", sub("\n.*", "", conditionMessage(e)))
    }
  )
  if (!is.list(settings) || !isTRUE(settings[["format"]] == settings_format)) {
    refuse("They must have \"format\": 1, as those that the app saves do.")
  }
  optional <- names(settings) %in% c("rules", "pauses", "planned")
  settings <- settings[lengths(settings) > 0 | !optional]
  ids <- names(settings)
  problems <- c(
    sprintf("%s is given twice.", cited(ids[duplicated(ids)])),
    unlist(Map(setting_problem, ids, settings))
  )
  if (length(problems) > 0) refuse(problems[1])
  settings
}

# A sentence on what is wrong with a setting, or NULL.
setting_problem <- function(id, value) {
  kinds <- c(
    setting_kinds(),
    format = "number", planned = "plan", rules = "rules"
  )
  if (!id %in% names(kinds)) {
    return(paste0(
      "There is no setting ", cited(id), ".",
      if (grepl("^(read_)?end$", id)) " Each export is read to its own end."
    ))
  }
  kind <- kinds[[id]]
  choices <- if (kind == "choice") reading_choices(sub("read_", "", id))
  wanted <- c(
    time = "a date or a number", number = "a number", flag = "true or false",
    strings = "an array of strings", string = "a string",
    choice = in_words(quoted(choices), "or"), plan = "an object of numbers",
    rules = "an array of rules, each of a known kind and with its members"
  )
  if (!is_of_kind(value, kind, choices)) {
    paste0(cited(id), " must be ", wanted[[kind]], ".")
  }
}

is_of_kind <- function(value, kind, choices) {
  each_is <- function(test) all(is.list(value), vapply(value, test, NA))
  switch(kind,
    time = is_string(value) && !is.null(entered(value)) || is_number(value),
    number = is_number(value),
    flag = isTRUE(value) || isFALSE(value),
    strings = are_strings(value),
    string = is_string(value),
    choice = is_string(value) && value %in% choices,
    plan = each_is(is_number) && !is.null(names(value)),
    rules = each_is(is_rule)
  )
}

is_rule <- function(rule) {
  known <- is.list(rule) && isTRUE(rule[["kind"]] %in% names(rule_members))
  if (!known || !all(vapply(rule, are_strings, NA))) {
    return(FALSE)
  }
  sizes <- c(kind = 1, column = 1, status = 1, ends = 2)[names(rule)]
  identical(sort(names(rule)), sort(c("kind", rule_members[[rule$kind]]))) &&
    all(lengths(rule) == sizes, na.rm = TRUE) &&
    all(grepl("^\\d{4}-\\d\\d-\\d\\d", rule$ends))
}

# The settings as the values that the controls hold.
control_values <- function(settings) {
  kinds <- setting_kinds()
  values <- settings[intersect(names(settings), names(kinds))]
  typed <- kinds[names(values)] == "time" | names(values) == "development"
  values[typed] <- lapply(values[typed], as.character)
  if (!is.null(values$pauses)) {
    values$pauses <- paste(values$pauses, collapse = "\n")
  }
  planned <- settings[["planned"]]
  c(values, stats::setNames(as.list(planned), plan_ids(names(planned))))
}
