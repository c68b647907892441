// Second-order forward automatic differentiation. A dual number is a value with
// its gradient and Hessian in N variables. Eigen's AutoDiff is not used because
// it gives only first derivatives.
#ifndef SRGM_MATH_DUAL_H_
#define SRGM_MATH_DUAL_H_

#include <array>

namespace srgm {

// Position of (row, column) in a packed lower triangle; column <= row.
constexpr int packed(int row, int column) {
  return row * (row + 1) / 2 + column;
}

// Inlining is forced, because compilers stop inlining in a large translation
// unit, and each call would pass all the terms through memory.
template <int N>
class Dual {
 public:
  Dual(double value = 0) : value_(value) {}

  static Dual variable(double value, int index) {
    Dual result(value);
    result.terms_[index] = 1;
    return result;
  }

  double gradient(int i) const { return terms_[i]; }
  double hessian(int row, int column) const {
    return terms_[N + packed(row, column)];
  }

  friend double value_of(const Dual& x) { return x.value_; }

  // The chain rule: f(x), given value = f, slope = f' and bend = f''/f'. The
  // ratio stays finite where f'' itself would overflow.
  [[gnu::always_inline]] friend Dual chain(const Dual& x, double value,
                                           double slope, double bend) {
    Dual result(value);
#pragma GCC unroll 4
    for (int i = 0; i < N; ++i) {
      result.terms_[i] = slope * x.terms_[i];
      const double bent = bend * x.terms_[i];
#pragma GCC unroll 4
      for (int j = 0; j <= i; ++j) {
        result.terms_[N + packed(i, j)] =
            slope * (x.hessian(i, j) + bent * x.terms_[j]);
      }
    }
    return result;
  }

  [[gnu::always_inline]] friend Dual operator*(const Dual& a, const Dual& b) {
    Dual result = a * b.value_ + b * a.value_;
    result.value_ = a.value_ * b.value_;
#pragma GCC unroll 4
    for (int i = 0; i < N; ++i) {
#pragma GCC unroll 4
      for (int j = 0; j <= i; ++j) {
        result.terms_[N + packed(i, j)] +=
            a.terms_[i] * b.terms_[j] + a.terms_[j] * b.terms_[i];
      }
    }
    return result;
  }

  [[gnu::always_inline]] Dual& add_scaled(const Dual& other, double factor) {
    value_ += factor * other.value_;
#pragma GCC unroll 14
    for (int i = 0; i < kTerms; ++i) terms_[i] += factor * other.terms_[i];
    return *this;
  }

  [[gnu::always_inline]] friend Dual operator*(Dual a, double factor) {
    a.value_ *= factor;
#pragma GCC unroll 14
    for (int i = 0; i < kTerms; ++i) a.terms_[i] *= factor;
    return a;
  }

  [[gnu::always_inline]] friend Dual operator+(Dual a, double b) {
    a.value_ += b;
    return a;
  }

  [[gnu::always_inline]] Dual& operator+=(const Dual& other) {
    return add_scaled(other, 1);
  }
  [[gnu::always_inline]] friend Dual operator+(Dual a, const Dual& b) {
    return a.add_scaled(b, 1);
  }
  [[gnu::always_inline]] friend Dual operator-(Dual a, const Dual& b) {
    return a.add_scaled(b, -1);
  }
  [[gnu::always_inline]] friend Dual operator-(const Dual& a) {
    return a * -1.0;
  }
  [[gnu::always_inline]] friend Dual operator*(double a, const Dual& b) {
    return b * a;
  }
  [[gnu::always_inline]] friend Dual operator+(double a, const Dual& b) {
    return b + a;
  }
  [[gnu::always_inline]] friend Dual operator-(const Dual& a, double b) {
    return a + -b;
  }
  [[gnu::always_inline]] friend Dual operator-(double a, const Dual& b) {
    return -b + a;
  }

 private:
  static constexpr int kTerms = N + packed(N, 0);
  double value_;
  std::array<double, kTerms> terms_{};
};

}  // namespace srgm

#endif  // SRGM_MATH_DUAL_H_
