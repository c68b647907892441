#include "assess/predictive.h"

#include <algorithm>
#include <cmath>

#include "math/interrupt.h"
#include "math/roots.h"
#include "math/special_functions.h"

namespace srgm {
namespace {

// From this many clusters on, the Cornish-Fisher expansion is right to a small
// fraction of a count.
constexpr double kManyClusters = 40;
// Beyond this many terms the sum is too slow, and a count is as good as gamma.
constexpr double kMostTerms = 3000;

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

// The golden ratio's multiples fill (0, 1) evenly over any run of paths.
double level_of(int path) {
  constexpr double kGoldenRatio = 0.6180339887498949;
  return std::fmod((path + 1) * kGoldenRatio, 1.0);
}

template <class Value>
Matrix for_each_path(const Paths& paths, int columns, const Value& value) {
  Matrix values(paths.size(), columns);
  for (int i = 0; i < paths.size(); ++i) {
    allow_interrupt(columns);
    const Path path(paths, i);
    for (int j = 0; j < columns; ++j) values(i, j) = value(path, i, j);
  }
  return values;
}

// The size of a cluster has the logarithmic distribution, drawn as Kemp's
// mixture of geometric ones.
double draw_cluster_size(double dispersion, Random& random) {
  const double ratio = -std::expm1(-random.uniform() * std::log(dispersion));
  return std::floor(1 + std::log(random.uniform()) / std::log(ratio));
}

}  // namespace

Matrix path_rates(const Paths& paths, const Vector& time) {
  return for_each_path(paths, size_of(time), [&](const Path& path, int, int j) {
    return path.rate(time[j]);
  });
}

Matrix path_failures(const Paths& paths, const Vector& from, const Vector& to) {
  return for_each_path(paths, size_of(to), [&](const Path& path, int, int j) {
    return path.failures(from[j], to[j]);
  });
}

Matrix path_counts(const Paths& paths, const Vector& from, const Vector& to) {
  return for_each_path(paths, size_of(to), [&](const Path& path, int i, int j) {
    return negative_binomial_quantile(
        level_of(i), path.failures(from[j], to[j]), path.dispersion());
  });
}

Vector simulate_times(const Path& path, double from, double to,
                      Random& random) {
  Vector times;
  while (true) {
    allow_interrupt(10);
    const double wanted =
        -std::log(random.uniform()) / path.clusters_per_failure();
    const double left = path.failures(from, to) - wanted;
    if (!(left >= 0)) return times;
    from = find_root(
        [&](double time) { return path.failures(from, time) - wanted; },
        {from, to, -wanted, left}, 1e-12 * to);
    times.insert(
        times.end(),
        static_cast<std::size_t>(draw_cluster_size(path.dispersion(), random)),
        from);
  }
}

}  // namespace srgm
