// Fits one model to several series at once.
#ifndef SRGM_FIT_SERIES_FIT_H_
#define SRGM_FIT_SERIES_FIT_H_

#include <vector>

#include "fit/fit.h"
#include "fit/series_objective.h"

namespace srgm {

// The large-sample error of a state is `own` z + `joint` w, for standard normal
// vectors z, one for each series, and w, common to all.
struct Loadings {
  Matrix own;
  Matrix joint;
};

struct SeriesFit {
  // Of the joint coordinates.
  Optimum optimum;
  Matrix joint_loadings;
  std::vector<Fit> members;
  std::vector<Loadings> loadings;
};

// `links` are the parameters of the separate fits, with NaN for any that is
// unknown.
SeriesFit fit_series(const std::vector<Description>& descriptions,
                     const std::vector<Observations>& data,
                     const std::vector<Vector>& links, const SeriesPlan& plan,
                     int iterations);

}  // namespace srgm

#endif  // SRGM_FIT_SERIES_FIT_H_
