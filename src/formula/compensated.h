// Compensated arithmetic for formulas as people write them. A number is held as
// an exact constant plus a rest, so that in 1 - exp(-b t) the ones cancel
// exactly when b t is small, and so do those of two values of it when b t is
// large. Each number also carries a bound on the rounding error of its rest.
#ifndef SRGM_FORMULA_COMPENSATED_H_
#define SRGM_FORMULA_COMPENSATED_H_

#include <limits>
#include <utility>

#include "math/elementary.h"
#include "math/special_functions.h"

namespace srgm {

inline constexpr double kRounding = std::numeric_limits<double>::epsilon() / 2;

template <class S>
struct Compensated {
  double constant = 0;
  S rest{0.0};
  double error = 0;

  double value() const { return constant + value_of(rest); }
  double size() const { return std::abs(value_of(rest)); }
  S whole() const { return rest + constant; }
  bool exact() const { return error == 0 && value_of(rest) == 0; }
};

// A constant is kept only while the rest is the smaller part.
template <class S>
inline Compensated<S> compensated(double constant, S rest, double error) {
  const double size = std::abs(value_of(rest));
  if (constant == 0 || size <= 0.5 * std::abs(constant)) {
    return {constant, std::move(rest), error + kRounding * size};
  }
  return {0, std::move(rest) + constant,
          error + kRounding * (size + std::abs(constant))};
}

template <class S>
inline Compensated<S> add(const Compensated<S>& a, const Compensated<S>& b) {
  return compensated(a.constant + b.constant, a.rest + b.rest,
                     a.error + b.error);
}

template <class S>
inline Compensated<S> subtract(const Compensated<S>& a,
                               const Compensated<S>& b) {
  return compensated(a.constant - b.constant, a.rest - b.rest,
                     a.error + b.error);
}

template <class S>
inline Compensated<S> multiply(const Compensated<S>& a,
                               const Compensated<S>& b) {
  const double error =
      a.error * std::abs(b.value()) + b.error * std::abs(a.value());
  if (a.constant == 0) return compensated(0, a.rest * b.whole(), error);
  if (b.constant == 0) return compensated(0, a.whole() * b.rest, error);
  return compensated(a.constant * b.constant,
                     a.rest * b.whole() + b.rest * a.constant,
                     error + kRounding * b.size() * std::abs(a.constant));
}

template <class S>
inline Compensated<S> divide(const Compensated<S>& a, const Compensated<S>& b) {
  const double divisor = b.value();
  const double error =
      (a.error + b.error * std::abs(a.value() / divisor)) / std::abs(divisor);
  const double constant = b.constant == 0 ? 0 : a.constant / b.constant;
  // Scaled first, so that the derivatives of 1 / b cannot overflow.
  const S inverse = reciprocal(b.whole() * (1 / divisor));
  return compensated(constant,
                     (constant == 0 ? a.whole() : a.rest - b.rest * constant) *
                         inverse * (1 / divisor),
                     error);
}

template <class S>
inline Compensated<S> exponential(const Compensated<S>& x) {
  const bool small = std::abs(x.value()) < 0.4;
  S rest = small ? expm1(x.whole()) : exp(x.whole());
  const double constant = small ? 1 : 0;
  const double error = x.error * (constant + value_of(rest));
  return compensated(constant, std::move(rest), error);
}

template <class S>
inline Compensated<S> logarithm(const Compensated<S>& x) {
  return compensated(0, x.constant == 1 ? log1p(x.rest) : log(x.whole()),
                     x.error / std::abs(x.value()));
}

template <class S>
inline Compensated<S> power(const Compensated<S>& base,
                            const Compensated<S>& exponent) {
  const double n = exponent.constant;
  // Repeated products also serve a base that is negative.
  if (exponent.exact() && n == std::round(n) && std::abs(n) <= 16) {
    Compensated<S> product = n == 0 ? Compensated<S>{1} : base;
    for (int i = 1; i < std::abs(n); ++i) product = multiply(product, base);
    return n < 0 ? divide({1}, product) : product;
  }
  if (base.value() == 0) return {exponent.value() > 0 ? 0 : kInfinity};
  return exponential(multiply(exponent, logarithm(base)));
}

// From one tail of a distribution, given the density's effect on the error.
template <class S>
inline Compensated<S> from_tail(const Tail<S>& tail, double relative_error) {
  S mass = exp(tail.log_mass);
  const double error =
      value_of(mass) == 0
          ? 0
          : value_of(mass) *
                (relative_error +
                 4 * kRounding * (1 + std::abs(value_of(tail.log_mass))));
  return tail.upper ? compensated(1, -std::move(mass), error)
                    : compensated(0, std::move(mass), error);
}

template <class S>
inline Compensated<S> normal_probability(const Compensated<S>& x) {
  const bool upper = x.value() > 0;
  if (std::abs(x.value()) > 40) return {upper ? 1.0 : 0.0};
  const S z = upper ? x.whole() : -x.whole();
  return from_tail<S>({log_mills(z) - z * z * 0.5 - kLogRootTwoPi, upper},
                      x.error * (1 + value_of(z)));
}

template <class S>
inline Compensated<S> gamma_probability(const Compensated<S>& x,
                                        const GammaDistribution<S>& unit) {
  if (x.value() <= 0 || x.value() == kInfinity)
    return {x.value() > 0 ? 1.0 : 0.0};
  return from_tail(unit.tail(log(x.whole())), x.error * (1 + 1 / x.value()));
}

template <class S>
inline Compensated<S> gamma_density(const Compensated<S>& x,
                                    const GammaDistribution<S>& unit) {
  if (x.value() <= 0 || x.value() == kInfinity) return {0};
  const S log_x = log(x.whole());
  return from_tail<S>(
      {unit.log_density_of_log(log_x, x.whole()) - log_x, false},
      x.error * (1 + 1 / x.value()));
}

}  // namespace srgm

#endif  // SRGM_FORMULA_COMPENSATED_H_
