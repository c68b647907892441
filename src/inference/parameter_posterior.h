// The posterior of a model's parameters under the priors that a user states.
#ifndef SRGM_INFERENCE_PARAMETER_POSTERIOR_H_
#define SRGM_INFERENCE_PARAMETER_POSTERIOR_H_

#include <vector>

#include "fit/change_point_domain.h"
#include "likelihood/observation_model.h"
#include "likelihood/prior.h"
#include "optim/sequential_monte_carlo.h"

namespace srgm {

// Proportions that sum to 1. Those among `shares` divide what the others leave,
// in the ratios of the values to which their priors apply.
struct Simplex {
  Indices members;
  Indices shares;
};

struct Priors {
  // One for each estimated parameter.
  std::vector<Prior> each;
  std::vector<Simplex> simplices;
  // True when the prior of the scale applies to m(end).
  bool on_mean = false;
  // Prior i applies to its link less the sum of shifts(i, k) (parameter k - 1),
  // for a parameter whose unit depends on exponents k. Empty if there is none.
  Matrix shifts;
  // The log of the priors' joint mass within the bounds.
  double log_mass = 0;
  // From the priors within those bounds: a link for each of `each`.
  std::vector<Vector> draws;
};

// A point holds the links, with log m(end) in the place of the scale's. That
// shear has a Jacobian of 1, and removes most of the correlation.
class ParameterPosterior final : public Posterior {
 public:
  // Keeps references to all three.
  ParameterPosterior(const Description& description, const Observations& data,
                     const Priors& priors);

  Vector draw_prior(Random& random) override;
  double log_prior(const Vector& x) override;
  // Of the point last given to log_prior().
  double log_likelihood(const Vector& x) override;
  double log_prior_mass() override;

  // False if the model allows almost none of the priors' draws.
  bool has_room();
  // False if sampling or the priors' mass would need more draws than were
  // given.
  bool has_draws(int needed);
  Vector point_of(Vector links);
  // These speak of the point last given to log_prior().
  const Vector& state() const { return state_; }
  const Vector& parameters() const { return link_; }

 private:
  // False where the model cannot take these values.
  bool move_to(const Vector& x);
  Vector shape_state(const Vector& x, Vector& link);
  bool scale_is_free() const {
    return priors_.each.front().parameter == kScale;
  }
  void sift_draws();

  const Description& description_;
  const Priors& priors_;
  Model model_;
  ChangePointDomain domain_;
  ObservationModelPtr observed_;
  Vector state_;
  Vector link_;
  std::vector<Vector> allowed_;
  int sifted_ = 0;
  int drawn_ = 0;
  // The log-likelihood plus the loss, from a state whose loss cannot swamp it.
  static constexpr double kModestLoss = 1e8;
  double constant_ = kNaN;
};

}  // namespace srgm

#endif  // SRGM_INFERENCE_PARAMETER_POSTERIOR_H_
