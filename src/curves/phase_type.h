// An acyclic phase-type distribution in canonical form 1. A fault starts in
// phase i with chance p_i, and passes through the phases from i down to 1,
// whose rates rise.
#ifndef SRGM_CURVES_PHASE_TYPE_H_
#define SRGM_CURVES_PHASE_TYPE_H_

#include "curves/mean_value_function.h"
#include "curves/parameter.h"
#include "math/dynamic_dual.h"

namespace srgm {

// The rates, fastest first, and then the chances.
std::vector<Parameter> phase_type_parameters(int phases);

template <class S>
MeanValuePtr<S> make_phase_type(const Binding& binding, Point horizon);

}  // namespace srgm

#endif  // SRGM_CURVES_PHASE_TYPE_H_
