#include "inference/backlog_forecast.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "likelihood/correction_filter.h"
#include "math/binomial_variate.h"
#include "math/interrupt.h"
#include "model/backlog.h"
#include "optim/importance_sampling.h"

namespace srgm {
namespace {

constexpr int kDelayParticles = 40;
constexpr int kDelayPoints = 300;

// Each coordinate has a logistic prior about the centre of its axis, with half
// the axis's spread as its scale.
class DelayPosterior final : public Posterior {
 public:
  DelayPosterior(const Estimate& estimate, const Observations& data)
      : model_(estimate), data_(data), state_(estimate.state) {
    for (const int j : model_.delay()->parameters()) {
      if (!model_.box()[j].held()) axes_.push_back(j);
    }
  }

  Vector draw_prior(Random& random) override {
    Vector x;
    for (const int j : axes_) {
      const Axis& axis = model_.box()[j];
      const double low = share_below(axis, axis.lower);
      const double share =
          low + random.uniform() * (share_below(axis, axis.upper) - low);
      x.push_back(axis.clamp(axis.centre +
                             axis.spread / 2 * std::log(share / (1 - share))));
    }
    return x;
  }

  double log_prior(const Vector& x) override {
    double sum = 0;
    for (int i = 0; i < size_of(x); ++i) {
      const Axis& axis = model_.box()[axes_[i]];
      if (x[i] != axis.clamp(x[i])) return -kInfinity;
      const double z = (x[i] - axis.centre) / (axis.spread / 2);
      sum += z - 2 * softplus(z);
    }
    return sum;
  }

  double log_likelihood(const Vector& x) override {
    const Vector state = state_at(x);
    const double value = correction_log_likelihood(
        model_, model_.at<double>(state), state, data_);
    return std::isnan(value) ? -kInfinity : value / data_.batch_factor;
  }

  double log_prior_mass() override { return 0; }
  bool is_known() const { return axes_.empty(); }

  Vector state_at(const Vector& x) const {
    Vector state = state_;
    for (int i = 0; i < size_of(x); ++i) state[axes_[i]] = x[i];
    return state;
  }

 private:
  static double share_below(const Axis& axis, double x) {
    return 1 / (1 + std::exp((axis.centre - x) / (axis.spread / 2)));
  }

  Model model_;
  const Observations& data_;
  Vector state_;
  Indices axes_;
};

// The faults open at the end of the data, by the interval in which they came.
class OpenFaults {
 public:
  struct Cohort {
    double from;
    double to;
    double open;
    double log_survival;
  };

  OpenFaults(Model& model, const Vector& state, const Observations& data)
      : record_(record_corrections(model, state, data)),
        backlog_(model, model.at<double>(state), state),
        end_(data.end) {
    for (int j = 0; j < size_of(record_.open); ++j) {
      if (!(record_.open[j] > 0)) continue;
      const double from = j > 0 ? data.time[j - 1] : 0;
      cohorts_.push_back({from, data.time[j], record_.open[j],
                          backlog_.log_share(from, data.time[j], end_)});
    }
  }

  const std::vector<Cohort>& cohorts() const { return cohorts_; }

  // The probability that a fault of the cohort is still open at `time`. A fault
  // whose age is impossible under the delay distribution is taken to be fixed
  // at once.
  double chance_open(const Cohort& cohort, double time) {
    if (time <= end_) return 1;
    if (time == kInfinity) return 0;
    const double chance = std::exp(
        backlog_.log_share(cohort.from, cohort.to, time) - cohort.log_survival);
    return std::isfinite(chance) ? chance : 0;
  }

 private:
  CorrectionRecord record_;
  Backlog<double> backlog_;
  double end_;
  std::vector<Cohort> cohorts_;
};

// Rounds the expected numbers of each age to whole faults with the same sum.
Vector whole_faults(const std::vector<OpenFaults::Cohort>& cohorts,
                    Random& random) {
  Vector counts;
  double running = random.uniform();
  for (const OpenFaults::Cohort& cohort : cohorts) {
    counts.push_back(std::floor(running + cohort.open) - std::floor(running));
    running += cohort.open;
  }
  return counts;
}

}  // namespace

std::vector<Vector> delay_draws(const Estimate& estimate,
                                const Observations& data, int count) {
  DelayPosterior posterior(estimate, data);
  Random random(1);
  const PosteriorSample pilot =
      posterior.is_known()
          ? PosteriorSample()
          : sequential_monte_carlo(posterior, kDelayParticles, random);
  if (pilot.points.empty()) return {estimate.state};
  std::optional<PosteriorSample> sample =
      importance_sample(posterior, pilot.points, kDelayPoints, random);
  if (!sample) sample = sequential_monte_carlo(posterior, count, random);
  if (sample->points.empty()) sample = pilot;
  std::vector<Vector> states;
  for (const int i : resample(sample->weights, count, random))
    states.push_back(posterior.state_at(sample->points[i]));
  return states;
}

Matrix draw_open_faults(const Estimate& estimate,
                        const std::vector<Vector>& states,
                        const Observations& data, const NewFailures& failures,
                        const Indices& wanted, Random& random) {
  Model model(estimate);
  const Matrix& found = failures.counts;
  Matrix open(found.rows(), size_of(wanted));
  for (int s = 0; s < size_of(states); ++s) {
    const auto first_row = [&](int block) {
      return static_cast<int>(1.0 * found.rows() * block / size_of(states));
    };
    OpenFaults faults(model, states[s], data);
    std::vector<Vector> ages;
    for (int row = first_row(s); row < first_row(s + 1); ++row)
      ages.push_back(whole_faults(faults.cohorts(), random));
    for (int w = 0; w < size_of(wanted); ++w) {
      const double time = failures.ends[wanted[w]];
      const auto add = [&](double chance, const auto& count_in_row) {
        allow_interrupt(ages.size());
        for (int row = first_row(s); row < first_row(s + 1); ++row)
          open(row, w) += draw_binomial(count_in_row(row), chance, random);
      };
      for (int j = 0; j < size_of(faults.cohorts()); ++j) {
        add(faults.chance_open(faults.cohorts()[j], time),
            [&](int row) { return ages[row - first_row(s)][j]; });
      }
      for (int j = 0; j <= wanted[w]; ++j) {
        const double from = j > 0 ? failures.ends[j - 1] : data.end;
        if (!(failures.ends[j] > from)) continue;
        add(faults.chance_open({from, failures.ends[j], 0, 0}, time),
            [&](int row) {
              return found(row, j) - (j > 0 ? found(row, j - 1) : 0);
            });
      }
    }
  }
  return open;
}

}  // namespace srgm
