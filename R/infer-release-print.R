# A release decision in words.

target_text <- function(release,
                        which = c("reliability", "intensity", "open")) {
  policy <- release$policy
  in_words(c(
    if ("reliability" %in% which && policy$most_failures < Inf) {
      paste(
        "a reliability of", format(exp(-policy$most_failures)),
        "for a mission of", duration_text(policy$mission, release$source$data)
      )
    },
    if ("intensity" %in% which && policy$most_intensity < Inf) {
      per_time_label(
        paste("an intensity of at most", format(policy$most_intensity)),
        release$source$data
      )
    },
    if ("open" %in% which && !is.null(policy$most_open)) {
      paste("at most", count_of(policy$most_open, "open fault"))
    }
  ))
}

is_assessed <- function(release) {
  inherits(release, "srgm_assessed_release")
}

out_of_sight_text <- function(release) {
  policy <- release$policy
  target <- target_text(release)
  paste0(
    "Release is not in sight. ",
    if (release$withheld && is_rising(release$source$assessment$trend$state)) {
      paste(
        "Failures have been rising, so the target of", target, "cannot be",
        "taken as met, and there is no growth from which to set a date"
      )
    } else if (release$withheld) {
      paste(
        "The target of", target, "is not met, and the data show no growth in",
        "reliability from which to set a date"
      )
    } else {
      paste(
        if (nzchar(target)) {
          paste("The target of", target, "is more likely than not to be missed")
        } else {
          "Testing keeps paying"
        },
        if (nzchar(target) && policy$life_cycle < release$target_time) {
          "within the life cycle"
        } else if (policy$known_until < Inf) {
          "within the planned intervals"
        } else {
          paste("within", sight_multiple, "times the length of the data")
        }
      )
    },
    "."
  )
}

# The first times by which the target is likely, and very likely, met.
chance_text <- function(release) {
  table <- release[["chance"]]
  if (is.null(table) || release$withheld) {
    return(NULL)
  }
  rows <- c(1, vapply(c(0.5, 0.8, 0.95), function(chance) {
    match(TRUE, table$chance >= chance, 1L)
  }, 0))
  rows <- table[unique(rows), ]
  when <- vapply(rows$time, moment_text, "", release$source$data)
  paste0(
    "The chance that the target is met for good: ",
    toString(paste(percent(round(rows$chance, 2)), "by", when)), "."
  )
}

# The release time is a median over the paths, and predict() gives their mean.
odds_text <- function(release) {
  policy <- release$policy
  if (!is_assessed(release) || release$status != "ahead" ||
    release$binding != "reliability" ||
    release$time + policy$mission > policy$known_until) {
    return(NULL)
  }
  chance <- predict(
    release$source$assessment, release$time, "reliability", policy$mission
  )$estimate
  paste0(
    "The odds of meeting it by then are even, so assess again as testing goes ",
    "on. Seen from now, a mission at that time has a chance of ",
    format(chance, digits = 2), " to pass without failure."
  )
}

release_verdict <- function(release) {
  data <- release$source$data
  if (release$status == "unreachable" && is_assessed(release)) {
    return(out_of_sight_text(release))
  }
  if (release$status == "unreachable" && release$binding == "cost") {
    return("The cost falls for as long as testing goes on, so it has no least.")
  }
  if (release$status == "unreachable") {
    when <- if (is.finite(release$target_time)) {
      paste(
        "within the life cycle: that takes until",
        time_text(release$target_time, data)
      )
    } else if (is.finite(release$policy$known_until)) {
      "within the planned intervals"
    } else {
      "however long testing goes on, according to this fit"
    }
    return(
      paste0(
        "The target of ", target_text(release, release$binding),
        " cannot be met ", when, "."
      )
    )
  }
  now <- observed_until(data)
  paste0(
    "Release at ", time_text(release$time, data), ", ",
    if (release$status == "passed") {
      paste("which has passed already: the data run to", time_text(now, data))
    } else {
      paste(
        duration_text(release$time - now, data), "after the end of the data"
      )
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
        "from", time_text(release$lower, data), "to",
        if (is_assessed(release)) "a time not in sight" else "never"
      )
    } else {
      ends <- vapply(release[c("lower", "upper")], time_text, "", data)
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
    paste0("The ", release$binding, " target sets the time.")
  )
}

# A least cost at either end of the life cycle is hardly advice.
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
        time_text(release$target_time, data), "."
      )
    },
    odds_text(release),
    chance_text(release),
    if (!is.na(release$cost)) {
      paste0(
        if (is_assessed(release)) "Median" else "Expected", " cost: ",
        money(release$cost), "."
      )
    },
    if (!is.na(release$least_cost) && release$binding != "cost") {
      paste0(
        "Ignoring the target, the least cost is ", money(release$least_cost),
        ", at ", time_text(release$least_cost_time, data), "."
      )
    }
  )
}

#' @export
print.srgm_release <- function(x, ...) {
  writeLines(strwrap(c(release_verdict(x), release_details(x)), exdent = 2))
  invisible(x)
}
