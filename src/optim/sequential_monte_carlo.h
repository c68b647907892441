// Sequential Monte Carlo with tempering. A sample moves from the prior to the
// posterior through increasing powers of the likelihood, which also gives an
// estimate of the marginal likelihood (the evidence).
#ifndef SRGM_OPTIM_SEQUENTIAL_MONTE_CARLO_H_
#define SRGM_OPTIM_SEQUENTIAL_MONTE_CARLO_H_

#include <vector>

#include "math/basics.h"
#include "math/random_stream.h"

namespace srgm {

class Posterior {
 public:
  virtual ~Posterior() = default;
  virtual Vector draw_prior(Random& random) = 0;
  // Both functions return minus infinity where the density is 0. The log prior
  // may omit an additive constant.
  virtual double log_prior(const Vector& x) = 0;
  virtual double log_likelihood(const Vector& x) = 0;
  // The log of the integral of exp(log_prior()); NaN if unknown.
  virtual double log_prior_mass() = 0;

  // The log posterior density, up to an additive constant.
  double log_density(const Vector& x) {
    const double prior = log_prior(x);
    return prior == -kInfinity ? prior : prior + log_likelihood(x);
  }
};

struct PosteriorSample {
  // Empty if no draw from the prior could explain the data.
  std::vector<Vector> points;
  // The weights sum to 1.
  Vector weights;
  double log_evidence = -kInfinity;
};

PosteriorSample sequential_monte_carlo(Posterior& posterior, int particles,
                                       Random& random);

// Turns the logs of weights into weights that sum to 1, and returns the log of
// their former sum. The weights mean nothing unless that is finite.
double normalise_log_weights(Vector& weights);

double effective_size(const Vector& weights);

// Systematic resampling: draws `count` indices, with probabilities proportional
// to the weights.
Indices resample(const Vector& weights, int count, Random& random);

}  // namespace srgm

#endif  // SRGM_OPTIM_SEQUENTIAL_MONTE_CARLO_H_
