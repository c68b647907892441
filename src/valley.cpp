#include "valley.h"

#include <algorithm>
#include <utility>

namespace srgm {
namespace {

// Valleys are followed with less precision than single axes.
constexpr double kRoughness = 300;
constexpr double kShortestStride = 0.2;

struct Walk {
  Vector state;
  double value;
  // How the other coordinates last changed with the one that is walked.
  Vector tangent;
  // True when the arithmetic, and not a rise, ended the walk.
  bool blocked = false;
};

Vector ahead(const Box& box, const Walk& walk, double stride) {
  Vector x = walk.state;
  for (int j = 0; j < size_of(x); ++j) {
    x[j] = box[j].clamp(x[j] + stride * walk.tangent[j]);
  }
  return x;
}

Descent stride_along(Objective& objective, Box box, const Walk& walk, int axis,
                     double target, Effort effort) {
  box[axis].hold(target);
  Vector predicted = ahead(box, walk, target - walk.state[axis]);
  Vector unmoved = walk.state;
  unmoved[axis] = target;
  const double at_predicted = objective.value(predicted);
  const bool helps =
      std::isfinite(at_predicted) && !(objective.value(unmoved) < at_predicted);
  return descend(objective, box, std::move(helps ? predicted : unmoved),
                 effort);
}

// Walks towards `goal` for as long as the objective does not rise.
Walk walk_towards(Objective& objective, const Box& box, Walk walk, int axis,
                  double goal, Effort effort) {
  const double slack = kRoughness * objective.resolution(walk.value);
  double lowest = walk.value;
  double stride = 1;
  bool growing = true;
  for (int strides = 0; strides < 30 && walk.state[axis] != goal; ++strides) {
    const double from = walk.state[axis];
    const double target = std::clamp(goal, from - stride, from + stride);
    Descent next = stride_along(objective, box, walk, axis, target, effort);
    walk.blocked = next.end == Descent::End::kInvalidStart;
    if (!(next.value <= lowest + slack)) {
      growing = false;
      stride /= 2;
      if (stride < kShortestStride) break;
      continue;
    }
    for (int j = 0; j < size_of(box); ++j) {
      walk.tangent[j] = (next.state[j] - walk.state[j]) / (target - from);
    }
    walk.state = std::move(next.state);
    walk.value = next.value;
    lowest = std::min(lowest, next.value);
    if (growing) stride *= 2;
    growing = true;
  }
  return walk;
}

// The tangent of the line along which the other coordinates stay optimal.
Vector tangent_at(Objective& objective, const Box& box, const Vector& state,
                  int axis) {
  const Wide expansion = objective.expand(state);
  Indices others = free_axes(box);
  others.erase(std::remove(others.begin(), others.end(), axis), others.end());
  Quadratic model(expansion, others);
  for (int i = 0; i < size_of(others); ++i) {
    model.gradient[i] = expansion.hessian(others[i], axis);
  }
  Vector tangent(state.size());
  if (model.finite()) {
    const double damping =
        kRoughness * objective.resolution(value_of(expansion));
    const Step step = trust_step(model, 1e3, damping);
    for (int i = 0; i < size_of(others) && step.newton; ++i) {
      tangent[others[i]] = step.change[i];
    }
  }
  tangent[axis] = 1;
  return tangent;
}

}  // namespace

std::optional<Valley> find_valley(Objective& objective, const Box& box,
                                  const Descent& from, Effort effort) {
  const Indices& axes = from.model.axes;
  if (axes.empty()) return std::nullopt;
  const Matrix directions = decompose(from.model.hessian).vectors;
  int leading = 0;
  for (int i = 1; i < size_of(axes); ++i) {
    if (std::abs(directions(i, 0)) > std::abs(directions(leading, 0)))
      leading = i;
  }
  const int axis = axes[leading];
  const Axis& range = box[axis];
  const double origin = from.state[axis];
  const Walk start{from.state, from.value,
                   tangent_at(objective, box, from.state, axis)};

  const double near = origin < range.centre ? -1 : 1;
  for (const double side : {near, -near}) {
    const double distance =
        std::max(range.far, side * (origin - range.centre) * 1.25);
    const double goal = range.clamp(range.centre + side * distance);
    const Walk out = walk_towards(objective, box, start, axis, goal, effort);
    const double reached = out.state[axis];
    if (std::abs(reached - origin) < 1 && reached != goal && !out.blocked)
      continue;
    // A floor that is as low in the middle of the box has no limit.
    const bool fell =
        out.value < from.value - kRoughness * objective.resolution(from.value);
    if (!fell) {
      const Walk in =
          walk_towards(objective, box, start, axis, range.centre, effort);
      if (in.state[axis] == range.centre && reached != range.centre) {
        return Valley{axis, side, true, in.state, in.value};
      }
    }
    return Valley{axis, side, false, out.state, out.value};
  }
  return std::nullopt;
}

Descent walk_to(Objective& objective, Box box, Vector state, int axis,
                double target, Effort effort) {
  Vector tangent = tangent_at(objective, box, state, axis);
  return stride_along(objective, std::move(box),
                      {std::move(state), 0, std::move(tangent)}, axis, target,
                      effort);
}

}  // namespace srgm
