# The findings of an assessment in a manager's words: dates, whole numbers, and
# no statistical terms.

is_about_shipping <- function(question) {
  !is.null(c(question$ship, question$serious, question$policy$most_open))
}

# A probability is never shown as 0% or 100%. It is rounded down, so that a
# value just below `safe_chance` does not look safe.
chance_words <- function(chance) {
  whole <- floor(100 * chance + 1e-9)
  text <- ifelse(whole > 99, "over 99%", paste0(whole, "%"))
  ifelse(whole < 1, "under 1%", text)
}

# 1 for not on track, 2 for risky and 3 for on track.
verdict_grade <- function(chance) {
  findInterval(chance, c(0.5, safe_chance)) + 1
}

# Returns the verdict's `tone` ("good", "doubtful", "bad" or "none"), its
# `headline`, and the sentences of `detail` that explain the headline.
ship_verdict <- function(figures) {
  question <- figures$question
  outlook <- figures$outlook
  data <- figures$data
  day <- day_words(question$time, data)
  if (!has_target(question$policy)) {
    return(list(
      tone = "none", headline = paste0("What to expect by ", day, "."),
      detail = paste(
        "No", if (is.null(question$ship)) "ship date or target" else "target",
        "is set, so there is no verdict."
      )
    ))
  }
  grade <- verdict_grade(outlook$chance)
  # Whether the open bugs meet their target today is a fact, and not a forecast.
  seen <- is.null(question$ship) &&
    identical(set_targets(question$policy), "open")
  list(
    tone = c("bad", "doubtful", "good")[grade],
    headline = if (is.null(question$ship)) {
      paste0("The target is ", c(
        if (seen) "not met yet" else "probably not met yet",
        "not yet safely met", "met"
      )[grade], ".")
    } else {
      lead <- c("Not on track", "It is risky", "On track")[grade]
      paste0(lead, " to ship ", on_or_at(data), " ", day, ".")
    },
    detail = c(
      paste0(
        "The target is ", target_words(question, data), ".", if (!seen) {
          paste0(
            " The chance that it holds ",
            if (is.null(question$ship)) "now" else "on that day", " is ",
            chance_words(outlook$chance), "."
          )
        }
      ),
      if (!is.null(question$policy$most_open)) {
        uncounted_text(question$serious, data)
      },
      safe_date_text(figures), best_lever_text(figures),
      development_question(outlook), outdated_text(figures$assessment)
    )
  )
}

# A lever is realistic if it rests on no assumption that data cannot confirm.
best_lever_text <- function(figures) {
  levers <- figures[["levers"]]
  now <- figures$outlook$chance
  best <- which.max(replace(levers$chance, levers$assumed, NA))
  chance <- levers$chance[best]
  if (isTRUE(chance >= now + 0.01)) {
    change <- sub("^(.)", "\\L\\1", levers$change[best], perl = TRUE)
    paste0(
      "The realistic change that helps most is to ", change, ", which gives a ",
      "chance of ", chance_words(chance), if (now < safe_chance) {
        if (chance < safe_chance) " and is not enough" else " and is enough"
      }, "."
    )
  } else if (!is.null(levers) && now < safe_chance) {
    "No realistic change helps by itself."
  }
}

safe_date_text <- function(figures) {
  from <- figures$outlook$safe_from
  ship <- figures$question$ship
  end <- observed_until(figures$data)
  paste0(
    "A date counts as safe if the target holds with a chance of at least ",
    percent(safe_chance), ".", if (from == Inf) {
      " At the present pace, no later date in sight is safe."
    } else if (from > (ship %||% end)) {
      paste0(
        " At the present pace, the next safe date is ",
        day_words(from, figures$data), "."
      )
    } else if (isTRUE(from < ship)) {
      paste0(
        " Every date from ",
        if (from > end) day_words(from, figures$data) else "now",
        " until then is safe."
      )
    }
  )
}

# Whether a statement about development would change the verdict.
hinges_on_development <- function(outlook) {
  any(verdict_grade(outlook$chance_if) != verdict_grade(outlook[["chance"]]))
}

development_question <- function(outlook) {
  if (hinges_on_development(outlook)) {
    chances <- chance_words(outlook$chance_if)
    paste0(
      "Does new code keep coming, or only fixes? The answer matters: the ",
      "chance is ", chances[1], " with only fixes, and ", chances[2],
      " with new code."
    )
  }
}

development_text <- function(x) {
  if (has_outdated_method(x)) {
    NULL
  } else if (is.na(x$development)) {
    "Nobody has said whether new code keeps coming, so we allow for both cases."
  } else if (x$development) {
    "We assume, as stated, that new code keeps coming."
  } else {
    "We assume, as stated, that only fixes come from now on."
  }
}

# A data frame with the `label`, `value` and `note` of each headline figure.
headline_figures <- function(figures) {
  data <- figures$data
  day <- day_words(figures$question$time, data)
  cards <- function(counts, kind) {
    card <- function(label, ends) {
      if (length(ends) > 0) {
        list(
          label = capitalised(label), value = rounded(ends[1]),
          note = if (length(ends) > 1) likely_words(ends[2], ends[3]) else ""
        )
      }
    }
    list(
      card(paste(kind, "open now"), counts$open_now),
      card(paste(kind, "open", on_or_at(data), day), counts$open),
      card(paste("new", kind, "by", day), counts$new),
      card(
        paste(kind, "found in the", weeks_words(data), "after shipping"),
        counts$after
      )
    )
  }
  bugs <- paste0(bug_word(data), "s")
  bind_records(Filter(length, c(
    cards(figures$outlook$serious, paste("serious", bugs)),
    cards(figures$outlook$all, bugs)
  )))
}

likely_words <- function(lower, upper) {
  if (is_unlimited(lower)) {
    ""
  } else if (is_unlimited(upper)) {
    paste("likely", rounded(lower), "or more")
  } else {
    paste("likely", paste(unique(rounded(c(lower, upper))), collapse = " to "))
  }
}

# A target for serious bugs is met too easily if it names the wrong priorities,
# or if open bugs have none yet.
uncounted_text <- function(serious, data) {
  classes <- known_classes(data)
  unseen <- serious[!tolower(serious) %in% tolower(classes)]
  doubtful <- c(usually_serious(classes), "(none)")
  doubtful <- doubtful[!tolower(doubtful) %in% tolower(serious)]
  issues <- issues_of(data, imported = TRUE)
  open <- as.character(issues$class[is.na(issues$resolved)])
  open <- open[open %in% doubtful]
  either <- function(classes) in_words(valid_text(classes), "or")
  c(
    if (length(unseen) > 0) {
      paste0("No ", bug_word(data), " so far is ", either(unseen), ".")
    },
    if (length(serious) > 0 && length(open) > 0) {
      paste0(
        "The target leaves out ", count_of(length(open), "open bug"),
        " whose priority is ",
        either(sub("^[(]none[)]$", "not set", unique(open))), "."
      )
    }
  )
}

versions_text <- function(versions) {
  named <- unique(versions$version)
  if (length(named) > 0) {
    paste0(
      "The bugs of ", length(named), " versions are pooled: ",
      in_words(named, most = 5), "."
    )
  }
}

headline_note <- function(figures) {
  serious <- figures$question$serious
  in_sentences(
    paste0(
      "The data run to ", day_words(observed_until(figures$data), figures$data),
      "."
    ),
    versions_text(figures[["versions"]]), development_text(figures$assessment),
    if (!is.null(serious)) {
      paste0("Serious means ", in_words(valid_text(serious), "or"), ".")
    },
    if (!is.null(figures$outlook$all$open)) {
      "The forecast of open bugs allows for those that will be fixed by then."
    },
    paste(
      "Each likely range holds the true number", percent(figures$level),
      "of the time, if work goes on as it has."
    ),
    if (!is.null(figures$outlook$all$after)) {
      "After shipping, we assume that users find bugs as fast as testing would."
    }
  )
}

outdated_text <- function(x) {
  if (has_outdated_method(x)) {
    paste(
      "This assessment was saved by an earlier version, which took every",
      "project to wind down. Its chances can be too high, so make it again."
    )
  }
}
