#include "optim/metropolis.h"

#include <cmath>
#include <utility>

#include "optim/normal_proposal.h"

namespace srgm {
namespace {

constexpr double kDegreesOfFreedom = 7;
// Draws discarded from each chain, which starts near its target already.
constexpr int kWarmUp = 25;

class Chain {
 public:
  Chain(Posterior& posterior, const std::vector<Vector>& rough,
        const NormalProposal& proposal, Random& random)
      : posterior_(posterior),
        rough_(rough),
        proposal_(proposal),
        random_(random),
        x_(any()),
        density_(log_density(x_)) {}

  const Vector& point() const { return x_; }
  double log_density() const { return density_; }

  void propose_afresh() {
    const double scale = std::sqrt(kDegreesOfFreedom / 2 /
                                   random_.fast_gamma(kDegreesOfFreedom / 2));
    Vector next = proposal_.draw_around(proposal_.mean(), scale, random_);
    const double correction = log_t_density(x_) - log_t_density(next);
    consider(std::move(next), correction);
  }

  void walk() {
    const double usual = 1.7 / std::sqrt(size_of(x_));
    // Shorter steps serve a curved ridge, and whole ones lead to another mode.
    const double factor = random_.uniform() < 0.1
                              ? 1
                              : usual * std::exp(-2.5 * random_.uniform());
    const Vector& from = any();
    const Vector& to = any();
    Vector next = proposal_.draw_around(x_, 1e-3, random_);
    for (int i = 0; i < size_of(next); ++i)
      next[i] += factor * (to[i] - from[i]);
    consider(std::move(next), 0);
  }

 private:
  const Vector& any() { return rough_[random_.below(size_of(rough_))]; }

  double log_density(const Vector& x) {
    const double log_prior = posterior_.log_prior(x);
    return log_prior == -kInfinity ? log_prior
                                   : log_prior + posterior_.log_likelihood(x);
  }

  double log_t_density(const Vector& x) const {
    return -(kDegreesOfFreedom + size_of(x)) / 2 *
           std::log1p(proposal_.squared_distance(x) / kDegreesOfFreedom);
  }

  void consider(Vector next, double correction) {
    const double density = log_density(next);
    if (!(std::log(random_.uniform()) < density - density_ + correction))
      return;
    x_ = std::move(next);
    density_ = density;
  }

  Posterior& posterior_;
  const std::vector<Vector>& rough_;
  const NormalProposal& proposal_;
  Random& random_;
  Vector x_;
  double density_;
};

}  // namespace

std::vector<Vector> run_chains(Posterior& posterior,
                               const std::vector<Vector>& rough,
                               const ChainPlan& plan, Random& random,
                               Vector& log_densities) {
  const NormalProposal proposal(rough);
  std::vector<Vector> draws;
  for (int c = 0; c < plan.chains; ++c) {
    Chain chain(posterior, rough, proposal, random);
    for (int i = -kWarmUp; i < plan.draws; ++i) {
      for (int step = 0; step < plan.thinning; ++step) {
        if (plan.walk && step % 3 > 0) {
          chain.walk();
        } else {
          chain.propose_afresh();
        }
      }
      if (i < 0) continue;
      draws.push_back(chain.point());
      log_densities.push_back(chain.log_density());
    }
  }
  return draws;
}

}  // namespace srgm
