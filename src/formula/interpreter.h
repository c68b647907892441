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
  explicit Interpreter(const Tape& tape)
      : tape_(tape),
        results_(tape.operations.size()),
        gammas_(tape.operations.size()),
        timed_(tape.operations.size()) {
    for (int i = 0; i < size_of(timed_); ++i) {
      const Operation& operation = tape.operations[i];
      timed_[i] =
          operation.code == Code::kTime || operation.code == Code::kSolution;
      for (const int argument : operation.arguments)
        timed_[i] = timed_[i] || timed_[argument];
    }
    for_mean_ = steps_to(tape.mean);
    for_rate_ = steps_to(tape.rate);
  }

  void set(const std::vector<Compensated<S>>& parameters) {
    for (int i = 0; i < size_of(results_); ++i) {
      const Operation& operation = tape_.operations[i];
      if (operation.code == Code::kGamma ||
          operation.code == Code::kGammaDensity) {
        gammas_[i].emplace(results_[operation.arguments[1]].whole());
      }
      if (operation.code == Code::kParameter) {
        // Its error is not 0, so that it is never taken for a constant.
        results_[i] = parameters[static_cast<int>(operation.number)];
        results_[i].error = std::numeric_limits<double>::min();
      } else if (!timed_[i]) {
        results_[i] = apply(i, {});
      }
    }
  }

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
  using Code = Operation::Code;

  static Compensated<S> truth(const Compensated<S>& a, const Compensated<S>& b,
                              bool holds) {
    return {std::isnan(a.value()) || std::isnan(b.value()) ? kNaN
            : holds                                        ? 1.0
                                                           : 0.0};
  }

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

  const Compensated<S>& run(const Indices& steps, int last,
                            const Compensated<S>& time) {
    for (const int i : steps) results_[i] = apply(i, time);
    return results_[last];
  }

  Compensated<S> apply(int i, const Compensated<S>& time) const {
    const Operation& operation = tape_.operations[i];
    const Compensated<S>& a = results_[operation.arguments[0]];
    const Compensated<S>& b = results_[operation.arguments[1]];
    switch (operation.code) {
      case Code::kConstant:
        return {operation.number};
      case Code::kTime:
        return time;
      case Code::kSolution:
        return solution_;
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
      case Code::kBeta:
        return beta_probability(a, b.whole(),
                                results_[operation.arguments[2]].whole());
      case Code::kLogGamma:
        return log_gamma_function(a);
      case Code::kDigamma:
        return digamma_function(a);
      case Code::kSin:
        return sine(a);
      case Code::kAtan:
        return arctangent(a);
      case Code::kLess:
        return truth(a, b, is_less(a, b));
      case Code::kLessOrEqual:
        return truth(a, b, !is_less(b, a));
      case Code::kChoose:
        if (std::isnan(a.constant)) return a;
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
  Compensated<S> solution_;
};

}  // namespace srgm

#endif  // SRGM_FORMULA_INTERPRETER_H_
