# A report's findings, as plain sentences.

page_findings <- function(analysis) {
  lapply(findings(analysis), in_bug_words, analysis$data)
}

findings <- function(analysis) {
  if (!is.null(analysis$assessment)) {
    return(assessed_findings(analysis))
  }
  list(
    trend = trend_text(
      analysis$state, analysis$trend_test$growth_from, analysis$data
    ),
    remaining = remaining_finding(analysis), backlog = open_finding(analysis),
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
    paste("meets it by", day_words(min(times), analysis$data))
  } else if (time < Inf && max(times) == Inf) {
    "does not meet the target"
  } else if (max(times) > max(time, end)) {
    paste("would wait until", day_words(max(times), analysis$data))
  }
  if (!is.null(verdict)) {
    paste0("A model that fits about as well ", verdict, ".")
  }
}

# A tracker's users call a failure, its fault and its issue a bug, so a page for
# data with dates or fixes does too. What the user wrote is in quotes, and is
# left alone.
in_bug_words <- function(text, data) {
  if (bug_word(data) != "bug" || length(text) == 0) {
    return(text)
  }
  protected <- "(?:\"(?:[^\"\\\\]|\\\\.)*\"|`[^`]*`|issue type)(*SKIP)(*FAIL)|"
  words <- c(
    bug = "(?:failure|fault|issue)", Bug = "(?:Failure|Fault|Issue)",
    "a bug" = "an bug", "A bug" = "An bug"
  )
  for (word in names(words)) {
    pattern <- paste0(protected, "\\b", words[[word]], "(?=s?\\b)")
    text[] <- gsub(pattern, word, text, perl = TRUE)
  }
  text
}
