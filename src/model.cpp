#include "model.h"

#include <utility>

#include "catalogue.h"
#include "composite.h"

namespace srgm {
namespace {

void count_uses(const Node& node, Indices& uses) {
  for (const int j : node.parameters) ++uses[j];
  for (const Node& child : node.children) count_uses(child, uses);
}

// Builds the processes of a description.
class Builder {
 public:
  Builder(const Description& description, const Context& context)
      : context_(context),
        uses_(description.constraints.size()),
        real_(description.constraints.size()) {
    count_uses(description.root, uses_);
    for (const Constraint& constraint : description.constraints) {
      if (constraint.below >= 0) ++uses_[constraint.below];
    }
  }

  template <class S>
  ProcessPtr<S> build(const Node& node) {
    if (node.kind == Node::Kind::kCurve) {
      const CatalogueEntry& entry = find_curve(node.curve);
      if constexpr (std::is_same_v<S, double>) {
        return entry.values(site(node, entry.parameters));
      } else {
        return entry.derivatives(site(node, entry.parameters));
      }
    }
    std::vector<ProcessPtr<S>> parts;
    for (const Node& child : node.children) parts.push_back(build<S>(child));
    if (node.kind == Node::Kind::kMixture) {
      return make_mixture(std::move(parts), node.parameters, context_);
    }
    return make_pieces(std::move(parts), node.parameters, context_);
  }

  const std::vector<bool>& real() const { return real_; }

 private:
  Site site(const Node& node, const std::vector<Parameter>& parameters) {
    Site result{{}, context_.log_reference};
    for (int i = 0; i < size_of(parameters); ++i) {
      const int index = node.parameters[i];
      const Constraint& constraint = context_.constraints[index];
      Indices above;
      for (int j = constraint.below; j >= 0;
           j = context_.constraints[j].below) {
        above.push_back(j);
      }
      const bool pinned =
          constraint.binds() || uses_[index] > 1 || !above.empty();
      result.slots.push_back(
          {parameters[i], index, constraint, pinned, std::move(above)});
      real_[index] = parameters[i].kind != Parameter::Kind::kPositive;
    }
    return result;
  }

  const Context& context_;
  Indices uses_;
  std::vector<bool> real_;
};

}  // namespace

Model::Model(const Description& description, Frame frame)
    : frame_(frame),
      clock_(make_clock(description.effort, frame.reference)),
      horizon_(point(frame.horizon)),
      scale_(description.constraints[kScale]),
      finite_(description.root.kind != Node::Kind::kCurve ||
              find_curve(description.root.curve).finite),
      box_(description.constraints.size()) {
  const Context context{description.constraints, *clock_, horizon_,
                        std::log(frame.reference)};
  Builder builder(description, context);
  values_ = builder.build<double>(description.root);
  derivatives_ = builder.build<Wide>(description.root);
  real_ = builder.real();
  // A coordinate that no process lays out stays put.
  for (int j = 0; j < size(); ++j) {
    if (j != kScale || scale_.fixed()) box_[j].hold(0);
  }
  values_->lay_out(box_);
}

Sample Model::sample(const Observations& data) const {
  Sample result{
      {}, data.count, data.class_counts, point(data.end), data.total()};
  result.points.reserve(data.time.size());
  for (const double time : data.time) result.points.push_back(point(time));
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

Frame frame_for(const Description& description, const Observations& data) {
  const auto clock = make_clock(description.effort, 1);
  const double median = clock->at(data.median_time());
  return {median > 0 ? median : clock->at(data.end), data.end};
}

}  // namespace srgm
