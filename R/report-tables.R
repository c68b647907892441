# The tables of a report, as text for a manager.

# A page lists at most this many open bugs.
most_risks <- 20

# The tables that say what it would take to ship, which come before the others.
action_tables <- c("levers", "risks")

# Each table has a `title`, `lead` sentences and `columns` of text, which may
# be none.
finding_tables <- function(figures) {
  Filter(length, list(
    levers = lever_words(figures[["levers"]], figures),
    risks = risk_words(figures[["risks"]], figures),
    components = group_words(figures$components, "Component", figures),
    priorities = group_words(figures$priorities, "Priority", figures),
    earlier = earlier_words(figures$earlier, figures)
  ))
}

without_unknown <- function(columns) {
  Filter(function(x) !all(is.na(x)), columns)
}

lever_words <- function(levers, figures) {
  if (NROW(levers) > 0) {
    list(
      title = "What each change would do",
      lead = in_sentences(
        paste0(
          "Each row makes one change. With none, the chance is ",
          chance_words(figures$outlook$chance), "."
        ),
        if (any(levers$assumed)) "No data confirm what faster fixing would do."
      ),
      columns = list(
        Change = levers$change, Chance = chance_words(levers$chance)
      )
    )
  }
}

risk_words <- function(risks, figures) {
  if (is.null(risks)) {
    return(NULL)
  }
  kind <- paste0(if (!is.null(figures$question$serious)) "serious ", "bug")
  shown <- utils::head(risks, most_risks)
  day <- day_words(figures$question$time, figures$data)
  columns <- list(
    ifelse(is.na(shown$key), paste("Row", shown$row), shown$key), shown$class,
    shown$component, rounded(floor(shown$age)), chance_words(shown$chance)
  )
  names(columns) <- c(
    "Bug", "Priority", "Component", "Days open",
    paste("Chance that it is still open on", day)
  )
  list(
    title = paste0("Open ", kind, "s"), columns = without_unknown(columns),
    lead = in_sentences(
      if (nrow(risks) == 0) {
        paste("No", kind, "is open now.")
      } else {
        verb <- if (nrow(risks) == 1) "is" else "are"
        paste(count_of(nrow(risks), kind), verb, "open now.")
      },
      if (nrow(risks) > most_risks) {
        paste("The table has the", most_risks, "likeliest to stay open.")
      },
      "New ones can still come."
    )
  )
}

group_words <- function(table, name, figures) {
  if (is.null(table)) {
    return(NULL)
  }
  day <- day_words(figures$question$time, figures$data)
  period <- if (is.null(calendar_of(figures$data))) {
    paste("in", weeks_words(figures$data, 1))
  } else {
    "per week"
  }
  columns <- c(
    list(gsub(value_mark, ", ", valid_text(table$group), fixed = TRUE)),
    lapply(table[c("found", "open")], rounded),
    list(rounded(table[["serious"]] %||% NA), rounded(table$rate), table$trend),
    lapply(table[c("expected", "open_then")], rounded)
  )
  names(columns) <- c(
    name, "Found", "Open now", "Serious open now",
    paste0("New ", period, ", lately"), "Trend", paste("New by", day),
    "Open then"
  )
  list(
    title = paste("By", tolower(name)), columns = without_unknown(columns),
    lead = if (name == "Component") worst_component_text(table)
  )
}

worst_component_text <- function(table) {
  named <- table[seq_len(min(nrow(table), most_groups - 1)), ]
  most <- function(values, what) {
    if (isTRUE(max(values) > 0)) {
      worst <- named$group[values == max(values)]
      paste0("The most ", what, " are in ", in_words(valid_text(worst)), ".")
    }
  }
  in_sentences(
    most(named$open, "open bugs"), most(named$rate, "new bugs lately")
  )
}

earlier_words <- function(table, figures) {
  if (is.null(table)) {
    return(NULL)
  }
  data <- figures$data
  last <- table[1, ]
  open <- figures$outlook$all$open_now %||% NA
  list(
    title = "What changed, and how earlier forecasts did",
    lead = paste0(
      "Since ", day_words(last$time, data), ", ",
      count_of(last$found, paste("new", bug_word(data))), " came",
      if (!is.na(open)) {
        paste0(" and ", rounded(last$was_open + last$found - open), " closed")
      },
      ".", if (!is.na(last$chance)) {
        paste0(
          " The chance for the ship date was ", chance_words(last$chance),
          " then, and is ", chance_words(figures$outlook$chance), " now."
        )
      }
    ),
    columns = without_unknown(list(
      "As of" = vapply(table$time, day_words, "", data),
      "New expected by now" = paste0(
        rounded(table$expected), " (", rounded(table$lower), " to ",
        rounded(table$upper), ")"
      ),
      "New that came" = rounded(table$found),
      "Open expected now" = rounded(table$open_expected),
      "Open now" = rep(rounded(open), nrow(table)),
      "Chance for the ship date" = chance_words(table$chance)
    ))
  )
}

# In a report based on an assessment, each model's faults remaining and release
# time are omitted, because they could contradict the assessment's figures.
ranking_columns <- function(analysis) {
  leaders <- analysis$leaders
  data <- analysis$data
  assessed <- !is.null(analysis$assessment)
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
  stats::setNames(columns, in_bug_words(names(columns), data))
}

forecast_columns <- function(forecast, data) {
  rows <- as.data.frame(forecast)
  stats::setNames(
    c(
      list(vapply(rows$time, moment_text, "", data)),
      lapply(rows[c("estimate", "lower", "upper")], rounded)
    ),
    c("By", paste0("New ", bug_word(data), "s"), "Low", "High")
  )
}
