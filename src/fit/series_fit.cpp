#include "fit/series_fit.h"

#include <cmath>
#include <utility>

#include "optim/boundary_analysis.h"
#include "optim/multi_start.h"

namespace srgm {
namespace {

using Member = SeriesObjective::Member;

constexpr int kMostRounds = 5;

// Looks for a better optimum of a member's own coordinates than its warm start
// led to.
bool improve(Member& member, int iterations) {
  const Box box = SeriesObjective::own_box(member);
  const int dimension = size_of(free_axes(box));
  if (dimension == 0) return false;
  Random random(1);
  MultiStart search(*member.part, box, iterations);
  search.descend_from_spread(scan(*member.part, box, 8 * dimension, random),
                             dimension + 1);
  if (search.found().empty() ||
      !(search.found()[0].value <
        member.part->value(member.point) - kRoughGain))
    return false;
  member.point = search.found()[0].state;
  return true;
}

Vector best_descent(SeriesObjective& objective, int iterations) {
  const Box& box = objective.box();
  Random random(1);
  MultiStart search(objective, box, iterations);
  search.descend_from(objective.first_guess());
  search.descend_from_spread(scan(objective, box, 6, random), 2);
  Vector x = search.found().empty() ? objective.first_guess()
                                    : search.found()[0].state;
  for (int round = 0; round < kMostRounds; ++round) {
    objective.value(x);
    bool improved = false;
    for (Member& member : objective.members())
      improved = improve(member, iterations) || improved;
    if (!improved) break;
    objective.keep_points();
    x = descend(objective, box, std::move(x), {iterations, kRoughGain}).state;
  }
  return x;
}

// In points of the member, with the joint coordinates held.
Optimum own_optimum(Member& member, int iterations) {
  const Box box = SeriesObjective::own_box(member);
  if (!free_axes(box).empty())
    return analyse_boundary(*member.part, box, member.point, iterations);
  return {member.point,
          0,
          Optimum::Kind::kSmooth,
          std::vector<Role>(box.size(), Role::kHeld),
          {}};
}

Loadings loadings_of(SeriesPart& part, const Optimum& own,
                     const std::vector<DynamicDual>& inputs,
                     const Matrix& joint) {
  const int n = size_of(own.state);
  const Vector x = part.tied() ? own.state : part.state_at(own.state);
  const DynamicDual full = part.expand_in_full(x);
  Loadings result{inverse_root(full, axes_with(own.roles, Role::kFree), n),
                  Matrix(n, joint.columns())};
  for (int c = 0; c < joint.columns(); ++c) {
    Vector direct(n);
    for (int j = 0; j < n; ++j) {
      for (int i = 0; i < joint.rows() && !inputs[j].is_constant(); ++i)
        direct[j] += inputs[j].gradient(i) * joint(i, c);
      result.joint(j, c) = direct[j];
    }
    // The own coordinates follow, so as to stay at their optimum.
    for (int z = 0; z < result.own.columns(); ++z) {
      double pull = 0;
      for (int i = 0; i < n; ++i) {
        for (int j = 0; j < n; ++j)
          pull += result.own(i, z) * full.hessian(i, j) * direct[j];
      }
      for (int i = 0; i < n; ++i) result.joint(i, c) -= result.own(i, z) * pull;
    }
  }
  const DynamicDual log_mean = part.log_mean(x);
  for (Matrix* matrix : {&result.own, &result.joint}) {
    for (int c = 0; c < matrix->columns(); ++c) {
      double sum = 0;
      for (int j = 0; j < n; ++j) sum += log_mean.gradient(j) * (*matrix)(j, c);
      (*matrix)(kScale, c) = sum;
    }
  }
  return result;
}

// From an optimum in points to one in states.
void complete(Fit& fit, Member& member, const Optimum& joint) {
  SeriesPart& part = *member.part;
  Model& model = part.model();
  Optimum& optimum = fit.optimum;
  optimum.state = part.state_at(std::move(optimum.state));
  for (Probe& probe : optimum.probes)
    probe.state = part.state_at(std::move(probe.state));
  for (int j = 1; j < model.size(); ++j) {
    if (member.routes[j] >= 0) optimum.roles[j] = joint.roles[member.routes[j]];
  }
  fit.frame = model.frame();
  describe_optimum(fit, model);
  fit.log_likelihood = part.log_likelihood(optimum.state);
}

}  // namespace

SeriesFit fit_series(const std::vector<Description>& descriptions,
                     const std::vector<Observations>& data,
                     const std::vector<Vector>& links, const SeriesPlan& plan,
                     int iterations) {
  SeriesObjective objective(descriptions, data, links, plan);
  std::vector<Member>& members = objective.members();
  SeriesFit fit;
  fit.optimum =
      objective.box().empty()
          ? Optimum{{}, 0, Optimum::Kind::kSmooth, {}, {}}
          : analyse_boundary(objective, objective.box(),
                             best_descent(objective, iterations), iterations);
  if (!fit.optimum.found()) return fit;
  fit.joint_loadings = inverse_root(objective.expand(fit.optimum.state),
                                    axes_with(fit.optimum.roles, Role::kFree),
                                    size_of(fit.optimum.state));
  objective.keep_points();
  fit.members.resize(members.size());
  for (int k = 0; k < size_of(members); ++k) {
    SeriesPart& part = *members[k].part;
    Optimum& own = fit.members[k].optimum = own_optimum(members[k], iterations);
    if (!own.found()) return {};
    if (!part.model().box()[kScale].held() && !part.tied()) {
      const Vector state = part.state_at(own.state);
      const bool forced =
          part.model()
              .forced_scale(part.model().at<double>(state), state[kScale])
              .has_value();
      own.roles[kScale] = forced         ? Role::kBound
                          : part.empty() ? Role::kLimit
                                         : Role::kFree;
    }
    fit.loadings.push_back(
        loadings_of(part, own, objective.inputs(k), fit.joint_loadings));
  }
  for (const Probe& probe : fit.optimum.probes) {
    objective.value(probe.state);
    for (int k = 0; k < size_of(members); ++k)
      fit.members[k].optimum.probes.push_back(
          {members[k].point, probe.noise, probe.approach});
  }
  for (int k = 0; k < size_of(members); ++k)
    complete(fit.members[k], members[k], fit.optimum);
  return fit;
}

}  // namespace srgm
