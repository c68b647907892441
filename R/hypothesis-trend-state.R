# Classifies the trend in the failure rate. All the advice in a report depends
# on whether failures are becoming rarer.

# Returns "unknown" (no test), "growth" (failures become rarer), "turned"
# (growth only since some time), "relapse" (growth, but with a recent rise in
# failures), "flat" (no significant trend) or "decay" (failures become more
# frequent).
trend_state <- function(trend) {
  if (is.null(trend)) {
    return("unknown")
  }
  clear <- trend$p.value <= 0.05
  grows <- clear && trend$statistic < 0
  if (grows || has_turned(trend)) {
    if (has_relapsed(trend$data)) {
      "relapse"
    } else if (grows) {
      "growth"
    } else {
      "turned"
    }
  } else if (clear) {
    "decay"
  } else {
    "flat"
  }
}

# The turning point was chosen from the data to favour growth, so the
# significance level is 0.005 rather than 0.05.
has_turned <- function(trend) {
  later <- function() unsaid(window(trend$data, trend$growth_from))
  isTRUE(trend$growth_from > 0) && tryCatch(
    laplace_test(later(), "growth")$p.value < 0.005,
    srgm_error = function(e) FALSE
  )
}

effort_has_fallen <- function(data) {
  effort <- .subset2(data, "effort")
  if (is.null(effort)) {
    return(FALSE)
  }
  early <- running_total_at(data, effort, 0.75 * observed_until(data))
  (sum(effort) - early) / 0.25 < 2 / 3 * early / 0.75
}

# Whether the last fifth of the time has significantly more failures than the
# fifth before, by a one-sided binomial test.
has_relapsed <- function(data) {
  time <- observed_until(data) * c(0.6, 0.8, 1)
  counts <- round(diff(failures_until(data, time)))
  stats::pbinom(counts[1], sum(counts), 0.5) < 0.01
}
