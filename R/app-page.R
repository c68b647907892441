# The app's page.

app_style <- "
  body { max-width: 1200px; margin: auto; }
  pre { white-space: pre; word-wrap: normal; overflow-x: auto; }
  .shiny-html-output:has(> .failed) + .result { display: none; }
  .scroll { overflow-x: auto; }
  .tab-content { padding-top: 15px; }
  .take { margin: 4px 0 20px; }
  .take a { margin-right: 12px; }
  summary { display: list-item; cursor: pointer; margin-bottom: 10px; }
  .alert { overflow-wrap: anywhere; }
  .shiny-busy body { cursor: progress; }
"

# What one step said, and then its text, plot or table with their downloads.
step_panel <- function(id, title, parts) {
  part <- function(name) paste0(id, "_", name)
  link <- function(name) shiny::downloadLink(part(name), toupper(name))
  shiny::tagList(
    shiny::h4(title), shiny::uiOutput(part("notes")),
    shiny::div(
      class = "result",
      if ("prose" %in% parts) shiny::uiOutput(part("prose")),
      if ("text" %in% parts) shiny::verbatimTextOutput(part("text")),
      if ("plot" %in% parts) shiny::plotOutput(part("plot"), height = "360px"),
      if ("table" %in% parts) {
        shiny::div(class = "scroll", shiny::tableOutput(part("table")))
      },
      shiny::div(
        class = "take", if ("plot" %in% parts) list(link("png"), link("pdf")),
        if (any(c("table", "csv") %in% parts)) link("csv")
      )
    )
  )
}

app_steps <- list(
  data = list("The data", c("text", "csv")), trend = list("Trend", "plot"),
  assessment = list("Assessment", c("prose", "plot")),
  release = list("Release", c("prose", "plot", "csv")),
  forecast = list("Forecast", c("plot", "table")),
  ranking = list("Ranking", c("text", "plot", "csv")),
  fit = list("One model", c("text", "plot", "csv")),
  validation = list("Validation", c("plot", "table")),
  allocation = list("Allocation of testing", "table")
)

step_panels <- function(...) {
  lapply(c(...), function(id) do.call(step_panel, c(id, app_steps[[id]])))
}

choice_input <- function(id, label, choices = NULL, ...) {
  shiny::selectInput(
    id, label, c("(automatic)" = "", choices), ..., selectize = FALSE
  )
}

data_controls <- function(given) {
  list(
    shiny::fileInput("file", "Upload a file of up to 50 MB"),
    shiny::selectInput(
      "source", "Or choose data", c(if (given) "given", bundled_names()),
      if (given) "given" else "tandem",
      selectize = FALSE
    ),
    shiny::conditionalPanel(
      "input.source == 'upload'",
      shiny::uiOutput("sheet_control"), shiny::uiOutput("type_control"),
      choice_input("by", "Group issues by", c("day", "week", "month")),
      choice_input("date_order", "Order of day and month", c(
        "day first" = "dmy", "month first" = "mdy", "year first" = "ymd"
      )),
      choice_input("decimal", "Decimal mark", c(".", ",")),
      shiny::tags$details(
        shiny::tags$summary("Say what the columns hold"),
        shiny::uiOutput("column_controls")
      )
    ),
    shiny::numericInput("start", "Use the data after time", NA, 0),
    shiny::numericInput("end", "and up to time", NA, 0)
  )
}

answer_controls <- function() {
  list(
    shiny::numericInput("horizon", "Time to look ahead", NA, 0),
    shiny::numericInput("reliability", "Chance of no failure", 0.8, 0, 1, 0.05),
    shiny::numericInput("mission", "for this length of time", 1, 0),
    shiny::checkboxInput("use_costs", "Weigh costs"),
    shiny::conditionalPanel(
      "input.use_costs",
      shiny::numericInput("cost_testing", "A fault found in test", 1, 0),
      shiny::numericInput("cost_field", "A fault found in use", 50, 0),
      shiny::numericInput("cost_effort", "A unit of testing time", 10, 0),
      shiny::numericInput("life_cycle", "Time at which use ends", 200, 0)
    ),
    shiny::downloadButton("report", "Report"),
    shiny::downloadButton("script", "R script")
  )
}

model_controls <- function() {
  list(
    shiny::selectInput(
      "models", "Models", names(catalogue), report_models[1:5],
      multiple = TRUE
    ),
    shiny::textInput(
      "formula", "Your own m(t)",
      placeholder = "a * (1 - exp(-b * t))^c"
    ),
    shiny::checkboxInput("negbin", "Allow for overdispersed counts"),
    shiny::uiOutput("driver_controls"), shiny::uiOutput("model_control"),
    shiny::checkboxInput("validate", "Validate on earlier parts of the data")
  )
}

app_page <- function(given) {
  tab <- function(title, controls, ...) {
    shiny::tabPanel(title, shiny::sidebarLayout(
      shiny::sidebarPanel(controls, width = 3), shiny::mainPanel(..., width = 9)
    ))
  }
  shiny::fluidPage(
    title = "srgm", lang = "en", shiny::tags$style(app_style),
    shiny::h3("Software reliability"),
    shiny::tabsetPanel(
      id = "tab",
      tab("Data", data_controls(given), step_panels("data", "trend")),
      tab(
        "Answer", answer_controls(),
        step_panels("assessment", "release", "forecast")
      ),
      tab(
        "Models", model_controls(), step_panels("ranking", "fit"),
        shiny::conditionalPanel("input.validate", step_panels("validation")),
        shiny::conditionalPanel("input.budget > 0", step_panels("allocation"))
      )
    )
  )
}
