#include "refit.h"

#include <utility>

#include "anchor.h"
#include "change_search.h"
#include "fit.h"

namespace srgm {
namespace {

// The last Newton step then leaves about 1e-5 of a standard error.
constexpr double kCloseEnough = 1e-4;

}  // namespace

Refitter::Refitter(const Description& description, Frame frame, Vector start,
                   Method method)
    : description_(description),
      model_(description, frame),
      start_(std::move(start)),
      method_(method) {}

Optimum Refitter::optimise(Criterion& criterion, const Observations& data) {
  const Box box = criterion.shape_box();
  const bool plain =
      description_.root.children.empty() && !model_.has_branches();
  SearchPlan plan{plain ? 0 : 3, Effort().iterations, {}};
  // Such a curve seldom has a second optimum, least of all near the truth.
  if (plain && free_axes(box).size() <= 2) {
    Descent descent =
        descend(criterion, box, start_, {plan.iterations, kCloseEnough});
    if (descent.end == Descent::End::kMinimum) {
      Optimum optimum{std::move(descent.state),
                      descent.value,
                      Optimum::Kind::kSmooth,
                      {},
                      {}};
      for (int j = 0; j < size_of(box); ++j) {
        optimum.roles.push_back(box[j].held() ? Role::kHeld
                                : box[j].on_bound(optimum.state[j])
                                    ? Role::kBound
                                    : Role::kFree);
      }
      return optimum;
    }
    Optimum optimum =
        settle(criterion, box, std::move(descent.state), plan.iterations);
    if (optimum.found()) return optimum;
  }
  plan.seeds.push_back(start_);
  return search_placements(criterion, Placements(description_, data), plan)
      .best;
}

Optimum Refitter::fit(const Observations& data) {
  if (data.grouped() && sample_.grouped()) {
    sample_.count = data.count;
    sample_.class_counts = data.class_counts;
    sample_.total = data.total();
  } else {
    sample_ = model_.sample(data);
  }
  if (sample_.total == 0) {
    Optimum empty{start_,
                  0,
                  Optimum::Kind::kSmooth,
                  std::vector<Role>(start_.size(), Role::kIdle),
                  {}};
    empty.state[kScale] = -kInfinity;
    return empty;
  }
  Criterion criterion(model_, sample_, method_);
  Optimum optimum = optimise(criterion, data);
  if (optimum.found()) complete(criterion, optimum);
  return optimum;
}

Vector anchor_of(const Estimate& estimate, const Observations& data,
                 Method method) {
  Model model(estimate);
  const Sample sample = model.sample(data);
  Criterion criterion(model, sample, method);
  const Box box = Placements(estimate.description, data)
                      .holding(criterion.shape_box(), estimate.state);
  return criterion.complete(anchor(criterion, box, estimate.state));
}

}  // namespace srgm
