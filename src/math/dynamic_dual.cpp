#include "math/dynamic_dual.h"

#include <algorithm>

namespace srgm {

DynamicDual::DynamicDual(double value, int first, int end) : value_(value) {
  reserve(first, end - first);
  std::fill_n(terms(), term_count(), 0.0);
}

DynamicDual& DynamicDual::operator=(const DynamicDual& other) {
  if (this == &other) return *this;
  value_ = other.value_;
  reserve(other.first_, other.size_);
  std::copy_n(other.terms(), term_count(), terms());
  return *this;
}

DynamicDual& DynamicDual::operator=(DynamicDual&& other) noexcept {
  if (this == &other) return *this;
  value_ = other.value_;
  first_ = other.first_;
  size_ = std::exchange(other.size_, 0);
  heap_ = std::move(other.heap_);
  if (!heap_) std::copy_n(other.local_.data(), term_count(), local_.data());
  return *this;
}

DynamicDual DynamicDual::variable(double value, int index) {
  DynamicDual result(value, index, index + 1);
  result.gradient_at(index) = 1;
  return result;
}

double DynamicDual::hessian(int i, int j) const {
  if (!holds(i) || !holds(j)) return 0;
  const auto [column, row] = std::minmax(i, j);
  return terms()[size_ + packed(row - first_, column - first_)];
}

void DynamicDual::reserve(int first, int size) {
  first_ = first;
  if (size == size_) return;
  size_ = size;
  heap_.reset(size > kLocalSize ? new double[term_count()] : nullptr);
}

void DynamicDual::add_within(const DynamicDual& other, double factor) {
  const int shift = other.first_ - first_;
  const double* source = other.terms();
  double* target = terms();
  for (int i = 0; i < other.size_; ++i) target[shift + i] += factor * *source++;
  for (int i = 0; i < other.size_; ++i) {
    double* row = target + size_ + packed(shift + i, shift);
    for (int j = 0; j <= i; ++j) row[j] += factor * *source++;
  }
}

DynamicDual& DynamicDual::add_scaled(const DynamicDual& other, double factor) {
  value_ += factor * other.value_;
  if (other.size_ == 0) return *this;
  const int other_end = other.first_ + other.size_;
  if (size_ == 0) {
    *this = DynamicDual(value_, other.first_, other_end);
  } else if (!holds(other.first_) || !holds(other_end - 1)) {
    DynamicDual wider(value_, std::min(first_, other.first_),
                      std::max(first_ + size_, other_end));
    wider.add_within(*this, 1);
    *this = std::move(wider);
  }
  add_within(other, factor);
  return *this;
}

DynamicDual chain(DynamicDual x, double value, double slope, double bend) {
  double* gradient = x.terms();
  double* hessian = gradient + x.size_;
  for (int i = 0; i < x.size_; ++i) {
    const double bent = bend * gradient[i];
    for (int j = 0; j <= i; ++j, ++hessian) {
      *hessian = slope * (*hessian + bent * gradient[j]);
    }
  }
  for (int i = 0; i < x.size_; ++i) gradient[i] *= slope;
  x.value_ = value;
  return x;
}

DynamicDual operator*(DynamicDual a, double factor) {
  a.value_ *= factor;
  double* terms = a.terms();
  const int count = a.term_count();
  for (int i = 0; i < count; ++i) terms[i] *= factor;
  return a;
}

DynamicDual operator*(const DynamicDual& a, const DynamicDual& b) {
  DynamicDual result = a * b.value_;
  result.add_scaled(b, a.value_);
  result.value_ = a.value_ * b.value_;
  for (int i = a.first_; i < a.first_ + a.size_; ++i) {
    const double left = a.terms()[i - a.first_];
    for (int j = b.first_; j < b.first_ + b.size_; ++j) {
      const double product = left * b.terms()[j - b.first_];
      result.hessian_at(std::max(i, j), std::min(i, j)) +=
          i == j ? 2 * product : product;
    }
  }
  return result;
}

}  // namespace srgm
