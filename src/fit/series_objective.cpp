#include "fit/series_objective.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/composition.h"
#include "optim/trust_region.h"

namespace srgm {
namespace {

// Curvature below this is a direction that the data do not determine.
constexpr double kLeastCurvature = 1e-7;
constexpr Axis kCoefficientAxis{0, 1.5, 35, -200, 200};

}  // namespace

Matrix inverse_root(const DynamicDual& expansion, const Indices& axes,
                    int size) {
  Matrix root(size, size_of(axes));
  if (axes.empty()) return root;
  const Spectrum spectrum = decompose(QuadraticModel(expansion, axes).hessian);
  for (int c = 0; c < size_of(axes); ++c) {
    if (!(spectrum.values[c] > kLeastCurvature)) continue;
    for (int i = 0; i < size_of(axes); ++i)
      root(axes[i], c) = spectrum.vectors(i, c) / std::sqrt(spectrum.values[c]);
  }
  return root;
}

SeriesObjective::SeriesObjective(const std::vector<Description>& descriptions,
                                 const std::vector<Observations>& data,
                                 const std::vector<Vector>& links,
                                 const SeriesPlan& plan)
    : plan_(plan),
      inputs_(data.size()),
      box_(plan.design.columns(), kCoefficientAxis) {
  // One unit of time for all makes a shared parameter the same coordinate in
  // each.
  std::vector<Frame> frames;
  double log_reference = 0;
  for (int k = 0; k < size_of(data); ++k) {
    frames.push_back(frame_for(descriptions[k], data[k]));
    log_reference += std::log(frames[k].reference) / size_of(data);
  }
  for (int k = 0; k < size_of(data); ++k) {
    frames[k].reference = std::exp(log_reference);
    auto part = std::make_unique<SeriesPart>(descriptions[k], data[k],
                                             frames[k], !plan.offset.empty());
    const Box& own = part->model().box();
    Indices routes(own.size(), -1);
    for (int j = 1; j < size_of(own); ++j) {
      const bool shared = std::find(plan.shared.begin(), plan.shared.end(),
                                    j) != plan.shared.end();
      if (shared && k > 0) {
        routes[j] = members_[0].routes[j];
      } else if (shared || (plan.carry_over && !own[j].held())) {
        routes[j] = size_of(box_);
        box_.push_back(own[j]);
      }
    }
    Vector start = clamped_to_scan(own, part->model().locate(links[k]));
    members_.push_back({std::move(part), std::move(routes), start, start});
  }
}

Vector SeriesObjective::first_guess() const {
  std::vector<Vector> values(box_.size());
  for (const Member& member : members_) {
    for (int j = 0; j < size_of(member.routes); ++j) {
      if (member.routes[j] >= 0)
        values[member.routes[j]].push_back(member.start[j]);
    }
  }
  Vector x = centre_of(box_);
  for (int i = 0; i < size_of(x); ++i) {
    std::sort(values[i].begin(), values[i].end());
    if (!values[i].empty()) x[i] = values[i][values[i].size() / 2];
  }
  return x;
}

Box SeriesObjective::own_box(const Member& member) {
  Box box = member.part->model().box();
  for (int j = 0; j < size_of(box); ++j) {
    if (j == kScale || member.routes[j] >= 0) box[j].hold(member.point[j]);
  }
  return box;
}

void SeriesObjective::set_inputs(int k, const Vector& x) {
  Member& member = members_[k];
  std::vector<DynamicDual>& inputs = inputs_[k];
  member.point = member.start;
  member.point[kScale] = 0;
  inputs.assign(member.point.begin(), member.point.end());
  for (int j = 1; j < size_of(inputs); ++j) {
    const int route = member.routes[j];
    if (route >= 0) inputs[j] = DynamicDual::variable(x[route], route);
  }
  if (member.part->tied()) {
    DynamicDual& log_a = inputs[kScale] = DynamicDual(plan_.offset[k]);
    for (int c = 0; c < plan_.design.columns(); ++c) {
      if (plan_.design(k, c) != 0)
        log_a.add_scaled(DynamicDual::variable(x[c], c), plan_.design(k, c));
    }
    if (plan_.carry_over && k > 0) {
      const Member& last = members_[k - 1];
      log_a = log_add(
          log_a, composed(last.part->log_left(last.point), inputs_[k - 1]));
    }
  }
  for (int j = 0; j < size_of(inputs); ++j)
    member.point[j] = value_of(inputs[j]);
}

// The Hessian of a profile is a Schur complement.
DynamicDual SeriesObjective::profiled(Member& member) {
  const Box box = own_box(member);
  if (free_axes(box).empty()) return member.part->expand(member.point);
  Descent descent = descend_or_retreat(*member.part, box, member.point, {});
  member.point = std::move(descent.state);
  const DynamicDual full = member.part->expand(member.point);
  if (!std::isfinite(value_of(full))) return {kNaN};
  const int n = size_of(box);
  const Matrix root = inverse_root(full, descent.model.axes, n);
  DynamicDual result = full;
  for (int c = 0; c < root.columns(); ++c) {
    DynamicDual slope(0, 0, n);
    double pull = 0;
    for (const int i : descent.model.axes) {
      pull += root(i, c) * full.gradient(i);
      for (int j = 0; j < n; ++j)
        slope.gradient_at(j) += root(i, c) * full.hessian(i, j);
    }
    result.add_scaled(slope * slope, -0.5).add_scaled(slope, -pull);
  }
  return result;
}

DynamicDual SeriesObjective::expand(const Vector& x) {
  DynamicDual sum;
  rounding_error_ = 0;
  for (int k = 0; k < size_of(members_); ++k) {
    set_inputs(k, x);
    const DynamicDual loss = profiled(members_[k]);
    sum += composed(loss, inputs_[k]);
    rounding_error_ += members_[k].part->rounding_error(value_of(loss));
  }
  if (!std::isfinite(value_of(sum))) rounding_error_ = kLeastRoundingError;
  if (value_of(sum) < best_) {
    best_ = value_of(sum);
    keep_points();
  }
  return sum;
}

void SeriesObjective::keep_points() {
  for (Member& member : members_) member.start = member.point;
}

}  // namespace srgm
