#include "curves/phase_type.h"

#include <type_traits>

#include "curves/embedded.h"
#include "curves/reparameterised.h"
#include "curves/triangular_exponential.h"
#include "curves/uniformisation.h"

namespace srgm {
namespace {

// The computation grows with the fastest rate, so the mean length of a phase
// must be at least this fraction of the time observed.
constexpr double kShortestPhase = 1e-4;
// If less than this fraction of the total remains, the remaining mass is
// computed directly, because subtraction would be inaccurate.
constexpr double kLeastByDifference = 1e-3;
// Per entry, a matrix exponential costs about as much as summing over this many
// events of the uniformised chain.
constexpr int kEventsPerMatrixEntry = 25;

// The coordinate of an initial probability p_i is the asinh of its share (as
// defined in uniformisation.h) divided by the share of the slowest phase. Many
// p_i are 0 at an optimum, which then lies on a bound and not at infinity.
constexpr Axis kShareAxis{0.5, 0.5, 35, 0, 200, true};

template <class S>
class PhaseType final : public Reparameterised<S, NoReparameterisation> {
  using Base = Reparameterised<S, NoReparameterisation>;
  static constexpr bool kDerivatives = !std::is_same_v<S, double>;

 public:
  PhaseType(const Binding& binding, Point horizon)
      : Base(binding),
        bound_(binding.parameters),
        n_(size_of(bound_) / 2),
        horizon_(horizon),
        rates_(n_),
        shares_(n_),
        plain_rates_(n_),
        plain_shares_(n_),
        log_onward_(n_),
        chain_(horizon.time) {}

  void set(const Vector& state) override {
    const S* x = this->read(state);
    for (int i = 0; i < n_; ++i) {
      rates_[i] = exp(x[i]);
      log_onward_[i] = softplus(-x[i]) + (i > 0 ? log_onward_[i - 1] : S(0.0));
    }
    for (int i = 0; i < n_; ++i) {
      const Constraint& chance = bound_[n_ + i].constraint;
      shares_[i] = i + 1 == n_ ? S(1.0) : sinh(x[n_ + i]);
      if (chance.fixed())
        shares_[i] = S(std::exp(chance.lower - value_of(log_onward_[i])));
      plain_rates_[i] = value_of(rates_[i]);
      plain_shares_[i] = value_of(shares_[i]);
    }
    log_total_ = log_reaching(shares_);
    chain_.set(plain_rates_, plain_shares_, kDerivatives);
  }

  S log_mass(Point from, Point to) override {
    if (to.time <= from.time) return S(-kInfinity);
    if (to.time == kInfinity) return log_left(from);
    if (sums_events(to.time)) return log_of(weighted_sum(from.time, to.time));
    const std::vector<S> present = occupancy(from.time);
    const Triangle<S> moves = transitions(to.time - from.time);
    S sum(0.0);
    for (int i = 0; i < n_; ++i) sum += present[i] * moves[packed(i + 1, 0)];
    return log_of(sum);
  }

  S log_rate(Point at) override {
    return log_of(sums_events(at.time)
                      ? weighted_sum(at.time, at.time)
                      : occupancy(at.time)[0] * (rates_[0] + 1.0));
  }

  // The second derivatives of all the terms are found at once, by the adjoint
  // method.
  std::optional<S> sum_of_logs(const std::vector<Point>& points,
                               const Vector& counts) override {
    if constexpr (kDerivatives) {
      if (!chain_.reaches(points.back().time)) return std::nullopt;
      DynamicDual sum(0, 0, 2 * n_);
      Uniformisation::IntervalSum adjoint;
      double value = 0;
      Vector slope;
      for (int i = 0; i < size_of(points); ++i) {
        const double count = counts.empty() ? 1 : counts[i];
        if (count == 0) continue;
        const double from = counts.empty() ? points[i].time
                            : i > 0        ? points[i - 1].time
                                           : 0;
        if (!counts.empty() && from >= points[i].time) return S(-kInfinity);
        const auto interval = chain_.interval(from, points[i].time);
        const double mass = chain_.mass(interval);
        value += count * std::log(mass);
        slope.assign(bound_.size(), 0);
        chain_.add_gradient(interval, mass, 1 / mass, slope.data());
        for (int v = 0; v < 2 * n_; ++v) {
          sum.gradient_at(v) += count * slope[v];
          double* row = &sum.hessian_at(v, 0);
          for (int u = 0; u <= v; ++u) row[u] -= count * slope[v] * slope[u];
        }
        adjoint.add(interval, count / mass);
      }
      chain_.add_hessian(adjoint, sum);
      return in_coordinates(std::move(sum) + value);
    }
    return std::nullopt;
  }

  void report(std::vector<S>& link) override {
    Base::report(link);
    for (int i = 0; i < n_; ++i)
      link[bound_[n_ + i].index] =
          value_of(shares_[i]) > 0
              ? log(shares_[i]) + log_onward_[i] - log_total_
              : S(-kInfinity);
  }

  void locate(const Vector& link, Vector& state) override {
    Base::locate(link, state);
    set(state);
    const auto log_share = [&](int i) {
      return std::max(link[bound_[n_ + i].index],
                      i + 1 == n_ ? -kUnderflow : -kInfinity) -
             value_of(log_onward_[i]);
    };
    for (int i = 0; i < n_; ++i)
      state[bound_[n_ + i].index] =
          std::asinh(std::exp(log_share(i) - log_share(n_ - 1)));
  }

  void lay_out(Box& box) const override {
    Base::lay_out(box);
    Axis& fastest = box[bound_[0].index];
    if (!fastest.held() && !fastest.upper_is_bound) {
      fastest.centre = std::log(n_);
      fastest.restrict(-kInfinity,
                       -std::log(kShortestPhase) - horizon_.log_time);
    }
    for (int i = 0; i < n_; ++i) {
      if (!bound_[i].above.empty())
        box[bound_[i].index].centre = -(box[bound_[i].index].spread = 2.0 / n_);
      Axis& axis = box[bound_[n_ + i].index] = kShareAxis;
      if (i + 1 == n_ || bound_[n_ + i].constraint.fixed()) axis.hold(0);
    }
  }

 private:
  static S log_of(const S& x) {
    return value_of(x) > 0 ? log(x) : S(value_of(x) == 0 ? -kInfinity : kNaN);
  }

  // Beyond the data each time is evaluated only once, so a matrix exponential
  // costs less than a long sum over events.
  bool sums_events(double time) const {
    return chain_.reaches(time) &&
           (kDerivatives || time <= horizon_.time ||
            chain_.events_until(time) < kEventsPerMatrixEntry * n_ * n_);
  }

  // Converts derivatives in the shares to derivatives in their coordinates.
  DynamicDual in_coordinates(DynamicDual x) const {
    for (int i = 0; i < n_; ++i) {
      const int v = n_ + i;
      const double slope = shares_[i].gradient(v);
      for (int u = 0; u <= v; ++u) x.hessian_at(v, u) *= slope;
      for (int u = v; u < 2 * n_; ++u) x.hessian_at(u, v) *= slope;
      x.hessian_at(v, v) += x.gradient(v) * shares_[i].hessian(v, v);
      x.gradient_at(v) *= slope;
    }
    return x;
  }

  S weighted_sum(double from, double to) {
    const auto interval = chain_.interval(from, to);
    const double mass = chain_.mass(interval);
    if constexpr (kDerivatives) {
      DynamicDual sum(mass, 0, 2 * n_);
      chain_.add_gradient(interval, mass, 1, &sum.gradient_at(0));
      Uniformisation::IntervalSum alone;
      alone.add(interval, 1);
      chain_.add_hessian(alone, sum);
      return in_coordinates(std::move(sum));
    } else {
      return mass;
    }
  }

  // State 0 is the absorbing state, and state i + 1 is phase i.
  Triangle<S> transitions(double time) const {
    std::vector<S> rates{S(0.0)};
    rates.insert(rates.end(), rates_.begin(), rates_.end());
    return bidiagonal_exponential(rates, time);
  }

  std::vector<S> occupancy(double time) const {
    if (time == 0) return shares_;
    const Triangle<S> moves = transitions(time);
    std::vector<S> present(n_, S(0.0));
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; j <= i; ++j)
        present[j] += shares_[i] * moves[packed(i + 1, j + 1)];
    }
    return present;
  }

  // The log of the mass that is eventually absorbed, given the amount `present`
  // in each phase.
  S log_reaching(const std::vector<S>& present) const {
    const double largest = value_of(log_onward_.back());
    S sum(0.0);
    for (int i = 0; i < n_; ++i)
      sum += present[i] * exp(log_onward_[i] - largest);
    return log_of(sum) + largest;
  }

  S log_left(Point from) {
    if (from.time == 0) return log_total_;
    const S left = -expm1(log_mass(kOrigin, from) - log_total_);
    return value_of(left) > kLeastByDifference
               ? log_total_ + log(left)
               : log_reaching(occupancy(from.time));
  }

  std::vector<BoundParameter> bound_;
  int n_;
  Point horizon_;
  std::vector<S> rates_;
  std::vector<S> shares_;
  // The same without derivatives.
  Vector plain_rates_;
  Vector plain_shares_;
  // For each phase, the log of the mass eventually absorbed from a share of 1.
  std::vector<S> log_onward_;
  S log_total_{0.0};
  Uniformisation chain_;
};

}  // namespace

std::vector<Parameter> phase_type_parameters(int phases) {
  std::vector<Parameter> parameters(phases, rate("b"));
  parameters.insert(parameters.end(), phases, shape("p"));
  return parameters;
}

template <>
MeanValuePtr<double> make_phase_type(const Binding& binding, Point horizon) {
  return std::make_unique<PhaseType<double>>(binding, horizon);
}

template <>
MeanValuePtr<DynamicDual> make_phase_type(const Binding& binding,
                                          Point horizon) {
  return std::make_unique<Embedded<DynamicDual>>(
      std::make_unique<PhaseType<DynamicDual>>(binding, horizon), binding);
}

}  // namespace srgm
