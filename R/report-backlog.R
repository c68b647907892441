# What a report says of the faults that are found but not yet fixed.

# NULL for data without corrections.
backlog_figures <- function(data, level) {
  if (!has_corrections(data)) {
    return(NULL)
  }
  figures <- list(open = open_faults(data)[nrow(data)], data = data)
  if (figures$open == 0 || sum(data$corrected) == 0) {
    return(figures)
  }
  kinds <- c("exponential", if (nrow(data) <= most_aged_intervals) "lognormal")
  fits <- lapply(kinds, function(delay) {
    unsaid(fit_srgm(data, with_correction("constant_rate", delay)))
  })
  fits <- Filter(function(x) x$status == "converged", fits)
  if (length(fits) == 0) {
    return(figures)
  }
  fit <- fits[[which.min(vapply(fits, stats::AIC, 0))]]
  found <- by_delta_method(fit, function(at) log(clearing_waits(data, at)))
  c(figures, list(
    typical = delay_exceeded(at_point(fit, fit$point)$delay, 0.5),
    waits = exp(cbind(
      found$value, log_scale_limits(found$value, found$variance, level)
    ))
  ))
}

# The waits until a half, and nine tenths, of the open faults are expected to be
# fixed, given their ages.
clearing_waits <- function(data, at) {
  open <- score_corrections(data, at)$open
  age <- (last_time(data) - (data$time + row_starts(data)) / 2)[open > 0]
  weight <- open[open > 0] / sum(open) / delay_survival(at$delay, age)
  vapply(c(0.5, 0.1), function(share) {
    cleared <- function(wait) {
      sum(weight * delay_survival(at$delay, age + wait)) <= share
    }
    wait_until(cleared, 1e6 * last_time(data), Inf, 45)
  }, 0)
}

backlog_text <- function(backlog, level) {
  if (is.null(backlog)) {
    return(NULL)
  }
  data <- backlog$data
  end <- observed_until(data)
  when <- function(wait) {
    seen <- isTRUE(wait <= sight_multiple * end)
    if (seen) moment_text(end + wait, data) else "a time not in sight"
  }
  by <- function(waits) {
    paste0(
      when(waits[1]), if (isTRUE(waits[2] <= sight_multiple * end)) {
        paste0(
          " (", percent(level), " interval: ", when(waits[2]), " to ",
          when(waits[3]), ")"
        )
      }
    )
  }
  paste0(
    "Still open: ", format(backlog$open), " of the ",
    count_of(total_failures(data), "fault"), " found.",
    if (!is.null(backlog$waits)) {
      paste0(
        " A fix typically takes ",
        duration_text(signif(backlog$typical, 2), data),
        ". At the pace so far, expect half of those open to be fixed by ",
        by(backlog$waits[1, ]), ", and nine in ten by ", by(backlog$waits[2, ]),
        ". Faults still to be found come on top."
      )
    }
  )
}
