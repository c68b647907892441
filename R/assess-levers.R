# What stands between a project and its targets: the open bugs that count, and
# the chance that each change by the team would give.

# Half as fast again. The histories cannot show what a faster pace would do.
faster_pace <- 1.5

# The open issues that count against the target, the likeliest to stay open
# first. Returns NULL if the data have no issues, or nothing says which count.
risk_table <- function(opened, question) {
  counted <- c(question$serious, question$policy$most_open)
  data <- opened$data
  issues <- issues_of(data, imported = TRUE)
  if (is.null(issues$resolved) || is.null(counted)) {
    return(NULL)
  }
  issues <- issues[is.na(issues$resolved), ]
  text <- function(field) {
    values <- as.character(issues[[field]] %||% rep(NA, nrow(issues)))
    gsub(value_mark, ", ", valid_text(values), fixed = TRUE)
  }
  risks <- data.frame(
    key = text("key"), class = text("class"), component = text("component"),
    age = (observed_until(data) - issues$found) * calendar_of(data)$days,
    chance = staying_chances(opened, issues$found, question$time),
    row = issues$row
  )
  list2DF(lapply(risks, `[`, order(-risks$chance, -risks$age)))
}

# Each lever is the same question, asked of the same paths with one thing
# changed. Returns NULL without a target.
lever_table <- function(x, question, outlook, opened) {
  if (!has_target(question$policy)) {
    return(NULL)
  }
  judged <- judged_time(x, question)
  counted <- counted_part(x, question, opened)
  chance <- function(policy = question$policy, part = opened, time = judged) {
    chance_function(counted, policy, opened = part)(time)
  }
  # At the very end of the data, the open faults are read from the data, which a
  # lever leaves alone.
  soonest <- max(judged, observed_until(x$data) * (1 + 1e-9))
  with_faults <- function(faults) {
    chance(part = replace(opened, "open_faults", list(faults)), time = soonest)
  }
  fixes <- !is.null(question$policy$most_open)
  faults <- if (fixes) backlog_of(opened)
  bugs <- paste0(if (!is.null(question$serious)) "serious ", "bugs")
  bind_records(Filter(length, c(
    if (fixes) deferring_levers(faults, bugs, x$data, with_faults),
    lapply(1:2, target_lever, question, x$data, chance),
    lapply(later_weeks, date_lever, x, question, outlook),
    list(freeze_lever(x, question, outlook)),
    if (fixes) {
      faults$paces <- faster_pace * faults$paces
      list(lever(
        "fix_faster", "Fix bugs half as fast again (an assumption)",
        with_faults(faults), TRUE
      ))
    }
  )))
}

lever <- function(name, change, chance, assumed = FALSE) {
  list(change = change, chance = chance, assumed = assumed, lever = name)
}

deferring_levers <- function(faults, bugs, data, with_faults) {
  keeping <- function(name, change, kept) {
    counts <- faults$counts * kept
    none <- if (sum(counts) == sum(faults$counts)) " (there are none)"
    chance <- with_faults(replace(faults, "counts", list(counts)))
    lever(name, paste0(change, none), chance)
  }
  list(
    keeping(
      "clear_open", paste("Fix or defer the", bugs, "that are open now"), 0
    ),
    keeping(
      "defer_old",
      paste("Defer the open", bugs, "that are older than", weeks_words(data)),
      faults$recent_shares
    )
  )
}

# Raises the first target that is a number of faults by `more`.
target_lever <- function(more, question, data, chance) {
  counts <- c("open", "remaining", "intensity")
  target <- intersect(counts, set_targets(question$policy))[1]
  if (is.na(target)) {
    return(NULL)
  }
  limit <- paste0("most_", target)
  step <- if (target == "intensity") more / week_of(data) else more
  question$policy[[limit]] <- question$policy[[limit]] + step
  lever(
    paste0("allow_", more), paste("Allow", limit_words(target, question, data)),
    chance(question$policy)
  )
}

# A date beyond the plan is not in the outlook, and so is no lever.
date_lever <- function(weeks, x, question, outlook) {
  time <- judged_time(x, question) + weeks * week_of(x$data)
  chance <- outlook$chances$chance[outlook$chances$time == time]
  if (length(chance) > 0) {
    lever(paste0("later_", weeks), paste0(
      if (is.null(question$ship)) "Wait " else "Move the date by ",
      weeks_words(x$data, weeks), ", to ", day_words(time, x$data)
    ), chance)
  }
}

freeze_lever <- function(x, question, outlook) {
  if (!isFALSE(development_of(x)) && !has_outdated_method(x)) {
    lever(
      "freeze", "Freeze the code, and take only fixes",
      outlook$chance_if[["fixes_only"]] %||% chance_if(FALSE, x, question)
    )
  }
}
