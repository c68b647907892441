// The mean value function of a user's formula.
#ifndef SRGM_FORMULA_FORMULA_H_
#define SRGM_FORMULA_FORMULA_H_

#include <memory>

#include "curves/mean_value_function.h"
#include "formula/tape.h"

namespace srgm {

// What a model asks of its formulas, and what they report back.
struct Accuracy {
  // While true, a mass that rounding has spoilt is NaN, so that the optimiser
  // cannot take noise for a better fit.
  bool fitting = false;
  // If positive, a curve that falls before this time is NaN while fitting.
  double rise_until = 0;
  // Of the bounds on the relative errors of the values given.
  double error_sum = 0;
  int values = 0;

  // A bound adds up worst cases, and is some ten times the usual error.
  double typical_error() const {
    return values == 0 ? 0 : error_sum / values / 10;
  }
};

// Keeps a reference to `accuracy`.
template <class S>
MeanValuePtr<S> make_formula(const std::shared_ptr<const Tape>& tape,
                             const Binding& binding, Accuracy& accuracy);

// m(t) for a scale of 1, at parameters on their own scale.
Vector formula_values(const Tape& tape, const Vector& parameters,
                      const Vector& times);

}  // namespace srgm

#endif  // SRGM_FORMULA_FORMULA_H_
