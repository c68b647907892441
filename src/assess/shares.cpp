#include "assess/shares.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "assess/laplace.h"
#include "math/elementary.h"
#include "math/interrupt.h"
#include "math/random_stream.h"

namespace srgm {
namespace {

// Jeffreys's prior adds half a failure to each group.
constexpr double kPriorFailures = 0.5;
// A cell without failures says nothing about the shares, but its exposure must
// have a logarithm.
constexpr double kLeastExposure = 1e-9;

// The posterior of a group's log share under one process.
struct ShareTrend {
  LatentSampler sampler;
  // The log posterior probability of the process, up to a constant.
  double log_weight;
  // The variance that the drift gains per unit of time.
  double diffusion;
};

ShareTrend fit_share_trend(const Cells& group, const RateProcess& process) {
  const LatentNormal prior = latent_prior(group, process, 0);
  const LaplacePosterior posterior(
      group, prior, 1, Vector(group.size(), std::log(group.total())));
  if (!std::isfinite(posterior.log_evidence()))
    throw std::runtime_error("No trend can explain the share of a class.");
  return {LatentSampler(posterior.moments(size_of(prior.mean))),
          posterior.log_evidence() + process.log_weight,
          2 * process.drift_sd * process.drift_sd / process.drift_time};
}

// The log share at a time, up to a constant. Within the data it is that of the
// cell. After them it keeps its slope, and drifts as a random walk in which
// `shock` is the standard normal variate.
double log_share_at(const Cells& group, const Vector& latent, double diffusion,
                    double shock, double time) {
  if (time < 1) {
    int cell = 0;
    while (group.edge(cell + 1) < time) ++cell;
    return latent[kFirstCoefficient + cell];
  }
  const double ahead = std::min(time, kLearntUntil) - 1;
  return latent[kLevel] + latent[kDriftNow] + latent[kSlope] * ahead +
         std::sqrt(diffusion * ahead) * shock;
}

// Draws of a quantity that is proportional to the group's share, with a row per
// knot and a column per path. Given the shape over time, the level has a gamma
// posterior, which stays exact for a group with few failures or none.
Matrix draw_group(const Cells& group, const ProcessMixture& prior,
                  const Vector& knots, int paths, Random random) {
  std::vector<ShareTrend> trends;
  double log_sum = -kInfinity;
  for (const RateProcess& process : prior) {
    trends.push_back(fit_share_trend(group, process));
    log_sum = log_add(log_sum, trends.back().log_weight);
  }
  const auto choose = [&](double level) -> const ShareTrend& {
    for (const ShareTrend& trend : trends) {
      level -= std::exp(trend.log_weight - log_sum);
      if (level < 0) return trend;
    }
    return trends.back();
  };
  double failures = 0;
  for (int j = 0; j < group.size(); ++j)
    failures += group.weight(j) * group.count(j);
  Matrix draws(size_of(knots), paths);
  Vector normals(kFirstCoefficient + group.size() + 1);
  for (int path = 0; path < paths; ++path) {
    allow_interrupt(normals.size());
    for (double& z : normals) z = path % 2 == 1 ? -z : random.normal();
    const ShareTrend& trend = choose(random.uniform());
    const Vector latent = trend.sampler.draw(normals);
    double expected = 0;
    for (int j = 0; j < group.size(); ++j) {
      expected += group.weight(j) * group.exposure(j) *
                  std::exp(latent[kFirstCoefficient + j]);
    }
    const double level = random.gamma(failures) / expected;
    for (int k = 0; k < size_of(knots); ++k) {
      draws(k, path) =
          level * std::exp(log_share_at(group, latent, trend.diffusion,
                                        normals.back(), knots[k]));
    }
  }
  return draws;
}

// Each group's counts, with the counts of all groups as their exposure.
std::vector<Cells> group_cells(const Cells& cells,
                               const std::vector<Observations>& groups) {
  std::vector<Vector> counts;
  Vector exposures(cells.size(), kLeastExposure);
  for (const Observations& group : groups) {
    counts.push_back(cells.counts_of(group));
    for (int j = 0; j < cells.size(); ++j)
      exposures[j] += counts.back()[j] / cells.total();
  }
  std::vector<Cells> each;
  for (Vector& own : counts) {
    for (int j = 0; j < cells.size(); ++j)
      own[j] += kPriorFailures * exposures[j];
    each.push_back(cells.with_counts(std::move(own), exposures));
  }
  return each;
}

}  // namespace

std::vector<Matrix> draw_shares(const Cells& cells,
                                const std::vector<Observations>& groups,
                                const Matrix& membership,
                                const ProcessMixture& prior,
                                const Vector& knots, int paths) {
  const int size = size_of(knots) * paths;
  std::vector<Matrix> shares(membership.columns(),
                             Matrix(size_of(knots), paths));
  Vector whole(size);
  int g = 0;
  for (const Cells& group : group_cells(cells, groups)) {
    // The paths of the whole use the seed 1.
    const Matrix draws = draw_group(group, prior, knots, paths, Random(2 + g));
    for (int i = 0; i < size; ++i) whole[i] += draws.data()[i];
    for (int part = 0; part < size_of(shares); ++part) {
      for (int i = 0; i < size; ++i)
        shares[part].data()[i] += membership(g, part) * draws.data()[i];
    }
    ++g;
  }
  for (Matrix& part : shares) {
    for (int i = 0; i < size; ++i) part.data()[i] /= whole[i];
  }
  return shares;
}

}  // namespace srgm
