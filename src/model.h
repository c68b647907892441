// A description made ready to compute with. It keeps working state, so each
// thread needs its own.
#ifndef SRGM_MODEL_H_
#define SRGM_MODEL_H_

#include <type_traits>
#include <vector>

#include "description.h"
#include "process.h"
#include "wide.h"

namespace srgm {

// A state has one coordinate per parameter. That of the scale is
// log m(horizon), which the data fix almost independently of the shape, or
// log a where the user constrains a.
class Model {
 public:
  Model(const Description& description, Frame frame);
  explicit Model(const Estimate& estimate)
      : Model(estimate.description, estimate.frame) {}

  const Box& box() const { return box_; }
  int size() const { return size_of(box_); }
  const Frame& frame() const { return frame_; }
  Point horizon() const { return horizon_; }
  // False for a parameter whose link is the logarithm.
  bool is_real(int parameter) const { return real_[parameter]; }
  bool scale_is_plain() const { return scale_is_plain_; }

  // A time of the data on the model's clock, and the log of that clock's speed.
  Point point(double time) const;
  double log_speed(double time) const;
  Sample sample(const Observations& data) const;

  template <class S>
  Process<S>& at(const Vector& state) {
    if constexpr (std::is_same_v<S, double>) {
      values_->set(state);
      return *values_;
    } else {
      derivatives_->set(state);
      return *derivatives_;
    }
  }

  // log m(horizon) less the scale's coordinate.
  template <class S>
  S scale_offset(Process<S>& process) const {
    if (!scale_is_plain_) return S(0.0);
    return process.log_mass(kOrigin, horizon_) + process.log_unit();
  }

  // The state for parameters on the link scale, moved into the box. The scale
  // is left for a criterion to solve.
  Vector locate(const Vector& link);

 private:
  Frame frame_;
  Point horizon_;
  bool scale_is_plain_;
  ProcessPtr<double> values_;
  ProcessPtr<Wide> derivatives_;
  Box box_;
  std::vector<bool> real_;
};

Frame frame_for(const Observations& data);

}  // namespace srgm

#endif  // SRGM_MODEL_H_
