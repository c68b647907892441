# Tables for the summary of an assessment: a breakdown by component, priority or
# version, and the results of the same analysis at earlier dates.

most_groups <- 12

# The priorities that most teams hold serious. "High" is among them only in a
# scheme that has no "Critical" above it.
usually_serious <- function(classes) {
  named <- function(pattern) grepl(pattern, tolower(classes))
  top <- "blocker|showstopper|immediate|highest|urgent|critical|kritisch|crash"
  classes[
    named(paste0("\\b(", top, ")\\b|^[ps]?[01]\\b")) & !named("^no[nt]\\b") |
      named("\\bhigh\\b") & !any(named("critical"))
  ]
}

# The names that trackers give to priorities, from most to least serious.
priority_order <- c(
  "blocker", "immediate", "highest", "urgent", "critical", "high", "major",
  "medium", "normal", "minor", "low", "trivial", "lowest"
)

# A table with a row for each value of the issues' `field`, ordered by priority
# and then by open faults. Returns NULL if the issues have no such field.
group_table <- function(x, field, question, level) {
  time <- question$time
  issues <- issues_of(x$data, imported = TRUE)
  if (is.null(issues[[field]])) {
    return(NULL)
  }
  groups <- value_groups(column_values(issues[field], 1, split = FALSE))
  now <- observed_until(x$data)
  span <- min(near_weeks * week_of(x$data), now / 2)
  found <- !issues$imported %||% logical(nrow(issues))
  lately <- found & issues$found > now - span
  before <- found & !lately & issues$found > now - 3 * span
  open <- is.na(issues$resolved %||% issues$found)
  count <- function(rows) vapply(groups, function(at) sum(rows[at]), 0)
  rank <- match(tolower(names(groups)), priority_order, 99) * (field == "class")
  groups <- groups[order(rank, -count(open), -count(lately))]
  if (length(groups) > most_groups) {
    others <- seq(most_groups, length(groups))
    label <- paste(length(others), "others")
    groups <- c(groups[-others], list(unique(unlist(groups[others]))))
    names(groups)[most_groups] <- label
  }
  chosen <- lapply(groups, function(at) seq_along(lately) %in% at)
  levels <- seq_len(nlevels(issues[[field]]))
  membership <- do.call(cbind, lapply(unname(groups), function(at) {
    levels %in% as.integer(issues[[field]][at])
  }))
  parts <- for_issues(x, field, chosen, membership)
  ahead <- vapply(parts, function(part) {
    c(
      new_failure_limits(ensemble(part), time, level)[1],
      open_forecast(part, time, level)$estimate %||% NA
    )
  }, numeric(2))
  serious <- tolower(issues$class) %in% tolower(question$serious)
  counts_serious <- all(
    field != "class", length(serious) > 0, length(question$serious) > 0,
    has_corrections(x$data)
  )
  tested <- diff(fixing_time(x, pmax(now - span * c(3, 1, 0), 0)))
  data.frame(
    group = names(groups), found = count(found),
    open = if (has_corrections(x$data)) count(open) else NA,
    serious = if (counts_serious) count(open & serious) else NA,
    rate = count(lately) / max(tested[2], 1e-9 * now) * week_of(x$data),
    trend = rate_change(count(before), count(lately), tested),
    expected = ahead[1, ], open_then = ahead[2, ], row.names = NULL
  )
}

# The bugs `found` in each version by each `age`, in weeks since its first bug.
# The largest version comes first. Returns NULL unless there are several.
version_table <- function(data) {
  issues <- issues_of(data)
  groups <- if (!is.null(issues$version)) {
    value_groups(column_values(issues["version"], 1, split = FALSE))
  }
  groups <- groups[names(groups) != "(none)"]
  if (length(groups) < 2) {
    return(NULL)
  }
  groups <- groups[order(-lengths(groups))]
  tables <- Map(function(version, rows) {
    weeks <- issues$found[rows] / week_of(data)
    oldest <- observed_until(data) / week_of(data) - weeks[1]
    age <- unique(pmin(ceiling(oldest * 0:50 / 50), oldest))
    data.frame(version, age, found = findInterval(age + 1e-9, weeks - weeks[1]))
  }, valid_text(names(groups)), groups)
  do.call(rbind, unname(tables))
}

# Compares the failure rates of two periods by the conditional binomial test for
# Poisson counts. `tested` holds the testing time in each period.
rate_change <- function(before, lately, tested) {
  share <- (tested[2] + 1e-12) / (sum(tested) + 2e-12)
  falls <- stats::pbinom(lately, before + lately, share) < 0.05
  rises <- stats::pbinom(before, before + lately, 1 - share) < 0.05
  ifelse(falls, "falling", ifelse(rises, "rising", "no clear change"))
}

# The data as they stood at `time`. Counts that come with their individual
# issues can be truncated inside an interval.
data_as_of <- function(data, time) {
  issues <- issues_of(data)
  if (is.null(issues) || !is_counts(data)) {
    return(tryCatch(
      suppressMessages(stats::window(data, end = time)),
      srgm_error = function(e) NULL
    ))
  }
  ends <- c(data$time[data$time < time * (1 - 1e-9)], time)
  columns <- list(time = ends)
  columns$count <- as.double(interval_counts(issues$found, columns))
  if (has_corrections(data)) columns$corrected <- 0 * ends
  with_issues_from(new_failures(columns, data), data)
}

# Repeats the assessment as of one and four weeks ago. Each row holds the
# forecasts for the end of the data, the actual outcome, and the probability of
# meeting the targets on the ship date. Returns NULL if the data are too short.
earlier_table <- function(x, question, level) {
  now <- observed_until(x$data)
  rows <- lapply(now - week_of(x$data) * c(1, near_weeks), function(time) {
    past <- if (time > 0) data_as_of(x$data, time)
    if (is.null(past) || !can_assess_cut(x, past)) {
      return(NULL)
    }
    then <- assessed_cut(x, past)
    new <- new_failure_limits(ensemble(then), now, level)
    open <- open_forecast(then, now, level)
    reach <- question$ship + question$policy$mission
    chance <- if (has_target(question$policy) &&
      isTRUE(reach <= known_until(then))) {
      ship_chance(then, question)(question$ship)
    }
    list(
      time = observed_until(past), expected = new[1], lower = new[2],
      upper = new[3],
      found = total_failures(x$data) - total_failures(past),
      was_open = if (!is.null(open)) open_at_end(past) else NA,
      open_expected = open$estimate %||% NA, chance = chance %||% NA
    )
  })
  rows <- Filter(length, rows)
  if (length(rows) > 0) bind_records(rows)
}
