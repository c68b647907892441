// R's entry points for counts that are still to be seen.

#include <cmath>
#include <vector>

#include "bind_convert.h"
#include "inference/backlog_forecast.h"
#include "inference/count_draws.h"
#include "inference/forecast.h"
#include "math/order_statistics.h"

using Rcpp::Named;
using srgm::size_of;

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_forecast(const Rcpp::List& descriptions, SEXP data,
                           SEXP times, bool bursts, SEXP weights, int seed) {
  const srgm::Interruptible interruptible;
  std::vector<srgm::Description> models;
  for (SEXP description : descriptions)
    models.push_back(srgm::to_description(description));
  const srgm::ForecastPlan plan{srgm::to_vector(times), bursts,
                                srgm::to_vector(weights), seed};
  srgm::require(
      !models.empty() && !plan.times.empty() &&
          (plan.weights.empty() || plan.weights.size() == models.size()),
      "forecast");
  const srgm::Forecast forecast =
      srgm::forecast(models, srgm::to_observations(data), plan);
  return Rcpp::List::create(Named("draws") = srgm::from_matrix(forecast.counts),
                            Named("weights") = forecast.weights,
                            Named("bursts") = forecast.chance_of_bursts);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_running_counts(SEXP means, SEXP dispersions,
                                          int repeats, int seed) {
  const srgm::Interruptible interruptible;
  const srgm::Matrix expected = srgm::to_matrix(means);
  const srgm::Vector spread = srgm::to_vector(dispersions);
  srgm::require(size_of(spread) == expected.columns() && repeats > 0, "draws");
  srgm::Random random(seed);
  return srgm::from_matrix(
      srgm::draw_running_counts(expected, spread, repeats, random));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_count_limits(const Rcpp::NumericMatrix& draws, SEXP levels,
                               bool rising) {
  const srgm::Interruptible interruptible;
  srgm::require(draws.nrow() > 0, "draws");
  const srgm::CountLimits limits =
      srgm::count_limits(draws.begin(), draws.nrow(), draws.ncol(),
                         srgm::to_vector(levels), rising);
  return Rcpp::List::create(Named("median") = limits.median,
                            Named("lower") = srgm::from_matrix(limits.lower),
                            Named("upper") = srgm::from_matrix(limits.upper));
}

// The quantiles of each column of `values`, in a row for each column. Missing
// values are left out.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_quantiles(const Rcpp::NumericMatrix& values,
                                     SEXP probabilities) {
  const srgm::Vector levels = srgm::to_vector(probabilities);
  Rcpp::NumericMatrix quantiles(values.ncol(), size_of(levels));
  srgm::Vector known;
  for (int j = 0; j < values.ncol(); ++j) {
    known.clear();
    for (const double value : values.column(j)) {
      if (!std::isnan(value)) known.push_back(value);
    }
    for (int k = 0; k < size_of(levels); ++k)
      quantiles(j, k) =
          known.empty() ? NA_REAL : srgm::order_statistic(known, levels[k]);
  }
  return quantiles;
}

// A column per draw.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_delay_draws(SEXP estimate, SEXP data, int count) {
  const srgm::Interruptible interruptible;
  const srgm::Estimate at = srgm::to_estimate(estimate);
  return srgm::from_columns(
      srgm::delay_draws(at, srgm::to_corrections(data, at), count),
      size_of(at.state));
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_open_draws(SEXP estimate, SEXP states, SEXP data,
                                      SEXP ends, SEXP counts, SEXP wanted,
                                      int seed) {
  const srgm::Interruptible interruptible;
  const srgm::Estimate at = srgm::to_estimate(estimate);
  const srgm::NewFailures failures{srgm::to_vector(ends),
                                   srgm::to_matrix(counts)};
  srgm::require(failures.counts.columns() == size_of(failures.ends), "draws");
  srgm::Random random(seed);
  return srgm::from_matrix(srgm::draw_open_faults(
      at, srgm::to_columns(states, size_of(at.state)),
      srgm::to_corrections(data, at), failures,
      srgm::to_indices(wanted, size_of(failures.ends)), random));
}
