#include "assess/rate_paths.h"

#include <algorithm>
#include <cmath>

#include "math/elementary.h"

namespace srgm {

double Path::after_knot(int knot) const {
  const Vector& knots = paths_.knots;
  const int last = size_of(knots) - 1;
  for (int j = last - size_of(later_); j >= knot; --j)
    later_.push_back(later_.back() + within(j, knots[j], knots[j + 1]));
  return later_[last - knot];
}

// Segment j runs from knot j up to and including the next.
int Path::segment_of(double time) const {
  const Vector& knots = paths_.knots;
  return static_cast<int>(
             std::lower_bound(knots.begin() + 1, knots.end(), time) -
             knots.begin()) -
         1;
}

double Path::log_rate(int segment, double time) const {
  const Vector& knots = paths_.knots;
  const double first = paths_.log_rates(segment, index_);
  if (segment + 1 == size_of(knots) || time <= knots[segment]) return first;
  const double share =
      (time - knots[segment]) / (knots[segment + 1] - knots[segment]);
  return first + share * (paths_.log_rates(segment + 1, index_) - first);
}

double Path::within(int segment, double from, double to) const {
  if (!(to > from)) return 0;
  const double first = log_rate(segment, from);
  if (first == -kInfinity) return 0;
  if (to == kInfinity) return to;
  const double last = log_rate(segment, to);
  const double fall = -std::abs(last - first);
  return (to - from) * std::exp(std::max(first, last)) *
         (fall == 0 ? 1 : expm1(fall) / fall);
}

double Path::rate(double time) const {
  return std::exp(log_rate(segment_of(time), time));
}

double Path::failures(double from, double to) const {
  const int first = segment_of(from);
  const int last = segment_of(to);
  if (first >= last) return within(first, from, to);
  return within(first, from, paths_.knots[first + 1]) +
         (after_knot(first + 1) - after_knot(last)) +
         within(last, paths_.knots[last], to);
}

double Path::clusters_per_failure() const {
  return std::exp(-log_exprel(std::log(dispersion())));
}

}  // namespace srgm
