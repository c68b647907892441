// The distribution of the sum of two exponential times, in a form that stays
// smooth where the two rates are equal.
#ifndef SRGM_CURVES_TWO_RATE_H_
#define SRGM_CURVES_TWO_RATE_H_

#include "curves/curve_forms.h"

namespace srgm {

template <class S>
struct TwoRate : TailForm<S> {
  explicit TwoRate(const S* p)
      : log_slow(value_of(p[0]) < value_of(p[1]) ? p[0] : p[1]),
        log_fast(value_of(p[0]) < value_of(p[1]) ? p[1] : p[0]),
        slow(exp(log_slow)),
        gap(slow - exp(log_fast)) {}
  // The term that the distribution function and the density share.
  S lag_at(Point t) const { return log_exprel(gap * t.time); }
  Tail<S> evaluate(Point t) const { return evaluate(t, lag_at(t)); }
  S log_rate(Point t) const { return log_rate(t, lag_at(t)); }

  Tail<S> evaluate(Point t, const S& lag) const {
    const S x = slow * t.time;
    if (value_of(x) > 1) return {log1p(x * exp(lag)) - x, true};
    return {log_slow + t.log_time - x + log(expm1(log_exprel(x)) - expm1(lag)),
            false};
  }
  S log_rate(Point t, const S& lag) const {
    return log_slow + log_fast + t.log_time - slow * t.time + lag;
  }
  S log_slow, log_fast, slow, gap;
};

}  // namespace srgm

#endif  // SRGM_CURVES_TWO_RATE_H_
