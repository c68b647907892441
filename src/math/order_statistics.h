// Quantiles without interpolation, so that infinite values are allowed. They
// are R's type 1.
#ifndef SRGM_MATH_ORDER_STATISTICS_H_
#define SRGM_MATH_ORDER_STATISTICS_H_

#include <algorithm>
#include <cmath>

#include "math/basics.h"

namespace srgm {

// The least value at which the empirical distribution function reaches
// `probability`. Reorders `values`, which must not be empty or hold NaN.
inline double order_statistic(Vector& values, double probability) {
  const double rank = std::ceil(probability * size_of(values));
  const auto place = values.begin() +
                     std::clamp(static_cast<int>(rank), 1, size_of(values)) - 1;
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

}  // namespace srgm

#endif  // SRGM_MATH_ORDER_STATISTICS_H_
