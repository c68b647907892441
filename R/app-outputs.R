# Shows the outcome of each of the app's steps.

step_notes <- function(step, labels = NULL, data = NULL) {
  kinds <- c(error = "danger", warnings = "warning", notes = "info")
  if (isTRUE(step$inherited)) step$error <- NULL
  shiny::tagList(lapply(names(kinds), function(part) {
    alerts(in_bug_words(step[[part]], data), kinds[[part]], labels)
  }))
}

# The banner above the tabs, which names the data in use and shows any errors
# and cautions about them. `unsuited()` returns any problems with the settings.
serve_subject <- function(input, output, steps, cautions, unsuited) {
  output$subject <- shiny::renderUI({
    read <- steps$all_data()
    cut <- steps$data()
    name <- switch(input$source,
      upload = input$file$name,
      given = "Your data",
      sample = "A sample export",
      input$source
    )
    shiny::tagList(
      shiny::p(shiny::strong(name), if (is.null(cut$error)) subject_text(cut)),
      alerts(c(read$error, unsuited()), "danger"),
      caution_alerts(cautions(), read$value), step_notes(cut, window_labels)
    )
  })
}

subject_text <- function(step) {
  data <- step$value
  unit <- attr(data, "unit", exact = TRUE)
  paste0(
    in_bug_words(size_text(data), data), ", up to ",
    day_words(observed_until(data), data), ".",
    if (!is.null(unit)) paste0(" Time is in ", unit, "."),
    if (is.call(step$call)) " These are part of the data.",
    if (is.call(step$call) && !is.null(step$call$start)) {
      " Time counts from the start of that part."
    }
  )
}

# The full table of a step, as written to its CSV download.
step_table <- function(id, value) {
  switch(id,
    data = with_dates(as.data.frame(value), value),
    trend = with_dates(value$running, value$data),
    fit = tidy(value),
    validation = summary(value),
    allocation = value$allocation,
    levers = ,
    risks = value[[id]],
    as.data.frame(value)
  )
}

most_shown_rows <- 6

shown_table <- function(id, value) {
  table <- step_table(id, value)
  if (id == "forecast") {
    return(list2DF(forecast_columns(value, attr(value, "source")$data)))
  }
  if (id == "data") table <- utils::head(table, most_shown_rows)
  if (id == "ranking") {
    scores <- if (all(is.na(table$AIC))) "mse_adj" else c("AIC", "weight")
    table$weight <- round(table$weight, 3)
    table <- table[c("model", scores, "remaining", "status", "df")]
  }
  digits <- ifelse(names(table) == "time" | id == "data", 8, 4)
  list2DF(Map(format, table, digits = digits, trim = TRUE, justify = "none"))
}

reasons_text <- function(table) {
  table <- table[!is.na(table$reason), ]
  unique(sprintf("%s: %s.", table$model, table$reason))
}

# The paragraphs of text for a step. An element's name becomes its heading.
step_prose <- function(id, value) {
  switch(id,
    data = if (nrow(value) > most_shown_rows) {
      paste("The first of", count_of(nrow(value), "row"), "follow.")
    },
    detail = in_bug_words(unlist(assessed_findings(value)), value$data),
    release = in_bug_words(
      c(release_verdict(value), release_details(value)), value$source$data
    ),
    ranking = reasons_text(value),
    validation = c(
      paste(
        "Each model is fitted up to several origins, and judged on what came",
        "later. mare is the mean relative error at the end, and coverage the",
        "share of 95% intervals that held. A higher log score is better, and",
        "so are lower errors and distances."
      ),
      reasons_text(value[value$status == "failed", ])
    ),
    allocation = paste0(
      if (value$budget == 0) "By this fit, no activity finds more faults. ",
      "Spending ", format(value$budget, digits = 4), " in the next period is ",
      "expected to find ", format(value$faults, digits = 3), " faults."
    )
  )
}

# The trend is told in the words of the assessment, so that every tab gives the
# same trend and the same turning point.
trend_prose <- function(test, assessment) {
  c(
    if (!is.null(assessment)) {
      in_bug_words(assessed_trend_text(assessment), test$data)
    },
    paste0(
      "Laplace's test, which sees only the whole period and allows for ",
      "neither pauses nor clusters, gives p = ",
      format(test$p.value, digits = 2), "."
    )
  )
}

paragraphs <- function(lines) {
  lapply(seq_along(lines), function(i) {
    heading <- names(lines)[i]
    shiny::p(
      if (!is.null(heading)) shiny::strong(paste0(capitalised(heading), ":")),
      without_code(lines[[i]])
    )
  })
}

step_value <- function(step) {
  shiny::req(is.null(step$error), !is.null(step$value))
  step$value
}

# If a step has no value, its notes get the class "nothing", which makes the
# style sheet hide the output that follows them.
notes_output <- function(outcome, ...) {
  shiny::div(class = if (is.null(outcome$value)) "nothing", ...)
}

# The data, if the panel is for a manager and so speaks of bugs.
worded_data <- function(id, steps) {
  if (id %in% c("data", "trend", answer_panels)) steps$data()$value
}

serve_step <- function(id, steps, output) {
  step <- steps[[id]]
  part <- function(name) paste0(id, "_", name)
  value <- function() step_value(step())
  output[[part("notes")]] <- shiny::renderUI({
    said <- switch(id,
      data = list(list(notes = utils::head(steps$all_data()$notes, 1))),
      answer = list(steps$plan(), steps$assessment(), step()),
      list(step())
    )
    failed <- vapply(said, function(x) {
      !is.null(x$error) && !isTRUE(x$inherited)
    }, NA)
    notes_output(
      step(),
      if (any(failed) || !is.null(step()$value)) {
        lapply(app_panels[[id]]$title, shiny::h2)
      },
      lapply(said, step_notes, data = worded_data(id, steps))
    )
  })
  output[[part("text")]] <- shiny::renderPrint(
    print(if (id == "fit") summary(value()) else value()),
    width = 90
  )
  output[[part("prose")]] <- shiny::renderUI(switch(id,
    answer = first_screen_html(value()),
    levers = ,
    risks = ,
    tables = tables_html(panel_tables(id, value())),
    trend = paragraphs(trend_prose(value(), steps$assessment()$value)),
    paragraphs(step_prose(id, value()))
  ))
  output[[part("table")]] <- shiny::renderTable(shown_table(id, value()))
  output[[part("csv")]] <- shiny::downloadHandler(
    paste0(id, ".csv"),
    function(file) write_inert_csv(step_table(id, value()), file)
  )
  if (part("plot") %in% names(steps)) {
    serve_plot(id, steps, output)
  }
}

serve_plot <- function(id, steps, output) {
  part <- function(name) paste0(id, "_", name)
  step <- steps[[part("plot")]]
  plot <- function() with_bug_words(step_value(step()), worded_data(id, steps))
  output[[part("plot_notes")]] <- shiny::renderUI(
    notes_output(step(), step_notes(step()))
  )
  output[[part("plot")]] <- shiny::renderPlot(
    plot(),
    res = 88,
    alt = paste("Plot:", app_panels[[id]]$title %||% chart_titles[[id]])
  )
  lapply(c("png", "pdf"), function(device) {
    output[[part(device)]] <- shiny::downloadHandler(
      paste0(id, ".", device), function(file) {
        # The default PDF device supports only Latin letters.
        unicode <- device == "pdf" && capabilities("cairo")
        ggplot2::ggsave(
          file, plot(),
          if (unicode) grDevices::cairo_pdf else device,
          width = 7, height = 4.5
        )
      }
    )
  })
}
