// Newton's method with a trust region, inside a box.
#ifndef SRGM_DESCENT_H_
#define SRGM_DESCENT_H_

#include "box.h"
#include "objective.h"
#include "quadratic.h"

namespace srgm {

struct Effort {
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
  Quadratic model;
};

Descent descend(Objective& objective, const Box& box, Vector start,
                Effort effort = {});

// The same, but a start that cannot be evaluated is moved towards the centre
// until it can. An optimum of coarse data can be such a start.
Descent descend_or_retreat(Objective& objective, const Box& box, Vector start,
                           Effort effort);

}  // namespace srgm

#endif  // SRGM_DESCENT_H_
