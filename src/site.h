// Where a curve sits in a model: which parameters are its own, and in what
// units the user reads them.
#ifndef SRGM_SITE_H_
#define SRGM_SITE_H_

#include <optional>
#include <string>
#include <vector>

#include "box.h"
#include "description.h"
#include "scalar.h"

namespace srgm {

struct Parameter {
  enum class Kind { kPositive, kReal, kLogTime };

  std::string name;
  Kind kind = Kind::kPositive;
  // The power of time in its unit: -1 for a rate.
  double time_power = 0;
  Axis axis = kShapeAxis;
  // True for a number of faults that the curve takes relative to the scale.
  bool per_scale = false;

  // From the link scale on the model's clock to that on the user's. The
  // opposite sign of `log_reference` leads back.
  template <class S>
  S rescale(const S& link, double log_reference) const {
    if (kind == Kind::kReal) return link * std::exp(time_power * log_reference);
    return link + (kind == Kind::kLogTime ? 1 : time_power) * log_reference;
  }

  template <class S>
  S from_coordinate(const S& x) const {
    return kind == Kind::kPositive ? x : sinh(x);
  }

  double to_coordinate(double link) const {
    return kind == Kind::kPositive ? link : std::asinh(link);
  }
};

inline Parameter rate(const char* name, double time_power = -1) {
  return {name, Parameter::Kind::kPositive, time_power, kRateAxis};
}

inline Parameter shape(const char* name, Axis axis = kShapeAxis) {
  return {name, Parameter::Kind::kPositive, 0, axis};
}

inline Parameter duration(const char* name) {
  return {name, Parameter::Kind::kPositive, 1, kShapeAxis};
}

inline Parameter real(const char* name, double time_power) {
  return {name, Parameter::Kind::kReal, time_power, kRealAxis};
}

inline Parameter log_time(const char* name) {
  return {name, Parameter::Kind::kLogTime, 0, kRealAxis};
}

struct Slot {
  Parameter parameter;
  int index = 0;
  Constraint constraint;
  // True when its coordinate must be the parameter itself.
  bool pinned = false;
  // For an ordered rate, the faster ones. Its coordinate is the step down from
  // the next of them, and the sum of all these coordinates is the parameter.
  Indices above;
};

// The failures so far, on the model's clock.
struct History {
  Vector times;
  double end;
  Constraint scale;
};

struct Site {
  std::vector<Slot> slots;
  double log_reference = 0;
  std::optional<History> history;
};

}  // namespace srgm

#endif  // SRGM_SITE_H_
