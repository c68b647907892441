# Computes every figure that the console, the report and the app show for an
# assessment. report-assessed.R and report-verdict.R turn them into sentences.

# A date is called safe if the targets hold with at least this probability.
safe_chance <- 0.8
# The numbers of weeks by which a lever moves the ship date.
later_weeks <- c(2, 4)

# With `serious`, the policy's target for open faults counts only those classes.
# `opened` is the assessment of them.
assessed_figures <- function(x, until, level, policy, ship = NULL,
                             serious = NULL) {
  time <- assessment_times(x, until)
  question <- ship_question(x, policy, ship, serious)
  release <- assessed_release(x, level, policy, serious)
  opened <- for_class(x, question$serious)
  outlook <- ship_outlook(x, question, level, opened)
  list(
    data = x$data, assessment = x, level = level, question = question,
    outlook = outlook, risks = risk_table(opened, question),
    levers = lever_table(x, question, outlook, opened),
    forecast = forecast_failures(x, time, level),
    backlog = open_forecast(x, time, level),
    remaining = predict(
      x, observed_until(x$data), "remaining",
      interval = "confidence", level = level
    ),
    release = release
  )
}

# The forecast of open faults, or NULL if `x` does not model the fixes.
open_forecast <- function(x, time, level, ...) {
  if ("open" %in% measure_types(x)) {
    predict_result(x, time, "open", NULL, "prediction", level, ...)
  }
}

# release_time() applies `class` to all of its targets, whereas `serious`
# applies only to `open`. When `serious` is combined with other targets, the
# target `open` is therefore left out of the release decision.
assessed_release <- function(x, level, policy, serious) {
  if (!is.null(serious)) {
    only_open <- identical(set_targets(policy), "open") && !has_costs(policy)
    if (only_open) policy$class <- serious else policy$most_open <- NULL
  }
  if (is_decidable(policy)) unsaid(release_of(x, policy, level))
}

# Returns a function of time: the probability that all the targets hold.
ship_chance <- function(x, question,
                        opened = unsaid(for_class(x, question$serious))) {
  counted <- counted_part(x, question, opened)
  chance_function(counted, question$policy, opened = opened)
}

# The chance that the targets would have, with `development` stated.
chance_if <- function(development, x, question) {
  stated <- reassessed(x, development = development)
  ship_chance(stated, question)(judged_time(x, question))
}

# The headline figures, shown at the top of the report and of the app's answer.
# Each forecast count is a vector of the median and the lower and upper limits.
ship_outlook <- function(x, question, level, opened) {
  end <- observed_until(x$data)
  time <- question$time
  later <- weeks_after(x, time)
  counts <- function(part) {
    curves <- ensemble(part)
    new <- function(from, to) {
      c(count_limits(curves, quantity("failures", from, to), level))
    }
    open <- open_forecast(part, c(end, time), level)
    list(
      new = new(end, time), open_now = open$estimate[1],
      after = if (!is.null(question$ship) && !is.na(later)) new(time, later),
      open = unlist(open[2, c("estimate", "lower", "upper")], use.names = FALSE)
    )
  }
  outlook <- list(
    all = counts(x), serious = if (!is.null(question$serious)) counts(opened)
  )
  if (!has_target(question$policy)) {
    return(outlook)
  }
  chance <- ship_chance(x, question, opened)
  chances <- data.frame(time = outlook_times(x, question))
  chances$chance <- chance(chances$time)
  judged <- judged_time(x, question)
  c(outlook, list(
    chance = chances$chance[chances$time == judged],
    safe_from = safe_time(x, chance, chances, judged),
    chances = with_dates(chances, x$data),
    chance_if = if (is.na(development_of(x)) && !has_outdated_method(x)) {
      vapply(
        c(fixes_only = FALSE, developing = TRUE), chance_if, 0, x, question
      )
    }
  ))
}

# A day, or a period if the data have no dates.
date_step <- function(data) {
  week_of(data) / if (is.null(calendar_of(data))) 1 else 7
}

# The times at which the chance is computed. The verdict, the safe date, the
# levers and the chart all read these chances, and so cannot disagree. The times
# are even up to the latest lever, and then spread out to the latest in sight.
outlook_times <- function(x, question) {
  end <- observed_until(x$data)
  step <- date_step(x$data)
  mission <- question$policy$mission
  known <- max(tested_until(x, mission) - mission, end)
  judged <- judged_time(x, question)
  later <- judged + later_weeks * week_of(x$data)
  steps <- function(time) floor((min(time, known) - end) / step + 1e-9)
  time <- end + step * round(c(
    steps(max(later)) * 0:12 / 12,
    (steps(sight_multiple * end) + 1)^(0:24 / 24) - 1
  ))
  asked <- c(judged, later[later <= known])
  sort(unique(c(snapped(pmin(time, known), asked), asked)))
}

# The time at which four weeks of testing after `time` are complete, excluding
# pauses. Returns NA if that is beyond the end of the plan.
weeks_after <- function(x, time) {
  span <- near_weeks * week_of(x$data)
  later <- clock_time(fixing_clock(x), fixing_time(x, time) + span, TRUE)
  if (later <= known_until(x) * (1 + 1e-12)) later else NA
}

# If the ship date is safe, the first day (or period) from which every day up to
# it is safe. Otherwise the first safe day after it, or Inf if the search finds
# none. Without a ship date, the end of the data takes its place.
safe_time <- function(x, chance, chances, judged) {
  end <- observed_until(x$data)
  step <- date_step(x$data)
  time <- chances$time
  safe <- chances$chance >= safe_chance
  first <- if (safe[time == judged]) {
    max(0, which(!safe & time < judged)) + 1
  } else {
    which(safe & time > judged)[1]
  }
  if (is.na(first) || first == 1) {
    return(if (is.na(first)) Inf else end)
  }
  # Bisects the whole steps between the last unsafe time and the first safe one.
  ends <- round((time[first - 1:0] - end) / step, 9)
  ends <- c(floor(ends[1]), ceiling(ends[2]))
  while (diff(ends) > 1) {
    middle <- floor(mean(ends))
    ends[1 + (chance(end + step * middle) >= safe_chance)] <- middle
  }
  min(end + step * ends[2], time[first])
}

# Adds the parts that summary() returns but print() does not need.
detailed_figures <- function(figures) {
  x <- figures$assessment
  question <- figures$question
  groups <- function(field) group_table(x, field, question, figures$level)
  c(figures, x[c("trend", "weights", "unused", "record")], list(
    development = development_of(x), developing = x[["developing"]],
    components = groups("component"), priorities = groups("class"),
    versions = version_table(x$data),
    earlier = earlier_table(x, question, figures$level)
  ))
}

has_best_guess <- function(remaining) {
  !is_unlimited(remaining$upper)
}
