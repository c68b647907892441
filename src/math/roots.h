// Roots and minima in one dimension, by Boost.Math.
#ifndef SRGM_MATH_ROOTS_H_
#define SRGM_MATH_ROOTS_H_

#include <functional>

namespace srgm {

using Function = std::function<double(double)>;

struct Bracket {
  double low;
  double high;
  // The function's values there, of opposite sign. They may be infinite.
  double at_low;
  double at_high;
};

double find_root(const Function& f, Bracket bracket, double tolerance);

// A local minimum, to a share `tolerance` of the interval's length.
double find_minimum(const Function& f, double low, double high,
                    double tolerance);

}  // namespace srgm

#endif  // SRGM_MATH_ROOTS_H_
