// Local identifiability: how the data's expectations and the parameters move
// with each coordinate. A direction that leaves the expectations unchanged is
// one that no data of this design can identify.
#ifndef SRGM_FIT_IDENTIFIABILITY_H_
#define SRGM_FIT_IDENTIFIABILITY_H_

#include "likelihood/observations.h"
#include "math/matrix.h"
#include "model/description.h"

namespace srgm {

// A column per estimated coordinate, change points apart.
struct Sensitivity {
  // A row per interval and class, of the log of its expected count.
  Matrix data;
  // A row per parameter, on the link scale.
  Matrix parameters;
  // The parameters at that point.
  Vector link;
};

// At a point in general position; each `attempt` takes another.
Sensitivity sensitivity(const Estimate& estimate, const Observations& data,
                        int attempt);

}  // namespace srgm

#endif  // SRGM_FIT_IDENTIFIABILITY_H_
