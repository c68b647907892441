# Fills the HTML template in inst/report. htmltools escapes every string.

report_page <- function(analysis, title) {
  data <- analysis$data
  assessed <- !is.null(analysis$assessment)
  release <- if (assessed) shown_release(analysis) else analysis$release
  say <- function(text) in_bug_words(text, data)
  tables <- if (assessed) finding_tables(analysis)
  actions <- names(tables) %in% action_tables
  page <- htmltools::htmlTemplate(
    system.file("report", "report.html", package = "srgm"),
    document_ = FALSE, tags = htmltools::tags, say = say, title = title,
    about = data_text(data), version = format(utils::packageVersion("srgm")),
    level = percent(analysis$level), best = analysis$best_name,
    findings = page_findings(analysis), assessed = assessed,
    style = findings_style(), caveats = page_caveats(analysis),
    doubts = doubts_text(analysis$warnings), filter = filter_words(data),
    counted = list(
      lapply(analysis$notes, htmltools::p),
      lapply(analysis$warnings, htmltools::p, class = "warning")
    ),
    first_screen = if (assessed) first_screen_html(analysis),
    actions = tables_html(tables[actions]),
    tables = tables_html(tables[!actions]),
    charts = page_charts(analysis, release),
    ask_release = !assessed || !has_target(analysis$question$policy),
    release_lead = say(release_lead(analysis, release)),
    release_details = if (!is.null(release)) say(release_details(release)),
    tried = say(tried_text(analysis$ranking)),
    equations = model_equations(analysis$best$model),
    estimates = assignments(coef(analysis$best)),
    boundary = say(boundary_text(analysis$best)),
    ranking_table = html_table(ranking_columns(analysis)),
    forecast_table = html_table(forecast_columns(analysis$forecast, data)),
    class_table = class_table(data)
  )
  as.character(page)
}

release_lead <- function(analysis, release) {
  if (is.null(analysis$assessment)) {
    paste(
      release_finding(analysis),
      "The rest of this section is by the best model alone."
    )
  } else if (!is.null(release)) {
    release_verdict(release)
  }
}

data_text <- function(data) {
  if (is.null(calendar_of(data))) {
    return(paste0(
      describe_failures(data),
      ". Every time on this page counts from the start of the data."
    ))
  }
  paste0(
    count_of(total_failures(data), "bug"), " from ", day_words(0, data), " to ",
    day_words(observed_until(data), data), "."
  )
}

page_charts <- function(analysis, release) {
  data <- analysis$data
  level <- analysis$level
  x <- analysis$assessment
  image <- function(plot, description, height = 380) {
    htmltools::plotTag(
      print(with_bug_words(plot, data)), in_bug_words(description, data),
      width = 560, height = height, pixelratio = 2, suppressSize = "xy"
    )
  }
  summary <- structure(analysis, class = "summary.srgm_assessment")
  types <- if (!is.null(x)) chart_types(summary)
  c(lapply(stats::setNames(nm = types), function(type) {
    image(autoplot(summary, type), chart_titles[[type]], chart_heights[[type]])
  }), list(
    trend = if (!is.null(x)) {
      image(
        autoplot(x, until = max(analysis$forecast$time), level = level),
        "The failure rate, past and to come"
      )
    } else if (sum(!is.na(analysis$trend_test$running$laplace)) > 1) {
      image(autoplot(analysis$trend_test), "The Laplace trend factor over time")
    },
    fit = image(
      unsaid(autoplot(analysis$best, interval = "confidence", level = level)),
      "The cumulative failures and the best model"
    ),
    forecast = image(
      autoplot(analysis$forecast), "The forecast as a fan after the data"
    ),
    release = if (!is.null(release)) {
      image(autoplot(release), "Cost and targets by time of release", 440)
    }
  ))
}

chart_heights <- c(chance = 270, bugs = 440, versions = 330)

with_bug_words <- function(plot, data) {
  labels <- plot$labels[c("title", "subtitle", "caption", "y")]
  labels <- lapply(Filter(is.character, labels), in_bug_words, data)
  plot + do.call(ggplot2::labs, labels)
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

class_table <- function(data) {
  classes <- attr(data, "classes", exact = TRUE)
  if (length(classes) > 0) {
    found <- vapply(.subset(data, classes), sum, 0)
    html_table(list(Class = valid_text(classes), Found = rounded(found)))
  }
}
