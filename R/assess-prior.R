# The assessment's prior; src/assess/prior.h gives its form. Time is in lengths
# of the data.

# Learnt from real series by data-raw/assessment-prior.R.
learnt_constants <- c(
  power = 0.607, slope = -1.58, drift_sd = 1.55, future_drift_sd = 0.305,
  drift_time = 1.11, shift_most = -0.125, shift_fall = 0.683,
  shift_per_log_count = -0.469, steady_weight = 1.01, steady_slope = -0.339,
  steady_drift_sd = 0.494, power_law_weight = 0.0549, curve_weight = 0.0477,
  exponential_weight = 0.0129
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
