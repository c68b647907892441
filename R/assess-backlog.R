# Forecasts of the number of open faults, on the paths of an assessment. The age
# of a fault is the time since it was found, excluding pauses.

# Estimated from real issue histories by data-raw/assessment-backlog.R. The pace
# is a log-normal factor that multiplies every hazard of resolution. Past
# observations are discounted exponentially, with a time constant (`memory`)
# that is a multiple of the length of the data. Each fault class has a further
# factor, whose gamma prior is worth exp(log_class_prior) resolved faults.
backlog_constants <- c(
  pace = 0.07, log_pace_sd = -1.02, log_memory = -0.07, log_class_prior = 0.82
)

# The hazard of resolution is constant within age bands that double in width.
# The edges of the bands are given as multiples of the length of the data.
age_edges <- c(0, 2^(-8:7))

# Counts are merged into at most this many periods, to infer ages.
most_cohorts <- 200

# The times at which faults were `found` and `resolved`, and the `count` of
# faults that each row stands for.
fault_lives <- function(x) {
  issues <- issues_of(x$data, imported = TRUE)
  lives <- if (is.null(issues)) {
    inferred_lives(x$data)
  } else {
    c(issues[c("found", "resolved")], list(count = rep(1, nrow(issues))))
  }
  lives[1:2] <- lapply(lives[1:2], fixing_time, x = x)
  lives
}

# Counts do not say which faults were fixed. In real trackers the hazard of a
# fix is roughly inversely proportional to the age of the fault, so each
# period's fixes are allocated to the open faults under that hazard.
inferred_lives <- function(data) {
  rows <- unique(ceiling(nrow(data) * seq_len(most_cohorts) / most_cohorts))
  edges <- c(0, data$time[rows])
  middle <- (edges[-1] + utils::head(edges, -1)) / 2
  open <- diff(c(0, cumsum(data$count)[rows]))
  corrected <- diff(c(0, cumsum(data$corrected)[rows]))
  fixed <- matrix(0, length(rows), length(rows))
  for (j in which(corrected > 0)) {
    at <- seq_len(j)
    risk <- ifelse(at == j, 0.5, 1) / (edges[j + 1] - middle[at])
    # Newton's method finds, from below, the scale of the hazard at which the
    # expected number of fixes equals the observed number.
    scale <- 0
    for (step in 1:40) {
      staying <- open[at] * exp(-scale * risk)
      missing <- corrected[j] - sum(open[at] - staying)
      if (missing < 1e-6 * corrected[j]) break
      scale <- scale + missing / sum(staying * risk)
    }
    fixed[at, j] <- open[at] - staying
    open[at] <- staying
  }
  cell <- which(fixed > 0, arr.ind = TRUE)
  quarter <- diff(edges)[cell[, 2]] / 4 * (cell[, 1] == cell[, 2])
  list(
    found = c(middle[cell[, 1]], middle),
    resolved = c(middle[cell[, 2]] + quarter, rep(NA, length(rows))),
    count = c(fixed[cell], open)
  )
}

# The number of faults `fixed` in each age band, and the total time `at_risk` in
# the band. Both are discounted exponentially, so recent experience counts most.
band_experience <- function(lives, end, memory) {
  edges <- end * age_edges
  done <- !is.na(lives$resolved)
  exit <- replace(lives$resolved, !done, end)
  # A fault that is fixed immediately still gets a small time at risk.
  lived <- pmax(exit - lives$found, edges[2] / 2)
  weight <- function(time) exp((time - end) / (memory * end))
  # Rounding puts an age on the edge of a band into the same band in any unit.
  band <- findInterval(signif(lived / end, 12), age_edges)
  fixes <- done * lives$count * weight(exit)
  bands <- seq_len(length(edges) - 1)
  list(
    fixed = vapply(bands, function(b) sum(fixes[band == b]), 0),
    at_risk = vapply(bands, function(b) {
      at <- which(band >= b)
      until <- weight(lives$found[at] + pmin(lived[at], edges[b + 1]))
      from <- weight(lives$found[at] + edges[b])
      memory * end * sum(lives$count[at] * (until - from))
    }, 0)
  )
}

# Estimates the hazard in each age band as a posterior mean. The gamma prior is
# worth one fix, and its mean is half the hazard of the previous band.
band_hazards <- function(experience, end) {
  expected <- 0.1 / (end * age_edges[2])
  hazards <- experience$fixed
  for (b in seq_along(hazards)) {
    hazards[b] <- (1 + hazards[b]) / (1 / expected + experience$at_risk[b])
    expected <- hazards[b] / 2
  }
  hazards
}

# One quasi-random number in (0, 1) for each path, from a Weyl sequence.
# Different primes as `root` give sequences that behave as if independent.
path_levels <- function(x, root) {
  (seq_along(x$paths$dispersions) * sqrt(root)) %% 1
}

# Builds the OpenFaults structure of src/assess/path_backlog.h. `chosen` is a
# logical vector over the data's issues, imported ones included, and restricts
# the result to a subset. `recent_shares` is the share of each group of ages
# that is not deferred as old.
open_faults_of <- function(x, chosen = NULL) {
  k <- as.list(constants_of(x))
  now <- observed_until(x$data)
  end <- fixing_time(x, now)
  lives <- fault_lives(x)
  all <- band_experience(lives, end, exp(k$log_memory))
  hazards <- band_hazards(all, end)
  spread <- sqrt(exp(2 * k$log_pace_sd) + 1 / (1 + sum(all$fixed)))
  paces <- stats::qlnorm(path_levels(x, 3), k$pace, spread)
  if (!is.null(chosen)) {
    lives <- lapply(lives, `[`, chosen)
    own <- band_experience(lives, end, exp(k$log_memory))
    prior <- exp(k$log_class_prior)
    paces <- paces * stats::qgamma(
      path_levels(x, 7), prior + sum(own$fixed),
      prior + sum(hazards * own$at_risk)
    )
  }
  open <- is.na(lives$resolved) & lives$count > 0
  age <- end - lives$found[open]
  recent <- lives$found[open] >=
    fixing_time(x, now - near_weeks * week_of(x$data))
  groups <- rowsum(
    lives$count[open] * cbind(age^0, age, recent),
    pmax(ceiling(round(4 * log2(age / end), 9)), -32)
  )
  later <- x[["clock"]]$time %||% (far_multiple * now)
  times <- c(now, later[later > now])
  list(
    ages = groups[, 2] / groups[, 1], counts = groups[, 1],
    recent_shares = groups[, 3] / groups[, 1],
    hazard_ages = end * age_edges,
    hazards = c(0, cumsum(hazards * diff(end * age_edges))), paces = paces,
    times = fixing_time(x, times),
    path_times = clock_reading(x[["clock"]], times),
    whole_trials = if (isTRUE(x[["format"]] < 4)) TRUE
  )
}

backlog_of <- function(x) {
  x[["open_faults"]] %||% open_faults_of(x)
}

# The chance that each of the open faults that were `found` at these times is
# still open at `time`, as a mean over the paths.
staying_chances <- function(x, found, time) {
  faults <- backlog_of(x)
  hazard <- function(at) {
    age <- fixing_time(x, at) - fixing_time(x, found)
    stats::approx(faults$hazard_ages, faults$hazards, age, rule = 2)$y
  }
  rises <- hazard(time) - hazard(observed_until(x$data))
  vapply(rises, function(rise) mean(exp(-faults$paces * rise)), 0)
}
