// Types and constants that every layer of the engine shares.
#ifndef SRGM_MATH_BASICS_H_
#define SRGM_MATH_BASICS_H_

#include <cmath>
#include <limits>
#include <vector>

namespace srgm {

using Vector = std::vector<double>;
using Indices = std::vector<int>;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

template <class Container>
int size_of(const Container& container) {
  return static_cast<int>(container.size());
}

// A time on the model's time scale, with its logarithm. Most curves need the
// logarithm, so it is computed only once.
struct Point {
  double time;
  double log_time;
};

inline constexpr Point kOrigin{0, -kInfinity};
inline constexpr Point kForever{kInfinity, kInfinity};

// Time 0 is common, and std::log(0) is slow because it signals an error.
inline Point point_at(double time) {
  return time == 0 ? kOrigin : Point{time, std::log(time)};
}

}  // namespace srgm

#endif  // SRGM_MATH_BASICS_H_
