#include "assess/path_backlog.h"

#include <algorithm>
#include <cmath>

#include "inference/count_quantiles.h"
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

// Rounds the number of binomial trials up, and keeps the mean.
void round_trials(BacklogMoments& backlog) {
  backlog.all_fixed = 1;
  const double mean = backlog.mean;
  if (!(mean > 0 && mean <= kManyClusters)) return;
  const double trials =
      std::ceil(mean * mean / (mean - backlog.variance) - 1e-9);
  backlog.variance = std::max(mean * (1 - mean / trials), 0.0);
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

BacklogMoments PathBacklog::moments(double wait) const {
  BacklogMoments backlog{sum_of(faults_.counts)};
  for (int g = 0; g < size_of(faults_.ages); ++g) {
    const double age = faults_.ages[g];
    const double stay = std::exp(hazard(age) - hazard(age + wait));
    backlog.mean += faults_.counts[g] * stay;
    backlog.variance += faults_.counts[g] * stay * (1 - stay);
    backlog.all_fixed *= std::pow(1 - stay, std::floor(faults_.counts[g]));
  }
  if (faults_.whole_trials) round_trials(backlog);
  // Thinning makes a subset of the new faults less dispersed than all of them.
  const double found = found_until(wait);
  const auto subset = [&](double mean) -> Count {
    if (!(mean > 0)) return {};
    return {mean, 1 + (path_.dispersion() - 1) * std::min(mean / found, 1.0)};
  };
  const double open = expected_new_open(wait);
  backlog.new_open = subset(open);
  backlog.new_fixed = subset(found - open);
  return backlog;
}

}  // namespace srgm
