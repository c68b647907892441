// A value with its gradient and Hessian in N variables: second-order forward
// automatic differentiation. Eigen's AutoDiff stops at the first order.
#ifndef SRGM_JET_H_
#define SRGM_JET_H_

#include <array>

namespace srgm {

// Position of (row, column) in a packed lower triangle; column <= row.
constexpr int packed(int row, int column) {
  return row * (row + 1) / 2 + column;
}

template <int N>
class Jet {
 public:
  Jet(double value = 0) : value_(value) {}

  static Jet variable(double value, int index) {
    Jet result(value);
    result.terms_[index] = 1;
    return result;
  }

  double gradient(int i) const { return terms_[i]; }
  double hessian(int row, int column) const {
    return terms_[N + packed(row, column)];
  }

  friend double value_of(const Jet& x) { return x.value_; }

  // f(x), given f, f' and f''/f'. The ratio stays finite where f'' overflows.
  friend Jet chain(const Jet& x, double value, double slope, double bend) {
    Jet result(value);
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

  friend Jet operator*(const Jet& a, const Jet& b) {
    Jet result = a * b.value_ + b * a.value_;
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

  Jet& add_scaled(const Jet& other, double factor) {
    value_ += factor * other.value_;
#pragma GCC unroll 14
    for (int i = 0; i < kTerms; ++i) terms_[i] += factor * other.terms_[i];
    return *this;
  }

  friend Jet operator*(Jet a, double factor) {
    a.value_ *= factor;
#pragma GCC unroll 14
    for (int i = 0; i < kTerms; ++i) a.terms_[i] *= factor;
    return a;
  }

  friend Jet operator+(Jet a, double b) {
    a.value_ += b;
    return a;
  }

  Jet& operator+=(const Jet& other) { return add_scaled(other, 1); }
  friend Jet operator+(Jet a, const Jet& b) { return a.add_scaled(b, 1); }
  friend Jet operator-(Jet a, const Jet& b) { return a.add_scaled(b, -1); }
  friend Jet operator-(const Jet& a) { return a * -1.0; }
  friend Jet operator*(double a, const Jet& b) { return b * a; }
  friend Jet operator+(double a, const Jet& b) { return b + a; }
  friend Jet operator-(const Jet& a, double b) { return a + -b; }
  friend Jet operator-(double a, const Jet& b) { return -b + a; }

 private:
  static constexpr int kTerms = N + packed(N, 0);
  double value_;
  std::array<double, kTerms> terms_{};
};

}  // namespace srgm

#endif  // SRGM_JET_H_
