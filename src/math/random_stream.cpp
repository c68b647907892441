#include "math/random_stream.h"

#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>

namespace srgm {

double Random::normal() {
  return boost::random::normal_distribution<double>()(*this);
}

double Random::gamma(double shape) {
  return boost::random::gamma_distribution<double>(shape)(*this);
}

double Random::fast_gamma(double shape) {
  if (shape < 1) {
    const double larger = fast_gamma(shape + 1);
    return larger * std::pow(uniform(), 1 / shape);
  }
  const double d = shape - 1.0 / 3;
  while (true) {
    const double z = normal();
    const double root = 1 + z / std::sqrt(9 * d);
    if (root <= 0) continue;
    const double v = root * root * root;
    const double u = uniform();
    if (u < 1 - 0.0331 * z * z * z * z ||
        std::log(u) < z * z / 2 + d * (1 - v + std::log(v)))
      return d * v;
  }
}

}  // namespace srgm
