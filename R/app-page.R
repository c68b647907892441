# The user interface of the app: its tabs, controls and output panels.

choice_input <- function(id, label, choices = NULL, none = "(automatic)") {
  shiny::selectInput(
    id, label, c(stats::setNames("", none), choices),
    selectize = FALSE
  )
}

several_input <- function(id, label, choices = NULL, selected = NULL) {
  shiny::selectInput(id, label, choices, selected, multiple = TRUE)
}

time_input <- function(id, label, empty = "a time, or YYYY-MM-DD") {
  shiny::textInput(id, label, placeholder = empty)
}

shown_if <- function(flag, ...) {
  shiny::conditionalPanel(paste0("output.", flag), ...)
}

# The title and output parts of each step's panel, and the plot types on offer.
# The first plot type is the default.
app_panels <- list(
  data = list(title = "The data", parts = c("prose", "table")),
  trend = list(
    title = "Trend", parts = c("prose", "plot", "csv"),
    types = c("Laplace factor" = "", "Running mean" = "mean")
  ),
  answer = list(title = "Can we ship?", parts = "prose"),
  chance = list(parts = "plot", height = 280),
  levers = list(parts = c("prose", "csv")),
  risks = list(parts = c("prose", "csv")),
  bugs = list(parts = "plot", height = 480), versions = list(parts = "plot"),
  tables = list(parts = "prose"),
  detail = list(
    title = "In more detail", parts = c("prose", "plot"),
    types = c("Rate" = "", "Reliability" = "reliability")
  ),
  release = list(title = "Release", parts = c("prose", "plot", "csv")),
  forecast = list(title = "Forecast", parts = c("plot", "table")),
  ranking = list(
    title = "Ranking", parts = c("table", "prose", "plot"),
    types = c(
      "Failures so far" = "", "Failure rate" = "intensity",
      "Reliability" = "reliability", "Time between failures" = "mtbf",
      "Duane's plot" = "duane", "Ranking" = "ranking"
    )
  ),
  fit = list(
    title = "One model", parts = c("text", "plot", "csv"),
    types = c(
      "Failures so far" = "", "Failure rate" = "intensity",
      "Reliability" = "reliability", "Residuals" = "residuals"
    )
  ),
  test = list(title = "Test of fit", parts = "text"),
  validation = list(
    title = "Validation", parts = c("table", "prose", "plot"),
    types = c(
      "Relative error" = "", "Coverage" = "coverage",
      "Likelihood ratio" = "likelihood_ratio", "u-plot" = "u", "y-plot" = "y"
    )
  ),
  allocation = list(title = "Allocation", parts = c("prose", "table")),
  demonstration = list(title = "Demonstration chart", parts = c("text", "plot"))
)

answer_panels <- c(
  "answer", "chance", "levers", "risks", "bugs", "versions", "tables", "detail",
  "release", "forecast"
)

# The panel of one step: its messages, then its outputs with download links.
step_panel <- function(id) {
  panel <- app_panels[[id]]
  part <- function(name) paste0(id, "_", name)
  links <- function(...) {
    shiny::div(class = "take", lapply(c(...), function(name) {
      shiny::downloadLink(part(name), toupper(name))
    }))
  }
  parts <- lapply(panel$parts, function(name) {
    switch(name,
      prose = shiny::uiOutput(part(name)),
      csv = if (!"plot" %in% panel$parts) links("csv"),
      text = shiny::verbatimTextOutput(part(name)),
      table = list(
        shiny::div(class = "scroll", shiny::tableOutput(part(name))),
        links("csv")
      ),
      plot = list(
        if (!is.null(panel$types)) {
          shiny::radioButtons(part("type"), "Show", panel$types, inline = TRUE)
        },
        shiny::uiOutput(part("plot_notes")),
        shiny::div(
          class = "drawn",
          shiny::plotOutput(part(name), height = panel$height %||% 400),
          links("png", "pdf", intersect("csv", panel$parts))
        )
      )
    )
  })
  shiny::div(
    class = "card", shiny::uiOutput(part("notes")),
    shiny::div(class = "result", parts)
  )
}

data_controls <- function(given) {
  list(
    shiny::fileInput(
      "file", paste("Upload a file of up to", largest_upload / 1e6, "MB")
    ),
    shiny::p(
      class = "aside",
      "Exports from Jira, GitHub, GitLab, Bugzilla, Azure DevOps, Linear,",
      "YouTrack, Redmine and Mantis work, as CSV, Excel, JSON or XML. So does",
      "a table of failures per week, or of their times."
    ),
    shiny::p(shiny::actionButton("try_sample", "Try a sample export")),
    shiny::selectInput(
      "source", "Or choose data", data_sources(given),
      if (given) "given" else "tandem",
      selectize = FALSE
    ),
    shiny::conditionalPanel(
      "['upload', 'sample'].includes(input.source)", reading_controls()
    ),
    unname(Map(time_input, names(window_labels), window_labels)),
    shiny::fileInput("load_settings", "Load saved settings", accept = ".json"),
    shiny::p(
      class = "aside",
      "Settings hold the filters, remedies and targets, but no end of the",
      "data. The command srgm takes them too."
    )
  )
}

data_sources <- function(given, upload = FALSE) {
  c(
    if (upload) c("your file" = "upload"), if (given) c("your data" = "given"),
    "a sample export" = "sample", bundled_names()
  )
}

number_input <- function(id, label = control_labels[[id]], value = NA, ...) {
  shiny::numericInput(id, label, value, 0, ...)
}

answer_controls <- function() {
  list(
    time_input("ship", control_labels[["ship"]]),
    shiny::radioButtons(
      "development", control_labels[["development"]],
      c("Not sure" = "", "New code keeps coming" = TRUE, "Only fixes" = FALSE)
    ),
    shown_if("has_classes", shiny::checkboxGroupInput(
      "serious", control_labels[["serious"]]
    )),
    shown_if("has_fixes", number_input("open")), number_input("intensity"),
    shiny::textAreaInput(
      "pauses", control_labels[["pauses"]],
      placeholder = "2025-12-24 to 2026-01-02", rows = 2
    ),
    shiny::textInput("title", "Title of the report"),
    shiny::checkboxInput("more_targets", "More targets, and costs"),
    shiny::conditionalPanel(
      "input.more_targets",
      number_input("reliability", max = 1, step = 0.05),
      number_input("mission"), time_input("until", control_labels[["until"]]),
      shiny::checkboxInput("use_costs", control_labels[["costs"]]),
      shiny::conditionalPanel(
        "input.use_costs",
        number_input("cost_testing", "Cost of a fault found in test", 1),
        number_input("cost_field", "Cost of a fault found in use", 50),
        number_input("cost_effort", "Cost of a unit of time or effort", 10),
        time_input(
          "life_cycle", control_labels[["life_cycle"]],
          "ten times the data's length"
        )
      )
    ),
    shiny::uiOutput("plan_controls")
  )
}

acceptance_controls <- function() {
  list(
    shiny::p(
      class = "aside",
      "Type an objective to judge a frozen build. On the tab Data, keep only",
      "the time since its last change."
    ),
    number_input("mtbf"), number_input("ratio", value = 2),
    number_input("alpha", value = 0.1, step = 0.05),
    number_input("beta", value = 0.1, step = 0.05)
  )
}

model_controls <- function() {
  list(
    several_input("models", "Models", list(
      "Curves" = names(catalogue),
      "Discrete hazards, for counts" = names(named_hazards)
    ), report_models[1:5]),
    shiny::textInput(
      "formula", "Your own m(t)",
      placeholder = "a * (1 - exp(-b * t))^c"
    ),
    choice_input("estimation", "Fit by", none = "Poisson likelihood", c(
      "Negative binomial likelihood" = "negbin", "Least squares" = "lse"
    )),
    shown_if("has_effort", choice_input(
      "effort", "Run on",
      none = "Time", c(
        "Observed effort" = "observed", "Weibull effort curve" = "weibull",
        "Logistic effort curve" = "inflection_s"
      )
    )),
    shown_if(
      "has_covariates", shiny::checkboxGroupInput("covariates", "Covariates"),
      shiny::checkboxInput("subsets", "try every subset of them"),
      shiny::checkboxInput("diminishing", "with diminishing returns"),
      number_input("budget"),
      shiny::checkboxInput("capped", "no more of each than was seen")
    ),
    time_input("drawn_until", "Draw up to"),
    choice_input("model", "Model to inspect", none = "(the best)"),
    shiny::checkboxInput("band", "Draw its confidence band"),
    choice_input("test", "Test its fit", none = "(no test)", c(
      "Kolmogorov-Smirnov" = "ks", "Cramer-von Mises" = "cvm",
      "Dispersion" = "dispersion"
    )),
    shiny::checkboxInput("validate", "Validate on earlier parts of the data")
  )
}

app_page <- function(given) {
  tab <- function(title, controls, ...) {
    shiny::tabPanel(title, shiny::sidebarLayout(
      shiny::sidebarPanel(controls, width = 3),
      shiny::mainPanel(lapply(c(...), step_panel), width = 9)
    ))
  }
  shiny::fluidPage(
    title = "srgm", lang = "en", findings_style(),
    shiny::includeCSS(system.file("report", "app.css", package = "srgm")),
    # app.js puts the calendar of Shiny's date input on the field of the ship
    # date, which must also take a number.
    shiny::div(hidden = NA, shiny::dateInput("unused_date", "Unused")),
    shiny::includeScript(system.file("report", "app.js", package = "srgm")),
    shiny::div(
      class = "top", shiny::h1("Software reliability"),
      shown_if("has_data", list(
        shiny::downloadButton("report", "Report", class = "btn-primary"),
        shiny::downloadButton("save_settings", "Save settings"),
        shiny::downloadButton("script", "R script")
      ))
    ),
    shiny::uiOutput("subject", tabindex = -1),
    shiny::tabsetPanel(
      id = "tab", type = "pills",
      tab("Data", data_controls(given), "data", "trend"),
      tab("Answer", answer_controls(), answer_panels),
      tab(
        "Models", model_controls(), "ranking", "allocation", "fit", "test",
        "validation"
      ),
      tab("Acceptance", acceptance_controls(), "demonstration")
    )
  )
}
