#include "fit/covariance.h"

#include "model/measures.h"

namespace srgm {

std::optional<Matrix> link_covariance(ObservationModel& observed,
                                      const Vector& state,
                                      const Indices& axes) {
  const std::optional<Matrix> inverse =
      invert_definite(observed.information(state, axes));
  if (!inverse) return std::nullopt;
  const std::vector<DynamicDual> link =
      Measures<DynamicDual>(observed.model(), state).parameters();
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
