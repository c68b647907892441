#include "assess/path_backlog.h"

#include <algorithm>
#include <cmath>

#include "assess/count_quantiles.h"
#include "math/elementary.h"
#include "math/sum.h"

namespace srgm {
namespace {

// Linear between the points, and level after the last.
double interpolate(const Vector& x, const Vector& y, double at) {
  const auto next = std::upper_bound(x.begin() + 1, x.end(), at) - x.begin();
  if (next == size_of(x)) return y.back();
  const double share = (at - x[next - 1]) / (x[next] - x[next - 1]);
  return y[next - 1] + share * (y[next] - y[next - 1]);
}

}  // namespace

double PathBacklog::hazard(double age) const {
  return faults_.paces[index_] *
         interpolate(faults_.hazard_ages, faults_.hazards, age);
}

// The failures expected within `wait` of the end of the data.
double PathBacklog::found_until(double wait) const {
  return path_.failures(faults_.path_times.front(),
                        interpolate(faults_.times, faults_.path_times,
                                    faults_.times.front() + wait));
}

// A draw of how many of the faults open at the end of the data are still open
// after `wait`.
double PathBacklog::still_open(double wait) const {
  double mean = 0;
  double variance = 0;
  for (int g = 0; g < size_of(faults_.ages); ++g) {
    const double age = faults_.ages[g];
    const double stay = std::exp(hazard(age) - hazard(age + wait));
    mean += faults_.counts[g] * stay;
    variance += faults_.counts[g] * stay * (1 - stay);
  }
  return binomial_quantile(level_of(index_, Chance::kOldFaults), mean,
                           variance);
}

// New faults are taken to arrive evenly within each band of ages.
double PathBacklog::expected_new_open(double wait) const {
  const Vector& ages = faults_.hazard_ages;
  double sum = 0;
  double found = found_until(wait);
  double before = 0;
  for (int b = 1; b < size_of(ages) && ages[b - 1] < wait; ++b) {
    const double age = std::min(ages[b], wait);
    const double earlier = found_until(wait - age);
    const double rise = hazard(age) - before;
    sum += (found - earlier) * std::exp(-before) *
           (rise > 0 ? -expm1(-rise) / rise : 1);
    found = earlier;
    before += rise;
  }
  return sum;
}

// A draw of the size of a subset of the new faults, with the given mean.
// Thinning makes the subset less dispersed than the full count.
double PathBacklog::new_count(double mean, double wait) const {
  if (!(mean > 0)) return 0;
  const double share = std::min(mean / found_until(wait), 1.0);
  return negative_binomial_quantile(level_of(index_, Chance::kNewFailures),
                                    mean, 1 + (path_.dispersion() - 1) * share);
}

double PathBacklog::open(double wait) const {
  return still_open(wait) + new_count(expected_new_open(wait), wait);
}

double PathBacklog::resolved(double wait) const {
  const double open_now = sum_of(faults_.counts);
  return std::max(std::round(open_now) - still_open(wait), 0.0) +
         new_count(found_until(wait) - expected_new_open(wait), wait);
}

}  // namespace srgm
