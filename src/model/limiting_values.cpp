#include "model/limiting_values.h"

#include <algorithm>
#include <functional>

namespace srgm {
namespace {

Vector evaluate(Model& model, const Vector& state,
                const std::vector<Quantity>& quantities) {
  Measures<double> measures(model, state);
  const Vector link = measures.parameters();
  Vector values;
  for (const Quantity& quantity : quantities) {
    values.push_back(quantity.kind == Quantity::Kind::kParameter
                         ? link[quantity.index]
                         : measures(quantity));
  }
  return values;
}

// How much larger in size, on the log scale, a value is than another.
double growth(double value, double other, bool real) {
  if (value == other) return 0;
  return real ? std::log(std::abs(value / other)) : value - other;
}

}  // namespace

Vector limiting_values(Model& model, const Vector& state,
                       const std::vector<Probe>& probes,
                       const std::vector<Quantity>& quantities) {
  Vector values = evaluate(model, state, quantities);
  if (std::none_of(quantities.begin(), quantities.end(),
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

Vector limiting_parameters(Model& model, const Vector& state,
                           const std::vector<Probe>& probes) {
  if (probes.empty()) return Measures<double>(model, state).parameters();
  std::vector<Quantity> quantities(model.size());
  for (int j = 0; j < model.size(); ++j)
    quantities[j] = {Quantity::Kind::kParameter, j};
  return limiting_values(model, state, probes, quantities);
}

}  // namespace srgm
