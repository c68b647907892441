#include "model/limiting_values.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace srgm {
namespace {

// Two curves are the same if their logs agree to this tolerance, which exceeds
// the error in the solution of a differential equation.
constexpr double kSameCurve = 1e-6;

Vector evaluate(Model& model, const Vector& state,
                const std::vector<Quantity>& quantities) {
  Measures<double> measures(model, state);
  Vector link;
  Vector values;
  values.reserve(quantities.size());
  for (const Quantity& quantity : quantities) {
    const bool parameter = quantity.kind == Quantity::Kind::kParameter;
    if (parameter && link.empty()) link = measures.parameters();
    values.push_back(parameter ? link[quantity.index] : measures(quantity));
  }
  return values;
}

// The log of the ratio of two magnitudes. The arguments are already logarithms
// unless `real` is true.
double growth(double value, double other, bool real) {
  if (value == other) return 0;
  return real ? std::log(std::abs(value / other)) : value - other;
}

Vector compare_with_probes(Model& model, const Vector& state,
                           const std::vector<Probe>& probes,
                           const std::vector<Quantity>& quantities) {
  Vector values = evaluate(model, state, quantities);
  if (probes.empty() || std::none_of(quantities.begin(), quantities.end(),
                                     std::mem_fn(&Quantity::can_diverge))) {
    return values;
  }
  std::vector<Vector> probed;
  probed.reserve(probes.size());
  for (const Probe& probe : probes) {
    probed.push_back(evaluate(model, probe.state, quantities));
  }
  for (int q = 0; q < size_of(values); ++q) {
    if (!quantities[q].can_diverge()) continue;
    const bool real = quantities[q].kind == Quantity::Kind::kParameter &&
                      model.is_real(quantities[q].index);
    bool grows = false;
    bool shrinks = false;
    bool varies = false;
    for (int p = 0; p < size_of(probed); ++p) {
      const Probe& probe = probes[p];
      const double change = growth(values[q], probed[p][q], real);
      if (!(std::abs(change) > probe.noise)) continue;
      // A total can be infinite on the way to a limit but finite at the limit.
      // That fall does not mean that the total tends to 0.
      if (probe.approach && probed[p][q] == kInfinity &&
          std::isfinite(values[q]) &&
          quantities[q].kind != Quantity::Kind::kParameter)
        continue;
      (!probe.approach ? varies : change > 0 ? grows : shrinks) = true;
    }
    if (grows != shrinks) {
      const double size = grows ? kInfinity : real ? 0 : -kInfinity;
      values[q] = real && grows ? std::copysign(size, values[q]) : size;
    } else if (grows || varies) {
      values[q] = kNaN;
    }
  }
  return values;
}

// True if two states have the same scale, and the same curve over the data.
bool same_curve(Model& model, const Vector& first, const Vector& second) {
  std::vector<Quantity> marks{{Quantity::Kind::kParameter, kScale}};
  for (const double share : {0.1, 0.5, 1.0}) {
    marks.push_back({Quantity::Kind::kFailures, kAllClasses, 0,
                     share * model.frame().horizon});
  }
  const Vector one = evaluate(model, first, marks);
  const Vector other = evaluate(model, second, marks);
  return std::equal(
      one.begin(), one.end(), other.begin(),
      [](double x, double y) { return std::abs(x - y) < kSameCurve; });
}

// Moves each coordinate that can reach its limit by itself to that limit, in
// the state and in the probes. Returns false if no coordinate was moved.
bool take_limits(Model& model, Vector& state, std::vector<Probe>& probes) {
  bool taken = false;
  for (int j = kScale + 1; j < size_of(state); ++j) {
    const auto nearer =
        std::find_if(probes.begin(), probes.end(), [&](const Probe& probe) {
          return probe.approach && std::abs(probe.state[j] - state[j]) > 1;
        });
    if (nearer == probes.end() || model.is_real(j)) continue;
    Vector moved = state;
    // The coordinate goes as far out as that of a parameter fixed at 0.
    moved[j] = std::copysign(Axis().lower, state[j] - nearer->state[j]);
    if (!same_curve(model, state, moved)) continue;
    for (Probe& probe : probes) probe.state[j] = moved[j];
    state = std::move(moved);
    taken = true;
  }
  return taken;
}

}  // namespace

Vector limiting_values(Model& model, const Vector& state,
                       const std::vector<Probe>& probes,
                       const std::vector<Quantity>& quantities) {
  Vector values = compare_with_probes(model, state, probes, quantities);
  if (!model.has_formula() || probes.empty()) return values;
  // A term such as c t makes the total infinite for any c above 0, and yet
  // vanishes at c = 0. The limit in the parameter must therefore be taken
  // before the limit in time.
  Indices open;
  std::vector<Quantity> wanted;
  for (int q = 0; q < size_of(values); ++q) {
    if (std::isfinite(values[q]) || !quantities[q].can_diverge() ||
        quantities[q].kind == Quantity::Kind::kParameter)
      continue;
    open.push_back(q);
    wanted.push_back(quantities[q]);
  }
  if (open.empty()) return values;
  Vector at_limit = state;
  std::vector<Probe> moved = probes;
  if (!take_limits(model, at_limit, moved)) return values;
  const Vector exact = compare_with_probes(model, at_limit, moved, wanted);
  for (int i = 0; i < size_of(open); ++i) {
    if (std::isfinite(exact[i])) values[open[i]] = exact[i];
  }
  return values;
}

std::optional<Estimate> fixed_at_limits(Model& model, Estimate estimate) {
  const Vector before = estimate.state;
  Vector& state = estimate.state;
  if (!model.has_formula() || !take_limits(model, state, estimate.probes))
    return std::nullopt;
  const Vector link = Measures<double>(model, state).parameters();
  for (int j = 0; j < size_of(state); ++j) {
    if (state[j] == before[j]) continue;
    Constraint& constraint = estimate.description.constraints[j];
    constraint.lower = constraint.upper = link[j];
  }
  estimate.probes.clear();
  return estimate;
}

Vector limiting_parameters(Model& model, const Vector& state,
                           const std::vector<Probe>& probes) {
  if (probes.empty()) return Measures<double>(model, state).parameters();
  std::vector<Quantity> quantities(model.size());
  for (int j = 0; j < model.size(); ++j)
    quantities[j] = {Quantity::Kind::kParameter, j};
  return limiting_values(model, state, probes, quantities);
}

}  // namespace srgm
