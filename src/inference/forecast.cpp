#include "inference/forecast.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <utility>

#include "inference/shape_posterior.h"
#include "math/interrupt.h"
#include "math/poisson_variate.h"
#include "math/sum.h"
#include "optim/importance_sampling.h"

namespace srgm {
namespace {

// Each component first gets a pilot sample, and then a share of kPoints in
// proportion to its weight.
constexpr int kPilotParticles = 24;
constexpr int kPoints = 900;
constexpr int kLeastPoints = 100;
// A pilot estimates the evidence only roughly, so a component is left unrefined
// only if its weight is below this.
constexpr double kNegligibleWeight = 1e-4;

// The prior gives probability 1/2 to no bursts. The rest is divided equally
// among bursts that last up to a fifth, a tenth or a twentieth of the data.
struct Noise {
  int blocks;
  double prior;
};
constexpr std::array<Noise, 4> kNoises{
    {{0, 1. / 2}, {5, 1. / 6}, {10, 1. / 6}, {20, 1. / 6}}};

struct Component {
  std::unique_ptr<ShapePosterior> posterior;
  PosteriorSample sample;
  int model;
  double log_prior;
};

// Long bursts are not added to a model that uses its history, because it has no
// fixed curve to vary about, or to a model whose dispersion the user has
// constrained.
bool takes_long_bursts(const Description& model) {
  if (!model.dispersion) return !uses_history(model.root);
  const Constraint& range = model.constraints[*model.dispersion];
  return range.lower == 0 && range.upper == kInfinity;
}

// Each component's posterior probability.
Vector weigh(const std::vector<Component>& components, const ForecastPlan& plan,
             int models) {
  Vector log_evidence(models, -kInfinity);
  for (const Component& component : components) {
    double& own = log_evidence[component.model];
    own = log_add(own, component.sample.log_evidence + component.log_prior);
  }
  const double best =
      *std::max_element(log_evidence.begin(), log_evidence.end());
  Vector weights;
  for (const Component& component : components) {
    const double own = component.sample.log_evidence + component.log_prior;
    weights.push_back(own == -kInfinity ? 0
                      : plan.weights.empty()
                          ? std::exp(own - best)
                          : plan.weights[component.model] *
                                std::exp(own - log_evidence[component.model]));
  }
  const double sum = sum_of(weights);
  for (double& weight : weights) weight /= sum;
  return weights;
}

// Uses importance sampling around each pilot sample where that is efficient, as
// it is with few parameters, and otherwise a full run of sequential Monte
// Carlo.
void sample_posteriors(std::vector<Component>& components,
                       const ForecastPlan& plan, int models) {
  Random random(1);
  for (Component& component : components) {
    const int dimension = component.posterior->dimension();
    component.sample = sequential_monte_carlo(
        *component.posterior,
        kPilotParticles * std::max(1, dimension * dimension / 4), random);
    if (component.sample.points.empty())
      component.sample =
          sequential_monte_carlo(*component.posterior, kPoints, random);
  }
  const Vector weights = weigh(components, plan, models);
  for (int c = 0; c < size_of(components); ++c) {
    if (!(weights[c] > kNegligibleWeight)) continue;
    Component& component = components[c];
    const int points =
        std::max(kLeastPoints, static_cast<int>(kPoints * weights[c]));
    std::optional<PosteriorSample> sample = importance_sample(
        *component.posterior, component.sample.points, points, random);
    component.sample = sample ? *std::move(sample)
                              : sequential_monte_carlo(
                                    *component.posterior,
                                    std::max(points, 3 * kLeastPoints), random);
  }
}

// The failures since the end of the data: a row per draw and a column per time.
class Draws {
 public:
  Draws(const Observations& data, const ForecastPlan& plan)
      : end_(data.end),
        total_(data.total()),
        times_(plan.times),
        counts_(plan.draws, size_of(plan.times)),
        rows_(plan.draws) {
    Random random(plan.shuffle_seed);
    for (int i = 0; i < plan.draws; ++i) {
      const int other = random.below(i + 1);
      rows_[i] = rows_[other];
      rows_[other] = i;
    }
  }

  void add(ShapePosterior& posterior, const Vector& x, int count,
           Random& random) {
    posterior.move_to(x);
    const std::optional<double> forced = posterior.forced_mean();
    if (posterior.uses_history()) {
      for (; count > 0; --count, ++filled_) {
        const double log_mean =
            std::log(forced ? *forced : random.fast_gamma(total_));
        const Vector path =
            posterior.continue_history(x, log_mean, times_, random);
        for (int t = 0; t < size_of(times_); ++t)
          counts_(rows_[filled_], t) = std::fmin(path[t], kInfinity);
      }
      return;
    }
    Vector shares(times_.size());
    for (int t = 0; t < size_of(times_); ++t)
      shares[t] = posterior.share(t > 0 ? times_[t - 1] : end_, times_[t]);
    const double shape = posterior.burst_shape(x);
    // A gamma variate of mean 1.
    const auto burst = [&](double share) {
      const double own = shape * share;
      return own > 0 && own < kInfinity ? random.fast_gamma(own) / own : 1;
    };
    for (; count > 0; --count, ++filled_) {
      allow_interrupt(times_.size());
      // The observed total includes bursts too.
      double level = forced ? *forced : random.fast_gamma(total_);
      if (!forced) level /= burst(1);
      double sum = 0;
      for (int t = 0; t < size_of(times_); ++t) {
        const double mean = level * shares[t] * burst(shares[t]);
        if (std::isnan(mean)) {
          sum = kInfinity;
        } else {
          sum += Poisson(mean)(random);
        }
        counts_(rows_[filled_], t) = sum;
      }
    }
  }

  Matrix take() { return std::move(counts_); }

 private:
  double end_;
  double total_;
  const Vector& times_;
  Matrix counts_;
  Indices rows_;
  int filled_ = 0;
};

}  // namespace

Forecast forecast(const std::vector<Description>& models,
                  const Observations& data, const ForecastPlan& plan) {
  std::vector<Component> components;
  for (int m = 0; m < size_of(models); ++m) {
    for (const auto [blocks, prior] : kNoises) {
      if (blocks > 0 && !(plan.bursts && takes_long_bursts(models[m])))
        continue;
      components.push_back(
          {std::make_unique<ShapePosterior>(models[m], data, blocks),
           {},
           m,
           std::log(prior)});
    }
  }
  sample_posteriors(components, plan, size_of(models));
  Forecast result;
  result.weights.resize(models.size());
  const Vector weights = weigh(components, plan, size_of(models));
  if (std::isnan(weights[0])) return result;
  Vector point_weights;
  std::vector<std::pair<int, int>> owners;
  for (int c = 0; c < size_of(components); ++c) {
    result.weights[components[c].model] += weights[c];
    if (components[c].posterior->bursty())
      result.chance_of_bursts += weights[c];
    const int points = size_of(components[c].sample.points);
    for (int i = 0; i < points; ++i) {
      point_weights.push_back(weights[c] * components[c].sample.weights[i]);
      owners.emplace_back(c, i);
    }
  }
  Random random(3);
  Draws draws(data, plan);
  const Indices chosen = resample(point_weights, plan.draws, random);
  for (auto run = chosen.begin(); run != chosen.end();) {
    const auto next = std::upper_bound(run, chosen.end(), *run);
    const auto [c, i] = owners[*run];
    draws.add(*components[c].posterior, components[c].sample.points[i],
              static_cast<int>(next - run), random);
    run = next;
  }
  result.counts = draws.take();
  return result;
}

}  // namespace srgm
