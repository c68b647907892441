// Arithmetic for formulas as people write them. A number is held as an exact
// constant plus a rest, so that in 1 - exp(-b t) the ones cancel exactly when
// b t is small, and so do those of two values of it when b t is large. Each
// number also carries a bound on the rounding error of its rest.
#ifndef SRGM_ANCHORED_H_
#define SRGM_ANCHORED_H_

#include <limits>
#include <utility>

#include "scalar.h"
#include "special.h"

namespace srgm {

inline constexpr double kRounding = std::numeric_limits<double>::epsilon() / 2;

template <class S>
struct Anchored {
  double anchor = 0;
  S rest{0.0};
  double error = 0;

  double value() const { return anchor + value_of(rest); }
  double size() const { return std::abs(value_of(rest)); }
  S whole() const { return rest + anchor; }
  bool exact() const { return error == 0 && value_of(rest) == 0; }
};

// An anchor is kept only while the rest is the smaller part.
template <class S>
inline Anchored<S> anchored(double anchor, S rest, double error) {
  const double size = std::abs(value_of(rest));
  if (anchor == 0 || size <= 0.5 * std::abs(anchor)) {
    return {anchor, std::move(rest), error + kRounding * size};
  }
  return {0, std::move(rest) + anchor,
          error + kRounding * (size + std::abs(anchor))};
}

template <class S>
inline Anchored<S> add(const Anchored<S>& a, const Anchored<S>& b) {
  return anchored(a.anchor + b.anchor, a.rest + b.rest, a.error + b.error);
}

template <class S>
inline Anchored<S> subtract(const Anchored<S>& a, const Anchored<S>& b) {
  return anchored(a.anchor - b.anchor, a.rest - b.rest, a.error + b.error);
}

template <class S>
inline Anchored<S> multiply(const Anchored<S>& a, const Anchored<S>& b) {
  const double error =
      a.error * std::abs(b.value()) + b.error * std::abs(a.value());
  if (a.anchor == 0) return anchored(0, a.rest * b.whole(), error);
  if (b.anchor == 0) return anchored(0, a.whole() * b.rest, error);
  return anchored(a.anchor * b.anchor, a.rest * b.whole() + b.rest * a.anchor,
                  error + kRounding * b.size() * std::abs(a.anchor));
}

template <class S>
inline Anchored<S> divide(const Anchored<S>& a, const Anchored<S>& b) {
  const double divisor = b.value();
  const double error =
      (a.error + b.error * std::abs(a.value() / divisor)) / std::abs(divisor);
  const double anchor = b.anchor == 0 ? 0 : a.anchor / b.anchor;
  // Scaled first, so that the derivatives of 1 / b cannot overflow.
  const S inverse = reciprocal(b.whole() * (1 / divisor));
  return anchored(anchor,
                  (anchor == 0 ? a.whole() : a.rest - b.rest * anchor) *
                      inverse * (1 / divisor),
                  error);
}

template <class S>
inline Anchored<S> exponential(const Anchored<S>& x) {
  const bool small = std::abs(x.value()) < 0.4;
  S rest = small ? expm1(x.whole()) : exp(x.whole());
  const double anchor = small ? 1 : 0;
  const double error = x.error * (anchor + value_of(rest));
  return anchored(anchor, std::move(rest), error);
}

template <class S>
inline Anchored<S> logarithm(const Anchored<S>& x) {
  return anchored(0, x.anchor == 1 ? log1p(x.rest) : log(x.whole()),
                  x.error / std::abs(x.value()));
}

template <class S>
inline Anchored<S> power(const Anchored<S>& base, const Anchored<S>& exponent) {
  const double n = exponent.anchor;
  // Repeated products also serve a base that is negative.
  if (exponent.exact() && n == std::round(n) && std::abs(n) <= 16) {
    Anchored<S> product = n == 0 ? Anchored<S>{1} : base;
    for (int i = 1; i < std::abs(n); ++i) product = multiply(product, base);
    return n < 0 ? divide({1}, product) : product;
  }
  if (base.value() == 0) return {exponent.value() > 0 ? 0 : kInfinity};
  return exponential(multiply(exponent, logarithm(base)));
}

// From one tail of a distribution, given the density's effect on the error.
template <class S>
inline Anchored<S> from_tail(const Tail<S>& tail, double relative_error) {
  S mass = exp(tail.log_mass);
  const double error =
      value_of(mass) == 0
          ? 0
          : value_of(mass) *
                (relative_error +
                 4 * kRounding * (1 + std::abs(value_of(tail.log_mass))));
  return tail.upper ? anchored(1, -std::move(mass), error)
                    : anchored(0, std::move(mass), error);
}

template <class S>
inline Anchored<S> normal_probability(const Anchored<S>& x) {
  const bool upper = x.value() > 0;
  if (std::abs(x.value()) > 40) return {upper ? 1.0 : 0.0};
  const S z = upper ? x.whole() : -x.whole();
  return from_tail<S>({log_mills(z) - z * z * 0.5 - kLogRootTwoPi, upper},
                      x.error * (1 + value_of(z)));
}

template <class S>
inline Anchored<S> gamma_probability(const Anchored<S>& x,
                                     const GammaDistribution<S>& unit) {
  if (x.value() <= 0 || x.value() == kInfinity)
    return {x.value() > 0 ? 1.0 : 0.0};
  return from_tail(unit.tail(log(x.whole())), x.error * (1 + 1 / x.value()));
}

template <class S>
inline Anchored<S> gamma_density(const Anchored<S>& x,
                                 const GammaDistribution<S>& unit) {
  if (x.value() <= 0 || x.value() == kInfinity) return {0};
  const S log_x = log(x.whole());
  return from_tail<S>(
      {unit.log_density_of_log(log_x, x.whole()) - log_x, false},
      x.error * (1 + 1 / x.value()));
}

}  // namespace srgm

#endif  // SRGM_ANCHORED_H_
