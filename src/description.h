// A model as plain data. Threads share one description and each builds its own
// Model from it.
#ifndef SRGM_DESCRIPTION_H_
#define SRGM_DESCRIPTION_H_

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "basics.h"

namespace srgm {

// Parameters are numbered across the whole model, and number 0 is the scale a.
// They enter and leave the engine on the link scale: the logarithm of a
// positive parameter, and a real one as it is.
inline constexpr int kScale = 0;

struct Constraint {
  double lower = -kInfinity;
  double upper = kInfinity;
  // The number of a parameter that this one may not exceed, or -1.
  int below = -1;

  bool fixed() const { return lower == upper; }
  bool binds() const { return lower > -kInfinity || upper < kInfinity; }
};

struct Tape;

// The covariates of intervals that end at `time`.
struct Design {
  Vector time;
  std::vector<Vector> columns;
  Vector offset;
  // The root mean square of each column in the data.
  Vector typical;
};

struct Node {
  enum class Kind { kCurve, kMixture, kPieces, kFormula, kCovariates };

  Kind kind = Kind::kCurve;
  std::string curve;
  // A curve's or a formula's own, a mixture's proportions, the change points of
  // pieces, or the coefficients of covariates.
  Indices parameters;
  std::vector<Node> children;
  // The least size of an estimated piece: in intervals, and in failure times.
  std::array<double, 2> least_piece{};
  std::shared_ptr<const Tape> tape;
  std::shared_ptr<const Design> design;
};

// True when the scale is the total number of faults.
bool is_finite(const Node& node);
bool uses_history(const Node& node);
// True when a formula in it has pieces, and so may have kinks.
bool has_branches(const Node& node);

struct Estimate;

// Empty for a model that runs on time itself.
struct TestingEffort {
  // The effort spent in intervals that end at `time`.
  Vector time;
  Vector amount;
  // Or a curve for the cumulative effort.
  std::shared_ptr<const Estimate> curve;
};

struct Description {
  Node root;
  std::vector<Constraint> constraints;
  TestingEffort effort;
  // The failure times, for a model that uses_history().
  Vector history;
};

// What ties a model's coordinates to one set of data.
struct Frame {
  // The model's clock reads 1 here, so that rates near 1 are plausible.
  double reference = 1;
  // The end of observation, on the data's clock.
  double horizon = 1;
  // The number of failures by then.
  double total = 1;
};

// A point that fits almost as well as the optimum. What differs between the two
// by more than `noise`, on the log scale, has no finite or no single value.
struct Probe {
  Vector state;
  double noise;
  // True for a point on the way to a limit; false for an equal alternative.
  bool approach;
};

// A model with values for its parameters.
struct Estimate {
  Description description;
  Frame frame;
  Vector state;
  std::vector<Probe> probes;
};

}  // namespace srgm

#endif  // SRGM_DESCRIPTION_H_
