# The findings of an assessment as sentences, for a reader who knows some
# statistics. The sentences for a manager are in report-verdict.R.

# Whether the findings lead with a verdict. A release decision is a median, and
# asks that the targets stay met. Where it differs from the chance that they
# hold now, it would mislead without the verdict.
has_verdict <- function(figures) {
  chance <- figures$outlook[["chance"]]
  if (is_about_shipping(figures$question) || is.null(chance)) {
    return(is_about_shipping(figures$question))
  }
  met <- figures$release$target_time <= observed_until(figures$data)
  met != (chance >= safe_chance)
}

# The release decision to show, or NULL to show none. Without costs, a verdict
# already answers the question, and a second date would be confusing. A decision
# for the default target is never shown.
shown_release <- function(figures) {
  release <- figures$release
  answered <- has_verdict(figures) && !is.null(release) &&
    !has_costs(release$policy)
  if (!isFALSE(figures$targeted) && !answered) release
}

assessed_findings <- function(figures) {
  x <- figures$assessment
  release <- shown_release(figures)
  list(
    trend = assessed_trend_text(x), forecast = forecast_finding(figures),
    backlog = open_finding(figures),
    remaining = assessed_remaining_text(figures),
    release = if (!is.null(release)) {
      paste(c(
        release_verdict(release),
        if (release$time < Inf && !is.na(release$target_time)) {
          paste0("The target is ", target_text(release), ".")
        },
        if (release$status == "ahead" && release$binding != "cost") {
          "The target has a 50% chance of being met by then."
        },
        interval_text(release)
      ), collapse = " ")
    },
    record = record_text(x$record)
  )
}

assessed_trend_text <- function(x) {
  state <- x$trend$state
  paste(c(
    trend_text(state, if (state == "turned") rate_peak(x), x$data),
    if (!is.null(x$planned[["effort"]])) "That is per unit of effort.",
    if (any(idle_stretches(x[["clock"]])$start < observed_until(x$data))) {
      "That allows for the pauses."
    },
    if (length(x$covariates) > 0) "That allows for the covariates.",
    if (state != "unknown" && mean(x$paths$dispersions >= 2) > 0.9) {
      "Failures come in clusters."
    }
  ), collapse = " ")
}

rate_peak <- function(x) {
  time <- observed_until(x$data) * 1:50 / 50
  rates <- path_values(x$paths, "intensity", on_clock(x, time))
  time[which.max(colMeans(log(rates)))]
}

open_finding <- function(figures) {
  data <- figures$data
  if (!has_corrections(data)) {
    return(NULL)
  }
  last <- utils::tail(figures$backlog, 1)
  imported <- imported_open(data, observed_until(data))
  in_sentences(
    paste0(
      "Still open: ", rounded(open_at_end(data) - imported), " of the ",
      count_of(total_failures(data), "fault"), " found",
      if (imported > 0) paste0(", and ", imported, " imported"), "."
    ),
    if (!is.null(last)) {
      expected_text(last, "Expect", "open fault", on_or_at(data), figures)
    }
  )
}

# A sentence on the forecast `row`, and one on its interval.
expected_text <- function(row, lead, noun, preposition, figures) {
  in_sentences(
    lead, about(row$estimate, noun), preposition,
    paste0(day_words(row$time, figures$data), "."),
    range_text(row$lower, row$upper, figures$level)
  )
}

assessed_remaining_text <- function(figures) {
  remaining <- figures$remaining
  in_sentences(
    if (has_best_guess(remaining)) {
      paste("Expect", about(remaining$estimate, "more fault"), "in all.")
    } else {
      paste(
        "These data do not show the faults running out, so there is no best",
        "guess."
      )
    },
    range_text(remaining$lower, remaining$upper, figures$level)
  )
}

record_text <- function(record) {
  if (nrow(record) == 0) {
    return("The data are too short to try the method on earlier parts of them.")
  }
  paste0(
    "From ", count_of(nrow(record), "earlier cut"), " of these data it ",
    "expected ", in_words(rounded(record$estimate)), " more failures, and ",
    in_words(rounded(record$later)), " came. Its 95% interval held in ",
    sum(record$covered), " of ", nrow(record), "."
  )
}

# `peak` is the time at which the failure rate peaked, for the state "turned".
trend_text <- function(state, peak, data) {
  switch(state,
    unknown = "The data are too short to show a trend.",
    flat = "Over the whole period, there is no clear sign of improvement.",
    growth = "Failures are coming more rarely, so reliability is growing.",
    decay = "Over the whole period, failures have become more frequent.",
    relapse = "Failures had become rarer, but have lately risen again.",
    turned = paste0(
      "Reliability did not grow at first, but has grown since ",
      day_words(peak, data), "."
    )
  )
}

forecast_finding <- function(analysis) {
  expected_text(
    utils::tail(as.data.frame(analysis$forecast), 1),
    "If testing goes on, expect", "new failure", "by", analysis
  )
}
