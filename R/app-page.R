# The app's page.

app_style <- "
  body { max-width: 1200px; margin: auto; }
  pre { white-space: pre; word-wrap: normal; overflow-x: auto; }
  label code { color: #666; background: none; font-weight: normal; }
  .scroll { overflow-x: auto; }
  .scroll td { white-space: nowrap; }
  .tab-content { padding-top: 15px; }
  .top { display: flex; flex-wrap: wrap; gap: 8px; align-items: baseline; }
  .top h3 { flex: 1; white-space: nowrap; }
  .take { margin: 4px 0 20px; }
  .take a { margin-right: 12px; }
  .alert, #subject { overflow-wrap: anywhere; }
  .shiny-busy body { cursor: progress; }
  .shiny-html-output:has(> .nothing) + :is(.result, .drawn) { display: none; }
"

# Messages name a function's arguments, so the control for each shows its name.
argument_label <- function(label, argument) {
  shiny::tagList(label, shiny::code(argument))
}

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

# What each step shows, and the types of its plot; the first is the default.
app_panels <- list(
  data = list(title = "The data", parts = c("prose", "table")),
  trend = list(
    title = "Trend", parts = c("text", "plot", "csv"),
    types = c("Laplace factor" = "", "Running mean" = "mean")
  ),
  answer = list(
    title = "Assessment", parts = c("prose", "plot"),
    types = c("Failure rate" = "", "Reliability" = "reliability")
  ),
  release = list(title = "Release", parts = c("prose", "plot", "csv")),
  forecast = list(title = "Forecast", parts = c("plot", "table")),
  ranking = list(
    title = "Ranking", parts = c("table", "prose", "plot"),
    types = c(
      "Failures so far" = "", "Failure rate" = "intensity",
      "Reliability" = "reliability", "Ranking" = "ranking"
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
  allocation = list(title = "Allocation", parts = c("prose", "table"))
)

# What one step said, and then its parts with their downloads.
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
      text = shiny::verbatimTextOutput(part(name)),
      table = list(
        shiny::div(class = "scroll", shiny::tableOutput(part(name))),
        links("csv")
      ),
      plot = list(
        if (!is.null(panel$types)) {
          shiny::radioButtons(part("type"), NULL, panel$types, inline = TRUE)
        },
        shiny::uiOutput(part("plot_notes")),
        shiny::div(
          class = "drawn", shiny::plotOutput(part(name), height = "400px"),
          links("png", "pdf", intersect("csv", panel$parts))
        )
      )
    )
  })
  shiny::div(
    shiny::uiOutput(part("notes")),
    shiny::div(class = "result", parts)
  )
}

data_controls <- function(given) {
  list(
    shiny::fileInput(
      "file", paste("Upload a file of up to", largest_upload / 1e6, "MB")
    ),
    shiny::selectInput(
      "source", "Or choose data", data_sources(given),
      if (given) "given" else "tandem",
      selectize = FALSE
    ),
    shiny::conditionalPanel("input.source == 'upload'", reading_controls()),
    time_input("start", "Use only the data from"),
    time_input("end", "and up to")
  )
}

data_sources <- function(given, upload = FALSE) {
  c(
    if (upload) c("your file" = "upload"), if (given) c("your data" = "given"),
    bundled_names()
  )
}

answer_controls <- function() {
  number <- function(id, label, argument, value = NA, ...) {
    shiny::numericInput(id, argument_label(label, argument), value, 0, ...)
  }
  list(
    time_input("until", argument_label("Forecast up to", "until")),
    number(
      "reliability", "Chance of no failure", "reliability", usual_reliability,
      1, 0.05
    ),
    number("mission", "for this long; by default one period", "mission"),
    number("intensity", "Most failures per unit of time", "intensity"),
    shiny::checkboxInput("use_costs", argument_label("Weigh", "costs")),
    shiny::conditionalPanel(
      "input.use_costs",
      number("cost_testing", "A fault found in test", "testing", 1),
      number("cost_field", "A fault found in use", "field", 50),
      number("cost_effort", "A unit of time or effort", "effort", 10),
      time_input(
        "life_cycle", argument_label("Use ends at", "life_cycle"),
        "ten times the data's length"
      )
    ),
    shiny::uiOutput("plan_controls")
  )
}

model_controls <- function() {
  list(
    several_input("models", "Models", names(catalogue), report_models[1:5]),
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
      shiny::checkboxInput("diminishing", "with diminishing returns"),
      shiny::numericInput(
        "budget", argument_label("Allocate among them", "budget"), NA, 0
      ),
      shiny::checkboxInput(
        "capped", argument_label("no more of each than was seen", "upper")
      )
    ),
    time_input("drawn_until", argument_label("Draw up to", "until")),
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
    title = "srgm", lang = "en", shiny::tags$style(shiny::HTML(app_style)),
    shiny::div(
      class = "top", shiny::h3("Software reliability"),
      shown_if("has_data", list(
        shiny::downloadButton("report", "Report"),
        shiny::downloadButton("script", "R script")
      ))
    ),
    shiny::uiOutput("subject"),
    shiny::tabsetPanel(
      id = "tab",
      tab("Data", data_controls(given), "data", "trend"),
      tab("Answer", answer_controls(), "answer", "release", "forecast"),
      tab(
        "Models", model_controls(), "ranking", "allocation", "fit", "test",
        "validation"
      )
    )
  )
}
