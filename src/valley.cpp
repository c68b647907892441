#include "valley.h"

#include <algorithm>
#include <utility>

namespace srgm {
namespace {

// Valleys are followed with less precision than single axes.
constexpr double kRoughness = 300;
constexpr double kShortestStride = 0.2;
// A floor that has been level for this long has reached its limit.
constexpr double kLongEnough = 7;

struct Walk {
  enum class End { kArrived, kRose, kBlocked };

  Vector state;
  double value;
  // How the other coordinates last changed with the one that is walked.
  Vector tangent;
  End end = End::kArrived;
};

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

Descent stride_along(Objective& objective, Box box, const Walk& walk, int axis,
                     double target, Effort effort) {
  box[axis].hold(target);
  Vector predicted = walk.state;
  for (int j = 0; j < size_of(box); ++j) {
    predicted[j] = box[j].clamp(predicted[j] +
                                (target - walk.state[axis]) * walk.tangent[j]);
  }
  Vector unmoved = walk.state;
  unmoved[axis] = target;
  const double at_predicted = objective.value(predicted);
  const bool helps =
      std::isfinite(at_predicted) && !(objective.value(unmoved) < at_predicted);
  return descend(objective, box, std::move(helps ? predicted : unmoved),
                 effort);
}

class Walker {
 public:
  Walker(Objective& objective, const Box& box, const Descent& from, int axis,
         Effort effort)
      : objective_(objective),
        box_(box),
        axis_(axis),
        effort_(effort),
        start_{from.state, from.value,
               tangent_at(objective, box, from.state, axis)},
        slack_(kRoughness * objective.resolution(from.value)),
        stalled_(from.end == Descent::End::kStalled) {}

  std::optional<Valley> explore(double side, bool kinked) const {
    const Axis& range = box_[axis_];
    const double origin = start_.state[axis_];
    const double distance =
        std::max(range.far, side * (origin - range.centre) * 1.25);
    const Walk out =
        towards(range.clamp(range.centre + side * distance), kLongEnough);
    const double travelled = std::abs(out.state[axis_] - origin);
    // Near the centre the arithmetic is sound, and a block is a cliff.
    const bool cliff = kinked && out.end == Walk::End::kBlocked &&
                       std::abs(out.state[axis_] - range.centre) < 8 &&
                       !gentle_behind(out, side);
    if ((out.end == Walk::End::kRose || cliff) && travelled < 3) {
      if (fell(out)) return valley(Valley::Floor::kDips, side, out);
      return std::nullopt;
    }
    // A floor that is as low in the middle of the box has no limit.
    if (!fell(out) && out.state[axis_] != range.centre) {
      const Walk in = towards(range.centre, kInfinity);
      if (fell(in)) return valley(Valley::Floor::kDips, side, in);
      if (in.end == Walk::End::kArrived) {
        return sent_far(in) ? valley(Valley::Floor::kFallsForever,
                                     origin < range.centre ? 1 : -1, in)
                            : valley(Valley::Floor::kLevel, side, in);
      }
    }
    return valley(Valley::Floor::kFallsForever, side, out);
  }

  // A level stretch shorter than a stride, as between two interval ends.
  std::optional<Valley> explore_nearby() const {
    for (const double stride : {0.1, -0.1, 0.01, -0.01, 1e-3, -1e-3}) {
      const double target = start_.state[axis_] + stride;
      if (target != box_[axis_].clamp(target)) continue;
      const Descent next =
          stride_along(objective_, box_, start_, axis_, target, effort_);
      if (next.value <= start_.value + slack_ / kRoughness) {
        return valley(Valley::Floor::kLevel, stride, start_);
      }
    }
    return std::nullopt;
  }

 private:
  bool fell(const Walk& walk) const {
    return walk.value < start_.value - slack_;
  }

  // Bringing one coordinate home can send another further out.
  bool sent_far(const Walk& walk) const {
    for (int j = 0; j < size_of(box_); ++j) {
      const double before = std::abs(start_.state[j] - box_[j].centre);
      if (std::abs(walk.state[j] - box_[j].centre) > std::max(before + 1, 20.0))
        return true;
    }
    return false;
  }

  bool gentle_behind(const Walk& walk, double side) const {
    const double target = box_[axis_].clamp(walk.state[axis_] - side);
    return stride_along(objective_, box_, walk, axis_, target, effort_).value <
           walk.value + 1e-3;
  }

  Valley valley(Valley::Floor floor, double stride, const Walk& walk) const {
    return {floor, axis_, stride, walk.state, walk.value};
  }

  // Walks for as long as the objective does not rise, until `goal` or until it
  // has not fallen for the distance `patience`.
  Walk towards(double goal, double patience) const {
    Walk walk = start_;
    double lowest = walk.value;
    double last_fall = walk.state[axis_];
    double stride = 1;
    bool growing = true;
    for (int strides = 0; strides < 30; ++strides) {
      const double from = walk.state[axis_];
      if (from == goal || std::abs(from - last_fall) >= patience) {
        walk.end = Walk::End::kArrived;
        break;
      }
      const double target = std::clamp(goal, from - stride, from + stride);
      Descent next =
          stride_along(objective_, box_, walk, axis_, target, effort_);
      // Where rounding already stalled the descent, a slight rise is more of
      // it.
      const bool noise = stalled_ && next.value < lowest + 1e-4;
      walk.end = next.end == Descent::End::kInvalidStart || noise
                     ? Walk::End::kBlocked
                     : Walk::End::kRose;
      if (!(next.value <= lowest + slack_)) {
        growing = false;
        stride /= 2;
        if (stride < kShortestStride) break;
        continue;
      }
      for (int j = 0; j < size_of(box_); ++j) {
        walk.tangent[j] = (next.state[j] - walk.state[j]) / (target - from);
      }
      if (next.value < lowest - slack_) last_fall = target;
      lowest = std::min(lowest, next.value);
      walk.state = std::move(next.state);
      walk.value = next.value;
      if (std::exchange(growing, true)) stride *= 2;
    }
    return walk;
  }

  Objective& objective_;
  const Box& box_;
  int axis_;
  Effort effort_;
  Walk start_;
  double slack_;
  bool stalled_;
};

// Of the coordinates that move much along the flattest direction, the one
// furthest from its centre: if that can come home, all of them can.
int leading_axis(const Box& box, const Descent& from,
                 const Matrix& directions) {
  const Indices& axes = from.model.axes;
  double largest = 0;
  for (int i = 0; i < size_of(axes); ++i)
    largest = std::max(largest, std::abs(directions(i, 0)));
  std::pair<double, int> furthest{-1, axes[0]};
  for (int i = 0; i < size_of(axes); ++i) {
    const double share = std::abs(directions(i, 0)) / largest;
    const double distance = std::abs(from.state[axes[i]] - box[axes[i]].centre);
    if (share > 0.3)
      furthest = std::max(furthest, {share * (1 + distance), axes[i]});
  }
  return furthest.second;
}

}  // namespace

std::optional<Valley> find_valley(Objective& objective, const Box& box,
                                  const Descent& from, Effort effort,
                                  bool kinked) {
  const Indices& axes = from.model.axes;
  if (axes.empty()) return std::nullopt;
  const auto [curvature, directions] = decompose(from.model.hessian);
  const double least = curvature.front() - 1e-14 * curvature.back();
  if (least > 0.5) return std::nullopt;
  const int axis = leading_axis(box, from, directions);
  const Walker walker(objective, box, from, axis, effort);
  const double near = from.state[axis] < box[axis].centre ? -1 : 1;
  for (const double side : {near, -near}) {
    if (auto valley = walker.explore(side, kinked)) return valley;
  }
  if (least > objective.resolution(from.value)) return std::nullopt;
  return walker.explore_nearby();
}

Descent walk_to(Objective& objective, Box box, Vector state, int axis,
                double target, Effort effort) {
  Vector tangent = tangent_at(objective, box, state, axis);
  return stride_along(objective, std::move(box),
                      {std::move(state), 0, std::move(tangent)}, axis, target,
                      effort);
}

}  // namespace srgm
