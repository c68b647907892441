# The prior of the assessment, whose constants src/assess/prior.h defines. Time
# is scaled so that the data end at 1.

# Estimated from real failure series by data-raw/assessment-prior.R.
learnt_constants <- c(
  step = -0.53, log_step_sd = -0.14, log_step_sd_per_size = 0.64,
  slope = -0.89, slope_per_size = -2.55, slope_per_beginning = 0.86,
  log_developing_step_sd = -1.97, log_developing_step_error = -0.6,
  log_slope_sd = -1.26, curve_log_odds = -3, log_odds = -0.1,
  log_odds_per_steadiness = 1.18, log_odds_per_size = 2.18,
  log_odds_per_beginning = 3.04, log_odds_per_ending = 2.04
)

# Estimated from real histories of serious bugs by data-raw/assessment-shares.R.
share_constants <- c(
  log_share_slope_sd = -0.99, log_share_drift_sd = -0.64
)

# Most real dispersions are small, so the grid is finest there.
prior_dispersions <- c(1, 1.4, 2, 3, 5, 9, 20, 50, 150, 500, 2000, 1e4, 1e5)

# A RateProcess of src/assess/prior.h, in which every term not given is 0.
rate_process <- function(...) {
  utils::modifyList(
    list(
      power = 0, power_sd = 0, slope = 0, slope_sd = 0, drift_time = 0.7,
      start_sd = 0, rise = 0, rise_sd = 0, rise_cells = 0L, weight = 1
    ),
    list(...)
  )
}

# A drifting rate cannot jump, and would take a new wave of failures for one
# large cluster. So it has a small chance of a rise in the last cell or two.
drifting_processes <- Map(
  rate_process,
  power = 0.3, power_sd = 0.5, slope = -1, slope_sd = 1, drift_sd = 1,
  start_sd = 0.4, rise = 3, rise_sd = 1.5, rise_cells = 0:2,
  weight = c(0.98, 0.01, 0.01)
)

# Rates of the form t^power exp(slope t) are those of the gamma curves, such as
# Goel-Okumoto's and the delayed S, and of the power law.
curve_process <- rate_process(
  power = 0.3, power_sd = 0.7, slope = -1.5, slope_sd = 2, drift_sd = 0.1,
  drift_time = 1, start_sd = 0.2
)

steady_process <- rate_process(
  power = 0.2, power_sd = 0.3, drift_sd = 0.2, drift_time = 0.3, start_sd = 0.4
)

# The dispersion is roughly the size of a cluster of failures. A dispersion near
# the `total` number of failures would explain any burst or gap as chance and so
# hide every trend. The grid is therefore capped at about a quarter of `total`.
rate_prior <- function(total, constants = learnt_constants, bursts = TRUE) {
  largest <- if (bursts) 1 + total / 4 else 1
  dispersions <- prior_dispersions[prior_dispersions <= largest]
  list(
    drifting = drifting_processes, curve = list(curve_process),
    steady = list(steady_process), outlook = as.list(constants),
    dispersions = dispersions, log_dispersion_weights = -log(dispersions),
    coefficient_sd = 0.5, cells = 24L
  )
}

# The processes of a group's log share. Most groups keep nearly the same share.
# The other two allow for a group with a trend of its own and for one that
# changes abruptly, so that a clear change is not shrunk away.
share_prior <- function(constants) {
  slope_sd <- exp(constants[["log_share_slope_sd"]])
  drift_sd <- exp(constants[["log_share_drift_sd"]])
  list(cells = 24L, processes = Map(
    rate_process,
    slope_sd = c(slope_sd, 3, 3), drift_sd = c(drift_sd, drift_sd, 2),
    weight = c(0.7, 0.25, 0.05)
  ))
}
