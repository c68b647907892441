// The time scale on which a model runs: the data's own time, or the testing
// effort spent by then, in units of the frame's reference.
#ifndef SRGM_MODEL_TIME_SCALE_H_
#define SRGM_MODEL_TIME_SCALE_H_

#include <memory>

#include "model/description.h"

namespace srgm {

class TimeScale {
 public:
  virtual ~TimeScale() = default;
  virtual double at(double time) = 0;
  virtual double log_speed(double time) = 0;
  virtual double known_until() const { return kInfinity; }
};

std::unique_ptr<TimeScale> make_time_scale(const TestingEffort& effort,
                                           double reference);

}  // namespace srgm

#endif  // SRGM_MODEL_TIME_SCALE_H_
