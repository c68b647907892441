// Reads off an optimum which quantities have a value, which run to a limit, and
// which the data leave open.
#ifndef SRGM_VERDICT_H_
#define SRGM_VERDICT_H_

#include <vector>

#include "measures.h"

namespace srgm {

// The quantities at the optimum: infinite on the link or log scale where they
// run to a limit, and NaN where they have no single value. The state and its
// probes must carry their best scale.
Vector judge(Model& model, const Vector& state,
             const std::vector<Probe>& probes,
             const std::vector<Quantity>& quantities);
Vector judge_parameters(Model& model, const Vector& state,
                        const std::vector<Probe>& probes);

}  // namespace srgm

#endif  // SRGM_VERDICT_H_
