#include "inference/future_curve.h"

#include <algorithm>
#include <cmath>

#include "inference/count_quantiles.h"
#include "math/interrupt.h"

namespace srgm {

namespace {

// A count whose mean cannot be computed is taken as infinite, so that it widens
// an interval and is never left out.
double draw_count(Count count, int draw, int series) {
  return negative_binomial_quantile(
      level_of(draw, Chance::kNewFailures, series),
      std::fmin(count.mean, kInfinity), count.dispersion);
}

double draw_still_open(const BacklogMoments& backlog, int draw, int series) {
  const double level = level_of(draw, Chance::kOldFaults, series);
  const double count = binomial_quantile(level, backlog.mean, backlog.variance);
  return level > backlog.all_fixed ? std::max(count, 1.0) : count;
}

}  // namespace

double BacklogMoments::open(int draw, int series) const {
  return draw_still_open(*this, draw, series) +
         draw_count(new_open, draw, series);
}

double BacklogMoments::fixed(int draw, int series) const {
  const double still_open = draw_still_open(*this, draw, series);
  return std::max(std::round(open_now) - still_open, 0.0) +
         draw_count(new_fixed, draw, series);
}

Vector FutureCurve::measures(const std::vector<Quantity>& quantities) {
  Vector values;
  values.reserve(quantities.size());
  for (const Quantity& quantity : quantities)
    values.push_back(measure(quantity));
  return values;
}

Matrix FutureCurve::counts(const std::vector<Quantity>& quantities,
                           Draws draws) {
  Matrix values(size_of(quantities), draws.number);
  for (int q = 0; q < values.rows(); ++q) {
    const Quantity& wanted = quantities[q];
    if (wanted.to <= horizon()) continue;
    allow_interrupt(draws.number);
    BacklogMoments moments;
    if (wanted.kind == Quantity::Kind::kFailures) {
      moments.new_open =
          new_failures(std::max(wanted.from, horizon()), wanted.to);
    } else {
      moments = backlog(wanted.to);
    }
    for (int i = 0; i < draws.number; ++i) {
      values(q, i) = wanted.kind == Quantity::Kind::kCorrected
                         ? moments.fixed(draws.first + i, draws.series)
                         : moments.open(draws.first + i, draws.series);
    }
  }
  return values;
}

double FutureCurve::wait(const Quantity& quantity, double known_until) {
  return std::exp(solve_log_wait(
      [&](double to) { return std::log(quiet(quantity.from, to)); },
      quantity.from, log_clusters_for(quantity, dispersion()), horizon(),
      known_until));
}

}  // namespace srgm
