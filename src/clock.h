// The clock on which a model runs: the data's own time, or the testing effort
// spent by then, in units of the frame's reference.
#ifndef SRGM_CLOCK_H_
#define SRGM_CLOCK_H_

#include <memory>

#include "description.h"

namespace srgm {

class Clock {
 public:
  virtual ~Clock() = default;
  virtual double at(double time) = 0;
  virtual double log_speed(double time) = 0;
  virtual double known_until() const { return kInfinity; }
};

std::unique_ptr<Clock> make_clock(const TestingEffort& effort,
                                  double reference);

}  // namespace srgm

#endif  // SRGM_CLOCK_H_
