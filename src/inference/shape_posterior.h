// The posterior of one model's shape, with or without bursts around its curve.
#ifndef SRGM_INFERENCE_SHAPE_POSTERIOR_H_
#define SRGM_INFERENCE_SHAPE_POSTERIOR_H_

#include <optional>

#include "fit/change_point_domain.h"
#include "likelihood/bursts.h"
#include "model/model.h"
#include "optim/sequential_monte_carlo.h"

namespace srgm {

// A point holds the model's free coordinates, then for bursts the logarithm of
// the dispersion less 1. The priors are
//   the scale       flat in its logarithm, and integrated out,
//   a coordinate    logistic about the centre of its axis,
//   a change point  uniform,
//   the dispersion  uniform in its reciprocal.
// For a finite model they are multiplied by u (1 - u), where u is the share of
// the faults found so far, which makes that share about uniform.
class ShapePosterior final : public Posterior {
 public:
  // Keeps references to both. With 0 `blocks` there are no bursts but
  // those of the model's own dispersion.
  ShapePosterior(const Description& description, const Observations& data,
                 int blocks);

  Vector draw_prior(Random& random) override;
  double log_prior(const Vector& x) override;
  double log_likelihood(const Vector& x) override;
  // NaN with estimated change points, whose room is not known.
  double log_prior_mass() override;

  int dimension() const {
    return size_of(axes_) + (excess_ && !excess_->held() ? 1 : 0);
  }
  bool bursty() const { return excess_.has_value(); }
  // The rest speak of the point last moved to.
  void move_to(const Vector& x);
  double burst_shape(const Vector& x);
  // Of an interval, relative to all the time observed.
  double share(double from, double to);
  bool uses_history() const { return model_.uses_history(); }
  // For such a model, the further failures by each time on one simulated path,
  // if `log_mean` is log m(horizon).
  Vector continue_history(const Vector& x, double log_mean, const Vector& times,
                          Random& random);
  // m(horizon), where a constraint on the scale sets it.
  std::optional<double> forced_mean();

 private:
  Vector draw_coordinates(Random& random) const;
  Vector state_at(const Vector& x) const;
  // log 4 u (1 - u), which is at most 0.
  double log_share_prior(const Vector& x);

  Model model_;
  ChangePointDomain domain_;
  BlockLikelihood likelihood_;
  double last_failure_;
  // For the logarithm of the dispersion less 1.
  std::optional<Axis> excess_;
  Indices axes_;
  MeanValueFunction<double>* function_ = nullptr;
  double log_total_ = 0;
  // The point last moved to.
  Vector at_;
  // Of the draws of coordinates, and of the prior on the share found at each.
  int draws_ = 0;
  double share_prior_sum_ = 0;
};

}  // namespace srgm

#endif  // SRGM_INFERENCE_SHAPE_POSTERIOR_H_
