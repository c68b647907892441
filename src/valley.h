// Follows a flat direction that no single axis describes, by stepping along one
// coordinate and minimising over the rest.
#ifndef SRGM_VALLEY_H_
#define SRGM_VALLEY_H_

#include <optional>

#include "descent.h"

namespace srgm {

struct Valley {
  enum class Floor {
    kFallsForever,
    kLevel,
    // It leads to a better point at a finite distance.
    kDips
  };

  Floor floor;
  // The coordinate by which it was followed.
  int axis;
  // A change of that coordinate towards the limit, or along the level floor.
  double stride;
  Vector state;
  double value;
};

// Nothing when the objective rises on both sides of the flattest direction.
// `kinked` says that the objective may end in a cliff.
std::optional<Valley> find_valley(Objective& objective, const Box& box,
                                  const Descent& from, Effort effort,
                                  bool kinked);

// The best point with one coordinate moved to `target`.
Descent walk_to(Objective& objective, Box box, Vector state, int axis,
                double target, Effort effort);

}  // namespace srgm

#endif  // SRGM_VALLEY_H_
