#include "inference/profile.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "inference/change_point_profile.h"
#include "inference/confidence_region.h"
#include "model/limiting_values.h"

namespace srgm {

Profile::Profile(const Estimate& estimate,
                 const std::vector<Vector>& other_optima,
                 const Observations& data, Method method)
    : estimate_(estimate),
      data_(data),
      method_(method),
      model_(estimate),
      observed_(make_observation_model(model_, data, method)),
      criterion_(*observed_),
      domain_(estimate.description, data),
      modes_{estimate.state},
      least_loss_(observed_->loss(estimate.state, Scoring::kToReport)) {
  modes_.insert(modes_.end(), other_optima.begin(), other_optima.end());
}

double Profile::ceiling(double rise) const {
  return observed_->objective_of(observed_->loss_at_rise(rise, least_loss_))
      .value;
}

// Each place that a change point may take counts as a mode of its own.
std::vector<Vector> Profile::modes_below(double ceiling) {
  std::vector<Vector> modes = modes_;
  for (const int axis : domain_.axes()) {
    for (Candidate& point :
         change_point_profile(criterion_, domain_, modes_, axis, ceiling)) {
      modes.push_back(std::move(point.state));
    }
  }
  return modes;
}

std::vector<std::array<double, 2>> Profile::intervals(
    const std::vector<Quantity>& quantities, double rise) {
  const double top = ceiling(rise);
  ConfidenceRegion region(criterion_, domain_, modes_below(top), top);
  const Vector estimates =
      limiting_values(model_, estimate_.state, estimate_.probes, quantities);
  std::vector<std::array<double, 2>> ends;
  ends.reserve(quantities.size());
  for (int q = 0; q < size_of(quantities); ++q) {
    ends.push_back(region.extent(quantities[q], estimates[q]));
  }
  add_limits(quantities, estimates, rise, ends);
  return ends;
}

// A formula can have a total at a parameter's limit, and none short of it. The
// search of the region never arrives there, so that edge is searched apart.
void Profile::add_limits(const std::vector<Quantity>& quantities,
                         const Vector& estimates, double rise,
                         std::vector<std::array<double, 2>>& ends) {
  Indices open;
  std::vector<Quantity> wanted;
  for (int q = 0; q < size_of(quantities); ++q) {
    if (quantities[q].kind == Quantity::Kind::kParameter ||
        !quantities[q].can_diverge() || !std::isfinite(estimates[q]))
      continue;
    open.push_back(q);
    wanted.push_back(quantities[q]);
  }
  if (open.empty()) return;
  const std::optional<Estimate> edge = fixed_at_limits(model_, estimate_);
  if (!edge) return;
  const auto more = Profile(*edge, {}, data_, method_).intervals(wanted, rise);
  for (int i = 0; i < size_of(open); ++i) {
    auto& [lower, upper] = ends[open[i]];
    lower = std::min(lower, more[i][0]);
    upper = std::max(upper, more[i][1]);
  }
}

std::vector<std::array<double, 2>> Profile::along_change_point(int axis,
                                                               double rise) {
  std::vector<std::array<double, 2>> points;
  for (const Candidate& point :
       change_point_profile(criterion_, domain_, modes_, axis, ceiling(rise))) {
    const double loss = observed_->loss(point.state, Scoring::kToReport);
    points.push_back({point.state[axis], observed_->rise(loss, least_loss_)});
  }
  return points;
}

}  // namespace srgm
