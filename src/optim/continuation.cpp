#include "optim/continuation.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace srgm {
namespace {

// Each step ends in a descent with an error of its own, so along a path the
// objective is known only to this multiple of its rounding error.
constexpr double kPathTolerance = 300;
// After a descent that stalled because of rounding, a rise smaller than this is
// also put down to rounding.
constexpr double kStalledTolerance = 1e-4;
// The objective has levelled off if a unit step back costs less than this.
constexpr double kLevelLoss = 1e-3;
// A larger curvature means a standard error below 1.4 units, so the direction
// is not flat.
constexpr double kMostFlatCurvature = 0.5;
// The error of a small eigenvalue, as a share of the largest.
constexpr double kEigenvalueError = 1e-14;
// A coordinate takes the steps only if its component of the flat direction
// exceeds this fraction of the largest. Otherwise the other coordinates would
// need long steps.
constexpr double kLeastLeadingShare = 0.3;

// The remaining constants are distances along a coordinate, where a distance of
// 1 is a factor of e in the parameter.
//
// A rise that persists at a step this short is real, and not predictor error.
constexpr double kShortestStride = 0.2;
// If the objective does not fall over this distance, a factor of 1,000, the
// limit has been reached.
constexpr double kLevelDistance = 7;
// If the objective rises within this distance, a factor of 20, the optimum is
// finite. A rise further out is put down to lost precision.
constexpr double kLeastPathToLimit = 3;
// Within this distance of the centre the arithmetic is accurate, so a point
// that cannot be evaluated lies outside the model's domain.
constexpr double kAccurateDistance = 8;
// A coordinate this far from its centre, a factor of 5e8, counts as being at
// its limit.
constexpr double kLimitDistance = 20;

struct Path {
  enum class End { kArrived, kRose, kBlocked };

  Vector state;
  double value;
  // The latest slope of each coordinate against the one that takes the steps.
  Vector tangent;
  End end = End::kArrived;
};

// The tangent of the line along which the other coordinates stay optimal.
Vector tangent_at(Objective& objective, const Box& box, const Vector& state,
                  int axis) {
  const DynamicDual expansion = objective.expand(state);
  Indices others = free_axes(box);
  others.erase(std::remove(others.begin(), others.end(), axis), others.end());
  QuadraticModel model(expansion, others);
  for (int i = 0; i < size_of(others); ++i) {
    model.gradient[i] = expansion.hessian(others[i], axis);
  }
  Vector tangent(state.size());
  if (model.finite()) {
    const double damping =
        kPathTolerance * objective.rounding_error(value_of(expansion));
    const Step step = trust_step(model, 1e3, damping);
    for (int i = 0; i < size_of(others) && step.newton; ++i) {
      tangent[others[i]] = step.change[i];
    }
  }
  tangent[axis] = 1;
  return tangent;
}

Descent predict_and_correct(Objective& objective, Box box, const Path& path,
                            int axis, double target,
                            const StoppingRule& stopping) {
  box[axis].hold(target);
  Vector predicted = path.state;
  for (int j = 0; j < size_of(box); ++j) {
    predicted[j] = box[j].clamp(predicted[j] +
                                (target - path.state[axis]) * path.tangent[j]);
  }
  Vector unmoved = path.state;
  unmoved[axis] = target;
  const double at_predicted = objective.value(predicted);
  const bool helps =
      std::isfinite(at_predicted) && !(objective.value(unmoved) < at_predicted);
  return descend(objective, box, std::move(helps ? predicted : unmoved),
                 stopping);
}

class Continuation {
 public:
  Continuation(Objective& objective, const Box& box, const Descent& from,
               int axis, const StoppingRule& stopping)
      : objective_(objective),
        box_(box),
        axis_(axis),
        stopping_(stopping),
        start_{from.state, from.value,
               tangent_at(objective, box, from.state, axis)},
        slack_(kPathTolerance * objective.rounding_error(from.value)),
        stalled_(from.end == Descent::End::kStalled) {}

  std::optional<FlatDirection> explore(double side, bool kinked) const {
    const Axis& range = box_[axis_];
    const double origin = start_.state[axis_];
    const double distance =
        std::max(range.far, side * (origin - range.centre) * 1.25);
    const Path out =
        towards(range.clamp(range.centre + side * distance), kLevelDistance);
    const double travelled = std::abs(out.state[axis_] - origin);

    const bool undefined_beyond =
        kinked && out.end == Path::End::kBlocked &&
        std::abs(out.state[axis_] - range.centre) < kAccurateDistance &&
        !level_behind(out, side);
    if ((out.end == Path::End::kRose || undefined_beyond) &&
        travelled < kLeastPathToLimit) {
      if (fell(out))
        return result(FlatDirection::Outcome::kBetterPoint, side, out);
      return std::nullopt;
    }
    // If the objective is just as low at the centre of the axis, the path is
    // level and this coordinate has no limit.
    if (!fell(out) && out.state[axis_] != range.centre) {
      const Path in = towards(range.centre, kInfinity);
      if (fell(in))
        return result(FlatDirection::Outcome::kBetterPoint, side, in);
      if (in.end == Path::End::kArrived) {
        return moved_other_to_limit(in)
                   ? result(FlatDirection::Outcome::kLimit,
                            origin < range.centre ? 1 : -1, in)
                   : result(FlatDirection::Outcome::kLevel, side, in);
      }
    }
    return result(FlatDirection::Outcome::kLimit, side, out);
  }

  // Looks for a level stretch shorter than one stride, such as the stretch
  // between the ends of two data intervals.
  std::optional<FlatDirection> explore_nearby() const {
    for (const double stride : {0.1, -0.1, 0.01, -0.01, 1e-3, -1e-3}) {
      const double target = start_.state[axis_] + stride;
      if (target != box_[axis_].clamp(target)) continue;
      const Descent next = predict_and_correct(objective_, box_, start_, axis_,
                                               target, stopping_);
      if (next.value <= start_.value + slack_ / kPathTolerance) {
        return result(FlatDirection::Outcome::kLevel, stride, start_);
      }
    }
    return std::nullopt;
  }

 private:
  bool fell(const Path& path) const {
    return path.value < start_.value - slack_;
  }

  // Moving one coordinate to its centre can move another to its limit.
  bool moved_other_to_limit(const Path& path) const {
    for (int j = 0; j < size_of(box_); ++j) {
      const double before = std::abs(start_.state[j] - box_[j].centre);
      if (std::abs(path.state[j] - box_[j].centre) >
          std::max(before + 1, kLimitDistance))
        return true;
    }
    return false;
  }

  bool level_behind(const Path& path, double side) const {
    const double target = box_[axis_].clamp(path.state[axis_] - side);
    return predict_and_correct(objective_, box_, path, axis_, target, stopping_)
               .value < path.value + kLevelLoss;
  }

  FlatDirection result(FlatDirection::Outcome outcome, double stride,
                       const Path& path) const {
    return {outcome, axis_, stride, path.state, path.value};
  }

  // Takes steps for as long as the objective does not rise. Stops at `goal`, or
  // once the objective has not fallen over the distance `patience`.
  Path towards(double goal, double patience) const {
    Path path = start_;
    double lowest = path.value;
    double last_fall = path.state[axis_];
    double stride = 1;
    bool growing = true;
    for (int strides = 0; strides < 30; ++strides) {
      const double from = path.state[axis_];
      if (from == goal || std::abs(from - last_fall) >= patience) {
        path.end = Path::End::kArrived;
        break;
      }
      const double target = std::clamp(goal, from - stride, from + stride);
      Descent next =
          predict_and_correct(objective_, box_, path, axis_, target, stopping_);

      const bool noise = stalled_ && next.value < lowest + kStalledTolerance;
      path.end = next.end == Descent::End::kInvalidStart || noise
                     ? Path::End::kBlocked
                     : Path::End::kRose;
      if (!(next.value <= lowest + slack_)) {
        growing = false;
        stride /= 2;
        if (stride < kShortestStride) break;
        continue;
      }
      for (int j = 0; j < size_of(box_); ++j) {
        path.tangent[j] = (next.state[j] - path.state[j]) / (target - from);
      }
      if (next.value < lowest - slack_) last_fall = target;
      lowest = std::min(lowest, next.value);
      path.state = std::move(next.state);
      path.value = next.value;
      if (std::exchange(growing, true)) stride *= 2;
    }
    return path;
  }

  Objective& objective_;
  const Box& box_;
  int axis_;
  StoppingRule stopping_;
  Path start_;
  double slack_;
  bool stalled_;
};

// Chooses the coordinate that takes the steps. Among those with a large
// component in the flattest direction, the one furthest from its centre is
// preferred: if it can return to its centre, so can the others.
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
    if (share > kLeastLeadingShare)
      furthest = std::max(furthest, {share * (1 + distance), axes[i]});
  }
  return furthest.second;
}

}  // namespace

std::optional<FlatDirection> follow_flat_direction(Objective& objective,
                                                   const Box& box,
                                                   const Descent& from,
                                                   const StoppingRule& stopping,
                                                   bool kinked) {
  const Indices& axes = from.model.axes;
  if (axes.empty()) return std::nullopt;
  const auto [curvature, directions] = decompose(from.model.hessian);
  const double least = curvature.front() - kEigenvalueError * curvature.back();
  if (least > kMostFlatCurvature) return std::nullopt;
  const int axis = leading_axis(box, from, directions);
  const Continuation continuation(objective, box, from, axis, stopping);
  const double near = from.state[axis] < box[axis].centre ? -1 : 1;
  for (const double side : {near, -near}) {
    if (auto flat = continuation.explore(side, kinked)) return flat;
  }
  if (least > objective.rounding_error(from.value)) return std::nullopt;
  return continuation.explore_nearby();
}

Descent continue_to(Objective& objective, Box box, Vector state, int axis,
                    double target, const StoppingRule& stopping) {
  Vector tangent = tangent_at(objective, box, state, axis);
  return predict_and_correct(objective, std::move(box),
                             {std::move(state), 0, std::move(tangent)}, axis,
                             target, stopping);
}

}  // namespace srgm
