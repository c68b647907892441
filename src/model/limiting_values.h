// Compares an optimum with its probes, to tell which quantities have a value,
// which diverge, and which the data do not determine.
#ifndef SRGM_MODEL_LIMITING_VALUES_H_
#define SRGM_MODEL_LIMITING_VALUES_H_

#include <optional>
#include <vector>

#include "model/measures.h"

namespace srgm {

// The quantities at the optimum: infinite on the link or log scale where they
// run to a limit, and NaN where they have no single value. The state and its
// probes must carry their best scale.
Vector limiting_values(Model& model, const Vector& state,
                       const std::vector<Probe>& probes,
                       const std::vector<Quantity>& quantities);
Vector limiting_parameters(Model& model, const Vector& state,
                           const std::vector<Probe>& probes);

// For a formula, the estimate with each parameter that goes to 0 or infinity
// alone fixed there. Empty if there is none.
std::optional<Estimate> fixed_at_limits(Model& model, Estimate estimate);

}  // namespace srgm

#endif  // SRGM_MODEL_LIMITING_VALUES_H_
