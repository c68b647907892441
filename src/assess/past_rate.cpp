#include "assess/past_rate.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "math/elementary.h"

namespace srgm {
namespace {

// The log evidence is unimodal in the dispersion. Once it has fallen this far
// below its maximum, larger dispersions are not tried.
constexpr double kNegligibleEvidence = 5;

Vector observed_log_rates(const Cells& cells) {
  Vector log_rates(cells.size());
  for (int j = 0; j < cells.size(); ++j)
    log_rates[j] = std::log((cells.count(j) + 0.5) / cells.width(j));
  return log_rates;
}

LatentNormal mixture_moments(const std::vector<LatentNormal>& parts,
                             const Vector& weights, int size) {
  LatentNormal mixed{Vector(size), Matrix(size, size)};
  for (int k = 0; k < size_of(parts); ++k) {
    for (int i = 0; i < size && weights[k] > 0; ++i)
      mixed.mean[i] += weights[k] * parts[k].mean[i];
  }
  for (int k = 0; k < size_of(parts); ++k) {
    for (int j = 0; j < size && weights[k] > 0; ++j) {
      for (int i = 0; i < size; ++i) {
        mixed.covariance(i, j) +=
            weights[k] * (parts[k].covariance(i, j) +
                          (parts[k].mean[i] - mixed.mean[i]) *
                              (parts[k].mean[j] - mixed.mean[j]));
      }
    }
  }
  return mixed;
}

}  // namespace

PastRate fit_past_rate(const Cells& cells, const ProcessMixture& processes,
                       const RatePrior& prior, int size) {
  std::vector<LatentNormal> parts;
  Vector weights;
  Indices dispersions;
  double log_sum = -kInfinity;
  for (const RateProcess& process : processes) {
    const LatentNormal latent =
        latent_prior(cells, process, prior.coefficient_sd);
    Vector start = observed_log_rates(cells);
    double best = -kInfinity;
    for (int d = 0; d < size_of(prior.dispersions); ++d) {
      const LaplacePosterior posterior(cells, latent, prior.dispersions[d],
                                       start);
      const double log_weight = posterior.log_evidence() +
                                cells.log_split_evidence(prior.dispersions[d]) +
                                prior.log_dispersion_weights[d] +
                                process.log_weight;
      if (!std::isfinite(log_weight)) continue;
      if (log_weight < best - kNegligibleEvidence) break;
      best = std::max(best, log_weight);
      log_sum = log_add(log_sum, log_weight);
      start = posterior.mode();
      parts.push_back(posterior.moments(size));
      weights.push_back(log_weight);
      dispersions.push_back(d);
    }
  }
  if (parts.empty())
    throw std::runtime_error(
        "No path of the failure rate can explain these data.");
  Vector dispersion_weights(prior.dispersions.size());
  for (int k = 0; k < size_of(weights); ++k) {
    weights[k] = std::exp(weights[k] - log_sum);
    dispersion_weights[dispersions[k]] += weights[k];
  }
  return {mixture_moments(parts, weights, size), dispersion_weights, log_sum};
}

}  // namespace srgm
