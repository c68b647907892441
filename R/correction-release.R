# The release decision with a target for open faults.

# The time from which each of the estimate, the lower and the upper end of the
# expected backlog stays within `most`.
backlog_times <- function(fit, most, level, planned) {
  end <- observed_until(fit$data)
  known <- known_until(with_plan(fit$detection, planned, end))
  time <- unique(pmin(end * 2^seq(-8, 14, by = 1 / 4), known))
  interval <- if (is.null(level)) "none" else "confidence"
  open <- function(time) {
    suppressMessages(
      predict(fit, time, "open", NULL, interval, level %||% 0.95, planned)
    )
  }
  grid <- open(time)
  columns <- intersect(c("estimate", "lower", "upper"), names(grid))
  vapply(columns, function(column) {
    last <- max(0, which(grid[[column]] > most))
    if (is.na(grid[[column]][min(last + 1, length(time))])) {
      return(NA_real_)
    }
    if (last %in% c(0, length(time))) {
      return(if (last == 0) 0 else Inf)
    }
    stats::uniroot(
      function(t) min(open(t)[[column]] - most, .Machine$double.xmax),
      time[last + 0:1],
      tol = 1e-9 * end
    )$root
  }, 0)
}

# The faults open at one time are a Poisson count.
warn_of_backlog <- function(fit, most) {
  seen <- open_faults(fit$data)[nrow(fit$data)]
  expected <- predict(fit, last_time(fit$data), "open")$estimate
  if ((expected <= most && seen > most) ||
    stats::poisson.test(seen, r = expected)$p.value < 0.001) {
    warn(
      "release", "The model expects ", format(expected, digits = 3), " open ",
      "faults at the end of the data, but there are ", seen, ", so its dates ",
      "are not to be trusted. Try another `delay`."
    )
  }
}

correction_release <- function(fit, policy, level, n, planned) {
  source <- list(
    data = fit$data, members = list(joint_detection(fit)), weights = 1
  )
  if (is.null(policy$most_open)) {
    return(fitted_release(source, policy, level, n, planned))
  }
  warn_of_backlog(fit, policy$most_open)
  inform_if_classical(fit, "Fit by maximum likelihood instead.")
  times <- backlog_times(fit, policy$most_open, level, planned)
  if (is.na(times[1])) {
    abort("fit", "The model cannot be computed at every time that matters.")
  }
  decide <- function(earliest, level) {
    fitted_release(source, c(policy, earliest = earliest), level, n, planned)
  }
  release <- decide(times[[1]], NULL)
  if (!is.null(level) && fit$df > 0) {
    others <- has_target(policy[names(policy) != "most_open"]) ||
      has_costs(policy)
    ends <- if (others) unlist(decide(0, level)[c("lower", "upper")]) else 0
    release[c("lower", "upper", "level")] <- c(pmax(times[2:3], ends), level)
    if (anyNA(times)) release$level <- NA_real_
  }
  release$source$correction <- list(fit = fit, planned = planned)
  release
}
