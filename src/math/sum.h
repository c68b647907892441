// Sums. The class Sum adds in blocks, so that rounding error stays small over a
// million terms.
#ifndef SRGM_MATH_SUM_H_
#define SRGM_MATH_SUM_H_

#include <numeric>

#include "math/basics.h"

namespace srgm {

inline double sum_of(const Vector& x) {
  return std::accumulate(x.begin(), x.end(), 0.0);
}

template <class S>
class Sum {
 public:
  void add(const S& term) {
    block_ += term;
    if (++terms_ % 1024 != 0) return;
    total_ += block_;
    block_ = S(0.0);
  }
  S total() const { return total_ + block_; }

 private:
  S block_{0.0};
  S total_{0.0};
  int terms_ = 0;
};

}  // namespace srgm

#endif  // SRGM_MATH_SUM_H_
