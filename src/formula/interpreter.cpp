#include "formula/interpreter.h"

#include "math/dual.h"
#include "math/dynamic_dual.h"

namespace srgm {
namespace {

using Code = Operation::Code;

template <class S>
Compensated<S> truth(const Compensated<S>& a, const Compensated<S>& b,
                     bool holds) {
  return {std::isnan(a.value()) || std::isnan(b.value()) ? kNaN
          : holds                                        ? 1.0
                                                         : 0.0};
}

}  // namespace

template <class S>
Interpreter<S>::Interpreter(const Tape& tape)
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

template <class S>
void Interpreter<S>::set(const std::vector<Compensated<S>>& parameters) {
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

template <class S>
Indices Interpreter<S>::steps_to(int last) const {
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

template <class S>
const Compensated<S>& Interpreter<S>::run(const Indices& steps, int last,
                                          const Compensated<S>& time) {
  for (const int i : steps) results_[i] = apply(i, time);
  return results_[last];
}

template <class S>
Compensated<S> Interpreter<S>::apply(int i, const Compensated<S>& time) const {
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

template class Interpreter<double>;
template class Interpreter<Dual<1>>;
template class Interpreter<Dual<2>>;
template class Interpreter<Dual<3>>;
template class Interpreter<DynamicDual>;

}  // namespace srgm
