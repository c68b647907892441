#include "assess/assessment.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "assess/laplace.h"
#include "assess/path_sampler.h"
#include "math/elementary.h"

namespace srgm {
namespace {

// Evidence has one peak in the dispersion. Once it has fallen this far below
// the best, larger dispersions are not tried.
constexpr double kNegligibleEvidence = 5;

struct Component {
  LaplacePosterior posterior;
  int process;
  double dispersion;
  double log_weight;
};

Vector observed_log_rates(const Cells& cells) {
  Vector log_rates(cells.size());
  for (int j = 0; j < cells.size(); ++j)
    log_rates[j] = std::log((cells.count(j) + 0.5) / cells.width(j));
  return log_rates;
}

// One for each process and dispersion that the data allow.
std::vector<Component> fit_components(
    const Cells& cells, const RatePrior& prior,
    const std::vector<LatentNormal>& latents) {
  Vector split_evidence;
  std::vector<Component> components;
  for (int p = 0; p < size_of(latents); ++p) {
    Vector start = observed_log_rates(cells);
    double best = -kInfinity;
    for (int d = 0; d < size_of(prior.dispersions); ++d) {
      const double dispersion = prior.dispersions[d];
      if (d == size_of(split_evidence))
        split_evidence.push_back(cells.log_split_evidence(dispersion));
      const LaplacePosterior posterior(cells, latents[p], dispersion, start);
      const double log_weight = posterior.log_evidence() + split_evidence[d] +
                                prior.log_dispersion_weights[d] +
                                prior.processes[p].log_weight;
      if (!std::isfinite(log_weight)) continue;
      if (log_weight < best - kNegligibleEvidence) break;
      best = std::max(best, log_weight);
      start = posterior.mode();
      components.push_back({posterior, p, dispersion, log_weight});
    }
  }
  if (components.empty())
    throw std::runtime_error(
        "No path of the failure rate can explain these data.");
  return components;
}

}  // namespace

Assessment assess(const Observations& data, const Covariates& covariates,
                  const RatePrior& prior, const PathPlan& plan) {
  const Cells cells(data, covariates, prior.cells);
  std::vector<LatentNormal> latents;
  latents.reserve(prior.processes.size());
  for (const RateProcess& process : prior.processes)
    latents.push_back(latent_prior(cells, process, prior.coefficient_sd));
  const std::vector<Component> components =
      fit_components(cells, prior, latents);

  double log_sum = -kInfinity;
  for (const Component& component : components)
    log_sum = log_add(log_sum, component.log_weight);
  Assessment result{{}, Vector(prior.processes.size())};
  PathSampler sampler(cells, covariates, data.end, plan);
  double reached = 0;
  int drawn = 0;
  for (const Component& component : components) {
    const double weight = std::exp(component.log_weight - log_sum);
    result.weights[component.process] += weight;
    reached += weight;
    const int count =
        (&component == &components.back()
             ? plan.paths
             : std::min(plan.paths,
                        static_cast<int>(std::lround(reached * plan.paths)))) -
        drawn;
    if (count > 0)
      sampler.add(component.posterior, prior.processes[component.process],
                  component.dispersion, count);
    drawn += count;
  }
  result.paths = sampler.finish();
  return result;
}

}  // namespace srgm
