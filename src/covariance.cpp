#include "covariance.h"

#include "measures.h"
#include "quadratic.h"

namespace srgm {

Matrix information(Criterion& criterion, const Vector& state,
                   const Indices& axes) {
  if (criterion.method() == Method::kLikelihood) {
    return Quadratic(criterion.at_own_scale<Wide>(state), axes).hessian;
  }
  const int n = size_of(axes);
  Matrix product(n, n);
  Measures<Wide> measures(criterion.model(), state);
  const Sample& sample = criterion.sample();
  for (const Series& series : sample.series()) {
    for (const Point& point : sample.points) {
      Wide fitted = measures.log_failures(kOrigin, point, series.fault_class);
      if (criterion.method() == Method::kSquares) fitted = exp(fitted);
      for (int i = 0; i < n; ++i) {
        for (int j = 0; j < n; ++j) {
          product(i, j) += fitted.gradient(axes[i]) * fitted.gradient(axes[j]);
        }
      }
    }
  }
  return product;
}

std::optional<Matrix> link_covariance(Criterion& criterion, const Vector& state,
                                      const Indices& axes) {
  const std::optional<Matrix> inverse =
      invert_definite(information(criterion, state, axes));
  if (!inverse) return std::nullopt;
  const std::vector<Wide> link =
      Measures<Wide>(criterion.model(), state).parameters();
  const int n = size_of(link);
  Matrix covariance(n, n);
  for (int p = 0; p < n; ++p) {
    for (int j = 0; j < size_of(axes); ++j) {
      double row = 0;
      for (int i = 0; i < size_of(axes); ++i) {
        row += link[p].gradient(axes[i]) * (*inverse)(i, j);
      }
      for (int q = 0; q < n; ++q)
        covariance(p, q) += row * link[q].gradient(axes[j]);
    }
  }
  return covariance;
}

}  // namespace srgm
