#include "fit/series_fit.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "optim/boundary_analysis.h"
#include "optim/multi_start.h"

namespace srgm {
namespace {

using Member = SeriesObjective::Member;

constexpr int kMostRounds = 5;
constexpr int kMostStarts = 4;
// A coefficient counts as diverging only if the log totals differ by more than
// this between the optimum and a probe.
constexpr double kLeastProbeChange = 0.01;

// Runs a multi-start search of a member's profiled coordinates. Returns true if
// that finds a better optimum than the warm start did.
bool improve(Member& member, int iterations) {
  const Box box = SeriesObjective::own_box(member);
  const int dimension = size_of(free_axes(box));
  if (dimension == 0) return false;
  const std::vector<Candidate> found =
      multi_start(*member.part, box, {dimension + 1, iterations, {}});
  if (found.empty() ||
      !(found[0].value < member.part->value(member.point) - kRoughGain))
    return false;
  member.point = found[0].state;
  return true;
}

// True if any member has found a better optimum at the joint point `x`.
bool improve_members(SeriesObjective& objective, const Vector& x,
                     int iterations) {
  objective.value(x);
  bool improved = false;
  for (Member& member : objective.members())
    improved = improve(member, iterations) || improved;
  return improved;
}

// Starts for the joint coordinates: the median, the minimum and the maximum of
// each over the separate fits.
std::vector<Vector> shared_starts(SeriesObjective& objective) {
  const std::vector<Member>& members = objective.members();
  std::vector<Vector> values(objective.box().size());
  for (const Member& member : members) {
    for (int j = 0; j < size_of(member.routes); ++j) {
      if (member.routes[j] >= 0)
        values[member.routes[j]].push_back(member.start[j]);
    }
  }
  for (Vector& each : values) std::sort(each.begin(), each.end());
  std::vector<Vector> starts;
  for (const double share : {0.5, 0.0, 0.999}) {
    Vector x = centre_of(objective.box());
    for (int i = 0; i < size_of(x); ++i) {
      if (!values[i].empty())
        x[i] = values[i][static_cast<int>(share * size_of(values[i]))];
    }
    if (std::find(starts.begin(), starts.end(), x) == starts.end())
      starts.push_back(std::move(x));
  }
  return starts;
}

// Tied totals have a local optimum for each set of series whose faults are
// nearly all found. Extra starts therefore raise all the log totals together,
// by several amounts.
void add_raised_totals(const SeriesTies& ties, std::vector<Vector>& starts) {
  const Matrix& design = ties.design;
  for (const double lift : {0.75, 2.0, 4.0}) {
    if (design.columns() == 0) return;
    Vector x = starts.front();
    // The columns are orthogonal, so each can be projected on separately.
    for (int c = 0; c < design.columns(); ++c) {
      double sum = 0;
      double squares = 0;
      for (int k = 0; k < design.rows(); ++k) {
        sum += design(k, c);
        squares += design(k, c) * design(k, c);
      }
      x[c] = lift * sum / squares;
    }
    starts.push_back(std::move(x));
  }
}

// Rough optima of the joint coordinates, best first, and at least one.
std::vector<Candidate> search_joint(SeriesObjective& objective,
                                    const SeriesTies& ties, SearchPlan plan) {
  const Box& box = objective.box();
  if (box.empty()) return {{{}, 0}};
  if (plan.starts == 0) plan.starts = std::min(size_of(box) + 1, kMostStarts);
  plan.given_starts = shared_starts(objective);
  add_raised_totals(ties, plan.given_starts);
  objective.set_tolerance(kRoughGain / 10);
  // Away from its separate fit, a member's best optimum may differ from the one
  // that its warm start leads to.
  for (Vector& start : plan.given_starts) {
    improve_members(objective, start, plan.iterations);
    start = descend(objective, box, start, {plan.iterations, kRoughGain}).state;
  }
  std::vector<Candidate> found;
  // A member that moves to a better optimum of its own can change the ranking
  // of the joint optima, which are then found again.
  for (int round = 0; round < kMostRounds; ++round) {
    found = multi_start(objective, box, plan);
    if (found.empty()) found.push_back({plan.given_starts.front(), kInfinity});
    if (!improve_members(objective, found.front().state, plan.iterations))
      break;
    objective.keep_points();
    plan.given_only = true;
    plan.given_starts.clear();
    for (int i = 0; i < std::min(size_of(found), kMostStarts); ++i)
      plan.given_starts.push_back(found[i].state);
  }
  objective.set_tolerance(0);
  return found;
}

// The optimum of a member's profiled coordinates, with the joint coordinates
// fixed. It is expressed as a point of the SeriesPart, not as a state.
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

Loadings loadings_of(const Member& member, const Optimum& own,
                     const std::vector<DynamicDual>& inputs,
                     const Matrix& joint) {
  SeriesPart& part = *member.part;
  const int n = size_of(own.state);
  Vector x = own.state;
  if (part.scale() == SeriesPart::Scale::kTied)
    x[kScale] = member.point[kScale];
  const DynamicDual full = part.expand_in_full(x);
  Indices axes;
  for (const int j : axes_with(own.roles, Role::kFree)) {
    if (member.routes[j] < 0) axes.push_back(j);
  }
  Loadings result{inverse_root(full, axes, n), Matrix(n, joint.columns())};
  for (int c = 0; c < joint.columns(); ++c) {
    Vector direct(n);
    for (int j = 0; j < n; ++j) {
      for (int i = 0; i < joint.rows() && !inputs[j].is_constant(); ++i)
        direct[j] += inputs[j].gradient(i) * joint(i, c);
      result.joint(j, c) = direct[j];
    }
    // The profiled coordinates move with the joint ones, so as to stay at their
    // optimum.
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

// Converts a member's optimum from points to states, and fills in the rest of
// its Fit.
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
  const Vector& state = optimum.state;
  if (part.scale() == SeriesPart::Scale::kSolved &&
      !model.box()[kScale].held()) {
    const bool forced =
        model.forced_scale(model.at<double>(state), state[kScale]).has_value();
    optimum.roles[kScale] = forced                       ? Role::kBound
                            : state[kScale] > -kInfinity ? Role::kFree
                                                         : Role::kLimit;
  }
  fit.frame = model.frame();
  describe_optimum(fit, model);
  fit.log_likelihood = part.observed().log_likelihood(state);
}

Vector limiting_coefficients(const SeriesTies& ties, const Optimum& optimum) {
  Vector coefficients = ties.origin;
  for (int c = 0; c < size_of(coefficients); ++c) {
    const auto at = [&](const Vector& x) {
      double sum = ties.origin[c];
      for (int i = 0; i < ties.basis.columns(); ++i)
        sum += ties.basis(c, i) * x[i];
      return sum;
    };
    double squares = 0;
    for (int i = 0; i < ties.basis.columns(); ++i)
      squares += ties.basis(c, i) * ties.basis(c, i);
    coefficients[c] = at(optimum.state);
    for (const Probe& probe : optimum.probes) {
      const double change = at(optimum.state) - at(probe.state);
      if (std::abs(change) / std::sqrt(squares) >
          std::max(probe.noise, kLeastProbeChange))
        coefficients[c] = probe.approach ? change * kInfinity : kNaN;
    }
  }
  return coefficients;
}

// Converges from a point near an optimum. The boundary analysis is run on the
// joint coordinates first, and then on each member's profiled coordinates.
SeriesFit settle(SeriesObjective& objective, const SeriesTies& ties,
                 Vector start, int iterations) {
  std::vector<Member>& members = objective.members();
  SeriesFit fit;
  fit.optimum = start.empty() ? Optimum{{}, 0, Optimum::Kind::kSmooth, {}, {}}
                              : analyse_boundary(objective, objective.box(),
                                                 std::move(start), iterations);
  if (!fit.optimum.found()) return fit;
  objective.value(fit.optimum.state);
  fit.members.resize(members.size());
  for (int k = 0; k < size_of(members); ++k) {
    Optimum& own = fit.members[k].optimum = own_optimum(members[k], iterations);
    if (!own.found()) return {};
    members[k].point = own.state;
  }
  objective.keep_points();
  for (const Probe& probe : fit.optimum.probes) {
    objective.value(probe.state);
    for (int k = 0; k < size_of(members); ++k)
      fit.members[k].optimum.probes.push_back(
          {members[k].point, probe.noise, probe.approach});
  }
  for (int k = 0; k < size_of(members); ++k)
    complete(fit.members[k], members[k], fit.optimum);
  fit.coefficients = limiting_coefficients(ties, fit.optimum);
  return fit;
}

void add_loadings(SeriesFit& fit, SeriesObjective& objective,
                  const SeriesTies& ties) {
  fit.expansion = objective.expand(fit.optimum.state);
  const Matrix joint =
      inverse_root(fit.expansion, axes_with(fit.optimum.roles, Role::kFree),
                   size_of(fit.optimum.state));
  for (int k = 0; k < size_of(fit.members); ++k) {
    fit.loadings.push_back(loadings_of(objective.members()[k],
                                       fit.members[k].optimum,
                                       objective.inputs(k), joint));
  }
  Matrix& loadings = fit.coefficient_loadings =
      Matrix(ties.basis.rows(), joint.columns());
  for (int c = 0; c < loadings.rows(); ++c) {
    for (int z = 0; z < loadings.columns(); ++z) {
      for (int i = 0; i < ties.basis.columns(); ++i)
        loadings(c, z) += ties.basis(c, i) * joint(i, z);
    }
  }
}

void set_frames_and_starts(SeriesProblem& problem,
                           const std::vector<Vector>& links) {
  double log_reference = 0;
  for (int k = 0; k < size_of(links); ++k) {
    Estimate& member = problem.members[k];
    member.frame = frame_for(member.description, problem.data[k]);
    log_reference += std::log(member.frame.reference) / size_of(links);
  }
  for (int k = 0; k < size_of(links); ++k) {
    Estimate& member = problem.members[k];
    member.frame.reference = std::exp(log_reference);
    Model model(member);
    member.state = clamped_to_scan(model.box(), model.locate(links[k]));
  }
}

}  // namespace

SeriesFit fit_series(SeriesProblem problem, const std::vector<Vector>& links,
                     const SearchPlan& plan) {
  set_frames_and_starts(problem, links);
  SeriesObjective objective(problem);
  std::vector<Candidate> found = search_joint(objective, problem.ties, plan);
  SeriesFit fit =
      settle(objective, problem.ties, found.front().state, plan.iterations);
  if (fit.members.empty()) return fit;
  for (int i = 1; i < size_of(found); ++i) {
    if (found[i].value < found.front().value + kRelevantGap)
      fit.other_optima.push_back(std::move(found[i].state));
  }
  for (int k = 0; k < size_of(fit.members); ++k) {
    Fit& member = fit.members[k];
    member.batch_factor = problem.data[k].batch_factor =
        objective.members()[k].part->observed().batch_factor(
            member.optimum.state);
  }
  add_loadings(fit, objective, problem.ties);
  return fit;
}

SeriesFit refit_series(const SeriesProblem& problem, Vector start) {
  SeriesObjective objective(problem);
  return settle(objective, problem.ties, std::move(start),
                StoppingRule().iterations);
}

}  // namespace srgm
