// The normal distribution with the mean and covariance of some points.
#ifndef SRGM_OPTIM_NORMAL_PROPOSAL_H_
#define SRGM_OPTIM_NORMAL_PROPOSAL_H_

#include <algorithm>
#include <cmath>
#include <vector>

#include "math/matrix.h"
#include "math/random_stream.h"
#include "math/sum.h"

namespace srgm {

class NormalProposal {
 public:
  explicit NormalProposal(const std::vector<Vector>& points)
      : NormalProposal(points, Vector(points.size(), 1)) {}

  NormalProposal(const std::vector<Vector>& points, const Vector& weights)
      : mean_(points[0].size()) {
    const int d = size_of(mean_);
    const double total = sum_of(weights);
    for (int n = 0; n < size_of(points); ++n) {
      const double share = weights[n] / total;
      for (int i = 0; i < d; ++i) mean_[i] += share * points[n][i];
    }
    Matrix covariance(d, d);
    for (int n = 0; n < size_of(points); ++n) {
      const Vector& x = points[n];
      const double share = weights[n] / total;
      for (int j = 0; j < d; ++j) {
        const double part = share * (x[j] - mean_[j]);
        for (int i = 0; i < d; ++i)
          covariance(i, j) += part * (x[i] - mean_[i]);
      }
    }
    shape_ = decompose(covariance);
    for (double& value : shape_.values)
      value = std::sqrt(std::max(value, 1e-24));
  }

  const Vector& mean() const { return mean_; }

  // Adds to x a normal draw with mean 0 and the fitted covariance, with the
  // standard deviations multiplied by `scale`.
  Vector draw_around(Vector x, double scale, Random& random) const {
    for (int k = 0; k < size_of(x); ++k) {
      const double step = scale * shape_.values[k] * random.normal();
      for (int i = 0; i < size_of(x); ++i) x[i] += step * shape_.vectors(i, k);
    }
    return x;
  }

  // The point with these standardised coordinates along the principal axes.
  Vector at(const Vector& standard) const {
    Vector x = mean_;
    for (int k = 0; k < size_of(x); ++k) {
      for (int i = 0; i < size_of(x); ++i)
        x[i] += standard[k] * shape_.values[k] * shape_.vectors(i, k);
    }
    return x;
  }

  // The squared Mahalanobis distance, from the mean or from another point.
  double squared_distance(const Vector& x) const {
    return squared_distance(x, mean_);
  }
  double squared_distance(const Vector& x, const Vector& from) const {
    double sum = 0;
    for (int k = 0; k < size_of(x); ++k) {
      double along = 0;
      for (int i = 0; i < size_of(x); ++i)
        along += (x[i] - from[i]) * shape_.vectors(i, k);
      along /= shape_.values[k];
      sum += along * along;
    }
    return sum;
  }

  // Half the log determinant of the covariance.
  double log_volume() const {
    double sum = 0;
    for (const double value : shape_.values) sum += std::log(value);
    return sum;
  }

 private:
  Vector mean_;
  Spectrum shape_;
};

}  // namespace srgm

#endif  // SRGM_OPTIM_NORMAL_PROPOSAL_H_
