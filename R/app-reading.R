# The app's controls for the arguments of read_failures(), and the call that is
# built from them.

column_questions <- c(
  date = "Date of each issue or period", time = "Time",
  between = "Time between failures", count = "Failures in each period",
  cumulative = "Failures so far", effort = "Effort in each period",
  cumulative_effort = "Effort so far", resolved = "Date resolved",
  corrected = "Faults fixed", covariates = "Covariates"
)
several_columns <- c("count", "cumulative", "covariates")

# The label of the control for each reading option.
reading_questions <- c(
  by = "Group issues", date_order = "Order in dates", tz = "Time zone",
  decimal = "Decimal mark", delimiter = "Between fields", encoding = "Encoding",
  header = "The first row names the columns"
)

reading_choices <- function(question) {
  switch(question,
    by = c("day", "week", "month"),
    date_order = c(
      "day first" = "dmy", "month first" = "mdy", "year first" = "ymd"
    ),
    tz = OlsonNames(),
    decimal = c(".", ","),
    delimiter = c(
      comma = ",", semicolon = ";", tab = "\t", bar = "|", spaces = " "
    ),
    encoding = c(
      "UTF-8", "UTF-16LE", paste0("CP", c(1250:1258, 932, 936, 949, 950))
    ),
    header = c("yes", "no")
  )
}

most_listed_values <- 100
empty_value <- "(empty)"

reading_controls <- function() {
  ask <- function(name) {
    choice_input(
      paste0("read_", name), reading_questions[[name]], reading_choices(name)
    )
  }
  list(
    shown_if("has_sheets", choice_input(
      "read_sheet", control_labels[["sheet"]]
    )),
    shown_if("has_types", shiny::checkboxGroupInput(
      "types", "Count only these types"
    )),
    shiny::uiOutput("rules", tabindex = -1),
    choice_input("drop_column", control_labels[["filter"]], none = "(none)"),
    shiny::conditionalPanel(
      "input.drop_column", several_input("drop_values", "where it is"),
      shiny::p(shiny::actionButton("keep_rule", "Add another filter"))
    ),
    ask("by"), shiny::checkboxInput("more", "More on how to read the file"),
    shiny::conditionalPanel(
      "input.more",
      unname(Map(function(role, label) {
        id <- paste0("column_", role)
        if (role %in% several_columns) {
          several_input(id, label)
        } else {
          choice_input(id, label)
        }
      }, names(column_questions), column_questions)),
      time_input("read_start", control_labels[["start"]]),
      time_input("read_end", control_labels[["end"]]),
      shiny::numericInput(
        "read_skip", control_labels[["skip"]], NA, 0
      ),
      lapply(setdiff(names(reading_questions), "by"), ask)
    )
  )
}

# The arguments that determine how the file is parsed into a table.
layout_arguments <- function(input, sheets) {
  list(
    sheet = entered_among(input$read_sheet, sheets),
    encoding = entered(input$read_encoding),
    delimiter = if (isTRUE(nzchar(input$read_delimiter))) input$read_delimiter,
    skip = entered(input$read_skip),
    header = if (!is.null(entered(input$read_header))) {
      input$read_header == "yes"
    }
  )
}

file_sheets <- function(path) {
  tryCatch(
    if (is_workbook(path)) readxl::excel_sheets(path),
    error = function(e) NULL
  )
}

# The file's raw columns, before any is given a role, for the controls to offer.
# An unreadable file gives an empty list; read_failures() reports the reason.
file_table <- function(path, layout) {
  tryCatch(
    {
      settings <- reading_settings(.layout = c(layout, every_column = TRUE))
      table <- unsaid(read_table(path, settings))$columns
      names(table) <- clean_text(names(table))
      table[!is.na(names(table))]
    },
    error = function(e) list()
  )
}

type_column_name <- function(table) {
  if (length(table) > 0) entered(names(table)[type_column(table)])
}

# The distinct values of a column, in the form that a `filter` formula compares
# with. Any empty value comes first, then the others by decreasing frequency.
listed_values <- function(table, name) {
  if (!isTRUE(name %in% names(table))) {
    return(character())
  }
  cells <- column_values(table, match(name, names(table)))
  cells <- unlist(cells$values[cells$at])
  counts <- sort(base::table(cells[nzchar(cells)]), decreasing = TRUE)
  c(
    if (!all(nzchar(cells))) empty_value,
    utils::head(names(counts), most_listed_values)
  )
}

# `path` is a string, or a call that evaluates to a string.
reading_call <- function(path, input, table, sheets = NULL, rules = list()) {
  each <- function(names, read) lapply(stats::setNames(nm = names), read)
  rules <- active_rules(input, table, rules)
  arguments <- c(
    list(path), layout_arguments(input, sheets),
    each(names(column_questions), function(role) {
      entered_among(input[[paste0("column_", role)]], names(table))
    }),
    each(c("by", "date_order", "tz", "decimal"), function(name) {
      entered(input[[paste0("read_", name)]])
    }),
    each(c("start", "end"), function(name) {
      typed_time(input[[paste0("read_", name)]], name)
    })
  )
  ruled <- Filter(length, rule_arguments(rules))
  if (!is.null(arguments$end)) ruled$end <- NULL
  call <- call_with_list("read_failures", c(arguments, ruled))
  extended <- function(more) as.call(c(as.list(call), more))
  more <- with_resolutions(function(more) {
    eval(extended(more), asNamespace("srgm"))
  })
  if (!is.null(more$resolved %||% call$resolved)) {
    more$statuses <- ruled_statuses(rules)
  }
  extended(more)
}
