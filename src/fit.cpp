#include "fit.h"

#include <stdexcept>
#include <utility>

#include "change_search.h"
#include "covariance.h"
#include "verdict.h"

namespace srgm {
namespace {

Indices estimated_axes(const Optimum& optimum) {
  Indices axes;
  for (int j = 0; j < size_of(optimum.roles); ++j) {
    if (optimum.roles[j] == Role::kFree) axes.push_back(j);
  }
  return axes;
}

}  // namespace

void complete(Criterion& criterion, Optimum& optimum) {
  optimum.state = criterion.complete(std::move(optimum.state));
  for (Probe& probe : optimum.probes) {
    probe.state = criterion.complete(std::move(probe.state));
  }
  Model& model = criterion.model();
  if (model.box()[kScale].held()) return;
  const Vector& state = optimum.state;
  const bool forced =
      model.forced_scale(model.at<double>(state), state[kScale]).has_value();
  optimum.roles[kScale] = forced ? Role::kBound : Role::kFree;
}

Fit fit_model(const Description& description, const Observations& data,
              Method method, SearchPlan plan) {
  Fit fit;
  fit.frame = frame_for(description, data);
  Model model(description, fit.frame);
  if (!data.class_counts.empty() &&
      size_of(data.class_counts) != model.classes()) {
    throw std::invalid_argument(
        "The data and the model differ in their fault classes.");
  }
  const Sample sample = model.sample(data);
  Criterion criterion(model, sample, method);
  for (Vector& seed : plan.seeds) seed = model.locate(seed);

  SearchResult found =
      search_placements(criterion, Placements(description, data), plan);
  fit.optimum = std::move(found.best);
  if (!fit.optimum.found()) return fit;
  complete(criterion, fit.optimum);
  for (Vector& rival : found.rivals) {
    fit.rivals.push_back(criterion.complete(std::move(rival)));
  }

  const Vector& state = fit.optimum.state;
  fit.link = Measures<double>(model, state).parameters();
  fit.verdict = judge_parameters(model, state, fit.optimum.probes);
  fit.log_total =
      judge(model, state, fit.optimum.probes,
            {{Quantity::Kind::kFailures, kAllClasses, 0, kInfinity}})[0];
  if (fit.optimum.kind == Optimum::Kind::kSmooth) {
    fit.covariance =
        link_covariance(criterion, state, estimated_axes(fit.optimum));
  }
  if (method != Method::kLikelihood) fit.squares = criterion.loss(state);
  fit.log_likelihood =
      likelihood_constant(model, data) -
      Criterion(model, sample, Method::kLikelihood).loss(state);
  return fit;
}

}  // namespace srgm
