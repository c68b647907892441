// Draws data from a model, on the design of given data: the same intervals for
// counts, the same end of observation for times.
#ifndef SRGM_SIMULATE_H_
#define SRGM_SIMULATE_H_

#include <memory>

#include "description.h"
#include "random.h"
#include "sample.h"

namespace srgm {

// Keeps working state, so each thread needs its own.
class Simulator {
 public:
  virtual ~Simulator() = default;
  // Overwrites the counts or the times of `data`, a copy of the design.
  virtual void draw(Random& random, Observations& data) = 0;
};

// With `effort_shapes` it draws effort: each interval's from a gamma
// distribution of that shape.
std::unique_ptr<Simulator> make_simulator(const Estimate& truth,
                                          const Observations& design,
                                          const Vector& effort_shapes);

}  // namespace srgm

#endif  // SRGM_SIMULATE_H_
