// The laws of the models for times between failures. See interfailure.h.

#include "curves/curve_forms.h"
#include "curves/interfailure.h"
#include "curves/reparameterisations.h"

namespace srgm {
namespace {

// The hazard is N less the failures found. Its future is exact: each fault that
// is left is found after an exponential time.
template <class S>
struct JelinskiMoranda {
  static constexpr bool kScaleIsRate = true;
  explicit JelinskiMoranda(const S* p) : log_faults(p[0]), faults(exp(p[0])) {}

  static void adapt(Axis& axis, int found) {
    axis.restrict(std::max(axis.lower, std::log(found)), kInfinity);
    axis.centre = axis.clamp(std::log(found) + 0.2);
  }
  S log_left(int found) const {
    const S left = faults - found;
    // On its bound N is exp(log n), which need not round to n.
    return value_of(left) > 1e-11 * found ? log(left) : S(-kInfinity);
  }
  S log_hazard(int found, double) const { return log_left(found); }
  S log_exposure(int found, double, double span) const {
    const S left = log_left(found);
    return value_of(left) == -kInfinity ? left : left + std::log(span);
  }
  S log_chance(const S& log_phi, double from, double span) const {
    const S survives = exp(log_phi) * -from;
    return span == kInfinity ? survives
                             : survives + log_gumbel(log_phi + std::log(span));
  }
  S log_future(int found, const S& log_phi, double from, double to) const {
    return log_left(found) + log_chance(log_phi, from, to - from);
  }
  S log_future_rate(int found, const S& log_phi, double at) const {
    return log_left(found) + log_phi - exp(log_phi) * at;
  }
  S log_future_quiet(int found, const S& log_phi, double from,
                     double span) const {
    const S chance = log_chance(log_phi, from, span);
    return log_left(found) +
           (value_of(chance) < -kNegligible ? chance : log(-log1mexp(-chance)));
  }
  S wait(int found, double exposure) const {
    return exp(-log_left(found)) * exposure;
  }

  S log_faults, faults;
};

// For the other two, the future follows the number of failures as if it were
// continuous: dn/dt is one over the mean wait after n failures.
template <class Law, class S>
struct SmoothFuture {
  S log_future_quiet(int found, const S& log_scale, double from,
                     double span) const {
    return static_cast<const Law&>(*this).log_future_rate(found, log_scale,
                                                          from) +
           std::log(span);
  }
};

// The hazard is k to the power of the failures found.
template <class S>
struct Geometric : SmoothFuture<Geometric<S>, S> {
  static constexpr bool kScaleIsRate = true;
  explicit Geometric(const S* p) : log_k(p[0]) {}

  static void adapt(Axis& axis, int found) { axis.spread = 8.0 / found; }
  S log_hazard(int found, double) const { return log_k * found; }
  S log_exposure(int found, double, double span) const {
    return log_k * found + std::log(span);
  }
  // With k above 1 the failures explode in a finite time.
  S log_future_rate(int found, const S& log_d, double at) const {
    const S now = log_d + log_k * found;
    const S slowing = exp(now) * log_k * -at;
    return value_of(slowing) > -1 ? now - log1p(slowing) : S(kInfinity);
  }
  S log_future(int found, const S& log_d, double from, double to) const {
    if (to == kInfinity) return S(kInfinity);
    const S steady = log_future_rate(found, log_d, from) + std::log(to - from);
    const S slowing = -exp(steady) * log_k;
    return value_of(slowing) > -1 && value_of(steady) < kInfinity
               ? steady - log_exprel(log1p(slowing))
               : S(kInfinity);
  }
  S wait(int found, double exposure) const {
    return exp(log_k * -found) * exposure;
  }

  S log_k;
};

// With its gamma rate integrated out, the hazard is 1 / (psi + the time
// waited), where psi = beta0 + beta1 (found + 1).
template <class S>
struct LittlewoodVerrall : SmoothFuture<LittlewoodVerrall<S>, S> {
  static constexpr bool kScaleIsRate = false;
  explicit LittlewoodVerrall(const S* p) : beta0(exp(p[0])), beta1(exp(p[1])) {}

  static void adapt(Axis&, int) {}
  S psi(int found) const { return beta0 + beta1 * (found + 1); }
  S log_hazard(int found, double waited) const {
    return -log(psi(found) + waited);
  }
  S log_exposure(int found, double waited, double span) const {
    if (span == kInfinity) return S(kInfinity);
    return log_softplus(log_hazard(found, waited) + std::log(span));
  }
  // The mean wait is psi / (alpha - 1); this stays positive for any alpha.
  static S log_pace(const S& log_alpha) {
    return log_alpha - softplus(-log_alpha);
  }
  S future_psi(int found, const S& log_alpha, double at) const {
    return sqrt(psi(found) * psi(found) +
                exp(log_pace(log_alpha)) * beta1 * (2 * at));
  }
  S log_future_rate(int found, const S& log_alpha, double at) const {
    return log_pace(log_alpha) - log(future_psi(found, log_alpha, at));
  }
  S log_future(int found, const S& log_alpha, double from, double to) const {
    if (to == kInfinity) return S(kInfinity);
    return log_pace(log_alpha) + std::log(2 * (to - from)) -
           log(future_psi(found, log_alpha, from) +
               future_psi(found, log_alpha, to));
  }
  S wait(int found, double exposure) const {
    return psi(found) * std::expm1(exposure);
  }

  S beta0, beta1;
};

// The first coordinate runs to exponential times.
struct LittlewoodVerrallMap : SumAndRatioMap {
  static constexpr std::array<Axis, 2> kAxes{Axis{-2, 4, 150, -200},
                                             Axis{-2, 3, 35, -200}};
};

}  // namespace

Catalogue history_curves() {
  return {
      define_history<JelinskiMoranda>("jelinski_moranda", shape("N")),
      define_history<Geometric>("moranda_geometric", shape("k")),
      define_history<LittlewoodVerrall, LittlewoodVerrallMap>(
          "littlewood_verrall", duration("beta0"), duration("beta1")),
  };
}

}  // namespace srgm
