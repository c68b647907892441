# The release decision, made on every path of an assessment.

# Solves the release problem on each path, and returns a column for each path.
path_decisions <- function(x, policy) {
  curves <- ensemble(x, fixes = !is.null(policy$most_open))
  if (!is.null(policy$most_open)) {
    open <- open_faults(x$data) + imported_open(x$data, x$data$time)
    over <- open > policy$most_open
    ends <- c(x$data$time[-1], observed_until(x$data))
    curves$groups[[1]]$backlog_until <- max(0, ends[over])
    # The number of open faults is an integer, so the limit is put halfway
    # between two integers, where the solver can detect a crossing.
    policy$most_open <- floor(policy$most_open) + 0.5
  }
  each <- release_decisions(curves, policy)
  # If failures never stop on a path and the life cycle is infinite, the cost
  # has no minimum. The release time on that path is taken as infinite.
  if (!all(is.na(each["time", ]))) each["time", is.na(each["time", ])] <- Inf
  each
}

#' @export
decide_release.srgm_assessment <- function(x, policy, level, n) {
  if (!is.null(n)) {
    abort("argument", "`n` applies to a fit. An assessment has its own paths.")
  }
  end <- observed_until(x$data)
  each <- path_decisions(x, policy)
  release <- new_release(x, policy, each)
  in_sight <- function(at) replace(at, at > sight_multiple * end, Inf)
  dated <- c("time", if (has_target(policy)) "target_time")
  release[dated] <- lapply(release[dated], in_sight)
  release$status <- release_status(release$time, x$data)
  release[c("cost", "least_cost")] <- lapply(
    release[c("time", "least_cost_time")], function(time) {
      costed <- has_costs(policy) && is.finite(time)
      if (costed) median_costs(x, policy, time) else NA_real_
    }
  )
  if (!is.null(level)) {
    ends <- in_sight(
      draw_quantiles(t(each["time", ]), tail_probabilities(level))
    )
    ends <- c(min(ends[1], release$time), max(ends[2], release$time))
    release[c("lower", "upper", "level")] <- c(ends, level)
  }
  release$chance <- if (has_target(policy)) {
    target_chances(each["target_time", ], x$data, policy)
  }
  structure(release, class = c("srgm_assessed_release", class(release)))
}

# The distribution function of the time from which the target is met. It is
# tabulated in whole periods from the end of the data, until it reaches 99% or
# the latest time that can be given as a date.
target_chances <- function(met, data, policy) {
  end <- observed_until(data)
  period <- usual_period(data)
  last <- min(
    max(draw_quantiles(t(met), 0.99 - rank_shift), end + period),
    sight_multiple * end, policy$known_until - policy$mission
  )
  step <- period * round_up((last - end) / period / 500)
  time <- unique(pmin(end + step * 0:round_up((last - end) / step), last))
  chance <- stats::ecdf(replace(met, is.na(met), Inf))(time)
  with_dates(data.frame(time, chance), data)
}

#' @export
unreachable_text.srgm_assessed_release <- function(release) {
  policy <- release$policy
  target <- target_text(release)
  paste0(
    "Release is not in sight. ",
    if (nzchar(target)) {
      paste("The target of", target, "is not expected to be met for good ")
    } else {
      "Testing keeps paying "
    },
    if (nzchar(target) && policy$life_cycle < release$target_time) {
      "within the life cycle"
    } else if (policy$known_until < Inf) {
      "within the planned intervals"
    } else {
      paste("within", sight_multiple, "times the length of the data")
    },
    "."
  )
}

# The release time is a median over the paths, whereas predict() gives the mean
# reliability over them. The text quotes that mean, which can miss the target.
odds_text <- function(release) {
  policy <- release$policy
  if (release$status != "ahead" || release$binding != "reliability" ||
    release$time + policy$mission > policy$known_until) {
    return(NULL)
  }
  chance <- predict(
    source_of(release), release$time, "reliability", policy$mission
  )$estimate
  paste0(
    "The target has a 50% chance of being met by then, so assess again as ",
    "testing goes on. Seen from now, a mission at that time has a chance of ",
    format(chance, digits = 2), " to pass without failure."
  )
}

# States the probability that the target is met at the end of the data, and the
# first times by which that probability reaches 50%, 80% and 95%.
chance_text <- function(release) {
  table <- release[["chance"]]
  if (is.null(table) || release$status != "ahead") {
    return(NULL)
  }
  rows <- c(1, vapply(c(0.5, 0.8, 0.95), function(chance) {
    match(TRUE, table$chance >= chance, 1L)
  }, 0))
  rows <- table[unique(rows), ]
  when <- vapply(rows$time, day_words, "", release$source$data)
  paste0(
    "The chance that the target is met for good: ",
    toString(paste(percent(round(rows$chance, 2)), "by", when)), "."
  )
}

#' @export
odds_lines.srgm_assessed_release <- function(release) {
  c(odds_text(release), chance_text(release))
}
