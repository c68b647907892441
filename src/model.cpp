#include "model.h"

#include "catalogue.h"

namespace srgm {

Model::Model(const Description& description, Frame frame)
    : frame_(frame),
      horizon_(point(frame.horizon)),
      scale_(description.constraints[kScale]),
      box_(description.constraints.size()),
      real_(box_.size()) {
  const CatalogueEntry& entry = find_curve(description.root.curve);
  Site site{{}, std::log(frame.reference)};
  for (int i = 0; i < size_of(entry.parameters); ++i) {
    const int index = description.root.parameters[i];
    const Constraint& constraint = description.constraints[index];
    site.slots.push_back(
        {entry.parameters[i], index, constraint, constraint.binds()});
    real_[index] = entry.parameters[i].kind != Parameter::Kind::kPositive;
  }
  values_ = entry.values(site);
  derivatives_ = entry.derivatives(site);
  values_->lay_out(box_);
  if (scale_.fixed()) box_[kScale].hold(0);
}

Point Model::point(double time) const {
  return point_at(time / frame_.reference);
}

double Model::log_speed(double) const { return -std::log(frame_.reference); }

Sample Model::sample(const Observations& data) const {
  Sample result{{}, data.count, data.class_counts, point(data.end), 0};
  result.points.reserve(data.time.size());
  for (const double time : data.time) result.points.push_back(point(time));
  result.total = data.total();
  return result;
}

Vector Model::locate(const Vector& link) {
  Vector state(size());
  values_->locate(link, state);
  return clamped(box_, std::move(state));
}

std::vector<Vector> Model::hints(const Sample& sample) const {
  std::vector<Vector> states;
  values_->hint(span_of(sample), box_, states);
  return states;
}

Frame frame_for(const Observations& data) {
  return {data.median_time(), data.end};
}

}  // namespace srgm
