#include "formula/formula.h"

#include <utility>

#include "curves/embedded.h"
#include "curves/reparameterised.h"
#include "formula/interpreter.h"

namespace srgm {
namespace {

constexpr double kLargestRelativeError = 1e-6;
// Below this, the terms of a derivative underflow.
constexpr double kSmallestMass = 1e-280;

template <class S>
class Formula final : public Reparameterised<S, NoReparameterisation> {
 public:
  Formula(std::shared_ptr<const Tape> tape, const Binding& binding,
          const bool& fitting)
      : Reparameterised<S, NoReparameterisation>(binding),
        tape_(std::move(tape)),
        interpreter_(*tape_),
        fitting_(fitting),
        reference_(std::exp(binding.log_reference)),
        values_(binding.parameters.size()) {}

  void set(const Vector& state) override {
    const S* plain = this->read(state);
    for (int i = 0; i < size_of(values_); ++i) {
      const Parameter& parameter = tape_->parameters[i];
      const S link = parameter.rescale(plain[i], this->log_reference());
      values_[i] =
          parameter.kind == Parameter::Kind::kPositive ? exp(link) : link;
    }
    interpreter_.set(values_);
    last_time_ = kNaN;
  }

  S log_mass(Point from, Point to) override {
    if (to.time <= from.time) return S(-kInfinity);
    if (from.time == 0) return checked_log(evaluate(to));
    const Compensated<S> start = evaluate(from);
    return checked_log(subtract(evaluate(to), start));
  }

  S log_rate(Point at) override {
    return checked_log(interpreter_.rate(at.time * reference_)) +
           this->log_reference();
  }
  S log_unit() override { return S(0.0); }

 private:
  S checked_log(const Compensated<S>& x) const {
    const double value = x.value();
    if (value == kInfinity) return S(value);
    if (value <= 0 && -value <= x.error) return S(-kInfinity);
    if (fitting_ && x.error > kLargestRelativeError * value) return S(kNaN);
    if (fitting_ && value < kSmallestMass) return S(kNaN);
    return log(x.whole());
  }

  const Compensated<S>& evaluate(Point at) {
    if (at.time != last_time_) {
      last_ = at.time < kInfinity ? interpreter_.mean(at.time * reference_)
                                  : total();
      last_time_ = at.time;
    }
    return last_;
  }

  // The limit, read off times that grow until the formula settles or overflows.
  Compensated<S> total() {
    if (tape_->finite) return {1};
    Compensated<S> last = interpreter_.mean(reference_);
    double change = kInfinity;
    for (const double time : {1e2, 1e4, 1e8, 1e16, 1e32, 1e64, 1e128, 1e256}) {
      const Compensated<S>& next = interpreter_.mean(time * reference_);
      if (std::isnan(next.value())) break;
      change = next.value() - last.value();
      last = next;
    }
    return std::abs(change) <= 1e-6 * last.value() && change < kInfinity
               ? last
               : Compensated<S>{kInfinity};
  }

  std::shared_ptr<const Tape> tape_;
  Interpreter<S> interpreter_;
  const bool& fitting_;
  double reference_;
  std::vector<S> values_;
  Compensated<S> last_;
  double last_time_ = kNaN;
};

template <class S>
MeanValuePtr<DynamicDual> embedded(const std::shared_ptr<const Tape>& tape,
                                   const Binding& binding,
                                   const bool& fitting) {
  return std::make_unique<Embedded<S>>(
      std::make_unique<Formula<S>>(tape, binding, fitting), binding);
}

}  // namespace

template <>
MeanValuePtr<double> make_formula(const std::shared_ptr<const Tape>& tape,
                                  const Binding& binding, const bool& fitting) {
  return std::make_unique<Formula<double>>(tape, binding, fitting);
}

template <>
MeanValuePtr<DynamicDual> make_formula(const std::shared_ptr<const Tape>& tape,
                                       const Binding& binding,
                                       const bool& fitting) {
  switch (binding.parameters.size()) {
    case 0:
    case 1:
      return embedded<Dual<1>>(tape, binding, fitting);
    case 2:
      return embedded<Dual<2>>(tape, binding, fitting);
    case 3:
      return embedded<Dual<3>>(tape, binding, fitting);
    default:
      return embedded<DynamicDual>(tape, binding, fitting);
  }
}

Vector formula_values(const Tape& tape, const Vector& parameters,
                      const Vector& times) {
  Interpreter<double> interpreter(tape);
  interpreter.set(parameters);
  Vector values;
  values.reserve(times.size());
  for (const double time : times)
    values.push_back(interpreter.mean(time).value());
  return values;
}

}  // namespace srgm
