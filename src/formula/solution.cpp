#include "formula/solution.h"

#include <algorithm>
#include <array>
#include <boost/numeric/odeint/algebra/vector_space_algebra.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include "math/dual.h"
#include "math/dynamic_dual.h"
#include "math/interrupt.h"

namespace srgm {
namespace {

// Relative to m: the error that rounding leaves over many steps.
constexpr double kSolutionNoise = 2e-14;
// Relative to the time. A step this short is taken whatever its error, which
// passes a jump in the rate. Several in a row mean that the solution blows up.
constexpr double kShortestStep = 1e-13;
constexpr int kMostForcedSteps = 8;
// Where a step spans this many decay times, the implicit method takes longer
// ones.
constexpr double kStiff = 0.5;
constexpr int kExtrapolations = 6;

template <class S>
Compensated<S> number(const S& value, double relative_error = 0) {
  return compensated(0, value, relative_error * std::abs(value_of(value)));
}

}  // namespace

template <class S>
void Solution<S>::restart(int most_steps) {
  nodes_.clear();
  steps_left_ = most_steps;
  forced_steps_ = 0;
  beyond_ = kNaN;
}

template <class S>
S Solution<S>::slope(double time, const S& value) {
  return equation_.rate(number(S(time)), number(value)).whole();
}

// By a difference, since the implicit method needs it only roughly.
template <class S>
double Solution<S>::stiffness(const Node& at) {
  const double change = -1e-7 * value_of(at.value);
  const double result =
      value_of(slope(at.time, at.value + change) - at.slope) / change;
  return std::isfinite(result) ? result : 0;
}

template <class S>
typename Solution<S>::Step Solution<S>::explicit_step(const Node& from,
                                                      double length) {
  namespace odeint = boost::numeric::odeint;
  odeint::runge_kutta_dopri5<S, double, S, double, odeint::vector_space_algebra,
                             odeint::default_operations, odeint::never_resizer>
      stepper;
  Node end{from.time + length, S(0.0), S(0.0)};
  S error(0.0);
  stepper.do_step_impl(
      [&](const S& m, S& rate, double t) { rate = slope(t, m); }, from.value,
      from.slope, from.time, end.value, end.slope, length, error);
  return {std::move(end), std::abs(value_of(error))};
}

template <class S>
typename Solution<S>::Step Solution<S>::stiff_step(const Node& from,
                                                   double length) {
  // The last row of the Aitken-Neville table, of the rise in m.
  std::array<S, kExtrapolations> row{};
  for (int parts = 1; parts <= kExtrapolations; ++parts) {
    const double part = length / parts;
    S rise(0.0);
    for (int i = 1; i <= parts; ++i)
      rise += slope(from.time + i * part, from.value + rise) *
              (part / (1 - part * from.stiffness));
    row[parts - 1] = std::move(rise);
    for (int k = parts - 2; k >= 0; --k)
      row[k] =
          row[k + 1] + (row[k + 1] - row[k]) * ((k + 1.0) / (parts - k - 1));
  }
  const S value = from.value + row[0];
  // Extrapolation magnifies rounding error.
  return {{from.time + length, value, slope(from.time + length, value)},
          std::abs(value_of(row[0]) - value_of(row[1])) / 10};
}

template <class S>
typename Solution<S>::Step Solution<S>::step(const Node& from, double length) {
  return from.stiffness < 0 ? stiff_step(from, length)
                            : explicit_step(from, length);
}

// As if the rate were a power of time, and did not depend on m.
template <class S>
S Solution<S>::near_origin(double time) {
  const S rate = slope(time, S(0.0));
  if (!(value_of(rate) > 0)) return rate * time;
  const S power =
      (log(rate) - log(slope(time / 2, S(0.0)))) * (1 / kLogTwo) + 1.0;
  if (!(value_of(power) > 0)) return S(kInfinity);
  return value_of(power) < kInfinity ? exp(log(rate) - log(power)) * time
                                     : S(0.0);
}

// No step from 0 has a small relative error if the rate is 0 or infinite there.
template <class S>
void Solution<S>::start() {
  const S first = slope(0, S(0.0));
  if (value_of(first) > 0 && value_of(first) < kInfinity) {
    nodes_.push_back({0, S(0.0), first});
    next_length_ = unit_ / 50;
    return;
  }
  double time = unit_;
  for (int attempt = 0; attempt < 30; ++attempt) {
    time *= 1e-6;
    const S value = near_origin(time);
    nodes_.assign(1, {time, value, slope(time, value)});
    const double plain = value_of(slope(time, S(0.0)));
    if (std::abs(value_of(nodes_[0].slope) - plain) <= 1e-5 * std::abs(plain))
      break;
  }
  next_length_ = time;
  if (!std::isfinite(value_of(nodes_[0].value))) {
    beyond_ = value_of(nodes_[0].value);
    steps_left_ = 0;
  }
}

template <class S>
void Solution<S>::advance() {
  allow_interrupt(1);
  --steps_left_;
  Node& from = nodes_.back();
  const double shortest = std::max(kShortestStep * from.time, 1e-300);
  const double length = std::max(next_length_, shortest);
  Step taken = step(from, length);
  const double end = value_of(taken.end.value);
  const double allowed =
      kSolutionTolerance * std::abs(end - value_of(from.value)) +
      kSolutionNoise * std::abs(end);
  const double ratio =
      taken.error == 0 && std::isfinite(end) ? 0 : taken.error / allowed;
  next_length_ =
      length *
      (ratio >= 0 ? std::clamp(0.85 * std::pow(ratio, -0.22), 0.1, 6.0) : 0.1);
  if (!(ratio <= 1) && length > shortest) return;
  forced_steps_ = length > shortest ? 0 : forced_steps_ + 1;
  if (forced_steps_ > kMostForcedSteps || !std::isfinite(end)) {
    const bool soaring =
        value_of(from.slope) * from.time > 100 * value_of(from.value);
    beyond_ = soaring ? kInfinity : kNaN;
    steps_left_ = 0;
    return;
  }
  // Looking costs an evaluation, and an equation that is not stiff needs few
  // steps.
  if (from.stiffness < 0 || (nodes_.size() > 40 && nodes_.size() % 8 == 0)) {
    const double here = stiffness(taken.end);
    if (here * next_length_ < -kStiff) taken.end.stiffness = here;
  }
  nodes_.push_back(std::move(taken.end));
}

template <class S>
Compensated<S> Solution<S>::mean(double time) {
  if (time == 0) return {0};
  if (!std::isfinite(time)) return {kNaN};
  if (nodes_.empty()) start();
  if (time < nodes_.front().time)
    return number(near_origin(time), kSolutionNoise);
  while (nodes_.back().time < time && steps_left_ > 0) advance();
  if (nodes_.back().time < time) return {0, S(beyond_)};
  const auto after = std::upper_bound(
      nodes_.begin(), nodes_.end(), time,
      [](double t, const Node& node) { return t < node.time; });
  const Node& from = *(after - 1);
  return number(step(from, time - from.time).end.value,
                kSolutionNoise * (from.stiffness < 0 ? 50 : 1));
}

template <class S>
Compensated<S> Solution<S>::rate(double time) {
  return equation_.rate(number(S(time)), mean(time));
}

template class Solution<double>;
template class Solution<Dual<1>>;
template class Solution<Dual<2>>;
template class Solution<Dual<3>>;
template class Solution<DynamicDual>;

}  // namespace srgm
