// R's entry points for describing and fitting models.

#include <array>
#include <string>

#include "bind_convert.h"
#include "catalogue.h"
#include "fit.h"
#include "quadratic.h"

using Rcpp::Named;

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_catalogue() {
  Rcpp::List curves;
  for (const srgm::CatalogueEntry& entry : srgm::catalogue()) {
    std::vector<std::string> names;
    std::vector<bool> real;
    srgm::Vector time_power;
    for (const srgm::Parameter& parameter : entry.parameters) {
      names.push_back(parameter.name);
      real.push_back(parameter.kind != srgm::Parameter::Kind::kPositive);
      time_power.push_back(parameter.time_power);
    }
    curves[entry.name] = Rcpp::List::create(
        Named("names") = names, Named("real") = real,
        Named("time_power") = time_power, Named("finite") = entry.finite);
  }
  return curves;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_fit(SEXP description, SEXP data, SEXP method, SEXP seeds,
                      int starts, int iterations) {
  const srgm::Interruptible interruptible;
  const srgm::Description model = srgm::to_description(description);
  const srgm::Fit fit = srgm::fit_model(
      model, srgm::to_observations(data), srgm::to_method(method),
      {starts, iterations,
       srgm::to_vectors(seeds, srgm::size_of(model.constraints))});

  constexpr std::array kKinds{"smooth", "kink", "unbounded", "unfinished"};
  constexpr std::array kRoles{"free", "held", "bound", "limit", "idle"};
  std::vector<std::string> roles;
  for (const srgm::Role role : fit.optimum.roles) {
    roles.emplace_back(kRoles[static_cast<int>(role)]);
  }
  Rcpp::RObject covariance;
  if (fit.covariance) covariance = srgm::from_matrix(*fit.covariance);
  return Rcpp::List::create(
      Named("kind") = kKinds[static_cast<int>(fit.optimum.kind)],
      Named("frame") = srgm::Vector{fit.frame.reference, fit.frame.horizon},
      Named("state") = fit.optimum.state, Named("roles") = roles,
      Named("probes") = srgm::from_probes(fit.optimum.probes),
      Named("rivals") = fit.rivals, Named("link") = fit.link,
      Named("verdict") = fit.verdict, Named("log_total") = fit.log_total,
      Named("covariance") = covariance, Named("loglik") = fit.log_likelihood,
      Named("sse") = fit.squares);
}

// The criterion and its derivatives at an estimate's state, for the tests.
// [[Rcpp::export(rng = false)]]
Rcpp::List engine_criterion(SEXP estimate, SEXP data, SEXP method) {
  const srgm::Estimate at = srgm::to_estimate(estimate);
  srgm::Model model(at);
  const srgm::Sample sample = model.sample(srgm::to_observations(data));
  srgm::Criterion criterion(model, sample, srgm::to_method(method));
  const srgm::Quadratic expansion(criterion.at_own_scale<srgm::Wide>(at.state),
                                  srgm::free_axes(model.box()));
  return Rcpp::List::create(
      Named("value") = criterion.at_own_scale<double>(at.state),
      Named("gradient") = expansion.gradient,
      Named("hessian") = srgm::from_matrix(expansion.hessian));
}
