// Sequential Monte Carlo: moves a sample from a prior to its posterior through
// rising powers of the likelihood, and estimates the evidence on the way.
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
  // Both may leave out a constant, and are minus infinity where impossible.
  virtual double log_prior(const Vector& x) = 0;
  virtual double log_likelihood(const Vector& x) = 0;
};

struct PosteriorSample {
  // Of equal weight. Empty if no draw from the prior could explain the data.
  std::vector<Vector> points;
  double log_evidence = -kInfinity;
};

PosteriorSample sequential_monte_carlo(Posterior& posterior, int particles,
                                       Random& random);

// `count` positions, each in proportion to its weight, by systematic sampling.
Indices resample(const Vector& weights, int count, Random& random);

}  // namespace srgm

#endif  // SRGM_OPTIM_SEQUENTIAL_MONTE_CARLO_H_
