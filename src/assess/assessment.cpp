#include "assess/assessment.h"

#include <cmath>

#include "assess/outlook.h"
#include "assess/past_rate.h"
#include "assess/path_sampler.h"

namespace srgm {
namespace {

// Assigns each dispersion to a share of the paths equal to its weight.
Vector path_dispersions(const Vector& dispersions, const Vector& weights,
                        int paths) {
  Vector each;
  int d = 0;
  double reached = weights[0];
  for (int i = 0; i < paths; ++i) {
    while ((i + 0.5) / paths > reached && d + 1 < size_of(weights))
      reached += weights[++d];
    each.push_back(dispersions[d]);
  }
  return each;
}

}  // namespace

Assessment assess(const Observations& data, const Covariates& covariates,
                  const RatePrior& prior, const PathPlan& plan) {
  const Cells cells(data, covariates, prior.cells);
  PathSampler sampler(cells, covariates, data.end, plan);
  const int size = sampler.latent_size();
  const PastRates past{fit_past_rate(cells, prior.drifting, prior, size),
                       fit_past_rate(cells, prior.curve, prior, size),
                       fit_past_rate(cells, prior.steady, prior, 0)};
  Outlook outlook = make_outlook(cells, past, prior.outlook);
  if (!std::isnan(plan.development)) outlook.development = plan.development;
  const double curve_weight =
      outlook.development * outlook.developing.curve_weight +
      (1 - outlook.development) * outlook.fixes_only.curve_weight;
  Assessment result{sampler.draw(past, outlook), curve_weight,
                    outlook.development};
  result.paths.dispersions = path_dispersions(
      prior.dispersions, past.drifting.dispersion_weights, plan.paths);
  return result;
}

}  // namespace srgm
