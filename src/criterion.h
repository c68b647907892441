// The fit of a model to a sample, as an objective in the shape parameters: the
// scale is solved for in closed form.
#ifndef SRGM_CRITERION_H_
#define SRGM_CRITERION_H_

#include "model.h"
#include "objective.h"

namespace srgm {

// For the likelihood the value is its negative log, less a constant. For least
// squares it is n/2 log SSE, and expand() gives the curvature of SSE itself,
// which stays positive as the fit becomes exact.
class Criterion final : public Objective {
 public:
  // Keeps references to the model and the sample.
  Criterion(Model& model, const Sample& sample, Method method);

  double value(const Vector& state) override;
  Wide expand(const Vector& state) override;
  double resolution(double value) const override;
  bool has_kinks() const override { return model_.has_branches(); }
  // A density can pile up on one failure time; a probability cannot.
  bool bounded_below() const override {
    return method_ != Method::kLikelihood || sample_.grouped();
  }

  // The model's box with the scale held, as the optimiser needs it.
  Box shape_box() const;
  // The same state with its best scale.
  Vector complete(Vector state);
  // The criterion at the state's own scale.
  template <class S>
  S at_own_scale(const Vector& state);
  // The negative log-likelihood less a constant, or the SSE.
  double loss(const Vector& state);
  template <class S>
  S from_loss(const S& loss) const;

  Model& model() const { return model_; }
  const Sample& sample() const { return sample_; }
  Method method() const { return method_; }

 private:
  template <class S>
  S at_best_scale(const Vector& state);
  template <class S>
  S loss_at_own_scale(const Vector& state, bool fitting);
  template <class S>
  S loss_at(const Parts<S>& parts, const S& log_expected) const;

  template <class S>
  Parts<S> parts_of(Process<S>& process) const;

  Model& model_;
  const Sample& sample_;
  Method method_;
  double sum_of_squares_ = 0;
};

// What the likelihood criterion leaves out of the log-likelihood.
double likelihood_constant(const Model& model, const Observations& data);

}  // namespace srgm

#endif  // SRGM_CRITERION_H_
