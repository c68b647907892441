#include "assess/laplace.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/interrupt.h"
#include "math/rising_factorial.h"

namespace srgm {
namespace {

// The prior of the level is wide, so that the data determine the level.
constexpr double kLevelSd = 5;
// Keeps covariances positive definite where the trend alone has low rank.
constexpr double kJitter = 1e-7;
constexpr int kMostSteps = 40;
constexpr double kLongestStep = 2;
// Newton's method stops when no log rate changes by this much. The remaining
// error is about the square of this.
constexpr double kLastStep = 0.03;
// The likelihood is not concave where a count far exceeds its mean, so the
// curvature is kept above this share of an empty cell's.
constexpr double kLeastCurvature = 0.25;

struct CellScore {
  double log_likelihood;
  double slope;
  double curvature;
};

// A cell's weighted log-likelihood, with its slope and curvature in the log
// mean.
CellScore score(double count, double log_mean, double dispersion,
                double weight) {
  const double log_dispersion = std::log(dispersion);
  const double clusters = std::exp(log_mean - log_exprel(log_dispersion));
  const Dual<1> extra =
      count > 1 && dispersion > 1
          ? log_clustering(Dual<1>(dispersion - 1),
                           Dual<1>::variable(log_mean, 0), count)
          : Dual<1>(0);
  const double curvature =
      std::max(clusters - extra.hessian(0, 0), kLeastCurvature * clusters);
  return {weight * (count * (log_mean - log_dispersion) - clusters +
                    value_of(extra)),
          weight * (count - clusters + extra.gradient(0)),
          std::max(weight * curvature, 1e-12)};
}

// A square root of a covariance, which rounding can leave slightly indefinite.
Matrix square_root(const Matrix& covariance) {
  const int n = covariance.rows();
  if (std::optional<Matrix> lower = cholesky(covariance)) {
    for (int j = 1; j < n; ++j) std::fill_n(&(*lower)(0, j), j, 0.0);
    return *std::move(lower);
  }
  Spectrum spectrum = decompose(covariance);
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < n; ++i)
      spectrum.vectors(i, j) *= std::sqrt(std::max(spectrum.values[j], 0.0));
  }
  return std::move(spectrum.vectors);
}

}  // namespace

LatentSampler::LatentSampler(const LatentNormal& normal)
    : mean_(normal.mean), root_(square_root(normal.covariance)) {}

Vector LatentSampler::draw(const Vector& normals) const {
  Vector latent = mean_;
  for (int j = 0; j < size_of(latent); ++j) {
    for (int i = 0; i < size_of(latent); ++i)
      latent[i] += root_(i, j) * normals[j];
  }
  return latent;
}

LatentNormal latent_prior(const Cells& cells, const RateProcess& process,
                          double coefficient_sd) {
  const int first = kFirstCoefficient + size_of(cells.covariates());
  const int n = first + cells.size();
  LatentNormal prior{Vector(n), Matrix(n, n)};
  // Adds a normal coefficient, which acts on cell j by `effect(j)`.
  const auto add_term = [&](int own, NormalPrior normal, const auto& effect) {
    Vector loading(n);
    loading[own] = 1;
    for (int j = 0; j < cells.size(); ++j) loading[first + j] = effect(j);
    for (int k = 0; k < n; ++k) {
      prior.mean[k] += normal.mean * loading[k];
      for (int i = 0; i < n; ++i)
        prior.covariance(i, k) +=
            normal.sd * normal.sd * loading[i] * loading[k];
    }
  };
  add_term(kLevel, {std::log(cells.total() + 0.5), kLevelSd},
           [](int) { return 1.0; });
  const auto time = [&](int j) { return cells.tested_time(j); };
  const double end = time(cells.size());
  add_term(kPower, process.power,
           [&](int j) { return std::log(time(j) / end); });
  add_term(kSlope, process.slope, [&](int j) { return time(j) - end; });
  if (process.rise_cells > 0) {
    add_term(kDriftNow, process.rise, [&](int j) {
      return j < cells.size() - process.rise_cells ? 0.0 : 1.0;
    });
  }
  for (int k = 0; k < size_of(cells.covariates()); ++k) {
    add_term(kFirstCoefficient + k, {0, coefficient_sd},
             [&](int j) { return cells.covariates()[k][j]; });
  }
  const auto position = [&](int j) {
    return j < cells.size() ? first + j : int{kDriftNow};
  };
  Vector decay(cells.size());
  for (int j = 0; j < cells.size(); ++j)
    decay[j] = std::exp((time(j) - time(j + 1)) / process.drift_time);
  for (int j = 0; j <= cells.size(); ++j) {
    double covariance = process.drift_sd * process.drift_sd;
    prior.covariance(position(j), position(j)) += covariance + kJitter;
    for (int i = j + 1; i <= cells.size(); ++i) {
      covariance *= decay[i - 1];
      prior.covariance(position(i), position(j)) += covariance;
      prior.covariance(position(j), position(i)) += covariance;
    }
  }
  prior.covariance(first, first) += process.start_sd * process.start_sd;
  return prior;
}

LaplacePosterior::LaplacePosterior(const Cells& cells,
                                   const LatentNormal& prior, double dispersion,
                                   Vector start)
    : prior_(prior),
      first_cell_(size_of(prior.mean) - cells.size()),
      mode_(std::move(start)),
      solved_(cells.size()) {
  const int n = cells.size();
  std::vector<CellScore> scores(n);
  Vector working(n);
  for (int step = 0; step < kMostSteps; ++step) {
    allow_interrupt(n);
    Matrix noisy(n, n);
    for (int j = 0; j < n; ++j) {
      scores[j] = score(cells.count(j), mode_[j] + std::log(cells.exposure(j)),
                        dispersion, cells.weight(j));
      for (int i = j; i < n; ++i)
        noisy(i, j) = prior.covariance(first_cell_ + i, first_cell_ + j);
      noisy(j, j) += 1 / scores[j].curvature;
      working[j] = mode_[j] + scores[j].slope / scores[j].curvature -
                   prior.mean[first_cell_ + j];
    }
    std::optional<Matrix> factor = cholesky(std::move(noisy));
    if (!factor) return;
    factor_ = *std::move(factor);
    solved_ = working;
    solve_lower(factor_, solved_.data());
    solve_lower_transposed(factor_, solved_.data());

    Vector change(n);
    double longest = 0;
    double evidence = 0;
    for (int j = 0; j < n; ++j) {
      const CellScore& cell = scores[j];
      change[j] = (cell.slope - solved_[j]) / cell.curvature;
      longest = std::max(longest, std::abs(change[j]));
      const double from_prior =
          mode_[j] + change[j] - prior.mean[first_cell_ + j];
      evidence += cell.log_likelihood +
                  change[j] * (cell.slope - cell.curvature * change[j] / 2) -
                  solved_[j] * from_prior / 2 -
                  std::log(factor_(j, j) * std::sqrt(cell.curvature));
    }
    // Only upward steps are capped. They can overshoot, because the mean is the
    // exponential of the log rate.
    for (int j = 0; j < n; ++j) mode_[j] += std::min(change[j], kLongestStep);
    if (longest < kLastStep) {
      log_evidence_ = evidence;
      return;
    }
  }
}

LatentNormal LaplacePosterior::moments(int size) const {
  const int n = size_of(mode_);
  LatentNormal posterior{Vector(size), Matrix(size, size)};
  Matrix whitened(n, size);
  for (int k = 0; k < size; ++k) {
    posterior.mean[k] = prior_.mean[k];
    for (int j = 0; j < n; ++j) {
      whitened(j, k) = prior_.covariance(first_cell_ + j, k);
      posterior.mean[k] += whitened(j, k) * solved_[j];
    }
    solve_lower(factor_, &whitened(0, k));
    for (int i = 0; i <= k; ++i) {
      double covariance = prior_.covariance(i, k);
      for (int j = 0; j < n; ++j) covariance -= whitened(j, i) * whitened(j, k);
      posterior.covariance(i, k) = posterior.covariance(k, i) = covariance;
    }
  }
  return posterior;
}

}  // namespace srgm
