

#include "curves/mean_value_function.h"

#include "math/dynamic_dual.h"

namespace srgm {

template <class S>
S MeanValueFunction<S>::log_hazard(Point from, Point to) {
  const S log_found = log_mass(from, to);
  const S log_left = log_mass(to, kForever);
  const S log_odds = log_found - log_left;
  // A hazard as large as the log masses loses nothing to their rounding.
  const double scale = std::max(1.0, value_of(log_odds));
  if (std::isnan(nan_if_inaccurate(value_of(log_left) / scale))) return S(kNaN);
  return log_softplus(log_odds);
}

template <class S>
S MeanValueFunction<S>::log_hazard_rate(Point at) {
  return log_rate(at) - nan_if_inaccurate(log_mass(at, kForever));
}

template class MeanValueFunction<double>;
template class MeanValueFunction<Dual<1>>;
template class MeanValueFunction<Dual<2>>;
template class MeanValueFunction<Dual<3>>;
template class MeanValueFunction<Dual<4>>;
template class MeanValueFunction<DynamicDual>;

}  // namespace srgm
