#include "inference/release.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <list>

#include "math/interrupt.h"
#include "math/roots.h"
#include "model/measures.h"

namespace srgm {
namespace {

constexpr int kGridCells = 100;
// A target still missed after this many times the length of the data never is.
constexpr double kForeseeable = 1e9;
// A model must be computable up to this many times that length.
constexpr double kLeastForeseen = 1e3;
constexpr double kStepWidth = 1e-5;
// A time that shrinks by this share a step back from a limit grows without
// bound towards it: the limiting curve never meets the target.
constexpr double kDivergentShare = 0.01;

class MeanCurve {
 public:
  MeanCurve(const std::vector<Estimate>& estimates, const Vector& weights) {
    for (int i = 0; i < size_of(estimates); ++i)
      members_.emplace_back(estimates[i], weights[i]);
  }

  double failures(double from, double to) {
    return mean(
        [&](Member& x) { return std::exp(x.measures.log_failures(from, to)); });
  }
  double quiet(double from, double to) {
    return mean(
        [&](Member& x) { return std::exp(x.measures.log_quiet(from, to)); });
  }
  double intensity(double time) {
    return mean(
        [&](Member& x) { return std::exp(x.measures.log_intensity(time)); });
  }
  double cost(double time, const ReleasePolicy& policy) {
    const double effort = mean([&](Member& x) {
      return x.model.point(time).time * x.model.frame().reference;
    });
    return policy.testing_cost * failures(0, time) +
           policy.field_cost * failures(time, policy.life_cycle) +
           policy.effort_cost * effort;
  }

 private:
  struct Member {
    Member(const Estimate& estimate, double share)
        : model(estimate), measures(model, estimate.state), weight(share) {}
    Model model;
    Measures<double> measures;
    double weight;
  };

  template <class Value>
  double mean(const Value& value) {
    allow_interrupt(members_.size());
    double sum = 0;
    for (Member& member : members_) sum += member.weight * value(member);
    return sum;
  }

  std::list<Member> members_;
};

// The last time in a stretch at which a limiting curve jumps by more than
// `most`, or 0. No grid can show the peak of the intensity there.
double last_step(MeanCurve& curve, double from, double to, double most) {
  if (!(from < to && curve.failures(from, to) > most)) return 0;
  if (to - from < kStepWidth * to) return to;
  const double middle = (from + to) / 2;
  const double later = last_step(curve, middle, to, most);
  return later > 0 ? later : last_step(curve, from, middle, most);
}

void split_steep_cells(MeanCurve& curve, double from, double to, double most,
                       int depth, Vector& grid) {
  if (depth == 0 || !(curve.failures(from, to) > most)) return;
  const double middle = (from + to) / 2;
  grid.push_back(middle);
  split_steep_cells(curve, from, middle, most, depth - 1, grid);
  split_steep_cells(curve, middle, to, most, depth - 1, grid);
}

// Times from 0 to `last`: even over the data and the life cycle, geometric
// beyond, close together where many failures fall, and around every jump.
Vector make_grid(MeanCurve& curve, const ReleasePolicy& policy, double horizon,
                 const Vector& jumps, double last) {
  Vector grid{0, last};
  for (int i = 1; i <= kGridCells; ++i) {
    grid.push_back(2 * horizon * i / kGridCells);
    grid.push_back(policy.life_cycle * i / kGridCells);
  }
  double time = horizon * 1e-6;
  while (time < last) {
    grid.push_back(time);
    time *= time > horizon / 20 && time < 100 * horizon ? 1.1 : 2;
  }
  for (const double jump : jumps) {
    grid.insert(grid.end(), {jump, jump * (1 + 1e-10), jump - policy.mission});
  }
  const double most =
      2 * curve.failures(0, std::min(2 * horizon, last)) / kGridCells;
  for (int i = 0; i < kGridCells; ++i) {
    const double to = 2 * horizon * (i + 1) / kGridCells;
    split_steep_cells(curve, 2 * horizon * i / kGridCells, to, most, 8, grid);
  }
  const auto outside = [&](double t) { return !(t >= 0 && t <= last); };
  grid.erase(std::remove_if(grid.begin(), grid.end(), outside), grid.end());
  std::sort(grid.begin(), grid.end());
  grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
  return grid;
}

// The time from which `f` stays at or below `limit`.
double met_from(const Function& f, double limit, const Vector& grid) {
  if (limit == kInfinity) return 0;
  const auto excess = [&](double time) { return f(time) / limit - 1; };
  const auto crossing = [&](double low, double high) {
    return find_root(excess, {low, high, excess(low), excess(high)},
                     1e-12 * high);
  };
  double after = excess(grid.back());
  if (std::isnan(after)) return kNaN;
  if (after > 0) return kInfinity;
  double after_next = -kInfinity;
  for (int i = size_of(grid) - 2; i >= 0; --i) {
    const double here = excess(grid[i]);
    // At time 0 an intensity can be 0 / 0, and has no bearing on later times.
    if (std::isnan(here) && i > 0) return kNaN;
    if (!(here <= 0)) {
      const double time = crossing(grid[i], grid[i + 1]);
      // With a rate at its limit of infinity, all failures come at time 0.
      return time < 1e-9 * grid[1] ? 0 : time;
    }
    // A peak can break the limit between two points of the grid.
    if (after > -0.1 && after > here && after >= after_next &&
        i + 2 < size_of(grid)) {
      const double peak = find_minimum([&](double t) { return -excess(t); },
                                       grid[i], grid[i + 2], 1e-6);
      if (excess(peak) > 0) return crossing(peak, grid[i + 2]);
    }
    after_next = after;
    after = here;
  }
  return 0;
}

// The time of least `cost` between two times; the earliest among equals.
double cheapest_between(const Function& cost, double first, double last,
                        const Vector& grid) {
  Vector times{first};
  std::copy_if(grid.begin(), grid.end(), std::back_inserter(times),
               [&](double t) { return t > first && t < last; });
  times.push_back(last);
  Vector costs(times.size());
  std::transform(times.begin(), times.end(), costs.begin(), cost);
  if (std::any_of(costs.begin(), costs.end(),
                  [](double x) { return std::isnan(x); }))
    return kNaN;
  double best = first;
  double least = costs[0];
  const auto consider = [&](double time, double value) {
    if (!(value < least - 1e-13 * std::abs(least))) return;
    best = time;
    least = value;
  };
  for (int i = 0; i < size_of(times); ++i) {
    const int low = std::max(i - 1, 0);
    const int high = std::min(i + 1, size_of(times) - 1);
    const bool dip = costs[i] <= std::min(costs[low], costs[high]) &&
                     costs[i] < std::max(costs[low], costs[high]);
    if (!dip) continue;
    consider(times[i], costs[i]);
    const double inside = find_minimum(cost, times[low], times[high], 1e-7);
    consider(inside, cost(inside));
  }
  return best;
}

void add_change_points(const Node& node, const Vector& state, Vector& jumps) {
  for (const Node& child : node.children)
    add_change_points(child, state, jumps);
  if (node.kind != Node::Kind::kPieces) return;
  for (const int j : node.parameters) jumps.push_back(state[j]);
}

// The estimates a step back from their limits, by the probe numbered `probe`.
std::vector<Estimate> short_of_limit(std::vector<Estimate> estimates,
                                     int probe) {
  bool moved = false;
  for (Estimate& estimate : estimates) {
    if (probe >= size_of(estimate.probes) || !estimate.probes[probe].approach)
      continue;
    estimate.state = estimate.probes[probe].state;
    moved = true;
  }
  return moved ? estimates : std::vector<Estimate>();
}

class Decision {
 public:
  Decision(const std::vector<Estimate>& estimates, const Vector& weights,
           const ReleasePolicy& policy);

  // From when each target stays met.
  std::array<double, 2> targets_met();
  double cheapest_from(double first) {
    return cheapest_between([&](double time) { return cost(time); }, first,
                            policy_.life_cycle, grid_);
  }
  double cost(double time) { return curve_.cost(time, policy_); }

 private:
  MeanCurve curve_;
  const ReleasePolicy& policy_;
  double horizon_;
  Vector grid_;
};

Decision::Decision(const std::vector<Estimate>& estimates,
                   const Vector& weights, const ReleasePolicy& policy)
    : curve_(estimates, weights),
      policy_(policy),
      horizon_(estimates.front().frame.horizon) {
  Vector jumps = policy.jumps;
  for (const Estimate& estimate : estimates)
    add_change_points(estimate.description.root, estimate.state, jumps);
  const double far =
      std::max(kForeseeable * horizon_,
               policy.life_cycle < kInfinity ? policy.life_cycle : 0);
  grid_ = make_grid(
      curve_, policy, horizon_, jumps,
      std::min(far, (policy.known_until - policy.mission) * (1 - 1e-15)));
  // A formula can lose its accuracy at the furthest times, which are then left
  // out.
  const auto unknown = [&](double time) {
    return std::isnan(
        curve_.quiet(time, time + std::max(policy.mission, horizon_)) +
        (policy.most_intensity < kInfinity ? curve_.intensity(time) : 0));
  };
  if (!unknown(grid_.back())) return;
  const auto distant =
      std::lower_bound(grid_.begin(), grid_.end(), kLeastForeseen * horizon_);
  grid_.erase(std::find_if(distant, grid_.end(), unknown), grid_.end());
}

std::array<double, 2> Decision::targets_met() {
  const double last = std::min(2 * horizon_, policy_.known_until);
  const auto after_steps = [&](double met, double harmless) {
    if (harmless == kInfinity || std::isnan(met)) return met;
    const double most = std::max(harmless, curve_.failures(0, last) / 10);
    return std::max(met,
                    last_step(curve_, std::max(met, grid_[1]), last, most));
  };
  const Function quiet = [&](double t) {
    return curve_.quiet(t, t + policy_.mission);
  };
  const Function intensity = [&](double t) { return curve_.intensity(t); };
  return {after_steps(met_from(quiet, policy_.most_failures_in_mission, grid_),
                      policy_.most_failures_in_mission),
          after_steps(met_from(intensity, policy_.most_intensity, grid_),
                      policy_.most_intensity * kStepWidth * last)};
}

// A state far towards a limit still turns down in the end, where the limiting
// curve may rise for ever.
void drop_divergent(std::array<double, 2>& met,
                    const std::vector<Estimate>& estimates,
                    const Vector& weights, const ReleasePolicy& policy) {
  const auto beyond_data = [&](double time) {
    return time > 1.5 * estimates.front().frame.horizon && time < kInfinity;
  };
  int probes = 0;
  for (const Estimate& estimate : estimates)
    probes = std::max(probes, size_of(estimate.probes));
  for (int probe = 0;
       probe < probes && (beyond_data(met[0]) || beyond_data(met[1]));
       ++probe) {
    const std::vector<Estimate> nearer = short_of_limit(estimates, probe);
    if (nearer.empty()) continue;
    const std::array<double, 2> earlier =
        Decision(nearer, weights, policy).targets_met();
    for (const int k : {0, 1}) {
      if (beyond_data(met[k]) && earlier[k] < met[k] * (1 - kDivergentShare))
        met[k] = kInfinity;
    }
  }
}

}  // namespace

Release decide_release(const std::vector<Estimate>& estimates,
                       const Vector& weights, const ReleasePolicy& policy) {
  Decision decision(estimates, weights, policy);
  std::array<double, 2> met = decision.targets_met();
  drop_divergent(met, estimates, weights, policy);
  Release release;
  release.reliability_met = met[0];
  release.intensity_met = met[1];
  if (std::isnan(met[0] + met[1])) return release;
  const double allowed = std::max({met[0], met[1], policy.earliest});
  release.time = allowed;
  if (policy.life_cycle == kInfinity) return release;
  release.cheapest = decision.cheapest_from(0);
  if (std::isnan(release.cheapest)) return {};
  release.least_cost = decision.cost(release.cheapest);
  if (allowed > policy.life_cycle) {
    release.time = kInfinity;
    return release;
  }
  release.time = allowed <= release.cheapest ? release.cheapest
                                             : decision.cheapest_from(allowed);
  release.cost = decision.cost(release.time);
  return release;
}

Vector release_costs(const std::vector<Estimate>& estimates,
                     const Vector& weights, const ReleasePolicy& policy,
                     const Vector& times) {
  MeanCurve curve(estimates, weights);
  Vector costs;
  costs.reserve(times.size());
  for (const double time : times) costs.push_back(curve.cost(time, policy));
  return costs;
}

}  // namespace srgm
