// Extrapolates the log rate beyond the data, by regressions on the recent rates
// whose coefficients were estimated from real projects.
#ifndef SRGM_ASSESS_OUTLOOK_H_
#define SRGM_ASSESS_OUTLOOK_H_

#include "assess/past_rate.h"

namespace srgm {

// The posterior under each process of the prior.
struct PastRates {
  PastRate drifting;
  PastRate curve;
  PastRate steady;
};

// One kind of future.
struct Future {
  // The change of level, and the slope per length of the data.
  NormalPrior step;
  NormalPrior slope;
  // The weight of the classic curve in each path's log rate.
  double curve_weight;
};

struct Outlook {
  Future fixes_only;
  Future developing;
  // The probability that development goes on.
  double development;
};

Outlook make_outlook(const Cells& cells, const PastRates& past,
                     const OutlookConstants& constants);

}  // namespace srgm

#endif  // SRGM_ASSESS_OUTLOOK_H_
