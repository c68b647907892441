// The constants of the assessment, which R/assess-prior.R supplies. Time is
// scaled so that the data end at 1.
#ifndef SRGM_ASSESS_PRIOR_H_
#define SRGM_ASSESS_PRIOR_H_

#include <vector>

#include "math/basics.h"

namespace srgm {

// The future was estimated from real projects up to this time.
inline constexpr double kLearntUntil = 2;

struct NormalPrior {
  double mean;
  double sd;
};

// A Gaussian process for the log rate within the data:
//   level + power log t + slope (t - 1) + drift(t),
// where the drift is an Ornstein-Uhlenbeck process.
struct RateProcess {
  NormalPrior power;
  NormalPrior slope;
  double drift_sd;
  double drift_time;
  // The standard deviation of an extra term for the first cell, which often
  // holds a backlog or a slow start.
  double start_sd;
  // A step in the log rate, `rise_cells` cells before the end of the data.
  NormalPrior rise;
  int rise_cells;
  // The prior log probability of this process in a mixture.
  double log_weight;
};

using ProcessMixture = std::vector<RateProcess>;

// Regressions for the log rate after the data, in two kinds of future. In each,
// the rate steps from its present level to one near the recent rates, and also
// has a slope. outlook.cpp defines their predictors.
struct OutlookConstants {
  // If only fixes come, the new level is the recent log rate plus `step`. Its
  // log standard deviation is linear in `size`.
  double step;
  double log_step_sd;
  double log_step_sd_per_size;
  // The mean slope if only fixes come.
  double slope;
  double slope_per_size;
  double slope_per_beginning;
  // If development goes on, the rate returns to its level over a longer past,
  // and the slope has the mean 0. The step has a fixed error, and one in
  // proportion to its size.
  double log_developing_step_sd;
  double log_developing_step_error;
  double log_slope_sd;
  // The prior log odds of following the classic curve.
  double curve_log_odds;
  // The log odds that development goes on, where the user does not say.
  double log_odds;
  double log_odds_per_steadiness;
  double log_odds_per_size;
  double log_odds_per_beginning;
  double log_odds_per_ending;
};

struct RatePrior {
  // A drifting rate, which may have just risen abruptly.
  ProcessMixture drifting;
  // A classic growth curve, which hardly drifts.
  ProcessMixture curve;
  // A rate that may build up, and then has no trend. Only its marginal
  // likelihood is used.
  ProcessMixture steady;
  OutlookConstants outlook;
  // Counts are negative binomial about the rate. The prior of their dispersion
  // is discrete, with these values and log weights.
  Vector dispersions;
  Vector log_dispersion_weights;
  // The prior standard deviation of the coefficient of a standardised
  // covariate.
  double coefficient_sd;
  // How many cells the past is cut into.
  int cells;
};

}  // namespace srgm

#endif  // SRGM_ASSESS_PRIOR_H_
