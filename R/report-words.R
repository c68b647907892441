# A report's findings, as plain sentences.

rounded <- function(x) {
  text <- plain_each(ifelse(x < 9.95, round(x, 1), round(x)))
  ifelse(x > 1e9, "no limit", text)
}

plain_each <- function(x) {
  vapply(x, format, "", big.mark = big_mark(), scientific = FALSE)
}

# A date where the data have them; otherwise "week 23.5" or "time 23.5".
moment_text <- function(time, data) {
  date <- as_date(time, data)
  if (isFALSE(is.na(date))) {
    return(format(date))
  }
  unit <- singular(attr(data, "unit", exact = TRUE) %||% "time")
  paste(unit, plain_numbers(signif(time, 4)))
}

range_text <- function(lower, upper, level) {
  ends <- rounded(c(lower, upper))
  paste0(
    "The ", percent(level), " interval ",
    if (ends[2] == "no limit") {
      paste("starts at", ends[1], "and has no upper limit.")
    } else if (ends[1] == ends[2]) {
      paste0("holds only ", ends[1], ".")
    } else {
      paste0("runs from ", ends[1], " to ", ends[2], ".")
    }
  )
}

about <- function(n, noun) {
  if (n == 0) {
    return(paste0("no ", noun, "s"))
  }
  paste0("about ", rounded(n), " ", noun, if (n != 1) "s")
}

# `peak` is the time from which a trend has "turned".
trend_text <- function(state, peak, data) {
  switch(state,
    unknown = "The data are too short to show a trend.",
    flat = "Over the whole period, there is no clear sign of improvement.",
    growth = "Failures are coming more rarely, so reliability is growing.",
    decay = "Over the whole period, failures have become more frequent.",
    relapse = "Failures had become rarer, but have lately risen again.",
    turned = paste0(
      "Reliability did not grow at first, but has grown since ",
      moment_text(peak, data), "."
    )
  )
}

findings <- function(analysis) {
  if (!is.null(analysis$assessment)) {
    return(assessed_findings(analysis))
  }
  list(
    trend = trend_text(
      analysis$state, analysis$trend$growth_from, analysis$data
    ),
    remaining = remaining_finding(analysis),
    forecast = forecast_finding(analysis), release = release_finding(analysis)
  )
}

doubt_text <- function(analysis) {
  if (!is_improving(analysis$state)) {
    "The data do not show failures dying away, so do not rely on this."
  }
}

remaining_finding <- function(analysis) {
  remaining <- analysis$remaining
  if (!is.finite(remaining$estimate)) {
    return(paste(
      "The model that fits best sets no limit to the number of faults still",
      "to be found."
    ))
  }
  hopeful <- max(analysis$forecast$estimate) > 1.5 * remaining$estimate + 1
  paste(c(
    doubt_text(analysis), "The model that fits best expects",
    if (remaining$estimate < 1) {
      "less than one more fault"
    } else {
      about(round(remaining$estimate), "more fault")
    },
    "to be found.",
    range_text(remaining$lower, remaining$upper, analysis$level),
    if (hopeful) "That may be too hopeful: see the forecast."
  ), collapse = " ")
}

forecast_finding <- function(analysis) {
  last <- utils::tail(as.data.frame(analysis$forecast), 1)
  paste0(
    "If testing goes on, expect ", about(last$estimate, "new failure"), " by ",
    moment_text(last$time, analysis$data), ". ",
    range_text(last$lower, last$upper, analysis$level)
  )
}

release_finding <- function(analysis) {
  if (is.null(analysis$release)) {
    return(NULL)
  }
  time <- analysis$release$time
  end <- observed_until(analysis$data)
  paste(c(
    if (is.finite(time)) doubt_text(analysis),
    release_verdict(analysis$release),
    if (is.finite(time) && time > 3 * end) {
      "That is too far beyond the data to be trusted."
    },
    rival_release_text(analysis, time, end)
  ), collapse = " ")
}

rival_release_text <- function(analysis, time, end) {
  times <- analysis$leaders$release[analysis$leaders$supported]
  verdict <- if (time == Inf && min(times) < Inf) {
    paste("meets it by", moment_text(min(times), analysis$data))
  } else if (time < Inf && max(times) == Inf) {
    "does not meet the target"
  } else if (max(times) > max(time, end)) {
    paste("would wait until", moment_text(max(times), analysis$data))
  }
  if (!is.null(verdict)) {
    paste0("A model that fits about as well ", verdict, ".")
  }
}
