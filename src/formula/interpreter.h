// Runs a tape. What does not depend on time is worked out once for each set of
// parameters.
#ifndef SRGM_FORMULA_INTERPRETER_H_
#define SRGM_FORMULA_INTERPRETER_H_

#include <optional>
#include <vector>

#include "formula/functions.h"
#include "formula/tape.h"

namespace srgm {

template <class S>
class Interpreter {
 public:
  // Keeps a reference to the tape.
  explicit Interpreter(const Tape& tape);

  void set(const std::vector<Compensated<S>>& parameters);

  const Compensated<S>& mean(const Compensated<S>& time) {
    return run(for_mean_, tape_.mean, time);
  }
  const Compensated<S>& rate(const Compensated<S>& time) {
    return run(for_rate_, tape_.rate, time);
  }

  // For a differential equation, where m has the given value.
  const Compensated<S>& rate(const Compensated<S>& time,
                             Compensated<S> solution) {
    solution_ = std::move(solution);
    return rate(time);
  }

 private:
  Indices steps_to(int last) const;
  const Compensated<S>& run(const Indices& steps, int last,
                            const Compensated<S>& time);
  Compensated<S> apply(int i, const Compensated<S>& time) const;

  const Tape& tape_;
  std::vector<Compensated<S>> results_;
  std::vector<std::optional<GammaDistribution<S>>> gammas_;
  std::vector<bool> timed_;
  Indices for_mean_;
  Indices for_rate_;
  Compensated<S> solution_;
};

}  // namespace srgm

#endif  // SRGM_FORMULA_INTERPRETER_H_
