// The posterior of one process of the prior, by Laplace's approximation.
#ifndef SRGM_ASSESS_LAPLACE_H_
#define SRGM_ASSESS_LAPLACE_H_

#include <optional>
#include <vector>

#include "assess/cells.h"
#include "assess/prior.h"
#include "math/matrix.h"

namespace srgm {

// The positions of the latent variables. The covariates' coefficients follow,
// and then the log rate of each cell.
enum Latent { kLevel, kPower, kSlope, kDriftNow, kFirstCoefficient };

// The covariates' effect on the log rate, for one row of `columns`.
inline double covariate_effect(const Vector& latent,
                               const std::vector<Vector>& columns, int row) {
  double sum = 0;
  for (int k = 0; k < size_of(columns); ++k)
    sum += latent[kFirstCoefficient + k] * columns[k][row];
  return sum;
}

// A multivariate normal distribution of the latent variables.
struct LatentNormal {
  Vector mean;
  Matrix covariance;
};

class LatentSampler {
 public:
  explicit LatentSampler(const LatentNormal& normal);

  // Uses the first of the standard normal variates, one for each variable.
  Vector draw(const Vector& normals) const;

 private:
  Vector mean_;
  Matrix root_;
};

LatentNormal latent_prior(const Cells& cells, const RateProcess& process,
                          double coefficient_sd);

class LaplacePosterior {
 public:
  // Keeps a reference to the prior. `start` holds a log rate for each cell.
  LaplacePosterior(const Cells& cells, const LatentNormal& prior,
                   double dispersion, Vector start);

  // The log marginal likelihood, up to a constant that depends only on the
  // data. It is minus infinity if no mode was found.
  double log_evidence() const { return log_evidence_; }
  const Vector& mode() const { return mode_; }
  // The posterior mean and covariance of the first `size` latent variables.
  LatentNormal moments(int size) const;

 private:
  const LatentNormal& prior_;
  int first_cell_;
  Vector mode_;
  // Let C be the prior covariance of the cells' log rates plus the working
  // variances of Newton's method. These are the Cholesky factor of C, and the
  // inverse of C times the working residuals.
  Matrix factor_;
  Vector solved_;
  double log_evidence_ = -kInfinity;
};

}  // namespace srgm

#endif  // SRGM_ASSESS_LAPLACE_H_
