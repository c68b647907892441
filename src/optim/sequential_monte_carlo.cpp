#include "optim/sequential_monte_carlo.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "math/matrix.h"
#include "math/roots.h"
#include "math/sum.h"
#include "optim/normal_proposal.h"

namespace srgm {
namespace {

constexpr int kMostStages = 200;

struct Particle {
  Vector x;
  double log_prior;
  double log_likelihood;
};

using Particles = std::vector<Particle>;

Vector weights_for(const Particles& particles, double power, double best) {
  Vector weights;
  weights.reserve(particles.size());
  for (const Particle& particle : particles) {
    weights.push_back(particle.log_likelihood > -kInfinity
                          ? std::exp(power * (particle.log_likelihood - best))
                          : 0);
  }
  return weights;
}

// The increase in the power of the likelihood, up to `most`, that halves the
// effective sample size.
double next_power(const Particles& particles, double best, double most) {
  const double wanted = effective_size(weights_for(particles, 0, best)) / 2;
  const auto surplus = [&](double log_power) {
    return effective_size(weights_for(particles, std::exp(log_power), best)) -
           wanted;
  };
  const double high = std::log(most);
  const double at_high = surplus(high);
  if (at_high >= 0) return most;
  return std::exp(
      find_root(surplus, {high - 60, high, surplus(high - 60), at_high}, 0.05));
}

// Makes one Metropolis step for each particle: an independence proposal if
// `fresh`, and otherwise a random walk. Returns the acceptance rate.
double move(Posterior& posterior, Particles& particles, double power,
            bool fresh, double scale, Random& random) {
  std::vector<Vector> points;
  for (const Particle& particle : particles) points.push_back(particle.x);
  const NormalProposal proposal(points);
  int moved = 0;
  for (Particle& particle : particles) {
    Particle next{proposal.draw_around(fresh ? proposal.mean() : particle.x,
                                       scale, random),
                  0, 0};
    next.log_prior = posterior.log_prior(next.x);
    if (next.log_prior == -kInfinity) continue;
    next.log_likelihood = posterior.log_likelihood(next.x);
    double odds = next.log_prior - particle.log_prior +
                  power * (next.log_likelihood - particle.log_likelihood);
    if (fresh)
      odds += (proposal.squared_distance(next.x) -
               proposal.squared_distance(particle.x)) /
              (2 * scale * scale);
    if (!(std::log(random.uniform()) < odds)) continue;
    particle = std::move(next);
    ++moved;
  }
  return static_cast<double>(moved) / size_of(particles);
}

}  // namespace

double normalise_log_weights(Vector& weights) {
  if (weights.empty()) return -kInfinity;
  const double best = *std::max_element(weights.begin(), weights.end());
  for (double& weight : weights) weight = std::exp(weight - best);
  const double sum = sum_of(weights);
  for (double& weight : weights) weight /= sum;
  return best + std::log(sum);
}

double effective_size(const Vector& weights) {
  const double sum = sum_of(weights);
  return sum * sum /
         std::inner_product(weights.begin(), weights.end(), weights.begin(),
                            0.0);
}

Indices resample(const Vector& weights, int count, Random& random) {
  const double spacing = sum_of(weights) / count;
  Indices chosen;
  double ahead = spacing * random.uniform();
  for (int i = 0; i < size_of(weights); ++i) {
    ahead -= weights[i];
    while (ahead < 0 && size_of(chosen) < count) {
      chosen.push_back(i);
      ahead += spacing;
    }
  }
  if (!chosen.empty()) chosen.resize(count, chosen.back());
  return chosen;
}

PosteriorSample sequential_monte_carlo(Posterior& posterior, int count,
                                       Random& random) {
  Particles particles;
  for (int i = 0; i < count; ++i) {
    Vector x = posterior.draw_prior(random);
    const double log_prior = posterior.log_prior(x);
    const double log_likelihood =
        log_prior > -kInfinity ? posterior.log_likelihood(x) : log_prior;
    particles.push_back({std::move(x), log_prior, log_likelihood});
  }
  const int dimension = size_of(particles[0].x);
  PosteriorSample sample{{}, Vector(count, 1.0 / count), 0};
  double left = 1;
  double scale = 1.7 / std::sqrt(std::max(dimension, 1));
  for (int stage = 1; left > 0; ++stage) {
    double best = -kInfinity;
    for (const Particle& particle : particles)
      best = std::max(best, particle.log_likelihood);
    if (best == -kInfinity) return {};
    const double power =
        stage < kMostStages ? next_power(particles, best, left) : left;
    left -= power;
    const Vector weights = weights_for(particles, power, best);
    sample.log_evidence += power * best + std::log(sum_of(weights) / count);
    Particles chosen;
    for (const int i : resample(weights, count, random))
      chosen.push_back(particles[i]);
    particles = std::move(chosen);
    // Resampling makes duplicates, so moves go on until most particles have
    // moved.
    const double wanted = left > 0 ? 0.7 : 1.5;
    double moved = 0;
    for (int round = 0;
         dimension > 0 && moved < wanted && round < 2 + dimension; ++round) {
      moved += move(posterior, particles, 1 - left, true, 1.15, random);
      if (moved >= wanted) break;
      const double walked =
          move(posterior, particles, 1 - left, false, scale, random);
      scale *= std::exp(walked - 0.3);
      moved += walked;
    }
  }
  for (Particle& particle : particles)
    sample.points.push_back(std::move(particle.x));
  return sample;
}

}  // namespace srgm
