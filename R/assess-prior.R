# The assessment's prior; src/assess/prior.h gives its form. Time is in lengths
# of the data.

# Learnt from real series by data-raw/assessment-prior.R.
learnt_constants <- c(
  slope = -1.1, slope_sd = 0.35, drift_sd = 1.5, future_drift_sd = 0.5,
  drift_time = 0.8, shift_most = 0.7, shift_fall = 0.6, shift_time = 0.5,
  shift_per_log_count = -0.4, steady_weight = 0.1, steady_drift_sd = 0.6,
  power = 0, steady_slope = 0, exponential_weight = 0.04, power_law_weight = 0.02, curve_weight = 0.015, dispersion_decay = 1
)

# Most real dispersions are small, so the grid is finest there.
prior_dispersions <- c(1, 1.4, 2, 3, 5, 9, 20, 50, 150, 500, 2000, 1e4, 1e5)

rate_prior <- function(total, constants = learnt_constants, bursts = TRUE) {
  k <- as.list(constants)
  # Beyond this range, the series that were learnt from are few.
  log_count <- min(max(log(total / 100), -1.5), 1.5)
  fading <- list(
    log_weight = 0, exponent = 1, power = k$power, power_sd = 0.2,
    slope = k$slope, slope_sd = 0.15, drift_sd = k$drift_sd,
    future_drift_sd = k$future_drift_sd, drift_time = k$drift_time,
    start_sd = 0.4,
    shift_most = k$shift_most + k$shift_per_log_count * log_count,
    shift_fall = k$shift_fall, shift_time = 0.3
  )
  steady <- list(
    log_weight = log(k$steady_weight), exponent = 1, power = 0, power_sd = 0.1,
    slope = k$steady_slope, slope_sd = 0.3, drift_sd = k$steady_drift_sd,
    future_drift_sd = k$steady_drift_sd, drift_time = 0.04,
    start_sd = 0.4, shift_most = 0.3, shift_fall = 0.3, shift_time = 0.3
  )
  # Rates of the form t^power exp(slope t^exponent). With an exponent of 1 these
  # are the gamma curves, and with 2 they include the Rayleigh curve.
  gamma <- list(
    log_weight = log(k$curve_weight), exponent = 1, power = 0.3, power_sd = 0.7,
    slope = -1.5, slope_sd = 2, drift_sd = 0.1, future_drift_sd = 0.2,
    drift_time = 1, start_sd = 0.2, shift_most = 0, shift_fall = 0,
    shift_time = 1
  )
  exponential <- replace(
    gamma, c("log_weight", "power", "power_sd", "slope", "slope_sd"),
    c(log(k$exponential_weight), 0, 0, -3, 1)
  )
  power_law <- replace(
    gamma, c("log_weight", "power", "slope", "slope_sd", "drift_sd"),
    c(log(k$power_law_weight), 0, 0, 0.3, 0.3)
  )
  dispersions <- if (bursts) prior_dispersions else 1
  list(
    processes = list(
      fading = fading, steady = steady, exponential = exponential,
      gamma = gamma, rayleigh = replace(gamma, "exponent", 2),
      power_law = power_law
    ),
    dispersions = dispersions,
    log_dispersion_weights = -log(dispersions),
    coefficient_sd = 0.5, cells = 24L
  )
}
