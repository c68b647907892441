#include "profile.h"

#include <utility>

#include "change_profile.h"
#include "region.h"
#include "verdict.h"

namespace srgm {

Profile::Profile(const Estimate& estimate, const std::vector<Vector>& rivals,
                 const Observations& data, Method method)
    : estimate_(estimate),
      model_(estimate),
      sample_(model_.sample(data)),
      criterion_(model_, sample_, method),
      placements_(estimate.description, data),
      modes_{estimate.state},
      least_loss_(criterion_.loss(estimate.state)) {
  modes_.insert(modes_.end(), rivals.begin(), rivals.end());
}

double Profile::ceiling(double rise) const {
  const bool likelihood = criterion_.method() == Method::kLikelihood;
  return criterion_.from_loss(likelihood ? least_loss_ + rise
                                         : least_loss_ * (1 + rise));
}

// Each place that a change point may take counts as a mode of its own.
std::vector<Vector> Profile::modes_below(double ceiling) {
  std::vector<Vector> modes = modes_;
  for (const int axis : placements_.axes()) {
    for (Candidate& point :
         change_profile(criterion_, placements_, modes_, axis, ceiling)) {
      modes.push_back(std::move(point.state));
    }
  }
  return modes;
}

std::vector<std::array<double, 2>> Profile::intervals(
    const std::vector<Quantity>& quantities, double rise) {
  const double top = ceiling(rise);
  Region region(criterion_, placements_, modes_below(top), top);
  const Vector estimates =
      judge(model_, estimate_.state, estimate_.probes, quantities);
  std::vector<std::array<double, 2>> ends;
  ends.reserve(quantities.size());
  for (int q = 0; q < size_of(quantities); ++q) {
    ends.push_back(region.extent(quantities[q], estimates[q]));
  }
  return ends;
}

std::vector<std::array<double, 2>> Profile::along_change_point(int axis,
                                                               double rise) {
  const bool likelihood = criterion_.method() == Method::kLikelihood;
  std::vector<std::array<double, 2>> points;
  for (const Candidate& point :
       change_profile(criterion_, placements_, modes_, axis, ceiling(rise))) {
    const double loss = criterion_.loss(point.state);
    points.push_back({point.state[axis], likelihood ? loss - least_loss_
                                                    : loss / least_loss_ - 1});
  }
  return points;
}

}  // namespace srgm
