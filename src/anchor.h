// A point that fits nearly as well as an optimum but is not far out on a flat,
// so that a descent from it feels every direction.
#ifndef SRGM_ANCHOR_H_
#define SRGM_ANCHOR_H_

#include "box.h"
#include "objective.h"

namespace srgm {

// Coming back from each limit costs about `strength` in the objective.
Vector anchor(Objective& objective, const Box& box, Vector state,
              double strength = 0.01);

}  // namespace srgm

#endif  // SRGM_ANCHOR_H_
