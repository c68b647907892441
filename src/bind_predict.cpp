// R's entry points for what a fitted model says.

#include "bind_convert.h"
#include "inference/data_generator.h"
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
