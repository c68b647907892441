// The posterior of the past failure rate under a mixture of processes, averaged
// over the dispersion.
#ifndef SRGM_ASSESS_PAST_RATE_H_
#define SRGM_ASSESS_PAST_RATE_H_

#include "assess/laplace.h"

namespace srgm {

struct PastRate {
  // The normal distribution with the moments of the posterior.
  LatentNormal latent;
  // The posterior probability of each value in RatePrior::dispersions.
  Vector dispersion_weights;
  double log_evidence;

  // The log rate at the end of the data, without the covariates' effect.
  double level() const { return latent.mean[kLevel] + latent.mean[kDriftNow]; }
};

// Keeps the first `size` latent variables.
PastRate fit_past_rate(const Cells& cells, const ProcessMixture& processes,
                       const RatePrior& prior, int size);

}  // namespace srgm

#endif  // SRGM_ASSESS_PAST_RATE_H_
