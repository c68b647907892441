// R's entry points for what a fitted model says.

#include "bind_convert.h"
#include "simulate.h"
#include "verdict.h"

using Rcpp::Named;

// [[Rcpp::export(rng = false)]]
std::vector<double> engine_measure(SEXP estimate, SEXP quantities) {
  const srgm::Interruptible interruptible;
  const srgm::Estimate at = srgm::to_estimate(estimate);
  srgm::Model model(at);
  return srgm::judge(model, at.state, at.probes,
                     srgm::to_quantities(quantities, model));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_simulate(SEXP estimate, SEXP design, SEXP seeds,
                           SEXP effort_shapes) {
  const srgm::Interruptible interruptible;
  srgm::Observations data = srgm::to_observations(design);
  const auto simulator = srgm::make_simulator(srgm::to_estimate(estimate), data,
                                              srgm::to_vector(effort_shapes));
  Rcpp::List draws(Rf_xlength(seeds));
  R_xlen_t next = 0;
  for (const std::uint64_t seed : srgm::to_seeds(seeds)) {
    srgm::Random random(seed);
    simulator->draw(random, data);
    draws[next++] = Rcpp::List::create(
        Named("time") = data.time, Named("count") = data.count,
        Named("class_counts") = data.class_counts);
  }
  return draws;
}
