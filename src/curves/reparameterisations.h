// Maps that curves of different families share. See reparameterised.h.
#ifndef SRGM_CURVES_REPARAMETERISATIONS_H_
#define SRGM_CURVES_REPARAMETERISATIONS_H_

#include <array>

#include "math/elementary.h"
#include "optim/box.h"

namespace srgm {

// For curves in (bt)^c: (log b^c, log c). The first runs to the power law.
struct PowerMap {
  static constexpr std::array<Axis, 2> kAxes{kRateAxis, kShapeAxis};
  static constexpr std::array<bool, 2> kDirect{false, true};
  template <class S>
  static void to_parameters(S* x) {
    x[0] = x[0] * exp(-x[1]);
  }
  static void to_coordinates(double* x) { x[0] *= std::exp(x[1]); }
};

// (log b (1 + c)^Power, log c), for curves in which a large c acts on b.
template <int Power, int LargestLogShape = 200>
struct ScaledRateMap {
  static constexpr std::array<Axis, 2> kAxes{
      kRateAxis, Axis{0, 3, 35, -200, LargestLogShape}};
  static constexpr std::array<bool, 2> kDirect{false, true};
  template <class S>
  static void to_parameters(S* x) {
    x[0] = x[0] - softplus(x[1]) * Power;
  }
  static void to_coordinates(double* x) { x[0] += softplus(x[1]) * Power; }
};

// (log b, log c - b^Power), for curves that c delays by log c.
template <int Power>
struct DelayMap {
  static constexpr std::array<Axis, 2> kAxes{Axis{0, 2, 150},
                                             Axis{0, 3, 150, -1e5, 1e5}};
  static constexpr std::array<bool, 2> kDirect{true, false};
  template <class S>
  static void to_parameters(S* x) {
    x[1] = x[1] + exp(x[0] * Power);
  }
  static void to_coordinates(double* x) { x[1] -= std::exp(x[0] * Power); }
};

// (log(p + q), log(q / p)), for two parameters of one unit. It has no axes.
struct SumAndRatioMap {
  static constexpr std::array<bool, 2> kDirect{false, false};

  template <class S>
  static void to_parameters(S* x) {
    const S log_ratio = x[1];
    x[1] = x[0] - softplus(-log_ratio);
    x[0] = x[0] - softplus(log_ratio);
  }
  static void to_coordinates(double* x) {
    const double log_ratio = x[1] - x[0];
    x[0] = log_add(x[0], x[1]);
    x[1] = log_ratio;
  }
};

inline constexpr Axis kDelayAxis{0, 4, 150, -1e5, 1e5};

}  // namespace srgm

#endif  // SRGM_CURVES_REPARAMETERISATIONS_H_
