#include "inference/count_quantiles.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "math/elementary.h"
#include "math/random_stream.h"
#include "math/special_functions.h"

namespace srgm {
namespace {

// Summing more terms than this is too slow, and a gamma approximation is then
// adequate.
constexpr double kMostTerms = 3000;

}  // namespace

double level_of(int draw, Chance source, int series) {
  // The fractional parts of the golden ratio and of the square roots of 2, 13,
  // 3 and 7.
  constexpr std::array kSteps{0.6180339887498949, 0.4142135623730951,
                              0.6055512754639891, 0.7320508075688772,
                              0.6457513110645907};
  const auto kind = static_cast<std::size_t>(source);
  if (series == 0) return std::fmod((draw + 1) * kSteps[kind], 1.0);
  const std::uint64_t stream = series * kSteps.size() + kind;
  return Random((stream << 32U) + draw).uniform();
}

double negative_binomial_quantile(double level, double mean,
                                  double dispersion) {
  if (!(mean > 0 && mean < kInfinity)) return mean;
  const double excess = dispersion - 1;
  if (mean / dispersion > kManyClusters) {
    const double z = normal_quantile(level);
    const double sd = std::sqrt(mean * dispersion);
    const double skew = (1 + 2 * excess) / sd;
    const double kurtosis = (1 + 6 * excess * dispersion) / (sd * sd);
    return std::round(mean + sd * (z + skew * (z * z - 1) / 6 +
                                   z * (kurtosis * (z * z - 3) / 24 -
                                        skew * skew * (2 * z * z - 5) / 36)));
  }
  if (kManyClusters * dispersion > kMostTerms)
    return std::round(dispersion * gamma_quantile(mean / dispersion, level));
  double chance = std::exp(-mean * std::exp(-log_exprel(std::log(dispersion))));
  double count = 0;
  for (double below = chance; below < level && chance > 0; ++count) {
    chance *= (mean + count * excess) / ((count + 1) * dispersion);
    below += chance;
  }
  return count;
}

double binomial_quantile(double level, double mean, double variance) {
  if (!(mean > 0)) return 0;
  const double chance = std::clamp(1 - variance / mean, 1e-9, 1.0);
  if (mean > kManyClusters) {
    const double z = normal_quantile(level);
    return std::round(mean + std::sqrt(variance) * z +
                      (1 - 2 * chance) * (z * z - 1) / 6);
  }
  // The moments rarely give a whole number of trials. One more trial, with a
  // lower chance, makes up the rest.
  const double trials = std::floor(mean / chance + 1e-9);
  const double spread = std::max(((trials + 1) * chance - mean) * mean, 0.0);
  const double each = std::min(
      (mean + std::sqrt(spread / std::max(trials, 1.0))) / (trials + 1),
      1 - 1e-9);
  const double extra = mean - trials * each;
  double term = std::exp(trials * std::log1p(-each));
  double count = 0;
  for (double below = term; below - extra * term < level && count <= trials;
       ++count) {
    term *= each / (1 - each) * (trials - count) / (count + 1);
    below += term;
  }
  return count;
}

}  // namespace srgm
