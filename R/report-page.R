# Fills the HTML template in inst/report. htmltools escapes every string.

report_page <- function(analysis, title) {
  data <- analysis$data
  trend <- analysis$trend_test
  assessed <- !is.null(analysis$assessment)
  release <- if (assessed) shown_release(analysis) else analysis$release
  page <- htmltools::htmlTemplate(
    system.file("report", "report.html", package = "srgm"),
    document_ = FALSE, tags = htmltools::tags,
    title = valid_text(title), about = describe_failures(data),
    version = format(utils::packageVersion("srgm")),
    level = percent(analysis$level), best = analysis$best_name,
    findings = findings(analysis), assessed = assessed,
    style = findings_style(), caveats = caveats(analysis),
    doubts = doubts_html(analysis$cautions),
    filter = filter_html(source_of_data(data)$filter),
    counted = counted_html(analysis),
    first_screen = if (assessed) first_screen_html(analysis),
    chart = if (assessed) {
      figures <- structure(analysis, class = "summary.srgm_assessment")
      plot_image(autoplot(figures), "The bugs so far, and their forecast", 330)
    },
    tables = if (assessed) tables_html(analysis),
    ask_release = !assessed || !has_target(analysis$question$policy),
    release_lead = if (assessed) {
      if (!is.null(release)) release_verdict(release)
    } else {
      paste(
        release_finding(analysis),
        "The rest of this section is by the best model alone."
      )
    },
    release_details = if (!is.null(release)) release_details(release),
    tried = tried_text(analysis$ranking),
    equations = model_equations(analysis$best$model),
    estimates = assignments(coef(analysis$best)),
    boundary = boundary_text(analysis$best),
    ranking_table = ranking_table(analysis$leaders, data, assessed),
    forecast_table = forecast_table(analysis$forecast, data),
    class_table = class_table(data),
    trend_plot = if (assessed) {
      plot_image(
        autoplot(
          analysis$assessment,
          until = max(analysis$forecast$time), level = analysis$level
        ),
        "The failure rate, past and to come"
      )
    } else if (sum(!is.na(trend$running$laplace)) > 1) {
      plot_image(autoplot(trend), "The Laplace trend factor over time")
    },
    fit_plot = plot_image(
      unsaid(autoplot(
        analysis$best,
        interval = "confidence", level = analysis$level
      )),
      "The cumulative failures and the best model"
    ),
    forecast_plot = plot_image(
      autoplot(analysis$forecast), "The forecast as a fan after the data"
    ),
    release_plot = if (!is.null(release)) {
      plot_image(autoplot(release), "Cost and targets by time of release", 440)
    }
  )
  as.character(page)
}

tried_text <- function(ranking) {
  failed <- ranking$status == "failed"
  copies <- sum(!is.na(ranking$same_as))
  # Only the first sentence of a reason is kept. The rest is advice on
  # refitting, which is of no use to the reader of a report.
  causes <- sub("[.] .*", "", ranking$reason[failed])
  c(
    paste0("Models tried: ", nrow(ranking), "."),
    if (copies > 0) {
      paste0("Left out as giving the same curve as another: ", copies, ".")
    },
    sprintf("Not fitted: %s (%s).", valid_text(ranking$model[failed]), causes)
  )
}

plot_image <- function(plot, description, height = 380) {
  htmltools::plotTag(
    print(plot), description,
    width = 560, height = height, pixelratio = 2, suppressSize = "xy"
  )
}

# In a report based on an assessment, each model's faults remaining and release
# time are omitted, because they could contradict the assessment's figures.
ranking_table <- function(leaders, data, assessed) {
  columns <- list(
    Model = capitalised(leaders$name),
    Support = sprintf("%.0f%%", 100 * leaders$weight)
  )
  if (anyNA(leaders$weight)) columns$Support <- NULL
  if (!assessed) columns$`Faults remaining` <- rounded(leaders$remaining)
  if (!assessed && !anyNA(leaders$release)) {
    columns$Release <- vapply(leaders$release, function(time) {
      if (is.finite(time)) moment_text(time, data) else "target not met"
    }, "")
  }
  html_table(columns)
}

forecast_table <- function(forecast, data) {
  rows <- as.data.frame(forecast)
  html_table(list(
    By = vapply(rows$time, moment_text, "", data),
    "New failures" = rounded(rows$estimate),
    Low = rounded(rows$lower), High = rounded(rows$upper)
  ))
}

class_table <- function(data) {
  classes <- attr(data, "classes", exact = TRUE)
  if (length(classes) > 0) {
    found <- vapply(.subset(data, classes), sum, 0)
    html_table(
      list(Class = valid_text(classes), "Failures seen" = rounded(found))
    )
  }
}
