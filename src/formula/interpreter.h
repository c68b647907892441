// Runs a tape. What does not depend on time is worked out once for each set of
// parameters.
#ifndef SRGM_FORMULA_INTERPRETER_H_
#define SRGM_FORMULA_INTERPRETER_H_

#include <optional>
#include <vector>

#include "formula/compensated.h"
#include "formula/tape.h"

namespace srgm {

template <class S>
class Interpreter {
 public:
  // Keeps a reference to the tape.
  explicit Interpreter(const Tape& tape)
      : tape_(tape),
        results_(tape.operations.size()),
        gammas_(tape.operations.size()),
        timed_(tape.operations.size()) {
    for (int i = 0; i < size_of(timed_); ++i) {
      const Operation& operation = tape.operations[i];
      timed_[i] = operation.code == Code::kTime;
      for (const int argument : operation.arguments)
        timed_[i] = timed_[i] || timed_[argument];
    }
    for_mean_ = steps_to(tape.mean);
    for_rate_ = steps_to(tape.rate);
  }

  void set(const std::vector<S>& parameters) {
    for (int i = 0; i < size_of(results_); ++i) {
      const Operation& operation = tape_.operations[i];
      if (operation.code == Code::kGamma ||
          operation.code == Code::kGammaDensity) {
        gammas_[i].emplace(results_[operation.arguments[1]].whole());
      }
      if (operation.code == Code::kParameter) {
        // Its error is not 0, so that it is never taken for a constant.
        results_[i] = {0, parameters[static_cast<int>(operation.number)],
                       std::numeric_limits<double>::min()};
      } else if (!timed_[i]) {
        results_[i] = apply(i, 0);
      }
    }
  }

  const Compensated<S>& mean(double time) {
    return run(for_mean_, tape_.mean, time);
  }
  const Compensated<S>& rate(double time) {
    return run(for_rate_, tape_.rate, time);
  }

 private:
  using Code = Operation::Code;

  Indices steps_to(int last) const {
    std::vector<bool> needed(last + 1);
    needed[last] = true;
    Indices steps;
    for (int i = last; i >= 0; --i) {
      if (!needed[i] || !timed_[i]) continue;
      steps.insert(steps.begin(), i);
      for (const int argument : tape_.operations[i].arguments)
        needed[argument] = true;
    }
    return steps;
  }

  const Compensated<S>& run(const Indices& steps, int last, double time) {
    for (const int i : steps) results_[i] = apply(i, time);
    return results_[last];
  }

  Compensated<S> apply(int i, double time) const {
    const Operation& operation = tape_.operations[i];
    const Compensated<S>& a = results_[operation.arguments[0]];
    const Compensated<S>& b = results_[operation.arguments[1]];
    switch (operation.code) {
      case Code::kConstant:
        return {operation.number};
      case Code::kTime:
        return {0, S(time)};
      case Code::kAdd:
        return add(a, b);
      case Code::kSubtract:
        return subtract(a, b);
      case Code::kMultiply:
        return multiply(a, b);
      case Code::kDivide:
        return divide(a, b);
      case Code::kPower:
        return power(a, b);
      case Code::kExp:
        return exponential(a);
      case Code::kLog:
        return logarithm(a);
      case Code::kNormal:
        return normal_probability(a);
      case Code::kGamma:
        return gamma_probability(a, *gammas_[i]);
      case Code::kGammaDensity:
        return gamma_density(a, *gammas_[i]);
      case Code::kLess:
        return {a.value() < b.value() ? 1.0 : 0.0};
      case Code::kLessOrEqual:
        return {a.value() <= b.value() ? 1.0 : 0.0};
      case Code::kChoose:
        return a.constant != 0 ? b : results_[operation.arguments[2]];
      case Code::kParameter:
        break;
    }
    return {kNaN};
  }

  const Tape& tape_;
  std::vector<Compensated<S>> results_;
  std::vector<std::optional<GammaDistribution<S>>> gammas_;
  std::vector<bool> timed_;
  Indices for_mean_;
  Indices for_rate_;
};

}  // namespace srgm

#endif  // SRGM_FORMULA_INTERPRETER_H_
