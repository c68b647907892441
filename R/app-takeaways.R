# The app's downloads: the report, the settings, the R script and the tables.

# `rules()` returns the rules that are in effect.
serve_takeaways <- function(input, output, steps, rules) {
  serve_answer <- function(id, name, write) {
    output[[id]] <- shiny::downloadHandler(name, function(file) {
      outcomes <- lapply(steps[answer_steps], function(step) step())
      made <- shiny::withProgress(
        run_step(function(x) write(outcomes, file), outcomes),
        message = paste("Writing", name)
      )
      if (!is.null(made$error)) {
        shiny::showNotification(
          paste("Nothing was saved.", without_code(made$error)),
          type = "error", duration = 15, id = "download"
        )
        # An error is the only way to keep the browser from saving a file.
        abort("file", made$error)
      }
    })
  }
  serve_answer("report", "report.html", function(outcomes, file) {
    write_reports(
      assessed_analysis(outcomes$answer$value), heard_in_steps(outcomes),
      report_title(input$title), file
    )
  })
  serve_answer("save_settings", "settings.json", function(outcomes, file) {
    replace_files(settings_json(input, outcomes$data$value, rules()), file)
  })
  output$script <- shiny::downloadHandler("analysis.R", function(file) {
    outcomes <- lapply(steps, function(step) step())
    if (input$source == "upload" && is.null(outcomes$all_data$error)) {
      outcomes$all_data$call[[2]] <- input$file$name
    }
    writeLines(enc2utf8(script_lines(outcomes)), file, useBytes = TRUE)
  })
}

report_title <- function(title) {
  entered(title) %||% formals(report_srgm)$title
}

# The messages from reading and windowing the data, which the reader of a report
# needs to see too.
heard_in_steps <- function(outcomes) {
  read <- outcomes$all_data
  list(
    cautions = read$cautions, reworded = without_code,
    notes = c(utils::head(read$notes, 1), outcomes$data$notes)
  )
}

unprinted_steps <- c("all_data", "data", "plan", "assessment")

script_lines <- function(outcomes) {
  # These steps only redisplay the step `answer`, so the script omits them.
  views <- c(action_tables, "tables", "detail", names(chart_titles))
  outcomes[views] <- NULL
  lines <- Map(function(name, outcome) {
    if (!is.null(outcome$error)) {
      return(c(paste("#", name, "is left out, because it failed."), ""))
    }
    if (is.null(outcome$call)) {
      return(NULL)
    }
    # With "niceNames", deparse() would leave the names of a vector unescaped.
    code <- deparse(call("<-", as.name(name), outcome$call), control = c(
      "keepNA", "keepInteger", "showAttributes",
      if (name == "all_data") "digits17"
    ))
    shown <- if (name == "fit") "summary(fit)" else name
    c(code, if (!name %in% unprinted_steps) paste0("print(", shown, ")"), "")
  }, names(outcomes), outcomes)
  c(
    "# Run this in the folder of any file that it reads.", "library(srgm)", "",
    unlist(lines, use.names = FALSE)
  )
}

# Writes a CSV file in which text that starts like a formula is prefixed with an
# apostrophe, because a spreadsheet would otherwise evaluate that text.
write_inert_csv <- function(table, file) {
  inert <- function(x) sub("^([-=+@\t\r])", "'\\1", as.character(x))
  text <- !vapply(table, function(x) is.numeric(x) || is.logical(x), NA)
  table[text] <- lapply(table[text], inert)
  names(table) <- inert(names(table))
  readr::write_csv(table, file, progress = FALSE)
}
