// Draws counts on a path by inverting their distribution function. Each path
// always uses the same quantile levels, so its counts change smoothly with time
// and do not depend on what else is requested.
#ifndef SRGM_ASSESS_COUNT_QUANTILES_H_
#define SRGM_ASSESS_COUNT_QUANTILES_H_

namespace srgm {

enum class Chance { kNewFailures, kOldFaults, kDevelopment };

// The quantile level of a path. The levels form a low-discrepancy sequence in
// (0, 1), for each source of randomness and for all jointly.
double level_of(int path, Chance source);

double negative_binomial_quantile(double level, double mean, double dispersion);
// A quantile of the binomial distribution that best matches the given mean and
// variance.
double binomial_quantile(double level, double mean, double variance);

}  // namespace srgm

#endif  // SRGM_ASSESS_COUNT_QUANTILES_H_
