// Takes a point near an optimum all the way there, and finds out what kind of
// optimum it is: isolated, on a bound, at infinity, or one of many equals.
#ifndef SRGM_EDGES_H_
#define SRGM_EDGES_H_

#include <vector>

#include "descent.h"
#include "description.h"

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

struct Optimum {
  enum class Kind {
    kSmooth,
    // No step improves on it, but the objective has a kink there.
    kKink,
    // The objective was still falling where the arithmetic gave out.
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

Optimum settle(Objective& objective, const Box& box, Vector start,
               int iterations);

}  // namespace srgm

#endif  // SRGM_EDGES_H_
