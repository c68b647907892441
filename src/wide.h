// A Jet whose number of variables is known only at run time. It stores just
// the range of variables on which it depends, so that each part of a composed
// model pays for its own parameters alone.
#ifndef SRGM_WIDE_H_
#define SRGM_WIDE_H_

#include <array>
#include <memory>
#include <utility>

#include "jet.h"

namespace srgm {

class Wide {
 public:
  Wide(double value = 0) : value_(value) {}
  // Zero derivatives in the variables from `first` up to, not including, `end`.
  Wide(double value, int first, int end);
  Wide(const Wide& other) { *this = other; }
  Wide(Wide&& other) noexcept { *this = std::move(other); }
  Wide& operator=(const Wide& other);
  Wide& operator=(Wide&& other) noexcept;
  ~Wide() = default;

  static Wide variable(double value, int index);

  double gradient(int i) const { return holds(i) ? terms()[i - first_] : 0; }
  double hessian(int i, int j) const;
  // These two require that the variables lie in the range, and column <= row.
  double& gradient_at(int i) { return terms()[i - first_]; }
  double& hessian_at(int row, int column) {
    return terms()[size_ + packed(row - first_, column - first_)];
  }

  Wide& add_scaled(const Wide& other, double factor);
  Wide& operator+=(const Wide& other) { return add_scaled(other, 1); }

  friend double value_of(const Wide& x) { return x.value_; }
  friend Wide chain(Wide x, double value, double slope, double bend);
  friend Wide operator*(const Wide& a, const Wide& b);
  friend Wide operator*(Wide a, double factor);

  friend Wide operator+(Wide a, double b) {
    a.value_ += b;
    return a;
  }
  friend Wide operator+(Wide a, const Wide& b) {
    a.add_scaled(b, 1);
    return a;
  }
  friend Wide operator-(Wide a, const Wide& b) {
    a.add_scaled(b, -1);
    return a;
  }
  friend Wide operator-(Wide a) { return std::move(a) * -1.0; }
  friend Wide operator*(double a, Wide b) { return std::move(b) * a; }
  friend Wide operator+(double a, Wide b) { return std::move(b) + a; }
  friend Wide operator-(Wide a, double b) { return std::move(a) + -b; }
  friend Wide operator-(double a, Wide b) { return -std::move(b) + a; }

 private:
  static constexpr int kLocalSize = 6;

  bool holds(int i) const { return i >= first_ && i < first_ + size_; }
  int term_count() const { return size_ + packed(size_, 0); }
  double* terms() { return heap_ ? heap_.get() : local_.data(); }
  const double* terms() const { return heap_ ? heap_.get() : local_.data(); }
  void reserve(int first, int size);
  void add_within(const Wide& other, double factor);

  double value_ = 0;
  int first_ = 0;
  int size_ = 0;
  std::unique_ptr<double[]> heap_;
  std::array<double, kLocalSize + packed(kLocalSize, 0)> local_;
};

}  // namespace srgm

#endif  // SRGM_WIDE_H_
