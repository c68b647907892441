// Predictor-corrector continuation along a flat direction that no single axis
// describes: one coordinate takes steps, and the rest are re-optimised.
#ifndef SRGM_OPTIM_CONTINUATION_H_
#define SRGM_OPTIM_CONTINUATION_H_

#include <optional>

#include "optim/trust_region.h"

namespace srgm {

struct FlatDirection {
  enum class Outcome {
    // The objective never rises on the way to infinity.
    kLimit,
    // It is the same at finite points along the way.
    kLevel,
    // There is a better point at a finite distance.
    kBetterPoint
  };
  Outcome outcome;
  // The coordinate that took the steps.
  int axis;
  // A change of that coordinate towards the limit, or along the level path.
  double stride;
  Vector state;
  double value;
};

// Nothing when the objective rises on both sides of the flattest direction.
// `kinked` says that the objective may be undefined just past a finite point.
std::optional<FlatDirection> follow_flat_direction(Objective& objective,
                                                   const Box& box,
                                                   const Descent& from,
                                                   StoppingRule stopping,
                                                   bool kinked);

// The best point with one coordinate moved to `target`.
Descent continue_to(Objective& objective, Box box, Vector state, int axis,
                    double target, StoppingRule stopping);

}  // namespace srgm

#endif  // SRGM_OPTIM_CONTINUATION_H_
