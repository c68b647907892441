#include "bootstrap.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "goodness.h"
#include "parallel.h"
#include "refit.h"
#include "simulate.h"
#include "verdict.h"

namespace srgm {
namespace {

Description on_effort_state(Description description, const Vector& state) {
  const Estimate& curve = *description.effort.curve;
  description.effort.curve = std::make_shared<Estimate>(
      Estimate{curve.description, curve.frame, state, {}});
  return description;
}

Replicate refit(Refitter& refitter, const Observations& data,
                bool with_distances) {
  Optimum optimum = refitter.fit(data);
  Replicate replicate;
  if (!optimum.found()) return replicate;
  const auto inside = [](Role role) {
    return role == Role::kFree || role == Role::kHeld;
  };
  replicate.status =
      std::all_of(optimum.roles.begin(), optimum.roles.end(), inside)
          ? Replicate::Status::kConverged
          : Replicate::Status::kBoundary;
  replicate.verdict =
      judge_parameters(refitter.model(), optimum.state, optimum.probes);
  if (data.total() == 0)
    std::fill(replicate.verdict.begin() + 1, replicate.verdict.end(), kNaN);
  replicate.state = std::move(optimum.state);
  replicate.probes = std::move(optimum.probes);
  if (with_distances)
    replicate.distances = distances(refitter.model(), replicate.state, data);
  return replicate;
}

class Resampler {
 public:
  Resampler(const Resampling& plan, const Vector& start,
            const Vector& effort_start)
      : plan_(plan),
        start_(start),
        data_(plan.data),
        simulator_(make_simulator(plan.fitted, plan.data, plan.shapes)),
        refitter_(plan.fitted.description, plan.fitted.frame, start,
                  plan.method) {
    if (!plan.effort) return;
    const Estimate& curve = *plan.fitted.description.effort.curve;
    effort_data_ = plan.effort->data;
    effort_simulator_ =
        make_simulator(curve, effort_data_, plan.effort->shapes);
    effort_refitter_ = std::make_unique<Refitter>(
        curve.description, curve.frame, effort_start, plan.effort->method);
  }

  Replicate run(std::uint64_t seed) {
    Random random(seed);
    simulator_->draw(random, data_);
    if (refitter_.model().uses_history()) return refit_on_own_history();
    if (!plan_.effort) return refit(refitter_, data_, plan_.with_distances);

    effort_simulator_->draw(random, effort_data_);
    Optimum effort = effort_refitter_->fit(effort_data_);
    if (!effort.found()) return {};
    const Description description =
        on_effort_state(plan_.fitted.description, effort.state);
    Refitter on_new_effort(description, plan_.fitted.frame, start_,
                           plan_.method);
    Replicate replicate = refit(on_new_effort, data_, plan_.with_distances);
    replicate.effort_state = std::move(effort.state);
    return replicate;
  }

 private:
  // The replicate's parameters then predict from the history that was observed.
  Replicate refit_on_own_history() {
    if (data_.time.empty()) return {};
    Description description = plan_.fitted.description;
    description.history = data_.time;
    Refitter own(description, plan_.fitted.frame, start_, plan_.method);
    Replicate replicate = refit(own, data_, plan_.with_distances);
    const auto carry_over = [&](Vector& state) {
      state = refitter_.model().locate_exactly(
          Measures<double>(own.model(), state).parameters());
    };
    if (!replicate.state.empty()) carry_over(replicate.state);
    for (Probe& probe : replicate.probes) carry_over(probe.state);
    return replicate;
  }

  const Resampling& plan_;
  const Vector& start_;
  Observations data_;
  std::unique_ptr<Simulator> simulator_;
  Refitter refitter_;
  Observations effort_data_;
  std::unique_ptr<Simulator> effort_simulator_;
  std::unique_ptr<Refitter> effort_refitter_;
};

}  // namespace

std::vector<Replicate> bootstrap(const Resampling& resampling,
                                 const std::vector<std::uint64_t>& seeds,
                                 int threads) {
  const Vector start =
      anchor_of(resampling.fitted, resampling.data, resampling.method);
  const Vector effort_start =
      resampling.effort
          ? anchor_of(*resampling.fitted.description.effort.curve,
                      resampling.effort->data, resampling.effort->method)
          : Vector();
  std::vector<Replicate> replicates(seeds.size());
  run_jobs(size_of(seeds), threads, [&] {
    return
        [&, resampler = Resampler(resampling, start, effort_start)](
            int job) mutable { replicates[job] = resampler.run(seeds[job]); };
  });
  return replicates;
}

Estimate estimate_of(const Estimate& fitted, const Replicate& replicate) {
  return {replicate.effort_state.empty()
              ? fitted.description
              : on_effort_state(fitted.description, replicate.effort_state),
          fitted.frame, replicate.state, replicate.probes};
}

}  // namespace srgm
