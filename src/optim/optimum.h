// An optimum, with what is known of each coordinate there.
#ifndef SRGM_OPTIM_OPTIMUM_H_
#define SRGM_OPTIM_OPTIMUM_H_

#include <vector>

#include "math/basics.h"

namespace srgm {

enum class Role {
  kFree,
  // Not estimated by descent: fixed, or solved in another way.
  kHeld,
  // On a bound that the user or the model sets.
  kBound,
  // The objective falls all the way to infinity along it.
  kLimit,
  // The objective does not depend on it here.
  kIdle
};

// A point that fits almost as well as the optimum. What differs between the two
// by more than `noise`, on the log scale, has no finite or no single value.
struct Probe {
  Vector state;
  double noise;
  // True for a point on the way to a limit; false for an equal alternative.
  bool approach;
};

struct Optimum {
  enum class Kind {
    kSmooth,
    // No step improves on it, but the objective has a kink there.
    kKink,
    // The objective was still falling at the end of the range of doubles.
    kUnbounded,
    kUnfinished
  };
  Vector state;
  double value = kInfinity;
  Kind kind = Kind::kUnfinished;
  std::vector<Role> roles;
  std::vector<Probe> probes;

  bool found() const { return kind == Kind::kSmooth || kind == Kind::kKink; }
};

}  // namespace srgm

#endif  // SRGM_OPTIM_OPTIMUM_H_
