#include "formula.h"

#include <utility>

#include "charted.h"
#include "interpreter.h"
#include "lifted.h"

namespace srgm {
namespace {

constexpr double kLargestRelativeError = 1e-6;
// Below this, the terms of a derivative underflow.
constexpr double kSmallestMass = 1e-280;

template <class S>
class Formula final : public Charted<S, NoChart> {
 public:
  Formula(std::shared_ptr<const Tape> tape, const Site& site,
          const bool& fitting)
      : Charted<S, NoChart>(site),
        tape_(std::move(tape)),
        interpreter_(*tape_),
        fitting_(fitting),
        reference_(std::exp(site.log_reference)),
        values_(site.slots.size()) {}

  void set(const Vector& state) override {
    const S* plain = this->read(state);
    for (int i = 0; i < size_of(values_); ++i) {
      const Parameter& parameter = tape_->parameters[i];
      const S link = parameter.rescale(plain[i], this->log_reference());
      values_[i] =
          parameter.kind == Parameter::Kind::kPositive ? exp(link) : link;
    }
    interpreter_.set(values_);
    marked_time_ = kNaN;
  }

  S log_mass(Point from, Point to) override {
    if (to.time <= from.time) return S(-kInfinity);
    if (from.time == 0) return checked_log(mark(to));
    const Anchored<S> start = mark(from);
    return checked_log(subtract(mark(to), start));
  }

  S log_rate(Point at) override {
    return checked_log(interpreter_.rate(at.time * reference_)) +
           this->log_reference();
  }
  S log_unit() override { return S(0.0); }

 private:
  S checked_log(const Anchored<S>& x) const {
    const double value = x.value();
    if (value == kInfinity) return S(value);
    if (value <= 0 && -value <= x.error) return S(-kInfinity);
    if (fitting_ && x.error > kLargestRelativeError * value) return S(kNaN);
    if (fitting_ && value < kSmallestMass) return S(kNaN);
    return log(x.whole());
  }

  const Anchored<S>& mark(Point at) {
    if (at.time != marked_time_) {
      mark_ = at.time < kInfinity ? interpreter_.mean(at.time * reference_)
                                  : total();
      marked_time_ = at.time;
    }
    return mark_;
  }

  // The limit, read off times that grow until the formula settles or overflows.
  Anchored<S> total() {
    if (tape_->finite) return {1};
    Anchored<S> last = interpreter_.mean(reference_);
    double change = kInfinity;
    for (const double time : {1e2, 1e4, 1e8, 1e16, 1e32, 1e64, 1e128, 1e256}) {
      const Anchored<S>& next = interpreter_.mean(time * reference_);
      if (std::isnan(next.value())) break;
      change = next.value() - last.value();
      last = next;
    }
    return std::abs(change) <= 1e-6 * last.value() && change < kInfinity
               ? last
               : Anchored<S>{kInfinity};
  }

  std::shared_ptr<const Tape> tape_;
  Interpreter<S> interpreter_;
  const bool& fitting_;
  double reference_;
  std::vector<S> values_;
  Anchored<S> mark_;
  double marked_time_ = kNaN;
};

template <class S>
ProcessPtr<Wide> lifted(const std::shared_ptr<const Tape>& tape,
                        const Site& site, const bool& fitting) {
  return std::make_unique<Lifted<S>>(
      std::make_unique<Formula<S>>(tape, site, fitting), site);
}

}  // namespace

template <>
ProcessPtr<double> make_formula(const std::shared_ptr<const Tape>& tape,
                                const Site& site, const bool& fitting) {
  return std::make_unique<Formula<double>>(tape, site, fitting);
}

template <>
ProcessPtr<Wide> make_formula(const std::shared_ptr<const Tape>& tape,
                              const Site& site, const bool& fitting) {
  switch (site.slots.size()) {
    case 0:
    case 1:
      return lifted<Jet<1>>(tape, site, fitting);
    case 2:
      return lifted<Jet<2>>(tape, site, fitting);
    case 3:
      return lifted<Jet<3>>(tape, site, fitting);
    default:
      return lifted<Wide>(tape, site, fitting);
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
