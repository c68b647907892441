// The distribution over paths of the failure rate, past and future. The random
// numbers are fixed, so the result is always the same.
#ifndef SRGM_ASSESS_ASSESSMENT_H_
#define SRGM_ASSESS_ASSESSMENT_H_

#include "assess/cells.h"
#include "assess/prior.h"
#include "assess/rate_paths.h"

namespace srgm {

struct PathPlan {
  int paths;
  // The last time that is needed. If it is finite, the paths may omit the past,
  // and need not be valid beyond it.
  double until = kInfinity;
  // 1 if development goes on, 0 if only fixes come, and NaN if that is unknown.
  double development = kNaN;
};

struct Assessment {
  Paths paths;
  // The mean weight of the classic curve in the paths; see Future.
  double curve_weight;
  // The share of the paths on which development goes on.
  double development;
};

// `covariates` cover the data and then the planned future. Their last values
// continue for ever.
Assessment assess(const Observations& data, const Covariates& covariates,
                  const RatePrior& prior, const PathPlan& plan);

}  // namespace srgm

#endif  // SRGM_ASSESS_ASSESSMENT_H_
