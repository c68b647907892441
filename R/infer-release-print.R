# The text that print() shows for a release decision.

target_text <- function(release, which = NULL) {
  policy <- release$policy
  which <- which %||% set_targets(policy)
  class <- release$source$result[["class"]]
  text <- in_words(c(
    if ("reliability" %in% which) {
      paste(
        "a reliability of", format(exp(-policy$most_failures)),
        "for a mission of", duration_text(policy$mission, release$source$data)
      )
    },
    if ("intensity" %in% which) {
      per_time_label(
        paste("an intensity of at most", format(policy$most_intensity)),
        release$source$data
      )
    },
    if ("open" %in% which) {
      paste("at most", count_of(policy$most_open, "open fault"))
    },
    if ("remaining" %in% which) {
      paste("at most", count_of(policy$most_remaining, "fault"), "remaining")
    }
  ))
  paste0(text, if (!is.null(class) && nzchar(text)) {
    paste0(" (counting ", in_words(quoted(valid_text(class))), " only)")
  })
}

release_day <- function(time, data) {
  dated <- isFALSE(is.na(as_date(time, data)))
  if (dated) day_words(time, data) else time_text(time, data)
}

wait_text <- function(from, to, data) {
  days <- as.numeric(diff(as_date(c(from, to), data)))
  if (length(days) == 0 || is.na(days)) {
    duration_text(to - from, data)
  } else if (days == 0) {
    "less than a day"
  } else {
    count_of(days, "day")
  }
}

is_assessed <- function(release) {
  inherits(release, "srgm_assessed_release")
}

# The sentence that explains why no release time can be given.
unreachable_text <- function(release) {
  UseMethod("unreachable_text")
}

#' @export
unreachable_text.default <- function(release) {
  if (release$binding == "cost") {
    return("The cost falls for as long as testing goes on, so it has no least.")
  }
  when <- if (is.finite(release$target_time)) {
    paste(
      "within the life cycle: that takes until",
      release_day(release$target_time, release$source$data)
    )
  } else if (is.finite(release$policy$known_until)) {
    "within the planned intervals"
  } else {
    "however long testing goes on, according to this fit"
  }
  paste0(
    "The target of ", target_text(release, release$binding), " cannot be met ",
    when, "."
  )
}

# Sentences on the probability that the targets are met, or NULL if the kind of
# result gives no such probability.
odds_lines <- function(release) {
  UseMethod("odds_lines")
}

#' @export
odds_lines.default <- function(release) {
  NULL
}

release_verdict <- function(release) {
  data <- release$source$data
  if (release$status == "unreachable") {
    return(unreachable_text(release))
  }
  now <- observed_until(data)
  paste0(
    "Release ", on_or_at(data), " ", release_day(release$time, data), ", ",
    if (release$status == "passed") {
      paste("which has passed already: the data run to", release_day(now, data))
    } else {
      paste(wait_text(now, release$time, data), "after the end of the data")
    },
    ".", extreme_cost_text(release)
  )
}

interval_text <- function(release) {
  if (is.na(release$level) || (is_assessed(release) && release$time == Inf)) {
    return(NULL)
  }
  data <- release$source$data
  paste0(
    percent(release$level), " interval: ",
    if (release$lower == Inf) {
      "none, since nearly every replicate of this fit misses the target"
    } else if (release$upper == Inf) {
      paste(
        "from", release_day(release$lower, data), "to",
        if (is_assessed(release)) "a time not in sight" else "never"
      )
    } else {
      ends <- vapply(release[c("lower", "upper")], release_day, "", data)
      paste("from", ends[1], "to", ends[2])
    },
    "."
  )
}

binding_text <- function(release) {
  switch(release$binding,
    cost = "Cost sets the time.",
    none = "The target is met from the start.",
    open = "The target for open faults sets the time.",
    remaining = "The target for faults remaining sets the time.",
    paste0("The ", release$binding, " target sets the time.")
  )
}

# A cost that is lowest at the start or the end of the life cycle gives no
# useful release time, so the text points this out.
extreme_cost_text <- function(release) {
  if (release$time >= release$policy$life_cycle) {
    " That is the end of the life cycle: at these costs, release never pays."
  } else if (release$time == 0 && release$binding == "cost") {
    " At these costs no testing pays, however often the software fails."
  }
}

release_details <- function(release) {
  data <- release$source$data
  money <- function(x) {
    format(x, digits = 5, big.mark = big_mark(), scientific = FALSE)
  }
  c(
    interval_text(release),
    if (release$status != "unreachable") binding_text(release),
    if (is.finite(release$time) && !is.na(release$target_time)) {
      paste0(
        "The target, ", target_text(release), ", is ",
        if (release$target_time <= observed_until(data)) {
          "met already, since "
        } else if (is_assessed(release)) {
          "expected to be met from "
        } else {
          "met from "
        },
        release_day(release$target_time, data), "."
      )
    },
    odds_lines(release),
    if (!is.na(release$cost)) {
      paste0(
        if (is_assessed(release)) "Median" else "Expected", " cost: ",
        money(release$cost), "."
      )
    },
    if (!is.na(release$least_cost) && release$binding != "cost") {
      paste0(
        "Ignoring the target, the least cost is ", money(release$least_cost),
        ", ", on_or_at(data), " ", release_day(release$least_cost_time, data),
        "."
      )
    }
  )
}

#' @export
print.srgm_release <- function(x, ...) {
  writeLines(strwrap(c(release_verdict(x), release_details(x)), exdent = 2))
  invisible(x)
}

#' @rdname tidy.srgm_comparison
#' @export
as.data.frame.srgm_release <- function(x, ...) {
  table <- list2DF(unclass(x)[c(
    "time", "lower", "upper", "level", "cost", "binding", "status",
    "target_time", "least_cost_time", "least_cost"
  )])
  if (!is.null(x$date_interval)) {
    table[c("date", "date_lower", "date_upper")] <- list(
      x[["date"]], x$date_interval[1], x$date_interval[2]
    )
  }
  table
}
