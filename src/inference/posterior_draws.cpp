#include "inference/posterior_draws.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "math/parallel.h"
#include "optim/importance_sampling.h"

namespace srgm {
namespace {

constexpr int kImportancePoints = 1000;
constexpr int kParticles = 2000;
// A smaller number of particles is tried first. It is enough if a mixture
// proposal fitted to the particles has an efficiency of at least
// kLeastEfficiency.
constexpr int kFirstParticlesPerDimension = 150;
constexpr double kLeastEfficiency = 0.25;
// The effective number of independence proposals to make for each draw.
constexpr double kProposalsPerDraw = 1.8;

// A smaller effective sample size suggests that the posterior has a curved
// tail, which the proposal would miss.
bool is_efficient(const PosteriorSample& sample) {
  constexpr double kLeastEffectiveShare = 0.7;
  return effective_size(sample.weights) >=
         kLeastEffectiveShare * size_of(sample.weights);
}

std::vector<Vector> evenly_weighted(const PosteriorSample& sample,
                                    Random& random) {
  std::vector<Vector> points;
  for (const int i : resample(sample.weights, size_of(sample.points), random))
    points.push_back(sample.points[i]);
  return points;
}

struct Start {
  PosteriorSample sample;
  // Empty if the posterior is nearly normal.
  std::optional<AdaptedProposal> adapted;
};

// An importance sample about the guesses, if the posterior is nearly normal.
Start start_from_guesses(StatedPosterior& posterior,
                         const std::vector<Vector>& guesses, Random& random) {
  std::vector<Vector> rough;
  for (const Vector& links : guesses) {
    Vector x = posterior.point_of(links);
    if (posterior.log_prior(x) > -kInfinity) rough.push_back(std::move(x));
  }
  if (2 * rough.size() <= guesses.size()) return {};
  auto sample = importance_sample(posterior, rough, kImportancePoints, random);
  if (!sample || !is_efficient(*sample)) return {};
  return {*std::move(sample), std::nullopt};
}

Start start_from_priors(StatedPosterior& posterior, int particles,
                        Random& random) {
  Start start{sequential_monte_carlo(posterior, particles, random), {}};
  if (!start.sample.points.empty())
    start.adapted = adapt_proposal(posterior, start.sample, random);
  return start;
}

bool follows_well(const Start& start) {
  return start.adapted && start.adapted->efficiency >= kLeastEfficiency;
}

// The worse the mixture follows the posterior, the more proposals a draw needs,
// and the more of them are random walks.
void choose_proposals(ChainPlan& plan, double efficiency, int dimension) {
  if (efficiency >= kLeastEfficiency) {
    plan.independent_proposals =
        static_cast<int>(std::ceil(kProposalsPerDraw / efficiency));
    plan.walks = plan.independent_proposals / 3;
  } else {
    plan.independent_proposals = dimension;
    plan.walks = 2 * dimension;
  }
}

// Runs the chains, and fills in everything but the marginal likelihood. Returns
// the weights of the independence proposals.
WeightSums run_chains(const StatedPosterior& posterior,
                      const std::vector<Vector>& rough,
                      const MixtureProposal& proposal, const ChainPlan& plan,
                      std::uint64_t seed, PosteriorDraws& result) {
  result.states.resize(static_cast<std::size_t>(plan.chains) * plan.draws);
  result.links.resize(result.states.size());
  std::vector<ChainDraws> chains(plan.chains);
  run_jobs(plan.chains, plan.threads, [&] {
    return [&](int c) {
      const auto own = posterior.without_draws();
      Random random(seed + c);
      chains[c] = run_chain(*own, rough, proposal, plan, random);
      for (int i = 0; i < plan.draws; ++i) {
        own->log_prior(chains[c].points[i]);
        result.states[c * plan.draws + i] = own->state();
        result.links[c * plan.draws + i] = own->parameters();
      }
    };
  });
  WeightSums proposals;
  Vector densities;
  for (const ChainDraws& chain : chains) {
    proposals.add(chain.proposals);
    densities.insert(densities.end(), chain.log_densities.begin(),
                     chain.log_densities.end());
  }
  result.central = static_cast<int>(
      std::max_element(densities.begin(), densities.end()) - densities.begin());
  const Vector& central =
      chains[result.central / plan.draws].points[result.central % plan.draws];
  const auto own = posterior.without_draws();
  own->log_prior(central);
  result.log_likelihood = own->log_likelihood(central);
  return proposals;
}

}  // namespace

PosteriorDraws draw_posterior(StatedPosterior& posterior,
                              const std::vector<Vector>& guesses,
                              ChainPlan plan, std::uint64_t seed) {
  Random random(seed);
  PosteriorDraws result;
  const bool first_try = plan.thinning == 1;
  Start start = start_from_guesses(posterior, guesses, random);
  const bool nearly_normal = !start.sample.points.empty();
  if (!posterior.has_draws(nearly_normal ? 0 : kParticles)) return result;
  if (!nearly_normal) {
    const int few = kFirstParticlesPerDimension * (posterior.dimension() + 1);
    if (first_try && 2 * few <= kParticles)
      start = start_from_priors(posterior, few, random);
    if (!follows_well(start))
      start = start_from_priors(posterior, kParticles, random);
    if (!start.adapted) return result;
  }
  const std::vector<Vector> rough = evenly_weighted(start.sample, random);
  if (start.adapted)
    choose_proposals(plan, start.adapted->efficiency, size_of(rough.front()));
  const MixtureProposal proposal =
      start.adapted
          ? start.adapted->proposal
          : MixtureProposal({rough, Vector(rough.size(), 1)}, 0, random);
  const WeightSums proposals =
      run_chains(posterior, rough, proposal, plan, random(), result);
  // Estimates the marginal likelihood from the chains' independence proposals
  // if their effective number exceeds the number of particles, because the
  // error is then smaller.
  const double weighed = proposals.log_mean() - posterior.log_prior_mass();
  const bool by_proposals = !nearly_normal && std::isfinite(weighed) &&
                            proposals.effective_size() > size_of(rough);
  result.log_marginal = by_proposals ? weighed : start.sample.log_evidence;
  return result;
}

}  // namespace srgm
