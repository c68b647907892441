// R's entry points for what a fitted model says.

#include "bind_convert.h"
#include "inference/data_generator.h"
#include "likelihood/corrections.h"
#include "model/limiting_values.h"

using Rcpp::Named;

// [[Rcpp::export(rng = false)]]
std::vector<double> engine_measure(SEXP estimate, SEXP quantities) {
  const srgm::Interruptible interruptible;
  const srgm::Estimate at = srgm::to_estimate(estimate);
  srgm::Model model(at);
  return srgm::limiting_values(model, at.state, at.probes,
                               srgm::to_quantities(quantities, model));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_simulate(SEXP estimate, SEXP design, SEXP method,
                           SEXP seeds) {
  const srgm::Interruptible interruptible;
  srgm::DataGenerator generator(srgm::to_estimate(estimate),
                                srgm::to_observations(design),
                                srgm::to_method(method));
  Rcpp::List draws(Rf_xlength(seeds));
  R_xlen_t next = 0;
  for (const std::uint64_t seed : srgm::to_seeds(seeds)) {
    srgm::Random random(seed);
    const srgm::Observations& data = generator.draw(random);
    draws[next++] = Rcpp::List::create(
        Named("time") = data.time, Named("count") = data.count,
        Named("at_end") = data.at_end,
        Named("class_counts") = data.class_counts);
  }
  return draws;
}

// A row per quantity and a column per coordinate of the state.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_gradient(SEXP estimate, SEXP quantities) {
  const srgm::Interruptible interruptible;
  const srgm::Estimate at = srgm::to_estimate(estimate);
  srgm::Model model(at);
  const auto wanted = srgm::to_quantities(quantities, model);
  srgm::Measures<srgm::DynamicDual> measures(model, at.state);
  Rcpp::NumericMatrix slopes(srgm::size_of(wanted), model.size());
  for (int q = 0; q < slopes.nrow(); ++q) {
    const srgm::DynamicDual value = measures(wanted[q]);
    for (int j = 0; j < model.size(); ++j) slopes(q, j) = value.gradient(j);
  }
  return slopes;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_corrections(SEXP data, SEXP nodes, SEXP weights, SEXP kind,
                              SEXP parameters) {
  using Kind = srgm::Delay::Kind;
  const srgm::Interruptible interruptible;
  const srgm::Delay delay{
      srgm::to_choice<Kind>(srgm::to_string(kind),
                            {{Kind::kExponential, "exponential"},
                             {Kind::kGamma, "gamma"},
                             {Kind::kLogNormal, "lognormal"}}),
      srgm::to_vector(parameters)};
  const auto column = [&](const char* name) {
    return srgm::to_vector(srgm::field(data, name));
  };
  const srgm::CorrectionData given{column("time"), column("count"),
                                   column("corrected"), srgm::to_matrix(nodes),
                                   srgm::to_matrix(weights)};
  const int n = srgm::size_of(given.time);
  srgm::require(n > 0 && srgm::size_of(given.found) == n &&
                    srgm::size_of(given.corrected) == n &&
                    given.nodes.columns() == n &&
                    given.weights.columns() == n &&
                    given.nodes.rows() == given.weights.rows() &&
                    srgm::size_of(delay.parameters) ==
                        (delay.kind == Kind::kExponential ? 1 : 2),
                "corrections");
  const srgm::CorrectionScore score = srgm::score_corrections(given, delay);
  return Rcpp::List::create(
      Named("loglik") = score.log_likelihood, Named("pearson") = score.pearson,
      Named("intervals") = score.intervals, Named("open") = score.open);
}
