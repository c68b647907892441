// When to release: by targets for reliability and intensity, by cost, or both.
#ifndef SRGM_INFERENCE_RELEASE_H_
#define SRGM_INFERENCE_RELEASE_H_

#include <vector>

#include "model/description.h"

namespace srgm {

// A target that does not apply is infinite; so is the life cycle without costs.
struct ReleasePolicy {
  double mission = 0;
  double most_failures_in_mission = kInfinity;
  double most_intensity = kInfinity;
  double testing_cost = 0;
  double field_cost = 0;
  double effort_cost = 0;
  double life_cycle = kInfinity;
  // Nothing is known of the model after this time.
  double known_until = kInfinity;
  // Times at which the intensity may jump.
  Vector jumps;
  // The time from which any further target is met.
  double earliest = 0;
};

// Times are infinite for a target that is never met for good, and NaN where the
// model could not be computed. Costs are NaN where there is none.
struct Release {
  double time = kNaN;
  double cost = kNaN;
  double reliability_met = 0;
  double intensity_met = 0;
  double cheapest = kNaN;
  double least_cost = kNaN;
};

// For the weighted mean of the estimates' m(t).
Release decide_release(const std::vector<Estimate>& estimates,
                       const Vector& weights, const ReleasePolicy& policy);
Vector release_costs(const std::vector<Estimate>& estimates,
                     const Vector& weights, const ReleasePolicy& policy,
                     const Vector& times);

}  // namespace srgm

#endif  // SRGM_INFERENCE_RELEASE_H_
