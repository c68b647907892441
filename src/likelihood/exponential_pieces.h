// An exhaustive search for one or two change points between pieces of constant
// hazard, for a Poisson process.
//
// With the scale solved for, the log-likelihood holds the term -n log(1 -
// e^-H), where H is the whole hazard. That is the greatest of its tangents in
// H, whose slope is the number of faults left. For a given number left, the
// rest is a sum over pieces, each with its best hazard in closed form. So every
// placement can be scored without a fit.
#ifndef SRGM_LIKELIHOOD_EXPONENTIAL_PIECES_H_
#define SRGM_LIKELIHOOD_EXPONENTIAL_PIECES_H_

#include <functional>
#include <optional>
#include <vector>

#include "likelihood/sample.h"

namespace srgm {

struct BreakRules {
  int count;
  // Whether change points may lie at these times.
  std::function<bool(const Vector&)> allows;
};

struct ExactBreaks {
  // The leading placements, best first.
  std::vector<Vector> placements;
  // False if the closed forms held only approximately.
  bool exact;
};

// Nothing where there are too many placements, or the counts are by class.
std::optional<ExactBreaks> exponential_breaks(const Observations& data,
                                              const Sample& sample,
                                              const BreakRules& rules);

}  // namespace srgm

#endif  // SRGM_LIKELIHOOD_EXPONENTIAL_PIECES_H_
