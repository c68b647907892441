// Newton's method with a trust region, inside a box.
#ifndef SRGM_OPTIM_TRUST_REGION_H_
#define SRGM_OPTIM_TRUST_REGION_H_

#include "optim/box.h"
#include "optim/objective.h"
#include "optim/quadratic_model.h"

namespace srgm {

struct StoppingRule {
  int iterations = 200;
  // Stop when a step promises less than this, or than the objective resolves.
  double gain = 0;
};

struct Descent {
  enum class End {
    // Gradient and curvature confirm an isolated minimum.
    kMinimum,
    // Nothing more to gain, but some direction is flat.
    kFlat,
    // The quadratic model promises a gain that no step delivers.
    kStalled,
    kOutOfIterations,
    kInvalidStart
  };

  Vector state;
  double value = kInfinity;
  End end = End::kInvalidStart;
  // At the last point expanded, in the coordinates not pressed against the box.
  QuadraticModel model;
};

Descent descend(Objective& objective, const Box& box, Vector start,
                StoppingRule stopping = {});

// The same, but a start that cannot be evaluated is moved towards the centre
// until it can. An optimum of coarse data can be such a start.
Descent descend_or_retreat(Objective& objective, const Box& box, Vector start,
                           StoppingRule stopping);

}  // namespace srgm

#endif  // SRGM_OPTIM_TRUST_REGION_H_
