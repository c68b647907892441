// The mean value function of a user's formula.
#ifndef SRGM_FORMULA_FORMULA_H_
#define SRGM_FORMULA_FORMULA_H_

#include <memory>

#include "curves/mean_value_function.h"
#include "formula/tape.h"

namespace srgm {

// While `fitting` is true, a mass that rounding has spoilt is NaN, so that the
// optimiser cannot take noise for a better fit. Keeps a reference to it.
template <class S>
MeanValuePtr<S> make_formula(const std::shared_ptr<const Tape>& tape,
                             const Binding& binding, const bool& fitting);

// m(t) for a scale of 1, at parameters on their own scale.
Vector formula_values(const Tape& tape, const Vector& parameters,
                      const Vector& times);

}  // namespace srgm

#endif  // SRGM_FORMULA_FORMULA_H_
