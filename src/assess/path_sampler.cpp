#include "assess/path_sampler.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/interrupt.h"

namespace srgm {
namespace {

// Times are multiples of the length of the data.
constexpr double kFirstStep = 1. / 16;
// Far steps grow by this share of their distance from the data.
constexpr double kStepGrowth = 0.15;
// A rising trend levels off here, since no rate grows exponentially for ever.
constexpr double kRiseEnds = 3;
constexpr double kLastKnot = 100;
// A path that still expects this many failures per length of data at the last
// knot never ends. The others have ended.
constexpr double kLeastLastingRate = 0.01;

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

PathSampler::PathSampler(const Cells& cells, const Covariates& covariates,
                         double end, const PathPlan& plan)
    : cells_(cells),
      covariates_(covariates),
      end_(end),
      whole_(plan.until == kInfinity),
      latent_size_(kFirstCoefficient + size_of(covariates.columns) +
                   (whole_ ? cells.size() : 0)) {
  const double last = std::min(plan.until / end, kLastKnot);
  future_.push_back({1, 0});
  while (future_.back().time < last) {
    const double time = future_.back().time;
    future_.push_back(
        {std::min(time + std::max(kFirstStep, kStepGrowth * (time - 1)),
                  kLastKnot),
         0});
  }
  if (!covariates.columns.empty()) add_planned_knots();
  if (whole_) {
    paths_.knots.push_back(0);
    for (int j = 0; j < cells.size(); ++j)
      paths_.knots.push_back(cells.middle(j));
    // The covariates of the last cell hold until the data end.
    paths_.knots.push_back(1);
  }
  for (const Knot& knot : future_) paths_.knots.push_back(knot.time);
  if (whole_) paths_.knots.push_back(paths_.knots.back());
  paths_.log_rates = Matrix(size_of(paths_.knots), plan.paths);
  paths_.coefficients = Matrix(size_of(covariates.columns), plan.paths);
  normals_.resize(latent_size_ + future_.size());
}

// The rate jumps where the covariates change.
void PathSampler::add_planned_knots() {
  const Vector& time = covariates_.time;
  const int last = size_of(time) - 1;
  for (Knot& knot : future_) {
    const auto after = [&](double t, double row_end) {
      return t < row_end / end_;
    };
    knot.row =
        std::min(static_cast<int>(std::upper_bound(time.begin(), time.end(),
                                                   knot.time, after) -
                                  time.begin()),
                 last);
  }
  for (int row = 0; row < last; ++row) {
    if (time[row] > end_)
      future_.insert(future_.end(),
                     {{time[row] / end_, row}, {time[row] / end_, row + 1}});
  }
  std::sort(future_.begin(), future_.end(), [](const Knot& a, const Knot& b) {
    return std::pair(a.time, a.row) < std::pair(b.time, b.row);
  });
}

std::vector<PathSampler::Transition> PathSampler::transitions(
    const RateProcess& process) const {
  std::vector<Transition> steps;
  double before = 1;
  for (const Knot& knot : future_) {
    const double decay = std::exp((before - knot.time) / process.drift_time);
    steps.push_back({std::log(knot.time / before),
                     std::pow(knot.time, process.exponent) -
                         std::pow(before, process.exponent),
                     decay,
                     process.future_drift_sd * std::sqrt(1 - decay * decay),
                     std::exp((1 - before) / process.shift.time) -
                         std::exp((1 - knot.time) / process.shift.time)});
    before = knot.time;
  }
  return steps;
}

// In antithetic pairs.
void PathSampler::draw_normals() {
  const bool mirrored = paths_.size() % 2 == 1;
  for (double& normal : normals_)
    normal = mirrored ? -normal : random_.normal();
}

void PathSampler::add(const LaplacePosterior& posterior,
                      const RateProcess& process, double dispersion,
                      int count) {
  const LatentNormal moments = posterior.moments(latent_size_);
  const Matrix root = square_root(moments.covariance);
  const std::vector<Transition> steps = transitions(process);
  for (; count > 0; --count) {
    allow_interrupt(normals_.size());
    draw_normals();
    Vector latent = moments.mean;
    for (int j = 0; j < latent_size_; ++j) {
      for (int i = 0; i < latent_size_; ++i)
        latent[i] += root(i, j) * normals_[j];
    }
    write_path(latent, process, steps);
    paths_.dispersions.push_back(dispersion);
  }
}

void PathSampler::write_path(const Vector& latent, const RateProcess& process,
                             const std::vector<Transition>& steps) {
  double* out = &paths_.log_rates(0, paths_.size());
  const int coefficients = size_of(covariates_.columns);
  for (int k = 0; k < coefficients; ++k)
    paths_.coefficients(k, paths_.size()) = latent[kFirstCoefficient + k];
  double trend = latent[kLevel];
  double drift = latent[kDriftNow];
  if (whole_) {
    const double* cell = &latent[kFirstCoefficient + coefficients];
    *out++ = cell[0];
    out = std::copy_n(cell, cells_.size(), out);
    *out = trend + drift;
    for (int k = 0; k < coefficients; ++k)
      *out += latent[kFirstCoefficient + k] * cells_.covariates()[k].back();
    ++out;
  }
  // The first step has no length, so its normal is free for the shift.
  const double* normal = &normals_[latent_size_];
  const double shift =
      process.shift.most - process.shift.fall * std::exp(normal[0]);
  double before = 1;
  for (int j = 0; j < size_of(future_); ++j, ++out) {
    const Transition& step = steps[j];
    const double rise = latent[kPower] * step.log_time +
                        latent[kSlope] * step.power_of_time +
                        shift * step.share_of_shift;
    trend += before < kRiseEnds ? rise : std::min(rise, 0.0);
    drift = step.drift_decay * drift + step.drift_sd * normal[j];
    *out = trend + drift;
    for (int k = 0; k < coefficients; ++k)
      *out += latent[kFirstCoefficient + k] *
              covariates_.columns[k][future_[j].row];
    before = future_[j].time;
  }
  if (whole_) *out = trend > std::log(kLeastLastingRate) ? out[-1] : -kInfinity;
}

Paths PathSampler::finish() {
  for (double& knot : paths_.knots) knot *= end_;
  const double log_end = std::log(end_);
  for (int path = 0; path < paths_.size(); ++path) {
    for (int j = 0; j < size_of(paths_.knots); ++j)
      paths_.log_rates(j, path) -= log_end;
  }
  return std::move(paths_);
}

}  // namespace srgm
