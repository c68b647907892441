#include "region.h"

#include <algorithm>
#include <utility>

#include "anchor.h"
#include "descent.h"

namespace srgm {
namespace {

// The barrier is weakened until this share of the room is left unused. The end
// is then extrapolated, with an error of the share's square.
constexpr double kLastSlack = 1e-3;
constexpr int kBasesTried = 4;
constexpr double kOutpost = 9;
// A logarithm beyond this is as good as infinite.
constexpr double kEndless = 300;
// So is one that has come this far without meeting the ceiling.
constexpr double kUnchecked = 10;

// The quantity on a logarithmic scale, turned so that larger is further out.
struct Target {
  Quantity quantity;
  double side;
  // For a real parameter, the size at which its scale turns logarithmic.
  double unit;

  template <class S>
  S operator()(Model& model, const Vector& state) const {
    const S value = Measures<S>(model, state)(quantity);
    return (unit > 0 ? asinh(value * (1 / unit)) : value) * side;
  }
  double restore(double x) const {
    return unit > 0 ? unit * std::sinh(side * x) : side * x;
  }
  double endless() const { return unit > 0 ? kEndless / 10 : kEndless; }
};

class Barrier final : public Objective {
 public:
  Barrier(Criterion& criterion, const Target& target, double ceiling,
          double origin, double weight)
      : criterion_(criterion),
        target_(target),
        ceiling_(ceiling),
        origin_(origin),
        weight_(weight) {}

  double value(const Vector& state) override { return at<double>(state); }
  Wide expand(const Vector& state) override { return at<Wide>(state); }
  double resolution(double) const override { return 1e-7; }

 private:
  template <class S>
  S at(const Vector& state) {
    const S slack = ceiling_ - criterion_.at_own_scale<S>(state);
    if (!(value_of(slack) > 0)) return S(kNaN);
    const S reached = target_.operator()<S>(criterion_.model(), state);
    if (value_of(reached) > target_.endless()) {
      return S((origin_ - 2 * target_.endless()) / weight_);
    }
    return (origin_ - reached) * (1 / weight_) - log(slack);
  }

  Criterion& criterion_;
  const Target& target_;
  double ceiling_;
  double origin_;
  double weight_;
};

bool far_out(const Box& box, const Vector& state) {
  const Indices axes = free_axes(box);
  return std::any_of(axes.begin(), axes.end(), [&](int j) {
    return j != kScale && std::abs(state[j] - box[j].centre) > 100;
  });
}

// A scale that its bound overrides has no slope, so it is put just inside.
Vector with_live_scale(Model& model, Vector state) {
  if (!model.forced_scale(model.at<double>(state), state[kScale])) return state;
  const double actual =
      Measures<double>(model, state).log_failures(kOrigin, model.horizon());
  state[kScale] = actual + std::copysign(1e-7, actual - state[kScale]);
  return state;
}

}  // namespace

Region::Region(Criterion& criterion, const Placements& placements,
               const std::vector<Vector>& modes, double ceiling)
    : criterion_(criterion), placements_(placements), ceiling_(ceiling) {
  for (const Vector& mode : modes) {
    const double room = ceiling - criterion.value(mode);
    if (!(room > 0)) continue;
    const Box box = placements.holding(criterion.shape_box(), mode);
    const Vector inside =
        anchor(criterion, box, mode, std::min(0.01, room / 50));
    const bool first = bases_.empty();
    add_base(criterion.value(inside) < ceiling - room / 2 ? inside : mode);
    if (!first) continue;
    // Some quantities are finite only at the limit itself.
    if (far_out(box, mode)) add_base(mode);
    add_outposts(box, inside);
  }
}

// The region can reach a limit by a way that no slope points to, such as a
// fault class that is large and yet unseen.
void Region::add_outposts(const Box& box, const Vector& from) {
  for (const int j : free_axes(box)) {
    for (const double side : {-1, 1}) {
      Box rest = box;
      rest[j].hold(box[j].clamp(box[j].centre + side * kOutpost));
      const Descent outpost = descend(criterion_, rest, from, {25, 0.01});
      if (outpost.value < ceiling_) add_base(outpost.state);
    }
  }
}

void Region::add_base(const Vector& state) {
  Model& model = criterion_.model();
  Base base;
  base.state = with_live_scale(model, criterion_.complete(state));
  base.box = placements_.holding(model.box(), state);
  base.axes = free_axes(base.box);
  const Wide expansion = criterion_.at_own_scale<Wide>(base.state);
  base.room = ceiling_ - value_of(expansion);
  Matrix curvature = Quadratic(expansion, base.axes).hessian;
  // No coordinate is taken to be less certain than the box is wide.
  for (int i = 0; i < curvature.rows(); ++i) curvature(i, i) += 0.1;
  base.covariance = invert_definite(std::move(curvature));
  if (base.room > 0) bases_.push_back(std::move(base));
}

Region::Outlook Region::outlook(const Base& base, const Quantity& quantity) {
  const Wide value = Measures<Wide>(criterion_.model(), base.state)(quantity);
  double variance = 0;
  for (int i = 0; i < size_of(base.axes); ++i) {
    for (int j = 0; j < size_of(base.axes); ++j) {
      const double covariance = base.covariance ? (*base.covariance)(i, j)
                                : i == j        ? 0.01
                                                : 0;
      variance += value.gradient(base.axes[i]) * covariance *
                  value.gradient(base.axes[j]);
    }
  }
  return {&base, value_of(value), std::sqrt(2 * base.room * variance)};
}

double Region::extreme(const Outlook& from, const Quantity& quantity,
                       double side, Vector& state) {
  state = from.base->state;
  if (!std::isfinite(from.value) || !(from.error > 1e-13)) return from.value;
  Model& model = criterion_.model();
  const bool real = quantity.kind == Quantity::Kind::kParameter &&
                    model.is_real(quantity.index);
  const Target target{quantity, side,
                      real ? std::abs(from.value) + from.error : 0};
  const Base& base = *from.base;

  const double origin = target.operator()<double>(model, state);
  double reached = origin;
  double weight = 0.1 * std::min(real ? from.error / target.unit : from.error,
                                 1 + 0.1 * std::abs(origin));
  // Coming back from a limit on the other side takes longer, and is no running
  // off.
  const double start = std::max(origin, -kEndless / 3);
  const int stages =
      7 + static_cast<int>(std::min(std::log10(1 + (start - origin)), 30.0));
  for (int stage = 0; stage < stages; ++stage) {
    Barrier barrier(criterion_, target, ceiling_, reached, weight);
    state = descend(barrier, base.box, std::move(state), {150, 1e-5}).state;
    reached = target.operator()<double>(model, state);
    if (reached > target.endless() ||
        (reached > start + 5 * kUnchecked && far_out(base.box, state)))
      return side * kInfinity;
    const double slack =
        (ceiling_ - criterion_.at_own_scale<double>(state)) / base.room;
    if (slack < 2 * kLastSlack) return target.restore(reached + weight);
    weight *= std::max(kLastSlack / slack, 0.07);
  }
  // The ceiling was never met: the quantity ran off, or has a bound of its own.
  return reached > start + kUnchecked ? side * kInfinity
                                      : target.restore(reached);
}

// A quantity that is infinite around the best fit has no slope there, but may
// be finite where some parameter is at its most extreme.
void Region::add_corners() {
  has_corners_ = true;
  if (bases_.empty()) return;
  const Base home = bases_.front();
  for (const int j : home.axes) {
    const Quantity parameter{Quantity::Kind::kParameter, j};
    for (const double side : {-1, 1}) {
      Vector corner;
      extreme(outlook(home, parameter), parameter, side, corner);
      const std::size_t before = bases_.size();
      add_base(corner);
      if (bases_.size() > before) bases_.back().room = home.room;
    }
  }
}

std::array<double, 2> Region::extent(const Quantity& quantity,
                                     double estimate) {
  if (estimate == kInfinity && quantity.kind != Quantity::Kind::kParameter &&
      !has_corners_)
    add_corners();
  Vector last;
  std::vector<Outlook> outlooks;
  outlooks.reserve(bases_.size());
  for (const Base& base : bases_) outlooks.push_back(outlook(base, quantity));
  std::array<double, 2> ends{estimate, estimate};
  for (const int end : {0, 1}) {
    const double side = 2 * end - 1;
    const auto promise = [&](const Outlook& x) {
      const double reach = side * x.value + x.error;
      return std::isnan(reach) ? -kInfinity : reach;
    };
    std::stable_sort(outlooks.begin(), outlooks.end(),
                     [&](const Outlook& a, const Outlook& b) {
                       return promise(a) > promise(b);
                     });
    // The best fit is always tried: the picture from far out can mislead.
    const auto home =
        std::find_if(outlooks.begin(), outlooks.end(),
                     [&](const Outlook& x) { return x.base == bases_.data(); });
    if (home != outlooks.end()) std::rotate(outlooks.begin(), home, home + 1);
    double lead = -kInfinity;
    for (const Outlook& x : outlooks) lead = std::fmax(lead, side * x.value);
    for (int i = 0; i < std::min(kBasesTried, size_of(outlooks)) &&
                    side * ends[end] != kInfinity;
         ++i) {
      // A base so far behind could seem to run off by catching up.
      if (quantity.kind != Quantity::Kind::kParameter &&
          side * outlooks[i].value < lead - 5 * kUnchecked)
        continue;
      ends[end] =
          side * std::fmax(side * ends[end],
                           side * extreme(outlooks[i], quantity, side, last));
    }
  }
  return ends;
}

}  // namespace srgm
