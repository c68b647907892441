#include "fit/fit.h"

#include <cmath>
#include <utility>

#include "fit/change_point_search.h"
#include "fit/covariance.h"
#include "model/limiting_values.h"

namespace srgm {
namespace {

double first_fall(Model& model, const Vector& state) {
  Measures<double> measures(model, state);
  const double horizon = model.frame().horizon;
  Point from = kOrigin;
  for (int i = 1; i <= kRiseChecks; ++i) {
    const double time = horizon * i / kRiseChecks;
    const Point to = model.point(time);
    if (std::isnan(measures.log_failures(from, to))) return time;
    from = to;
  }
  return kNaN;
}

}  // namespace

Indices axes_with(const std::vector<Role>& roles, Role role) {
  Indices axes;
  for (int j = 0; j < size_of(roles); ++j) {
    if (roles[j] == role) axes.push_back(j);
  }
  return axes;
}

void set_best_scale(Criterion& criterion, Optimum& optimum) {
  optimum.state = criterion.with_best_scale(std::move(optimum.state));
  for (Probe& probe : optimum.probes) {
    probe.state = criterion.with_best_scale(std::move(probe.state));
  }
  Model& model = criterion.model();
  if (model.box()[kScale].held()) return;
  const Vector& state = optimum.state;
  const bool forced =
      model.forced_scale(model.at<double>(state), state[kScale]).has_value();
  optimum.roles[kScale] = forced ? Role::kBound : Role::kFree;
}

void describe_optimum(Fit& fit, Model& model) {
  const Vector& state = fit.optimum.state;
  fit.link = Measures<double>(model, state).parameters();
  fit.limiting_link = limiting_parameters(model, state, fit.optimum.probes);
  fit.log_all_faults = limiting_values(
      model, state, fit.optimum.probes,
      {{Quantity::Kind::kFailures, kAllClasses, 0, kInfinity}})[0];
  if (model.has_formula()) fit.falls_near = first_fall(model, state);
}

Fit fit_model(const Description& description, Observations data, Method method,
              SearchPlan plan) {
  Fit fit;
  fit.frame = frame_for(description, data);
  Model model(description, fit.frame);
  const ObservationModelPtr observed =
      make_observation_model(model, data, method);
  Criterion criterion(*observed);
  for (Vector& given_start : plan.given_starts)
    given_start = model.locate(given_start);

  SearchResult found = search_change_points(
      criterion, ChangePointDomain(description, data), plan);
  fit.optimum = std::move(found.best);
  fit.spike = found.spike;
  fit.coarse = found.coarse;
  if (!fit.optimum.found()) return fit;
  set_best_scale(criterion, fit.optimum);
  for (Vector& rival : found.other_optima) {
    fit.other_optima.push_back(criterion.with_best_scale(std::move(rival)));
  }

  const Vector& state = fit.optimum.state;
  describe_optimum(fit, model);
  fit.batch_factor = data.batch_factor = observed->batch_factor(state);
  // A constant delay that lies on a kink is held fixed. The loss is smooth in
  // the other parameters, so they still have a covariance.
  const bool held_delay =
      model.delay() &&
      fit.optimum.roles[model.delay()->parameters().front()] == Role::kHeld;
  if (fit.optimum.kind == Optimum::Kind::kSmooth || held_delay) {
    fit.covariance = link_covariance(*observed, state,
                                     axes_with(fit.optimum.roles, Role::kFree));
  }
  fit.squares = observed->sum_of_squares(state);
  fit.log_likelihood = observed->log_likelihood(state);
  return fit;
}

}  // namespace srgm
