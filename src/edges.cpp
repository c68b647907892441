#include "edges.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "valley.h"

namespace srgm {
namespace {

using End = Descent::End;

constexpr int kMostRestarts = 4;
constexpr double kCloseRival = 5;
// A limit that costs this much to step back from has not been reached.
constexpr double kStillFalling = 0.05;

Vector with(Vector x, int axis, double value) {
  x[axis] = value;
  return x;
}

// Holds coordinates one by one at their limits, until those that remain have an
// isolated minimum.
class Settler {
 public:
  Settler(Objective& objective, const Box& box, int iterations)
      : objective_(objective), box_(box), effort_{iterations, 0} {}

  Optimum run(Vector start) {
    for (int restart = 0; restart <= kMostRestarts; ++restart) {
      release_all();
      descend_from(std::move(start));
      if (at_.end == End::kInvalidStart)
        at_ = descend_or_retreat(objective_, working_, at_.state, effort_);
      if (at_.end == End::kInvalidStart) return {};
      for (int round = 0; round < 3 * size() && !settled(); ++round) {
        if (!push_axes() && !follow_valley()) break;
        descend_from(at_.state);
      }
      std::optional<Vector> inside = better_inside();
      if (!inside) break;
      start = *std::move(inside);
    }
    return conclude();
  }

 private:
  int size() const { return size_of(box_); }
  double resolution() const { return objective_.resolution(at_.value); }
  bool no_worse(double value) const {
    return value <= at_.value + resolution();
  }
  bool released(int j) const { return roles_[j] == Role::kFree; }

  void release_all() {
    working_ = box_;
    in_valley_.assign(size(), false);
    side_.assign(size(), 1);
    roles_.clear();
    for (const Axis& axis : box_) {
      roles_.push_back(axis.held() ? Role::kHeld : Role::kFree);
    }
  }

  void descend_from(Vector start) {
    Descent next = descend(objective_, working_, std::move(start), effort_);
    // Derivatives can overflow at a limit where the value is still good.
    if (next.end == End::kInvalidStart) {
      next.value = objective_.value(next.state);
      next.model = {};
      if (std::isfinite(next.value)) next.end = End::kFlat;
    }
    at_ = std::move(next);
  }

  void hold(int j, Role role) {
    working_[j].hold(at_.state[j]);
    roles_[j] = role;
  }

  void release(int j) {
    working_[j] = box_[j];
    roles_[j] = Role::kFree;
  }

  bool on_numerical_face(int j) const {
    const double x = at_.state[j];
    return (x <= box_[j].lower || x >= box_[j].upper) && !box_[j].on_bound(x);
  }

  bool settled() const {
    for (int j = 0; j < size(); ++j) {
      if (released(j) && on_numerical_face(j)) return false;
    }
    return at_.end == End::kMinimum || free_axes(working_).empty();
  }

  bool try_moving(int j, double target) {
    Vector x = with(at_.state, j, target);
    const double value = objective_.value(x);
    if (!no_worse(value) || !std::isfinite(value)) return false;
    // A leap on to a spike of the likelihood would leave a proper optimum
    // behind.
    if (!objective_.bounded_below() && value < at_.value - kCloseRival)
      return false;
    at_.state = std::move(x);
    at_.value = value;
    return true;
  }

  // Goes far out on one side, and further for as long as that gains anything.
  bool push(int j, double side) {
    const Axis& axis = box_[j];
    double distance = std::max(axis.far, side * (at_.state[j] - axis.centre));
    if (!try_moving(j, axis.clamp(axis.centre + side * distance))) return false;
    while (true) {
      distance *= 2;
      Vector x = with(at_.state, j, axis.clamp(axis.centre + side * distance));
      const double value = objective_.value(x);
      if (!(value < at_.value - resolution()) || !std::isfinite(value)) break;
      at_.state = std::move(x);
      at_.value = value;
    }
    return true;
  }

  // Pushing by nothing proves nothing: a steep optimum can lie beyond `far`.
  bool flat_outward(int j, double side) {
    const Axis& axis = box_[j];
    const double x = at_.state[j];
    if (side * (x - axis.centre) < axis.far - 1) return true;
    const double beyond = x + side * 0.25 * std::abs(x - axis.centre);
    return no_worse(objective_.value(with(at_.state, j, axis.clamp(beyond))));
  }

  bool push_axes() {
    bool pushed = false;
    for (int j = 0; j < size(); ++j) {
      if (!released(j)) continue;
      const double near = at_.state[j] < box_[j].centre ? -1 : 1;
      for (const double side : {near, -near}) {
        if (!flat_outward(j, side) || !push(j, side)) continue;
        hold(j, Role::kLimit);
        side_[j] = side;
        pushed = true;
        break;
      }
    }
    if (pushed) recentre_idle_axes();
    return pushed;
  }

  // One limit often makes other coordinates irrelevant.
  void recentre_idle_axes() {
    for (int j = size() - 1; j >= 0; --j) {
      if (roles_[j] != Role::kLimit || at_.state[j] == box_[j].centre) continue;
      const double before = at_.value;
      if (!try_moving(j, box_[j].centre)) continue;
      in_valley_[j] = false;
      hold(j, Role::kIdle);
      if (at_.value < before - 10 * resolution()) release(j);
    }
  }

  bool follow_valley() {
    // A shape at its limit can make a smooth curve a sharp one.
    const bool kinked =
        objective_.has_kinks() ||
        std::count(roles_.begin(), roles_.end(), Role::kLimit) > 0;
    std::optional<Valley> valley =
        find_valley(objective_, working_, at_, effort_, kinked);
    if (!valley) return false;
    at_.state = std::move(valley->state);
    at_.value = valley->value;
    if (valley->floor == Valley::Floor::kDips) return true;
    const bool level = valley->floor == Valley::Floor::kLevel;
    hold(valley->axis, level ? Role::kIdle : Role::kLimit);
    in_valley_[valley->axis] = true;
    side_[valley->axis] = valley->stride;
    return true;
  }

  // Far out, the slope is too small to show that the inside is better.
  std::optional<Vector> better_inside() {
    std::optional<Vector> best;
    double least = at_.value - 100 * resolution();
    for (int j = 0; j < size(); ++j) {
      if (roles_[j] == Role::kIdle) {
        // It was flat before the other coordinates moved, and may be no longer.
        Descent aside = step_aside(j);
        if (std::abs(aside.value - at_.value) > 1e4 * resolution() &&
            std::isfinite(aside.value)) {
          return aside.value < at_.value ? aside.state : at_.state;
        }
      }
      if (roles_[j] != Role::kLimit || in_valley_[j]) continue;
      for (const double distance : {14.0, 9.0, 6.0, 3.5, 1.5, 0.0}) {
        const double target = box_[j].centre + side_[j] * distance;
        Vector x = with(at_.state, j, box_[j].clamp(target));
        const double value = objective_.value(x);
        if (value > at_.value + 100 * resolution()) break;
        if (!(value < least)) continue;
        least = value;
        best = std::move(x);
      }
      // Two limits of one axis can be close rivals, with a low ridge between.
      Vector across =
          with(at_.state, j, box_[j].clamp(box_[j].centre - side_[j] * 7));
      if (best || !(objective_.value(across) < at_.value + kCloseRival))
        continue;
      Box rest = working_;
      rest[j].hold(across[j]);
      Descent rival = descend(objective_, rest, std::move(across), {20, 1e-5});
      if (rival.value < least) return std::move(rival.state);
    }
    return best;
  }

  Descent step_aside(int j) {
    const double x = at_.state[j];
    const bool idle = roles_[j] == Role::kIdle;
    const double back =
        in_valley_[j] ? 1 : std::max(1.0, std::abs(x - box_[j].centre) / 4);
    const double target = box_[j].clamp(x + side_[j] * (idle ? 1 : -back));
    Descent aside;
    aside.state = with(at_.state, j, target);
    aside.value = objective_.value(aside.state);
    if (!in_valley_[j] && aside.value < at_.value + 1e-4) return aside;
    return walk_to(objective_, working_, at_.state, j, target, effort_);
  }

  // Towards a finite limit, each step gains a fraction of the one before.
  bool levels_off(int j, const Descent& aside) {
    const double target = box_[j].clamp(2 * aside.state[j] - at_.state[j]);
    const double before =
        walk_to(objective_, working_, aside.state, j, target, effort_).value;
    return std::isfinite(before) &&
           before - aside.value > 1.8 * (aside.value - at_.value);
  }

  Optimum conclude() {
    Optimum optimum{at_.state, at_.value, Optimum::Kind::kSmooth, roles_, {}};
    if (at_.end == End::kOutOfIterations) {
      optimum.kind = Optimum::Kind::kUnfinished;
    } else if (at_.end == End::kStalled) {
      optimum.kind = Optimum::Kind::kKink;
    }
    for (int j = 0; j < size(); ++j) {
      Role& role = optimum.roles[j];
      if (role == Role::kHeld) continue;
      // Where the slope vanishes on a bound, Newton's method only nears it.
      for (const double end : {box_[j].lower, box_[j].upper}) {
        if (box_[j].on_bound(end) && std::abs(at_.state[j] - end) < 1e-7) {
          optimum.state[j] = at_.state[j] = end;
        }
      }
      if (role != Role::kIdle && box_[j].on_bound(at_.state[j])) {
        role = Role::kBound;
      }
      if (role != Role::kLimit && role != Role::kIdle) continue;
      Descent aside = step_aside(j);
      const double loss = std::abs(aside.value - at_.value);
      if (role == Role::kLimit && loss > kStillFalling &&
          !objective_.bounded_below() && !levels_off(j, aside)) {
        optimum.kind = Optimum::Kind::kUnbounded;
      }
      const double noise =
          std::abs(side_[j]) * std::min(0.2, 1e-3 + 10 * std::sqrt(loss));
      optimum.probes.push_back(
          {std::move(aside.state), noise, role == Role::kLimit});
    }
    return optimum;
  }

  Objective& objective_;
  const Box& box_;
  Effort effort_;
  Box working_;
  Descent at_;
  std::vector<Role> roles_;
  std::vector<bool> in_valley_;
  // A step along which a held coordinate was found to be flat.
  Vector side_;
};

}  // namespace

Optimum settle(Objective& objective, const Box& box, Vector start,
               int iterations) {
  return Settler(objective, box, iterations).run(std::move(start));
}

}  // namespace srgm
