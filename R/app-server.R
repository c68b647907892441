# Runs the app's calls as its controls change, and shows what they give.

# The outcome of the call that `make()` returns, in which the steps that it
# `needs` are variables. A failure is passed on to the steps that need it.
run_step <- function(make, needs = list()) {
  failed <- Find(function(x) !is.null(x$error), needs)
  if (!is.null(failed)) {
    return(failed["error"])
  }
  step <- new.env()
  hear <- function(kind, restart) {
    function(condition) {
      step[[kind]] <- c(step[[kind]], trimws(conditionMessage(condition)))
      invokeRestart(restart)
    }
  }
  tryCatch(
    withCallingHandlers(
      {
        step$call <- make()
        values <- lapply(needs, `[[`, "value")
        step$value <- eval(step$call, values, asNamespace("srgm"))
      },
      message = hear("notes", "muffleMessage"),
      warning = hear("warnings", "muffleWarning")
    ),
    error = function(e) step$error <- conditionMessage(e)
  )
  as.list(step)
}

app_server <- function(input, output, session, given) {
  folder <- tempfile()
  dir.create(folder)
  session$onSessionEnded(function() unlink(folder, recursive = TRUE))
  upload <- shiny::reactive({
    name <- gsub("[^[:alnum:]._ -]|^[.]", "_", shiny::req(input$file)$name)
    path <- file.path(folder, substring(name, nchar(name) - 99))
    file.copy(input$file$datapath, path, overwrite = TRUE)
    path
  })
  shiny::observeEvent(input$file, {
    sources <- c("upload", if (!is.null(given)) "given", bundled_names())
    shiny::updateSelectInput(session, "source", NULL, sources, "upload")
  })
  outline <- shiny::reactive(file_outline(upload(), input$sheet))
  source <- function() {
    switch(input$source,
      upload = reading_call(upload(), input, outline()),
      given = given,
      call("::", quote(srgm), as.name(match.arg(input$source, bundled_names())))
    )
  }
  steps <- analysis_steps(input, source)
  for (id in names(app_steps)) serve_step(id, steps, output)
  serve_controls(input, output, outline, steps)
  serve_takeaways(input, output, steps)
}

analysis_steps <- function(input, source) {
  steps <- list()
  add <- function(name, make, needs = NULL) {
    force(make)
    force(needs)
    steps[[name]] <<- shiny::reactive({
      given <- lapply(steps[needs], function(step) step())
      shiny::withProgress(run_step(make, given), message = "Working")
    })
  }
  add("all_data", source)
  add("data", function() window_call(input), "all_data")
  add("trend", function() quote(trend_test(data)), "data")
  add("assessment", function() quote(assess_srgm(data)), "data")
  add("release", function() {
    as.call(c(quote(release_time), quote(assessment), target_arguments(input)))
  }, "assessment")
  add("forecast", function() {
    horizon_call(input, steps$data()$value)
  }, "assessment")
  add("ranking", function() ranking_call(input), "data")
  add("fit", function() {
    chosen <- intersect(input$model, steps$ranking()$value$model)
    call_with("get_fit", quote(ranking), entered(chosen))
  }, "ranking")
  add(
    "validation", function() quote(validate_srgm(data, ranking)),
    c("data", "ranking")
  )
  add("allocation", function() {
    call("allocate_testing", quote(fit), budget = input$budget)
  }, "fit")
  steps
}

step_table <- function(value) {
  if (is_fit(value)) {
    tidy(value)
  } else if (inherits(value, "srgm_validation")) {
    summary(value)
  } else {
    as.data.frame(value)
  }
}

step_notes <- function(step) {
  alerts <- function(texts, kind) {
    lapply(
      texts, shiny::div, class = paste0("alert alert-", kind), role = "alert"
    )
  }
  shiny::tagList(
    alerts(step$error, "danger"), alerts(step$warnings, "warning"),
    alerts(step$notes, "info")
  )
}

serve_step <- function(id, steps, output) {
  step <- steps[[id]]
  part <- function(name) paste0(id, "_", name)
  value <- function() {
    shiny::req(is.null(step()$error))
    step()$value
  }
  output[[part("notes")]] <- shiny::renderUI({
    read <- if (id == "data") steps$all_data()[c("notes", "warnings")]
    # The page hides what follows a failed step.
    shiny::div(
      class = if (!is.null(step()$error)) "failed", step_notes(read),
      step_notes(step())
    )
  })
  output[[part("text")]] <- shiny::renderPrint(width = 90, {
    if (is_fit(value())) {
      summary(value())
    } else if (id == "data") {
      print(value(), n = 6)
    } else {
      print(value())
    }
  })
  # The release has its own panel, which follows the controls.
  output[[part("prose")]] <- shiny::renderUI({
    before <- options(width = 1e4)
    on.exit(options(before))
    lines <- utils::capture.output(print(value()))
    lapply(lines[!startsWith(lines, "Release:")], shiny::p)
  })
  output[[part("plot")]] <- shiny::renderPlot(autoplot(value()), res = 88)
  output[[part("table")]] <- shiny::renderTable({
    table <- step_table(value())
    lapply(table, format, digits = 4)
  })
  output[[part("csv")]] <- shiny::downloadHandler(
    paste0(id, ".csv"),
    function(file) write_inert_csv(step_table(value()), file)
  )
  lapply(c("png", "pdf"), function(device) {
    output[[part(device)]] <- shiny::downloadHandler(
      paste0(id, ".", device), function(file) {
        ggplot2::ggsave(
          file, autoplot(value()), device, width = 7, height = 4.5
        )
      }
    )
  })
}

serve_controls <- function(input, output, outline, steps) {
  output$sheet_control <- shiny::renderUI({
    sheets <- shiny::req(outline()$sheets)
    choice_input("sheet", "Sheet", sheets, shiny::isolate(input$sheet))
  })
  output$type_control <- shiny::renderUI({
    shiny::checkboxGroupInput(
      "types", "Count only these issue types", shiny::req(outline()$types)
    )
  })
  output$column_controls <- shiny::renderUI(unname(Map(
    choice_input, paste0("column_", reader_roles), names(reader_roles),
    list(outline()$columns)
  )))
  output$driver_controls <- shiny::renderUI({
    data <- steps$data()$value
    covariates <- attr(data, "covariates")
    list(
      shiny::div(
        hidden = if (is.null(data[["effort"]])) NA,
        shiny::checkboxInput("on_effort", "Run on testing effort")
      ),
      shiny::div(
        hidden = if (length(covariates) == 0) NA,
        shiny::checkboxGroupInput("covariates", "Covariates", covariates),
        shiny::numericInput("budget", "Budget to allocate among them", NA, 0)
      )
    )
  })
  output$model_control <- shiny::renderUI({
    choice_input("model", "Model to inspect", steps$ranking()$value$model)
  })
}

serve_takeaways <- function(input, output, steps) {
  output$report <- shiny::downloadHandler("report.html", function(file) {
    made <- shiny::withProgress(message = "Writing the report", run_step(
      function() report_call(input, steps, file), list(data = steps$data())
    ))
    if (!is.null(made$error)) {
      shiny::showNotification(made$error, type = "error", duration = NULL)
      writeLines(as.character(shiny::p(made$error)), file)
    }
  })
  output$script <- shiny::downloadHandler("analysis.R", function(file) {
    hidden <- c(
      if (!isTRUE(input$validate)) "validation",
      if (!isTRUE(input$budget > 0)) "allocation"
    )
    run <- lapply(steps[setdiff(names(steps), hidden)], function(step) step())
    calls <- lapply(Filter(function(x) is.null(x$error), run), `[[`, "call")
    if (input$source == "upload" && !is.null(calls$all_data)) {
      calls$all_data[[2]] <- basename(calls$all_data[[2]])
    }
    writeLines(enc2utf8(script_lines(calls)), file, useBytes = TRUE)
  })
}

# A whole file is read again, so that the report shows how, with any warning.
report_call <- function(input, steps, file) {
  whole <- input$source == "upload" && is.name(steps$data()$call)
  source <- if (whole) as.list(steps$all_data()$call)[-1] else list(quote(data))
  as.call(c(
    quote(report_srgm), source,
    file = file, target_arguments(input),
    until = if (!is.null(entered(input$horizon))) {
      observed_until(steps$data()$value) + input$horizon
    }
  ))
}
