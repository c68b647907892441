// The mean value function of a user's formula.
#ifndef SRGM_FORMULA_FORMULA_H_
#define SRGM_FORMULA_FORMULA_H_

#include <memory>

#include "curves/mean_value_function.h"
#include "formula/tape.h"

namespace srgm {

// The number of times at which a curve is checked to be rising.
inline constexpr int kRiseChecks = 64;

// The accuracy that a model requires of its formulas, and the errors that the
// formulas report back.
struct Accuracy {
  // While true, a mass that rounding has spoilt is NaN, so that the optimiser
  // cannot take noise for a better fit.
  bool fitting = false;
  // If positive, a curve that decreases before this time gives NaN while
  // fitting.
  double rise_until = 0;
  // The sum of the relative error bounds of the values returned, and the number
  // of those values.
  double error_sum = 0;
  int values = 0;

  // An error bound adds up worst cases, and is about ten times the typical
  // error.
  double typical_error() const {
    return values == 0 ? 0 : error_sum / values / 10;
  }
};

// Keeps a reference to `accuracy`.
template <class S>
MeanValuePtr<S> make_formula(const std::shared_ptr<const Tape>& tape,
                             const Binding& binding, Accuracy& accuracy);

// m(t) with a scale of 1, for parameters on their natural scale (not the link
// scale).
Vector formula_values(const Tape& tape, const Vector& parameters,
                      const Vector& times);

}  // namespace srgm

#endif  // SRGM_FORMULA_FORMULA_H_
