#include "curves/uniformisation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "math/dual.h"
#include "math/elementary.h"
#include "math/interrupt.h"
#include "math/special_functions.h"

namespace srgm {
namespace {

constexpr double kMostEvents = 3e4;
// Phase 0 is treated apart if its rate exceeds this multiple of the event rate.
// The recurrences that apply it are stable for multiples above 2.
constexpr double kLeastApart = 3;
constexpr int kMostKnownWeights = 1 << 21;
// A term this small relative to the sum has no effect on a derivative.
constexpr double kNegligibleTerm = 1e-13;

// The Poisson probabilities of 0, 1, ... events. The lower tail is kept until
// it underflows, because it supplies the mass of a fast chain at late times.
Vector poisson_terms(double mean, int size) {
  Vector terms(size);
  const int mode = static_cast<int>(mean);
  terms[mode] =
      mean > 0 ? std::exp(mode * std::log(mean) - mean - log_gamma(mode + 1.0))
               : 1;
  constexpr double kLeast = 1e-280;
  for (int k = mode + 1; k < size && terms[k - 1] > kLeast; ++k)
    terms[k] = terms[k - 1] * (mean / k);
  for (int k = mode; k > 0 && terms[k] > kLeast; --k)
    terms[k - 1] = terms[k] * (k / mean);
  return terms;
}

// The probability that event k falls between two times. It is computed from the
// smaller Poisson tail to avoid cancellation.
Vector event_chances(double mean_from, double mean_to, int size) {
  const Vector early = poisson_terms(mean_from, size);
  const Vector late = poisson_terms(mean_to, size);
  const int middle = static_cast<int>((mean_from + mean_to) / 2);
  Vector chances(size);
  for (int k = 1; k <= middle; ++k)
    chances[k] = chances[k - 1] + (early[k - 1] - late[k - 1]);
  double tail = 0;
  for (int k = size - 1; k > middle; --k)
    chances[k] = tail += late[k] - early[k];
  return chances;
}

// Four partial sums, which the compiler can keep in vector registers.
double dot(const double* x, const double* y, int size) {
  std::array<double, 4> sums{};
  int k = 0;
  for (; k + 4 <= size; k += 4) {
    for (int lane = 0; lane < 4; ++lane)
      sums[lane] += x[k + lane] * y[k + lane];
  }
  for (; k < size; ++k) sums[0] += x[k] * y[k];
  return sums[0] + sums[1] + sums[2] + sums[3];
}

// Arithmetic on subnormal numbers is slow, so negligible values are set to 0.
constexpr int kFlushEvery = 16;
double flushed(double x) { return std::abs(x) < 1e-150 ? 0 : x; }

}  // namespace

void Uniformisation::set(const Vector& rates, const Vector& shares,
                         bool derivatives) {
  rates_ = rates;
  shares_ = shares;
  derivatives_ = derivatives;
  chain_.ending.clear();
  // The event rate is rounded up to a grid, so that nearby states can share
  // cached weights.
  const auto event_rate_from = [&](int first) {
    double fastest = 1;
    for (int j = first; j < phases(); ++j)
      fastest = std::max(fastest, rates_[j]);
    return std::exp2(std::ceil(2 * std::log2(1.01 * fastest)) / 2);
  };
  apart_ = rates_[0] > kLeastApart * event_rate_from(1);
  event_rate_ = event_rate_from(apart_ ? 1 : 0);
  last_rate_ = chain(Dual<1>::variable(0, 0), rates_[0], rates_[0], 1);
}

int Uniformisation::events_until(double time) const {
  const double mean = event_rate_ * time;
  return static_cast<int>(mean + 8 * std::sqrt(mean)) + phases() + 14;
}

bool Uniformisation::reaches(double time) const {
  return event_rate_ * time <= kMostEvents;
}

const Uniformisation::Weights& Uniformisation::event_weights(double from,
                                                             double to) {
  const auto found = known_.find({event_rate_, from, to});
  if (found != known_.end()) return found->second;
  const double mean = event_rate_ * to;
  const int size = events_until(to);
  Weights result;
  if (from == to) {
    result.first = 1;
    result.values = poisson_terms(mean, size);
    for (double& value : result.values) value *= event_rate_;
  } else {
    result.values = event_chances(event_rate_ * from, mean, size);
  }
  if (known_size_ > kMostKnownWeights) {
    known_.clear();
    known_size_ = 0;
  }
  const auto some = std::find_if(result.values.begin(), result.values.end() - 1,
                                 [](double x) { return x != 0; });
  result.first += static_cast<int>(some - result.values.begin());
  result.values.erase(result.values.begin(), some);
  known_size_ += size;
  return known_[{event_rate_, from, to}] = std::move(result);
}

Uniformisation::Interval Uniformisation::interval(double from, double to) {
  const Weights& events = event_weights(from, to);
  tabulate(events.end());
  if (!apart_ || rates_[0] * from > kUnderflow) return {events, 0};
  const Dual<1> density = (last_rate_ + 1.0) * exp(last_rate_ * -from);
  if (from == to) return {events, density};
  return {events,
          density * -expm1(last_rate_ * (from - to)) * reciprocal(last_rate_)};
}

void Uniformisation::IntervalSum::add(const Interval& interval, double factor) {
  const Weights& weights = interval.events;
  if (size_of(events) < weights.end()) events.resize(weights.end());
  for (int k = 0; k < size_of(weights.values); ++k)
    events[weights.first + k] += factor * weights.values[k];
  direct.add_scaled(interval.direct, factor);
}

void Uniformisation::pass_through(int j, const Vector& x,
                                  Vector& result) const {
  if (apart_ && j == 0) {
    result = x;
    return;
  }
  result.resize(x.size());
  const double stay = 1 - rates_[j] / event_rate_;
  const double gain = (rates_[j] + 1) / event_rate_;
  double last = result[0] = 0;
  for (int k = 1; k < size_of(x); ++k) {
    result[k] = last = stay * last + gain * x[k - 1];
    if (k % kFlushEvery == 0) last = flushed(last);
  }
}

void Uniformisation::tabulate(int events) {
  auto& [ending, slopes] = chain_;
  if (events <= size_of(ending)) return;
  events = std::max({events, 2 * size_of(ending),
                     reaches(horizon_) ? events_until(horizon_) + 1 : 0});
  const int n = phases();
  allow_interrupt(events);
  slopes.resize(2 * rates_.size());
  ending.assign(events, 0);
  ending[0] = 1;
  for (int i = 0; i < n; ++i)
    pass_through(i, i == 0 ? ending : slopes[n + i - 1], slopes[n + i]);
  ending[0] = 0;
  for (int j = n - 1; j >= 0; --j) {
    for (int k = 0; k < events; ++k) ending[k] += shares_[j] * slopes[n + j][k];
    if (!derivatives_) continue;
    // At this point `ending` holds only the paths that pass through phase j.
    pass_through(j, ending, slopes[j]);
    const double factor = rates_[j] / (rates_[j] + 1);
    for (int k = 0; k < events; ++k)
      slopes[j][k] = factor * (ending[k] - slopes[j][k]);
  }
  if (apart_) apply_last_phase();
}

// Phase 0, with the rate r, turns the plain weights W_k into weights D_k. With
// the event rate q, the Laplace transforms (s + r) D_k = (r + 1) W_k and
// (s + q) D_k = q D_(k-1) give D_k = ((r + 1) W_k - q D_(k-1)) / (r - q), where
// D_0 is the direct term.
std::array<Vector, 3> Uniformisation::through_last_phase(
    const IntervalSum& intervals) const {
  const int size = size_of(intervals.events);
  const Dual<1>& direct = intervals.direct;
  Vector values(size, value_of(direct));
  Vector slopes(size, direct.gradient(0));
  Vector bends(size, direct.hessian(0, 0));
  const double r = rates_[0];
  const double over = 1 / (r - event_rate_);
  const double back = event_rate_ * over;
  for (int k = 1; k < size; ++k) {
    const double weight = intervals.events[k];
    values[k] = flushed((r + 1) * over * weight - back * values[k - 1]);
    const double gap = r * over * (weight - values[k]);
    slopes[k] = flushed(gap - back * slopes[k - 1]);
    bends[k] = flushed(gap - 2 * r * over * slopes[k] - back * bends[k - 1]);
  }
  return {std::move(values), std::move(slopes), std::move(bends)};
}

// Applies the transpose of the recurrence of through_last_phase() to the table,
// so that the recurrence is not run for each interval.
void Uniformisation::apply_last_phase() {
  const double r = rates_[0];
  const double over = 1 / (r - event_rate_);
  const double back = event_rate_ * over;
  const double gain = (r + 1) * over;
  const auto transposed = [&](Vector& x) {
    double later = 0;
    for (int k = size_of(x) - 1; k > 0; --k) {
      later = x[k] - back * later;
      if (k % kFlushEvery == 0) later = flushed(later);
      x[k] = gain * later;
    }
    x[0] -= back * later;
  };
  auto& [ending, slopes] = with_last_phase_;
  transposed(ending = chain_.ending);
  if (!derivatives_) return;
  slopes = chain_.slopes;
  // Differentiating the recurrence in log r gives the same recurrence, with
  // this input, plus a term from the derivative of `gain`.
  Vector& in_rate = slopes[0];
  for (int k = 1; k < size_of(ending); ++k)
    in_rate[k - 1] = back * r * over * ending[k] / gain;
  for (Vector& slope : slopes) transposed(slope);
  for (int k = 1; k < size_of(ending); ++k)
    in_rate[k] += r * over * (1 / gain - 1) * ending[k];
}

double Uniformisation::mass(const Interval& interval) const {
  const auto& [first, weights] = interval.events;
  const Vector& ending = table().ending;
  return std::max(0.0, dot(weights.data(), &ending[first], size_of(weights)) +
                           value_of(interval.direct) * ending[0]);
}

void Uniformisation::add_gradient(const Interval& interval, double mass,
                                  double factor, double* gradient) const {
  const Weights& weights = interval.events;
  const Table& terms = table();
  const auto matters = [&](int k) {
    const double weight = std::abs(weights.values[k - weights.first]);
    return weight > kNegligibleTerm ||
           weight * std::abs(terms.ending[k]) > kNegligibleTerm * mass;
  };
  int first = weights.first;
  int end = weights.end();
  while (first + 1 < end && !matters(first)) ++first;
  while (end - 1 > first && !matters(end - 1)) --end;
  gradient[0] += factor * interval.direct.gradient(0) * terms.ending[0];
  for (int v = 0; v < size_of(terms.slopes); ++v) {
    const Vector& slope = terms.slopes[v];
    gradient[v] += factor * (dot(&weights.values[first - weights.first],
                                 &slope[first], end - first) +
                             value_of(interval.direct) * slope[0]);
  }
}

Vector Uniformisation::pulled_back(int j, const Vector& weights) const {
  const double stay = 1 - rates_[j] / event_rate_;
  const double gain = (rates_[j] + 1) / event_rate_;
  Vector result(weights.size());
  double later = 0;
  for (int k = size_of(weights) - 1; k >= 0; --k) {
    result[k] = weights[k] - gain * later;
    later = weights[k] + stay * later;
    if (k % kFlushEvery == 0) later = flushed(later);
  }
  return result;
}

void Uniformisation::add_hessian(const IntervalSum& intervals,
                                 DynamicDual& sum) const {
  const int n = phases();
  const auto against = [&](const Vector& x, int v) {
    return dot(x.data(), chain_.slopes[v].data(), size_of(x));
  };
  Vector all = intervals.events;
  if (apart_) {
    auto [values, slopes, bends] = through_last_phase(intervals);
    all = std::move(values);
    sum.hessian_at(0, 0) +=
        dot(bends.data(), chain_.ending.data(), size_of(bends));
    for (int v = 1; v < 2 * n; ++v) sum.hessian_at(v, 0) += against(slopes, v);
  }
  for (int j = apart_ ? 1 : 0; j < n; ++j) {
    const Vector pulled = pulled_back(j, all);
    const double share = rates_[j] / (rates_[j] + 1);
    sum.hessian_at(j, j) +=
        (1 - 2 * share) * against(all, j) + 2 * share * against(pulled, j);
    for (int i = j; i < n; ++i) {
      sum.hessian_at(n + i, j) += share * against(pulled, n + i);
      if (i > j) sum.hessian_at(i, j) += share * against(pulled, i);
    }
  }
}

}  // namespace srgm
