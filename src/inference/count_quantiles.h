// Draws counts by inverting their distribution function. A draw always uses the
// same quantile levels, so its counts change smoothly with time and do not
// depend on what else is requested.
#ifndef SRGM_INFERENCE_COUNT_QUANTILES_H_
#define SRGM_INFERENCE_COUNT_QUANTILES_H_

namespace srgm {

// From this many clusters on, the Cornish-Fisher expansion is right to a small
// fraction of a count.
constexpr double kManyClusters = 40;

enum class Chance { kNewFailures, kOldFaults, kDevelopment, kScale, kBurst };

// The quantile level of a draw. For the first series, the levels form a
// low-discrepancy sequence in (0, 1), for each source of randomness and for all
// jointly. Those of other series are pseudo-random, so that series are
// independent.
double level_of(int draw, Chance source, int series = 0);

double negative_binomial_quantile(double level, double mean, double dispersion);

// A quantile of the number of successes in independent trials, from its mean
// and variance. It is exact for equal chances, and for any two trials.
double binomial_quantile(double level, double mean, double variance);

}  // namespace srgm

#endif  // SRGM_INFERENCE_COUNT_QUANTILES_H_
