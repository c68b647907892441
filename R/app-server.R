# The app's server function. It connects the controls to the analysis steps, and
# updates the choices that the controls offer when the data change.

app_server <- function(input, output, session, given) {
  uploaded <- uploaded_file(input, session)
  sampled <- function() identical(input$source, "sample")
  path <- function() if (sampled()) eval(sample_export) else uploaded()
  sheets <- shiny::reactive(file_sheets(path()))
  table <- shiny::reactive(
    file_table(path(), layout_arguments(input, sheets()))
  )
  rules <- shiny::reactiveVal(list())
  source <- function() {
    switch(input$source,
      upload = reading_call(path(), input, table(), sheets(), rules()),
      sample = reading_call(sample_export, input, table(), NULL, rules()),
      given = given,
      call("::", quote(srgm), as.name(match.arg(input$source, bundled_names())))
    )
  }
  steps <- analysis_steps(input, source)
  cautions <- shiny::reactive({
    read <- steps$all_data()
    pauses <- tryCatch(
      check_pauses(eval(pauses_call(input$pauses)), read$value),
      srgm_error = function(e) NULL
    )
    open_cautions(read$cautions, list(data = read$value, pauses = pauses))
  })
  follow_sources(input, session, uploaded, rules, !is.null(given))
  serve_rules(input, output, session, rules, table, cautions)
  offer_file_choices(input, output, session, table, sheets, steps)
  offer_data_choices(input, output, session, steps)
  serve_subject(input, output, steps, cautions)
  for (id in names(app_panels)) serve_step(id, steps, output, session)
  serve_takeaways(input, output, steps)
}

# Clears the controls when the user switches to other data. An upload with the
# same columns as the previous one is taken to be a newer export, so the filters
# and the targets are kept.
follow_sources <- function(input, session, uploaded, rules, given) {
  choose <- function(source) {
    sources <- data_sources(given, !is.null(input$file))
    shiny::updateSelectInput(session, "source", NULL, sources, source)
  }
  forget <- function() {
    rules(list())
    clear_controls(session, c(
      paste0("read_", c(names(reading_questions), "start", "skip")),
      paste0("column_", names(column_questions)), "types", "drop_column",
      "drop_values", "more", "development", timed_controls
    ))
  }
  columns <- NULL
  shiny::observeEvent(input$try_sample, choose("sample"))
  shiny::observeEvent(input$file, {
    before <- columns
    columns <<- names(file_table(uploaded(), list()))
    if (length(columns) == 0 || !setequal(columns, before)) forget()
    clear_controls(session, c("read_sheet", "read_end", "end"))
    choose("upload")
  })
  shiny::observeEvent(input$source, ignoreInit = TRUE, {
    if (input$source != "upload") columns <<- NULL
    forget()
  })
}

# The controls whose values are in the units of one data set.
timed_controls <- c(
  "start", "end", "until", "mission", "intensity", "life_cycle", "drawn_until",
  "budget", "ship", "open", "serious", "pauses", "mtbf", "read_end"
)

clear_controls <- function(session, ids) {
  for (id in ids) session$sendInputMessage(id, list(value = ""))
}

# Copies the upload to a file with its original name, so that messages and the
# script show that name instead of Shiny's temporary one.
uploaded_file <- function(input, session) {
  folder <- tempfile()
  dir.create(folder)
  session$onSessionEnded(function() unlink(folder, recursive = TRUE))
  shiny::reactive({
    file <- shiny::req(input$file)
    unlink(list.files(folder, all.files = TRUE, full.names = TRUE, no.. = TRUE))
    path <- file.path(folder, gsub("[/\\\\]", "_", file$name))
    named <- tryCatch(
      !dir.exists(path) && file.copy(file$datapath, path),
      condition = function(e) FALSE
    )
    if (named) path else file$datapath
  })
}

# Defines a logical output for use in the condition of a conditionalPanel().
serve_flag <- function(output, name, holds) {
  output[[name]] <- shiny::reactive(holds())
  shiny::outputOptions(output, name, suspendWhenHidden = FALSE)
}

# Keeps the choices of a control up to date. New choices clear the selection,
# unless `keep` is TRUE and the selected values are still among them.
offer <- function(session, id, choices, none = "(automatic)",
                  update = shiny::updateSelectInput, keep = FALSE) {
  force(id)
  force(none)
  # A reactiveVal() fires only when its value changes, so recomputing the same
  # choices does not reset a control that is in use.
  offered <- shiny::reactiveVal(character())
  shiny::observe(offered(as.character(choices())))
  shiny::observe({
    chosen <- if (keep) shiny::isolate(session$input[[id]])
    kept <- entered_among(chosen, offered())
    choices <- c(if (!is.null(none)) stats::setNames("", none), offered())
    update(session, id, choices = choices, selected = kept %||% "")
  })
}

offer_file_choices <- function(input, output, session, table, sheets, steps) {
  columns <- function() unique(names(table()))
  types <- function() listed_values(table(), type_column_name(table()))
  serve_flag(output, "has_sheets", function() length(sheets()) > 1)
  serve_flag(output, "has_types", function() length(types()) > 0)
  offer(session, "read_sheet", sheets)
  offer(session, "types", types, NULL, shiny::updateCheckboxGroupInput, TRUE)
  for (role in names(column_questions)) {
    offer(
      session, paste0("column_", role), columns,
      if (!role %in% several_columns) "(automatic)"
    )
  }
  offer(session, "drop_column", columns, "(none)")
  offer(session, "drop_values", none = NULL, keep = TRUE, function() {
    listed_values(table(), input$drop_column)
  })
  # Reveals the hidden reading options when read_failures() fails, or when one
  # of its cautions names such an option.
  hidden <- c(names(column_questions), names(reading_questions), "start")
  shiny::observe({
    read <- steps$all_data()
    asks <- paste0("`(", paste(hidden, collapse = "|"), ")\\b")
    unread <- !is.null(read$error) && !grepl("`sheet`", read$error)
    asked <- Filter(function(x) is.null(x$remedy), read$cautions)
    if (unread || any(grepl(asks, lapply(asked, `[[`, "message")))) {
      shiny::updateCheckboxInput(session, "more", value = TRUE)
    }
  })
}

offer_data_choices <- function(input, output, session, steps) {
  data <- function() steps$all_data()$value
  covariates <- function() attr(data(), "covariates", exact = TRUE)
  serve_flag(output, "has_data", function() is.null(steps$data()$error))
  serve_flag(output, "has_covariates", function() length(covariates()) > 0)
  serve_flag(output, "has_effort", function() "effort" %in% plannable(data()))
  serve_flag(output, "has_fixes", function() has_corrections(data()))
  serve_flag(output, "has_classes", function() {
    length(known_classes(data())) > 0
  })
  offer(
    session, "serious", function() known_classes(data()), NULL,
    shiny::updateCheckboxGroupInput, TRUE
  )
  offer(
    session, "covariates", covariates, NULL,
    shiny::updateCheckboxGroupInput
  )
  models <- function() {
    c(input$models, if (!is.null(entered(input$formula))) "typed")
  }
  offer(session, "model", models, "(the best)", keep = TRUE)
  output$plan_controls <- shiny::renderUI({
    ids <- plan_ids(plannable(data()))
    shiny::req(length(ids) > 0)
    list(
      shiny::p(control_labels[["planned"]]),
      unname(Map(shiny::numericInput, ids, names(ids), NA))
    )
  })
  # Renders even while hidden, so that a plan is cleared when the data change.
  shiny::outputOptions(output, "plan_controls", suspendWhenHidden = FALSE)
}
