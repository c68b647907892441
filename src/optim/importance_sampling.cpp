#include "optim/importance_sampling.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "optim/normal_proposal.h"

namespace srgm {
namespace {

constexpr double kLeastEffectiveShare = 0.3;
constexpr int kRounds = 3;

// Student's t with 4 degrees of freedom has a quantile in closed form, and
// tails heavy enough to keep the weights bounded.
double t4_quantile(double level) {
  const double root = std::sqrt(4 * level * (1 - level));
  return std::copysign(
      2 * std::sqrt(std::max(std::cos(std::acos(root) / 3) / root - 1, 0.0)),
      level - 0.5);
}

double t4_log_density(double x) {
  return std::log(3.0 / 8) - 2.5 * std::log1p(x * x / 4);
}

// The increments of Roberts's low-discrepancy sequence, which fills the unit
// cube evenly.
Vector kronecker_steps(int dimension) {
  double root = 2;
  for (int i = 0; i < 40; ++i) root = std::pow(1 + root, 1.0 / (dimension + 1));
  Vector steps(dimension);
  for (int k = 0; k < dimension; ++k) steps[k] = std::pow(root, -1 - k);
  return steps;
}

}  // namespace

std::optional<PosteriorSample> importance_sample(
    Posterior& posterior, const std::vector<Vector>& pilot, int count,
    Random& random) {
  const int dimension = size_of(pilot.front());
  if (dimension == 0) return sequential_monte_carlo(posterior, 1, random);
  if (std::isnan(posterior.log_prior_mass())) return std::nullopt;
  const Vector steps = kronecker_steps(dimension);
  NormalProposal proposal(pilot);
  for (int round = 0; round < kRounds; ++round) {
    PosteriorSample sample;
    Vector standard(dimension);
    for (int i = 1; i <= count; ++i) {
      double log_density = -proposal.log_volume();
      for (int k = 0; k < dimension; ++k) {
        standard[k] = t4_quantile(std::fmod(0.5 + i * steps[k], 1.0));
        log_density += t4_log_density(standard[k]);
      }
      const Vector& x = sample.points.emplace_back(proposal.at(standard));
      sample.weights.push_back(posterior.log_density(x) - log_density);
    }
    Vector& weights = sample.weights;
    const double log_sum = normalise_log_weights(weights);
    if (!std::isfinite(log_sum)) return std::nullopt;
    if (effective_size(weights) >= kLeastEffectiveShare * count) {
      sample.log_evidence =
          log_sum - std::log(count) - posterior.log_prior_mass();
      return sample;
    }
    std::vector<Vector> chosen;
    for (const int i : resample(weights, count, random))
      chosen.push_back(sample.points[i]);
    proposal = NormalProposal(chosen);
  }
  return std::nullopt;
}

}  // namespace srgm
