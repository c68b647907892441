// Draws data from a model, on the design of given data: the same intervals for
// counts, the same end of observation for times.
#ifndef SRGM_LIKELIHOOD_SIMULATORS_H_
#define SRGM_LIKELIHOOD_SIMULATORS_H_

#include <memory>

#include "likelihood/observations.h"
#include "math/random_stream.h"
#include "model/model.h"

namespace srgm {

// Keeps working state, so each thread needs its own.
class Simulator {
 public:
  virtual ~Simulator() = default;
  // Overwrites the counts or the times of `data`, a copy of the design.
  virtual void draw(Random& random, Observations& data) = 0;
};

// Each keeps a reference to the model, which must stay at `state`.
std::unique_ptr<Simulator> make_count_simulator(Model& model,
                                                const Vector& state,
                                                const Observations& design,
                                                double dispersion = 1);
std::unique_ptr<Simulator> make_time_simulator(Model& model,
                                               const Vector& state,
                                               const Observations& design);
// Times are rounded up, on the design's grid.
std::unique_ptr<Simulator> make_rounded_simulator(Model& model,
                                                  const Vector& state,
                                                  const Observations& design);
// Where an interval of the design had all its failures timed, so has the draw;
// elsewhere the last `at_end` are. A timed failure splits its interval.
std::unique_ptr<Simulator> make_mixed_simulator(Model& model,
                                                const Vector& state,
                                                const Observations& design);
// Each interval's effort is gamma distributed, with its `effort_shapes`.
std::unique_ptr<Simulator> make_effort_simulator(Model& model,
                                                 const Vector& state,
                                                 const Observations& design);

}  // namespace srgm

#endif  // SRGM_LIKELIHOOD_SIMULATORS_H_
