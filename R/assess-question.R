# The question that is put to an assessment: a ship date, the targets, and which
# classes are serious. This file checks it, and states it in words.

# The number of weeks used for recent rates, for the short-term forecast and for
# the time after shipping. For data without dates it is a number of periods.
near_weeks <- 4

week_of <- function(data) {
  calendar <- calendar_of(data)
  if (is.null(calendar)) usual_period(data) else 7 / calendar$days
}

# Validates the ship date and the targets. In the result, `time` is the ship
# date, or else four weeks after the data (or the end of a shorter plan).
ship_question <- function(x, policy, ship, serious) {
  data <- x$data
  end <- observed_until(data)
  if (!is.null(ship)) {
    ship <- check_positive(as_time(ship, data, "ship"), "ship")
    if (ship < end || ship > sight_multiple * end) {
      abort(
        "argument", "`ship` must lie between ", day_words(end, data),
        ", where the data stop, and ", day_words(sight_multiple * end, data),
        "."
      )
    }
  }
  list(
    ship = ship, policy = policy, serious = serious %||% policy$class,
    class = policy$class,
    time = ship %||% min(end + near_weeks * week_of(data), known_until(x))
  )
}

# Without a ship date, the targets are judged at the end of the data.
judged_time <- function(x, question) {
  question$ship %||% observed_until(x$data)
}

# The assessment of the faults that count for any target but `open`, which is
# judged on `opened`. It is an error if the targets cannot be judged.
counted_part <- function(x, question, opened) {
  if (!is.null(question$policy$most_open)) check_has_backlog(opened)
  on_clock(x, judged_time(x, question) + question$policy$mission)
  unsaid(for_class(x, question$class))
}

bug_word <- function(data) {
  if (is.null(calendar_of(data)) && !has_corrections(data)) "failure" else "bug"
}

weeks_words <- function(data, weeks = near_weeks) {
  if (is.null(calendar_of(data))) {
    return(duration_text(weeks * week_of(data), data))
  }
  count_of(weeks, "week")
}

limit_words <- function(target, question, data) {
  policy <- question$policy
  counted <- function(n, class, adjective = NULL) {
    noun <- paste(c(
      adjective, if (!is.null(class)) in_words(valid_text(class), "or"),
      bug_word(data)
    ), collapse = " ")
    if (n == 0) paste("no", noun) else paste("at most", count_of(n, noun))
  }
  switch(target,
    open = counted(floor(policy$most_open), question$serious, "open"),
    remaining = paste(
      counted(policy$most_remaining, question$class), "left to find"
    ),
    intensity = if (is.null(calendar_of(data))) {
      rate <- signif(policy$most_intensity, 4)
      per_time_label(counted(rate, question$class), data)
    } else {
      rate <- signif(policy$most_intensity * week_of(data), 4)
      paste(counted(rate, question$class, "new"), "per week")
    },
    reliability = paste(
      percent(exp(-policy$most_failures)), "chance of going",
      duration_text(policy$mission, data), "without a", bug_word(data)
    )
  )
}

target_words <- function(question, data) {
  targets <- set_targets(question$policy)
  in_words(vapply(targets, limit_words, "", question, data))
}
