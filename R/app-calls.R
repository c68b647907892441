# The app's controls as R calls. It runs these, and the script that it gives is
# their text, so the two agree. What users type enters them only as constants,
# and as a formula for srgm_model().

reader_roles <- c(
  "Date of each issue or period" = "date", "Time" = "time",
  "Time between failures" = "between", "Failures in each period" = "count",
  "Failures so far" = "cumulative", "Effort" = "effort",
  "Date resolved" = "resolved"
)

# NULL for a control that is left empty.
entered <- function(x) {
  if (length(x) > 0 && !anyNA(x) && all(nzchar(x))) x
}

call_with <- function(name, ...) {
  as.call(c(as.name(name), Filter(Negate(is.null), list(...))))
}

reading_call <- function(path, input, outline) {
  known <- function(x, choices) entered(x[x %in% choices])
  columns <- lapply(
    stats::setNames(nm = unname(reader_roles)),
    function(role) known(input[[paste0("column_", role)]], outline$columns)
  )
  types <- known(input$types, outline$types)
  do.call(call_with, quote = TRUE, c(
    list("read_failures", path), columns,
    list(
      sheet = known(input$sheet, outline$sheets), by = entered(input$by),
      date_order = entered(input$date_order), decimal = entered(input$decimal),
      filter = if (!is.null(types)) stats::setNames(list(types), outline$type)
    )
  ))
}

# The choices that a file leaves open, for the controls that ask about them.
file_outline <- function(path, sheet) {
  attempt <- function(code) tryCatch(unsaid(code), error = function(e) NULL)
  reading <- new_reading(reading_settings(), "")
  book <- is_workbook(path)
  sheets <- if (book) attempt(readxl::excel_sheets(path))
  table <- attempt(if (book) {
    read_workbook(path, entered(sheet[sheet %in% sheets]), reading)
  } else {
    read_text(path, NULL, NULL, reading)
  })
  column <- if (length(table) > 0) type_column(table) else NA
  list(
    sheets = sheets, columns = entered(stats::na.omit(names(table))),
    type = names(table)[column],
    types = if (!is.na(column)) utils::head(sort(unique(table[[column]])), 100)
  )
}

window_call <- function(input) {
  ends <- list(start = entered(input$start), end = entered(input$end))
  if (all(lengths(ends) == 0)) {
    return(quote(all_data))
  }
  call_with("window", quote(all_data), start = ends$start, end = ends$end)
}

horizon_call <- function(input, data) {
  ahead <- entered(input$horizon)
  call_with(
    "forecast_failures", quote(assessment),
    time = if (!is.null(ahead)) {
      bquote(.(observed_until(data)) + .(ahead) * (1:10) / 10)
    }
  )
}

# For release_time() and report_srgm().
target_arguments <- function(input) {
  c(
    if (!is.null(entered(input$reliability))) {
      list(reliability = input$reliability, mission = entered(input$mission))
    },
    if (isTRUE(input$use_costs)) {
      list(
        costs = c(
          testing = input$cost_testing, field = input$cost_field,
          effort = input$cost_effort
        ),
        life_cycle = entered(input$life_cycle)
      )
    }
  )
}

typed_formula <- function(text) {
  expression <- if (nchar(text) <= 2000) {
    tryCatch(str2lang(text), error = function(e) NULL)
  }
  if (is.null(expression)) {
    abort(
      "model", "The formula cannot be read. Write one expression in t of up ",
      "to 2,000 characters, such as a * (1 - exp(-b * t))."
    )
  }
  if (is.call(expression) && identical(expression[[1]], quote(`~`))) {
    return(expression)
  }
  call("~", expression)
}

ranking_call <- function(input) {
  models <- as.list(input$models)
  if (!is.null(entered(trimws(input$formula)))) {
    models$typed <- call("srgm_model", typed_formula(input$formula))
  }
  if (!is.null(entered(input$covariates))) {
    terms <- Reduce(
      function(x, y) call("+", x, y), lapply(input$covariates, as.name)
    )
    models <- lapply(models, function(x) {
      call("with_covariates", x, call("~", terms))
    })
  }
  if (isTRUE(input$on_effort)) {
    models <- lapply(models, function(x) call("with_effort", x))
  }
  call_with(
    "compare_srgm", quote(data), as.call(c(quote(list), models)),
    family = if (isTRUE(input$negbin)) "negbin"
  )
}

script_lines <- function(steps) {
  lines <- lapply(names(steps), function(name) {
    code <- deparse(
      call("<-", as.name(name), steps[[name]]),
      control = c("keepNA", "niceNames", "showAttributes", "digits17")
    )
    c(
      code, if (!name %in% c("all_data", "data")) paste0("print(", name, ")"),
      ""
    )
  })
  c(
    "# Run this in the folder of any file that it reads.", "library(srgm)", "",
    unlist(lines)
  )
}

# A spreadsheet would run a cell that starts like a formula.
write_inert_csv <- function(table, file) {
  inert <- function(x) sub("^([-=+@\t\r])", "'\\1", as.character(x))
  text <- !vapply(table, function(x) is.numeric(x) || is.logical(x), NA)
  table[text] <- lapply(table[text], inert)
  names(table) <- inert(names(table))
  readr::write_csv(table, file, progress = FALSE)
}
