// One series of a joint fit, as an objective of its own parameters.
#ifndef SRGM_FIT_SERIES_PART_H_
#define SRGM_FIT_SERIES_PART_H_

#include "likelihood/observation_model.h"
#include "optim/objective.h"

namespace srgm {

// A point is a state of the model. Where the scale is `tied` to other series,
// its coordinate is log a; otherwise the scale is solved for. The series may
// hold no failures.
class SeriesPart final : public Objective {
 public:
  // Keeps a reference to `data`.
  SeriesPart(const Description& description, const Observations& data,
             Frame frame, bool tied);

  double value(const Vector& x) override;
  DynamicDual expand(const Vector& x) override;
  double rounding_error(double value) const override;

  Vector state_at(Vector x);
  // With any solved scale as a variable too. `x` must then hold it.
  DynamicDual expand_in_full(const Vector& x);
  // log m(end), the first coordinate of the state.
  DynamicDual log_mean(const Vector& x);
  // The log of the failures expected after the data.
  DynamicDual log_left(const Vector& x);
  double log_likelihood(const Vector& state);

  Model& model() { return model_; }
  bool tied() const { return tied_; }
  bool empty() const { return observed_ == nullptr; }

 private:
  DynamicDual in_point(const DynamicDual& in_state, const Vector& x);
  template <class S>
  S loss_without_failures(const Vector& state);

  Model model_;
  ObservationModelPtr observed_;
  bool tied_;
};

}  // namespace srgm

#endif  // SRGM_FIT_SERIES_PART_H_
