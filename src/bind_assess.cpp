// R's entry points for the assessment.
#include "assess/assessment.h"
#include "assess/path_times.h"
#include "assess/shares.h"
#include "bind_convert.h"

using Rcpp::Named;

namespace {

using srgm::field;
using srgm::number_in;
using srgm::size_of;
using srgm::to_vector;

srgm::ProcessMixture to_processes(SEXP lists) {
  srgm::ProcessMixture processes;
  for (SEXP list : Rcpp::List(lists)) {
    processes.push_back(
        {{number_in(list, "power"), number_in(list, "power_sd")},
         {number_in(list, "slope"), number_in(list, "slope_sd")},
         number_in(list, "drift_sd"),
         number_in(list, "drift_time"),
         number_in(list, "start_sd"),
         {number_in(list, "rise"), number_in(list, "rise_sd")},
         Rcpp::as<int>(field(list, "rise_cells")),
         std::log(number_in(list, "weight"))});
  }
  srgm::require(!processes.empty(), "prior");
  return processes;
}

srgm::OutlookConstants to_outlook(SEXP list) {
  return {number_in(list, "step"),
          number_in(list, "log_step_sd"),
          number_in(list, "log_step_sd_per_size"),
          number_in(list, "slope"),
          number_in(list, "slope_per_size"),
          number_in(list, "slope_per_beginning"),
          number_in(list, "log_developing_step_sd"),
          number_in(list, "log_developing_step_error"),
          number_in(list, "log_slope_sd"),
          number_in(list, "curve_log_odds"),
          number_in(list, "log_odds"),
          number_in(list, "log_odds_per_steadiness"),
          number_in(list, "log_odds_per_size"),
          number_in(list, "log_odds_per_beginning"),
          number_in(list, "log_odds_per_ending")};
}

srgm::RatePrior to_prior(SEXP list) {
  srgm::RatePrior prior{to_processes(field(list, "drifting")),
                        to_processes(field(list, "curve")),
                        to_processes(field(list, "steady")),
                        to_outlook(field(list, "outlook")),
                        to_vector(field(list, "dispersions")),
                        to_vector(field(list, "log_dispersion_weights")),
                        number_in(list, "coefficient_sd"),
                        Rcpp::as<int>(field(list, "cells"))};
  srgm::require(prior.dispersions.size() == prior.log_dispersion_weights.size(),
                "prior");
  return prior;
}

}  // namespace

srgm::Paths srgm::to_paths(SEXP list) {
  Paths paths;
  paths.knots = to_vector(field(list, "knots"));
  paths.dispersions = to_vector(field(list, "dispersions"));
  const auto by_knot = [&](SEXP numbers) {
    const Rcpp::NumericVector given(numbers);
    Matrix values(size_of(paths.knots), paths.size());
    require(given.size() == R_xlen_t{values.rows()} * values.columns(),
            "paths");
    std::copy(given.begin(), given.end(), values.data());
    return values;
  };
  paths.log_rates = by_knot(field(list, "log_rates"));
  if (SEXP shares = field(list, "shares"); !Rf_isNull(shares))
    paths.shares = by_knot(shares);
  SEXP slopes = field(list, "tail_slopes");
  paths.tail_slopes =
      Rf_isNull(slopes) ? Vector(paths.size()) : to_vector(slopes);
  require(paths.knots.size() > 1 && size_of(paths.tail_slopes) == paths.size(),
          "paths");
  return paths;
}

srgm::OpenFaults srgm::to_open_faults(SEXP list, const Paths& paths) {
  if (Rf_isNull(list)) return {};
  const auto part = [&](const char* name) {
    return to_vector(field(list, name));
  };
  OpenFaults faults{part("ages"),      part("counts"), part("hazard_ages"),
                    part("hazards"),   part("paces"),  part("times"),
                    part("path_times")};
  faults.whole_trials = !Rf_isNull(field(list, "whole_trials"));
  require(faults.ages.size() == faults.counts.size() &&
              faults.hazard_ages.size() == faults.hazards.size() &&
              faults.times.size() == faults.path_times.size() &&
              faults.hazards.size() > 1 && faults.times.size() > 1 &&
              size_of(faults.paces) == paths.size(),
          "backlog");
  return faults;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List engine_assess(SEXP data, SEXP covariates, SEXP prior, int paths,
                         double until, double development) {
  const srgm::Interruptible interruptible;
  const srgm::Vector time = to_vector(field(covariates, "time"));
  const srgm::Assessment result = srgm::assess(
      srgm::to_observations(data),
      {time, srgm::to_vectors(field(covariates, "columns"), size_of(time))},
      to_prior(prior), {paths, until, development});
  return Rcpp::List::create(
      Named("knots") = result.paths.knots,
      Named("log_rates") = srgm::from_matrix(result.paths.log_rates),
      Named("tail_slopes") = result.paths.tail_slopes,
      Named("dispersions") = result.paths.dispersions,
      Named("coefficients") = srgm::from_matrix(result.paths.coefficients),
      Named("curve_weight") = result.curve_weight,
      Named("development") = result.development);
}

// Returns a matrix of shares for each column of `membership`.
// [[Rcpp::export(rng = false)]]
Rcpp::List engine_shares(SEXP data, const Rcpp::List& groups, SEXP membership,
                         SEXP prior, SEXP knots, int paths) {
  const srgm::Interruptible interruptible;
  std::vector<srgm::Observations> observed;
  for (SEXP group : groups) observed.push_back(srgm::to_observations(group));
  const srgm::Matrix fractions = srgm::to_matrix(membership);
  srgm::require(fractions.rows() == size_of(observed), "groups");
  const srgm::Cells cells(srgm::to_observations(data), {},
                          Rcpp::as<int>(field(prior, "cells")));
  const srgm::ProcessMixture processes =
      to_processes(field(prior, "processes"));
  Rcpp::List shares;
  for (const srgm::Matrix& part : srgm::draw_shares(
           cells, observed, fractions, processes, to_vector(knots), paths))
    shares.push_back(srgm::from_matrix(part));
  return shares;
}

// The failure times of each chosen path.
// [[Rcpp::export(rng = false)]]
Rcpp::List engine_path_times(SEXP paths, SEXP chosen, double from, double to,
                             SEXP seeds) {
  const srgm::Interruptible interruptible;
  const srgm::Paths all = srgm::to_paths(paths);
  const srgm::Indices indices = srgm::to_indices(chosen, all.size());
  const auto own_seeds = srgm::to_seeds(seeds);
  srgm::require(indices.size() == own_seeds.size(), "length");
  Rcpp::List draws(size_of(indices));
  for (int i = 0; i < size_of(indices); ++i) {
    srgm::Random random(own_seeds[i]);
    draws[i] =
        srgm::simulate_times(srgm::Path(all, indices[i]), from, to, random);
  }
  return draws;
}
