// Predictor-corrector continuation along a flat direction of the objective that
// is not parallel to an axis. One coordinate takes steps, and the others are
// re-optimised after each step.
#ifndef SRGM_OPTIM_CONTINUATION_H_
#define SRGM_OPTIM_CONTINUATION_H_

#include <optional>

#include "optim/trust_region.h"

namespace srgm {

struct FlatDirection {
  enum class Outcome {
    // The objective never rises on the way to infinity.
    kLimit,
    // The objective has the same value at finite points along the path.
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

// Returns nullopt if the objective rises both ways along the flattest
// direction. `kinked` means that the objective may be undefined just past a
// finite point.
std::optional<FlatDirection> follow_flat_direction(Objective& objective,
                                                   const Box& box,
                                                   const Descent& from,
                                                   const StoppingRule& stopping,
                                                   bool kinked);

// Holds coordinate `axis` at `target`, and optimises the others.
Descent continue_to(Objective& objective, Box box, Vector state, int axis,
                    double target, const StoppingRule& stopping);

}  // namespace srgm

#endif  // SRGM_OPTIM_CONTINUATION_H_
