// The prior over paths of the log failure rate: a mixture of Gaussian
// processes. With time scaled so that the data end at 1, each has the form
//   level + power log t + slope t^exponent + drift(t),
// where the drift is an Ornstein-Uhlenbeck process. After time 1 the log rate
// also approaches a shift, whose size is skewed towards a fall. Counts are
// negative binomial about the rate. R/assess-prior.R holds the numbers.
#ifndef SRGM_ASSESS_PRIOR_H_
#define SRGM_ASSESS_PRIOR_H_

#include <vector>

#include "math/basics.h"

namespace srgm {

struct NormalPrior {
  double mean;
  double sd;
};

// Its size is most - fall e^z, for a standard normal z.
struct Shift {
  double most;
  double fall;
  double time;
};

struct RateProcess {
  double log_weight;
  double exponent;
  NormalPrior power;
  NormalPrior slope;
  double drift_sd;
  double future_drift_sd;
  double drift_time;
  // Of the first cell alone, which often holds a backlog or a slow start.
  double start_sd;
  Shift shift;
};

struct RatePrior {
  std::vector<RateProcess> processes;
  Vector dispersions;
  Vector log_dispersion_weights;
  // Of the effect of a standardised covariate.
  double coefficient_sd;
  // How many cells the past is cut into.
  int cells;
};

}  // namespace srgm

#endif  // SRGM_ASSESS_PRIOR_H_
