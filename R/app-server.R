# The app's server function. It connects the controls to the analysis steps.

app_server <- function(input, output, session, given) {
  session$userData$reset <- shiny::reactiveVal(list(count = 0))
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
    open_cautions(read$cautions, read$value, pauses)
  })
  follow_sources(input, session, uploaded, rules, !is.null(given))
  serve_rules(input, output, session, rules, table, cautions)
  offer_file_choices(input, output, session, table, sheets, steps)
  offer_data_choices(input, output, session, steps)
  prepare_answer(input, session, steps, cautions)
  from_file <- function() input$source %in% c("upload", "sample")
  serve_subject(input, output, steps, cautions, function() {
    settings <- loaded_settings(session)
    # A rule that the user has undone is no problem any more.
    if (!is.null(settings)) settings$rules <- rules()
    data <- steps$data()$value
    if (from_file()) {
      c(
        unsuited_columns(settings, table(), sheets()),
        if (!is.null(data)) unsuited_targets(settings, data)
      )
    }
  })
  for (id in names(app_panels)) serve_step(id, steps, output)
  serve_takeaways(input, output, steps, function() {
    if (from_file()) active_rules(input, table(), rules())
  })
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
