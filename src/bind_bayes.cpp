// R's entry points for Bayesian fits.
#include <algorithm>
#include <vector>

#include "bind_convert.h"
#include "inference/posterior_draws.h"
#include "model/limiting_values.h"

using Rcpp::Named;

namespace {

using srgm::field;
using srgm::size_of;

std::vector<srgm::Vector> to_columns(SEXP matrix, int rows) {
  const srgm::Vector values = srgm::to_vector(matrix);
  srgm::require(size_of(values) % rows == 0, "draws");
  std::vector<srgm::Vector> columns;
  for (auto first = values.begin(); first != values.end(); first += rows)
    columns.emplace_back(first, first + rows);
  return columns;
}

Rcpp::NumericMatrix from_columns(const std::vector<srgm::Vector>& columns,
                                 int rows) {
  Rcpp::NumericMatrix matrix(rows, size_of(columns));
  for (int i = 0; i < size_of(columns); ++i)
    std::copy_n(columns[i].begin(), rows, matrix.column(i).begin());
  return matrix;
}

srgm::Priors to_priors(SEXP list, int parameters) {
  using Family = srgm::Prior::Family;
  srgm::Priors priors;
  for (SEXP one : Rcpp::List(field(list, "each"))) {
    const srgm::Vector arguments = srgm::to_vector(field(one, "arguments"));
    const srgm::Indices index =
        srgm::to_indices(field(one, "index"), parameters);
    srgm::require(arguments.size() == 2 && index.size() == 1, "prior");
    priors.each.push_back(
        {index[0],
         srgm::to_choice<Family>(srgm::to_string(field(one, "family")),
                                 {{Family::kGamma, "gamma"},
                                  {Family::kLogNormal, "lognormal"},
                                  {Family::kNormal, "normal"},
                                  {Family::kUniform, "uniform"},
                                  {Family::kBeta, "beta"}}),
         arguments[0], arguments[1], Rcpp::as<bool>(field(one, "real"))});
  }
  const int n = size_of(priors.each);
  priors.shifts = srgm::to_matrix(field(list, "shifts"));
  srgm::require(
      n > 0 && priors.shifts.rows() == n && priors.shifts.columns() == n,
      "prior");
  for (SEXP one : Rcpp::List(field(list, "simplices"))) {
    priors.simplices.push_back(
        {srgm::to_indices(field(one, "members"), parameters),
         srgm::to_indices(field(one, "shares"), parameters)});
  }
  priors.on_mean = Rcpp::as<bool>(field(list, "on_mean"));
  priors.log_mass = Rcpp::as<double>(field(list, "log_mass"));
  priors.draws = to_columns(field(list, "draws"), n);
  return priors;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
std::vector<double> engine_frame(SEXP description, SEXP data) {
  const srgm::Frame frame = srgm::frame_for(srgm::to_description(description),
                                            srgm::to_observations(data));
  return {frame.reference, frame.horizon, frame.total};
}

// Uniform numbers that leave R's generator alone.
// [[Rcpp::export(rng = false)]]
std::vector<double> engine_uniform(int n, int seed) {
  srgm::Random random(seed);
  srgm::Vector values(n);
  for (double& value : values) value = random.uniform();
  return values;
}

// NULL where the model allows almost nothing that the priors do.
// [[Rcpp::export(rng = false)]]
SEXP engine_posterior(SEXP description, SEXP data, SEXP prior, SEXP guesses,
                      int chains, int draws, int thinning, int seed) {
  const srgm::Interruptible interruptible;
  const srgm::Description model = srgm::to_description(description);
  const srgm::Observations observations = srgm::to_observations(data);
  const int size = size_of(model.constraints);
  const srgm::Priors priors = to_priors(prior, size);
  srgm::ParameterPosterior posterior(model, observations, priors);
  if (!posterior.has_room()) return R_NilValue;
  const srgm::PosteriorDraws result =
      srgm::draw_posterior(posterior, to_columns(guesses, size_of(priors.each)),
                           {chains, draws, thinning}, seed);
  return Rcpp::List::create(Named("state") = from_columns(result.states, size),
                            Named("link") = from_columns(result.links, size),
                            Named("central") = result.central + 1,
                            Named("loglik") = result.log_likelihood,
                            Named("log_marginal") = result.log_marginal);
}

// A row per quantity and a column per state.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_measure_draws(SEXP estimate, SEXP states,
                                         SEXP quantities) {
  const srgm::Interruptible interruptible;
  srgm::Model model(srgm::to_estimate(estimate));
  const auto wanted = srgm::to_quantities(quantities, model);
  std::vector<srgm::Vector> values;
  for (const srgm::Vector& state : to_columns(states, model.size()))
    values.push_back(srgm::limiting_values(model, state, {}, wanted));
  return from_columns(values, size_of(wanted));
}
