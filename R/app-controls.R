# Keeps the app's controls in step with the data and with loaded settings: their
# choices, and the values from which they start.

set_control <- function(session, ids, value = "") {
  for (id in ids) session$sendInputMessage(id, list(value = value))
}

# The settings from which the controls last started, or NULL. A reactive caller
# runs again whenever the controls start afresh.
loaded_settings <- function(session) {
  session$userData$reset()$settings
}

reset_controls <- function(session, rules, settings) {
  values <- control_values(settings)
  cleared <- c(
    setdiff(names(setting_kinds()), c(cost_controls, "title")), "types",
    "drop_column", "drop_values", "more", "end", "read_end", "drawn_until",
    "budget", "mtbf"
  )
  set_control(session, setdiff(cleared, names(values)))
  for (id in names(values)) set_control(session, id, values[[id]])
  hidden <- c("reliability", "until", "use_costs")
  set_control(session, "more_targets", any(hidden %in% names(values)))
  rules(as.list(settings[["rules"]]))
  count <- session$userData$reset()$count + 1
  session$userData$reset(list(count = count, settings = settings))
}

# Clears the controls when the user switches to other data. An upload with the
# same columns as the previous one is taken to be a newer export, so the filters
# and the targets are kept. Settings may be loaded before their export.
follow_sources <- function(input, session, uploaded, rules, given) {
  choose <- function(source) {
    sources <- data_sources(given, !is.null(input$file))
    shiny::updateSelectInput(session, "source", NULL, sources, source)
  }
  reset <- function(settings) reset_controls(session, rules, settings)
  columns <- NULL
  shiny::observeEvent(input$try_sample, choose("sample"))
  shiny::observeEvent(input$file, {
    before <- columns
    columns <<- names(file_table(uploaded(), list()))
    if (length(columns) == 0 || !setequal(columns, before)) {
      reset(if (is.null(before)) loaded_settings(session))
    }
    set_control(session, c("read_end", "end"))
    choose("upload")
  })
  shiny::observeEvent(input$source, ignoreInit = TRUE, {
    if (input$source != "upload") columns <<- NULL
    reset(if (input$source == "upload") loaded_settings(session))
  })
  shiny::observeEvent(input$load_settings, {
    file <- input$load_settings
    tryCatch(
      reset(read_settings(file$datapath, file$name)),
      srgm_error = function(e) {
        shiny::showNotification(e$message, type = "error", duration = NULL)
      }
    )
  })
}

# Sets up the tab Answer so that only a date is missing. An export with the
# usual serious priorities starts with the target that none of those is open.
prepare_answer <- function(input, session, steps, cautions) {
  data <- function() steps$data()$value
  has_usual_target <- shiny::reactiveVal(FALSE)
  shiny::observe({
    serious <- usually_serious(known_classes(data()))
    if (!is.null(data())) {
      has_usual_target(has_corrections(data()) && length(serious) > 0)
    }
  })
  shiny::observe(priority = -1, {
    if (is.null(loaded_settings(session)) && has_usual_target()) {
      set_control(session, "open", 0)
    }
  })
  last_day <- shiny::reactiveVal(FALSE)
  shiny::observe({
    dated <- !is.null(calendar_of(data()))
    day <- if (dated) format(as_date(observed_until(data()), data()))
    last_day(day %||% FALSE)
  })
  shiny::observe(session$sendCustomMessage("calendar", last_day()))
  shiny::observeEvent(list(input$file, input$source), priority = -1, {
    settled <- input$source == "upload" && length(cautions()) == 0
    if (settled && has_corrections(data())) {
      shiny::updateTabsetPanel(session, "tab", "Answer")
    }
  })
}

# Defines a logical output for use in the condition of a conditionalPanel().
serve_flag <- function(output, name, holds) {
  output[[name]] <- shiny::reactive(holds())
  shiny::outputOptions(output, name, suspendWhenHidden = FALSE)
}

# Keeps the choices of a control up to date. New choices clear the selection,
# unless `keep` is TRUE and the selected values are still among them. A cleared
# control takes the loaded setting, or without settings the `usual` choices.
offer <- function(session, id, choices, none = "(automatic)",
                  update = shiny::updateSelectInput, keep = FALSE,
                  usual = function(choices) NULL) {
  force(id)
  force(none)
  # A reactiveVal() fires only when its value changes, so recomputing the same
  # choices does not reset a control that is in use.
  offered <- shiny::reactiveVal(character())
  shiny::observe(offered(as.character(choices())))
  resets <- 0
  shiny::observe(priority = -1, {
    reset <- session$userData$reset()
    chosen <- if (keep && reset$count == resets) {
      shiny::isolate(session$input[[id]])
    }
    resets <<- reset$count
    preset <- if (is.null(reset$settings)) usual(offered())
    kept <- entered_among(chosen, offered()) %||%
      entered_among(reset$settings[[id]] %||% preset, offered())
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
  classes <- function() {
    union(loaded_settings(session)[["serious"]], known_classes(data()))
  }
  offer(
    session, "serious", classes, NULL, shiny::updateCheckboxGroupInput, TRUE,
    function(classes) {
      if (has_corrections(shiny::isolate(data()))) usually_serious(classes)
    }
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
    planned <- loaded_settings(session)[["planned"]]
    levels <- lapply(names(ids), function(name) planned[[name]] %||% NA)
    list(
      shiny::p(control_labels[["planned"]]),
      unname(Map(shiny::numericInput, ids, names(ids), levels))
    )
  })
  # Renders even while hidden, so that a plan is cleared when the data change.
  shiny::outputOptions(output, "plan_controls", suspendWhenHidden = FALSE)
}
