# A report's findings and caveats, as plain sentences.

rounded <- function(x) {
  text <- format_each(ifelse(x < 9.95, round(x, 1), round(x)), 15)
  ifelse(x > 1e9, "no limit", prettyNum(text, big.mark = ","))
}

# A date where the data have them; otherwise "23.5 weeks".
moment_text <- function(time, data) {
  date <- as_date(time, data)
  if (isFALSE(is.na(date))) {
    return(format(date))
  }
  number <- plain_numbers(signif(time, 4))
  unit <- attr(data, "unit", exact = TRUE)
  if (is.null(unit)) paste("time", number) else paste(number, unit)
}

range_text <- function(lower, upper, level) {
  paste0(
    "The ", percent(level), " interval ",
    if (rounded(upper) == "no limit") {
      paste("starts at", rounded(lower), "and has no upper limit.")
    } else {
      paste0("runs from ", rounded(lower), " to ", rounded(upper), ".")
    }
  )
}

trend_direction <- function(trend) {
  if (is.null(trend)) {
    "unknown"
  } else if (trend$p.value > 0.05) {
    "flat"
  } else if (trend$statistic < 0) {
    "growth"
  } else {
    "decay"
  }
}

trend_finding <- function(analysis) {
  trend <- analysis$trend
  direction <- trend_direction(trend)
  c(
    switch(direction,
      unknown = "The data are too short to show a trend.",
      flat = "Over the whole period there is no clear sign of improvement.",
      growth = "Failures are coming more rarely, so reliability is growing.",
      decay = "Over the whole period, failures have become more frequent."
    ),
    if (direction != "growth" && isTRUE(trend$growth_from > 0)) {
      paste0(
        "The trend turned for the better after ",
        moment_text(trend$growth_from, analysis$data), "."
      )
    }
  )
}

remaining_finding <- function(analysis) {
  remaining <- analysis$remaining
  if (!is.finite(remaining$estimate)) {
    return(paste(
      "The model that fits best sets no limit to the number of faults still",
      "to be found."
    ))
  }
  paste(c(
    "The model that fits best expects",
    if (remaining$estimate < 1) {
      "less than one more fault"
    } else {
      paste("about", count_of(round(remaining$estimate), "more fault"))
    },
    "to be found.",
    range_text(remaining$lower, remaining$upper, analysis$level),
    if (max(analysis$forecast$estimate) > 1.5 * remaining$estimate + 1) {
      "That may be too hopeful: see the forecast."
    }
  ), collapse = " ")
}

forecast_finding <- function(analysis) {
  last <- utils::tail(as.data.frame(analysis$forecast), 1)
  paste0(
    "If testing goes on, expect about ",
    count_of(last$estimate, "new failure"), " by ",
    moment_text(last$time, analysis$data), ". ",
    range_text(last$lower, last$upper, analysis$level)
  )
}

release_finding <- function(analysis) {
  if (is.null(analysis$release)) {
    return(NULL)
  }
  leaders <- analysis$leaders
  latest <- max(leaders$release[leaders$supported])
  time <- analysis$release$time
  end <- observed_until(analysis$data)
  paste(c(
    release_verdict(analysis$release),
    if (is.finite(time) && time > 3 * end) {
      "That is too far beyond the data to be trusted."
    },
    if (latest > max(time, end)) {
      paste0(
        "A model that fits about as well ",
        if (is.finite(latest)) {
          paste("would wait until", moment_text(latest, analysis$data))
        } else {
          "does not meet the target"
        }, "."
      )
    }
  ), collapse = " ")
}

caveats <- function(analysis) {
  c(
    data_caveats(analysis), model_caveats(analysis),
    paste(
      "Every figure assumes that testing goes on as before, and that each",
      "fault is fixed when it is found. New code, or a new kind of test, can",
      "bring a new wave of failures."
    ),
    paste(
      "Faults that this testing cannot reach are in none of these figures.",
      "Reliability is that under test, which may differ from that in use."
    )
  )
}

data_caveats <- function(analysis) {
  data <- analysis$data
  c(
    if (trend_direction(analysis$trend) != "growth") {
      paste(
        "The data as a whole do not show that reliability is growing. Until",
        "they do, treat the faults remaining and any release time as guesses."
      )
    },
    if (total_failures(data) < 30) {
      paste0(
        "With only ", count_of(total_failures(data), "failure"),
        ", a few more can change the picture."
      )
    },
    if (is.null(analysis$best$model$effort) && effort_has_fallen(data)) {
      paste(
        "Testing effort was much lower in the last quarter of the period than",
        "before. Failures may have become rarer because there was less",
        "testing, which would flatter the software."
      )
    },
    if (length(attr(data, "classes")) > 0) {
      "The figures count every class of fault alike, however serious."
    }
  )
}

effort_has_fallen <- function(data) {
  effort <- .subset2(data, "effort")
  if (is.null(effort)) {
    return(FALSE)
  }
  end <- observed_until(data)
  early <- stats::approx(c(0, data$time), c(0, cumsum(effort)), 0.75 * end)$y
  (sum(effort) - early) / 0.25 < 2 / 3 * early / 0.75
}

model_caveats <- function(analysis) {
  rejected <- analysis$p_values <= 0.05
  remaining <- analysis$remaining
  c(
    if (analysis$best$status == "boundary") {
      paste0(
        "The best fit is an extreme case of its model: ", analysis$best$reason,
        "."
      )
    },
    disagreement_caveat(analysis$leaders[analysis$leaders$supported, ]),
    if (rejected[["shape"]]) {
      "Even the best model follows the data worse than chance would explain."
    },
    if (rejected[["bursts"]]) {
      paste(
        "Failures come in bursts. The forecast allows for that, but the",
        "intervals for the faults remaining and for a release time do not, and",
        "so are too narrow."
      )
    },
    if (isTRUE(max(analysis$forecast$upper) > remaining$upper)) {
      paste(
        "The forecast reaches higher than the interval for the faults",
        "remaining, because it allows for chance and for the best model being",
        "wrong. For a cautious plan, go by the forecast."
      )
    }
  )
}

disagreement_caveat <- function(supported) {
  ends <- range(supported$remaining)
  if (isTRUE(ends[2] > 2 * ends[1] + 1)) {
    paste0(
      "Models that fit about equally well disagree on the faults remaining: ",
      "from ", rounded(ends[1]), " to ", rounded(ends[2]),
      ". Only more testing can tell them apart."
    )
  }
}
