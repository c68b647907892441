#include "model/mixture_sum.h"

#include <algorithm>
#include <cmath>

#include "math/elementary.h"
#include "math/interrupt.h"

namespace srgm {

MixtureSum::MixtureSum(const std::vector<DynamicDual>& log_weights,
                       int variables)
    : log_weights_(log_weights),
      derivatives_(0, 0, variables),
      class_counts_(log_weights.size()),
      shares_(log_weights.size()),
      leading_slope_(variables),
      difference_(variables),
      mean_difference_(variables) {}

void MixtureSum::add_outer_product(const Vector& x, double factor) {
  for (int i = 0; i < size_of(x); ++i) {
    if (x[i] == 0) continue;
    double* row = &derivatives_.hessian_at(i, 0);
    for (int j = 0; j <= i; ++j) row[j] += factor * x[i] * x[j];
  }
}

// With the classes' shares as probabilities, the Hessian of the logarithm is
// the mean of the classes' Hessians plus the covariance of their gradients. The
// gradients are taken relative to the leading class, to avoid cancellation.
bool MixtureSum::add(const std::vector<DynamicDual>& terms, double count) {
  const int classes = size_of(terms);
  allow_interrupt(terms.size() * terms.size());
  for (int k = 0; k < classes; ++k)
    shares_[k] = value_of(log_weights_[k]) + value_of(terms[k]);
  const int leader = static_cast<int>(
      std::max_element(shares_.begin(), shares_.end()) - shares_.begin());
  const double highest = shares_[leader];
  double others = 0;
  for (int k = 0; k < classes; ++k) {
    const double gap = shares_[k] - highest;
    shares_[k] = k == leader ? 1 : gap <= -kNegligible ? 0 : std::exp(gap);
    if (k != leader) others += shares_[k];
  }
  if (!std::isfinite(highest + others)) return false;
  value_.add(count * (highest + log1p(others)));

  const auto slope = [&](int k, int v) {
    return log_weights_[k].gradient(v) + terms[k].gradient(v);
  };
  for (int v = 0; v < size_of(leading_slope_); ++v) {
    leading_slope_[v] = slope(leader, v);
    mean_difference_[v] = 0;
  }
  for (int k = 0; k < classes; ++k) {
    if (shares_[k] == 0) continue;
    const double share = shares_[k] / (1 + others);
    class_counts_[k] += count * share;
    derivatives_.add_scaled(terms[k], count * share);
    if (k == leader) continue;
    for (int v = 0; v < size_of(difference_); ++v) {
      difference_[v] = slope(k, v) - leading_slope_[v];
      mean_difference_[v] += share * difference_[v];
    }
    add_outer_product(difference_, count * share);
  }
  add_outer_product(mean_difference_, -count);
  return true;
}

DynamicDual MixtureSum::total() const {
  DynamicDual sum = derivatives_;
  for (int k = 0; k < size_of(log_weights_); ++k) {
    if (class_counts_[k] > 0) sum.add_scaled(log_weights_[k], class_counts_[k]);
  }
  return chain(sum, value_.total(), 1, 0);
}

}  // namespace srgm
