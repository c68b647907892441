// R's entry points for intervals, the bootstrap, forecasts and release.

#include <algorithm>
#include <array>

#include "bind_convert.h"
#include "inference/bootstrap.h"
#include "inference/forecast.h"
#include "inference/profile.h"
#include "inference/release.h"
#include "likelihood/distances.h"
#include "model/limiting_values.h"

using Rcpp::Named;

namespace {

using srgm::field;
using srgm::size_of;

Rcpp::NumericMatrix from_pairs(
    const std::vector<std::array<double, 2>>& pairs) {
  Rcpp::NumericMatrix matrix(size_of(pairs), 2);
  for (int i = 0; i < size_of(pairs); ++i) {
    matrix(i, 0) = pairs[i][0];
    matrix(i, 1) = pairs[i][1];
  }
  return matrix;
}

// A column per replicate; NA for one that failed.
Rcpp::NumericMatrix gather(const std::vector<srgm::Replicate>& replicates,
                           srgm::Vector srgm::Replicate::*part, int rows) {
  Rcpp::NumericMatrix matrix(rows, size_of(replicates));
  std::fill(matrix.begin(), matrix.end(), NA_REAL);
  for (int i = 0; i < size_of(replicates); ++i) {
    const srgm::Vector& values = replicates[i].*part;
    std::copy_n(values.begin(), std::min(rows, size_of(values)),
                matrix.column(i).begin());
  }
  return matrix;
}

// Calls `use` with the number and the estimate of each replicate that has one.
template <class Use>
void for_each_replicate(const srgm::Estimate& fitted, SEXP replicates,
                        const Use& use) {
  const Rcpp::NumericMatrix states(field(replicates, "state"));
  const Rcpp::NumericMatrix effort_states(field(replicates, "effort_state"));
  const Rcpp::List probes(field(replicates, "probes"));
  const auto& curve = fitted.description.effort.curve;
  srgm::require(states.nrow() == size_of(fitted.state) &&
                    probes.size() == states.ncol() &&
                    effort_states.ncol() == states.ncol() &&
                    (effort_states.nrow() == 0 ||
                     (curve && effort_states.nrow() == size_of(curve->state))),
                "replicates");
  for (int i = 0; i < states.ncol(); ++i) {
    if (std::isnan(states(0, i))) continue;
    srgm::Replicate replicate;
    for (int j = 0; j < states.nrow(); ++j)
      replicate.state.push_back(states(j, i));
    for (int j = 0; j < effort_states.nrow(); ++j)
      replicate.effort_state.push_back(effort_states(j, i));
    replicate.probes = srgm::to_probes(probes[i], states.nrow());
    use(i, srgm::estimate_of(fitted, replicate));
  }
}

const char* status_name(srgm::Replicate::Status status) {
  using Status = srgm::Replicate::Status;
  return srgm::name_of<Status>(status, {{Status::kConverged, "converged"},
                                        {Status::kBoundary, "boundary"},
                                        {Status::kFailed, "failed"}});
}

srgm::ReleasePolicy to_policy(SEXP list) {
  const auto number = [&](const char* name) {
    return Rcpp::as<double>(field(list, name));
  };
  return {number("mission"),
          number("most_failures"),
          number("most_intensity"),
          number("testing"),
          number("field"),
          number("effort"),
          number("life_cycle"),
          number("known_until"),
          srgm::to_vector(field(list, "jumps")),
          Rf_isNull(field(list, "earliest")) ? 0 : number("earliest")};
}

}  // namespace

// One matrix of lower and upper ends for each rise.
// [[Rcpp::export(rng = false)]]
Rcpp::List engine_profile(SEXP estimate, SEXP data, SEXP method,
                          SEXP quantities, SEXP rises) {
  const srgm::Interruptible interruptible;
  const srgm::Estimate at = srgm::to_estimate(estimate);
  const srgm::Observations observations = srgm::to_observations(data);
  srgm::Profile profile(
      at, srgm::to_vectors(field(estimate, "rivals"), size_of(at.state)),
      observations, srgm::to_method(method));
  const auto wanted = srgm::to_quantities(quantities, profile.model());
  Rcpp::List intervals;
  for (const double rise : srgm::to_vector(rises))
    intervals.push_back(from_pairs(profile.intervals(wanted, rise)));
  return intervals;
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_change_profile(SEXP estimate, SEXP data, SEXP method,
                                          int parameter, double rise) {
  const srgm::Interruptible interruptible;
  const srgm::Estimate at = srgm::to_estimate(estimate);
  srgm::require(parameter >= 1 && parameter <= size_of(at.state), "index");
  const srgm::Observations observations = srgm::to_observations(data);
  srgm::Profile profile(
      at, srgm::to_vectors(field(estimate, "rivals"), size_of(at.state)),
      observations, srgm::to_method(method));
  return from_pairs(profile.along_change_point(parameter - 1, rise));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_bootstrap(SEXP fitted, SEXP data, SEXP method, SEXP effort,
                            SEXP seeds, int threads, bool distances) {
  const srgm::Interruptible interruptible;
  srgm::Resampling plan{srgm::to_estimate(fitted),
                        srgm::to_observations(data),
                        srgm::to_method(method),
                        {},
                        distances};
  const auto& curve = plan.fitted.description.effort.curve;
  if (!Rf_isNull(effort)) {
    plan.effort = {srgm::to_observations(field(effort, "data")),
                   srgm::to_method(field(effort, "method"))};
    srgm::require(curve != nullptr, "effort");
  }
  const auto replicates = srgm::bootstrap(plan, srgm::to_seeds(seeds), threads);

  const int n = size_of(replicates);
  Rcpp::CharacterVector status(n);

  Rcpp::List probes(n);
  for (int i = 0; i < n; ++i) {
    status[i] = status_name(replicates[i].status);

    if (!replicates[i].probes.empty())
      probes[i] = srgm::from_probes(replicates[i].probes);
  }
  const int size = size_of(plan.fitted.state);
  return Rcpp::List::create(
      Named("status") = status,
      Named("distances") = gather(replicates, &srgm::Replicate::distances,
                                  distances ? srgm::kDistances : 0),
      Named("probes") = probes,
      Named("state") = gather(replicates, &srgm::Replicate::state, size),
      Named("limiting_link") =
          gather(replicates, &srgm::Replicate::limiting_link, size),
      Named("effort_state") = gather(replicates, &srgm::Replicate::effort_state,
                                     plan.effort ? size_of(curve->state) : 0));
}

// [[Rcpp::export(rng = false)]]
std::vector<double> engine_distances(SEXP estimate, SEXP data) {
  const srgm::Estimate at = srgm::to_estimate(estimate);
  srgm::Model model(at);
  const srgm::Observations observations = srgm::to_observations(data);
  return srgm::make_observation_model(model, observations,
                                      srgm::Method::kLikelihood)
      ->distances(at.state);
}

// A row per quantity and a column per replicate.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_measure_each(SEXP estimate, SEXP replicates,
                                        SEXP quantities) {
  const srgm::Interruptible interruptible;
  const srgm::Estimate fitted = srgm::to_estimate(estimate);
  const auto wanted = srgm::to_quantities(quantities, srgm::Model(fitted));
  Rcpp::NumericMatrix values(size_of(wanted),
                             Rf_length(field(replicates, "probes")));
  std::fill(values.begin(), values.end(), NA_REAL);
  for_each_replicate(fitted, replicates, [&](int i, const srgm::Estimate& at) {
    srgm::Model model(at);
    const srgm::Vector own =
        srgm::limiting_values(model, at.state, at.probes, wanted);
    for (int q = 0; q < size_of(own); ++q) values(q, i) = own[q];
  });
  return values;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_release(const Rcpp::List& estimates, SEXP weights,
                          SEXP policy, SEXP cost_times) {
  const srgm::Interruptible interruptible;
  std::vector<srgm::Estimate> members;
  for (SEXP estimate : estimates)
    members.push_back(srgm::to_estimate(estimate));
  const srgm::Vector shares = srgm::to_vector(weights);
  srgm::require(!members.empty() && members.size() == shares.size(), "weights");
  const srgm::ReleasePolicy rules = to_policy(policy);
  const srgm::Release release = srgm::decide_release(members, shares, rules);
  return Rcpp::List::create(
      Named("time") = release.time, Named("cost") = release.cost,
      Named("reliability_met") = release.reliability_met,
      Named("intensity_met") = release.intensity_met,
      Named("cheapest") = release.cheapest,
      Named("least_cost") = release.least_cost,
      Named("costs") = srgm::release_costs(members, shares, rules,
                                           srgm::to_vector(cost_times)));
}

// [[Rcpp::export(rng = false)]]
std::vector<double> engine_release_each(SEXP estimate, SEXP replicates,
                                        SEXP policy) {
  const srgm::Interruptible interruptible;
  const srgm::ReleasePolicy rules = to_policy(policy);
  srgm::Vector times(Rf_length(field(replicates, "probes")), NA_REAL);
  for_each_replicate(srgm::to_estimate(estimate), replicates,
                     [&](int i, const srgm::Estimate& at) {
                       times[i] = srgm::decide_release({at}, {1}, rules).time;
                     });
  return times;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_forecast(const Rcpp::List& descriptions, SEXP data,
                           SEXP times, SEXP levels, bool bursts, SEXP weights) {
  const srgm::Interruptible interruptible;
  std::vector<srgm::Description> models;
  for (SEXP description : descriptions)
    models.push_back(srgm::to_description(description));
  const srgm::ForecastPlan plan{srgm::to_vector(times), srgm::to_vector(levels),
                                bursts, srgm::to_vector(weights)};
  srgm::require(
      !models.empty() && !plan.times.empty() &&
          (plan.weights.empty() || plan.weights.size() == models.size()),
      "forecast");
  const srgm::Forecast forecast =
      srgm::forecast(models, srgm::to_observations(data), plan);
  return Rcpp::List::create(Named("median") = forecast.median,
                            Named("lower") = srgm::from_matrix(forecast.lower),
                            Named("upper") = srgm::from_matrix(forecast.upper),
                            Named("weights") = forecast.weights,
                            Named("bursts") = forecast.chance_of_bursts);
}
