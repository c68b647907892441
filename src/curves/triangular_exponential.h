// The exponential of a bidiagonal generator, by scaling and squaring. Every
// term is positive, so small entries keep their relative accuracy.
#ifndef SRGM_CURVES_TRIANGULAR_EXPONENTIAL_H_
#define SRGM_CURVES_TRIANGULAR_EXPONENTIAL_H_

#include <algorithm>
#include <cmath>
#include <vector>

#include "math/basics.h"
#include "math/dual.h"
#include "math/elementary.h"

namespace srgm {

// A lower triangle by rows, indexed by packed().
template <class S>
using Triangle = std::vector<S>;

// Squares the entries below the diagonal in place. Each is overwritten only
// after the entries that need it.
template <class S>
void square_below_diagonal(Triangle<S>& x, int rows) {
  for (int i = rows - 1; i > 0; --i) {
    for (int j = 0; j < i; ++j) {
      S sum(0.0);
      for (int k = j; k <= i; ++k) sum += x[packed(i, k)] * x[packed(k, j)];
      x[packed(i, j)] = sum;
    }
  }
}

// exp(time Q), where Q has -rates[i] at (i, i) and rates[i] + 1 at (i, i - 1).
template <class S>
Triangle<S> bidiagonal_exponential(const std::vector<S>& rates, double time) {
  const int n = size_of(rates);
  double fastest = 1;
  for (const S& rate : rates) fastest = std::max(fastest, value_of(rate));
  const int squarings = static_cast<int>(std::clamp(
      std::ceil(std::log2(4 * fastest) + std::log2(time)), 0.0, 2000.0));
  double step = std::ldexp(time, -squarings);
  // Each step is at most a quarter of the shortest mean phase, so this many
  // Taylor terms after an entry's first non-zero term reach rounding error.
  constexpr int kTerms = 13;
  Triangle<S> result(packed(n, 0), S(0.0));
  std::vector<S> term;
  term.reserve(n);
  for (int i = 0; i < n; ++i) {
    term.assign(i + 1, S(0.0));
    result[packed(i, i)] = term[i] = S(std::exp(-fastest * step));
    for (int k = 1; k <= i + kTerms; ++k) {
      for (int j = std::max(0, i - k); j <= i; ++j) {
        term[j] = term[j] * (fastest - rates[j]);
        if (j < i) term[j] += term[j + 1] * (rates[j + 1] + 1.0);
        term[j] = term[j] * (step / k);
        result[packed(i, j)] += term[j];
      }
    }
  }
  for (int s = 0; s < squarings; ++s) {
    square_below_diagonal(result, n);
    step *= 2;
    // The diagonal is recomputed, because each squaring would double its error.
    for (int i = 0; i < n; ++i) result[packed(i, i)] = exp(rates[i] * -step);
  }
  return result;
}

}  // namespace srgm

#endif  // SRGM_CURVES_TRIANGULAR_EXPONENTIAL_H_
