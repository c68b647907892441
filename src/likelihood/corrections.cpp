#include "likelihood/corrections.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "math/elementary.h"
#include "math/interrupt.h"
#include "math/special_functions.h"

namespace srgm {
namespace {

// An age with fewer expected faults than this is forgotten.
constexpr double kNegligibleFaults = 1e-10;

class Survival {
 public:
  explicit Survival(const Delay& delay)
      : delay_(delay),
        log_gamma_(delay.kind == Delay::Kind::kGamma
                       ? log_gamma(delay.parameters[0])
                       : 0) {}

  double log_at(double age) const {
    const Vector& p = delay_.parameters;
    if (age <= 0) return 0;
    if (delay_.kind == Delay::Kind::kExponential) return -p[0] * age;
    if (delay_.kind == Delay::Kind::kGamma)
      return upper(gamma_tail_value(p[0], log_gamma_, std::log(p[1] * age)));
    const double z = (std::log(age) - p[0]) / p[1];
    return upper({log_mills(std::abs(z)) - z * z / 2 - kLogRootTwoPi, z > 0});
  }

 private:
  static double upper(Tail<double> tail) {
    return tail.upper ? tail.log_mass : std::log1p(-std::exp(tail.log_mass));
  }

  const Delay& delay_;
  double log_gamma_;
};

// The faults found in one interval.
struct Cohort {
  int interval;
  double open;
  // The chance that one is still open, before any correction is known.
  double log_survival;
  // The mean and spread of the times at which they were found.
  double centre;
  double spread;
  double stay;
};

Cohort new_cohort(const CorrectionData& data, int i) {
  double centre = 0;
  double variance = 0;
  for (int q = 0; q < data.nodes.rows(); ++q)
    centre += data.weights(q, i) * data.nodes(q, i);
  for (int q = 0; q < data.nodes.rows(); ++q)
    variance += data.weights(q, i) * std::pow(data.nodes(q, i) - centre, 2);
  return {i, data.found[i], 0, centre, std::sqrt(variance), 1};
}

// Two points stand for a cohort once its age is large beside its spread.
void age(Cohort& cohort, const CorrectionData& data, const Survival& survival,
         double now) {
  constexpr double kOld = 10;
  const double mean_age = now - cohort.centre;
  double log_survival = -kInfinity;
  if (mean_age > kOld * cohort.spread && now > data.time[cohort.interval]) {
    log_survival = log_add(survival.log_at(mean_age - cohort.spread),
                           survival.log_at(mean_age + cohort.spread)) -
                   std::log(2.0);
  } else {
    for (int q = 0; q < data.nodes.rows(); ++q) {
      log_survival =
          log_add(log_survival,
                  std::log(data.weights(q, cohort.interval)) +
                      survival.log_at(now - data.nodes(q, cohort.interval)));
    }
  }
  cohort.stay = std::clamp(std::exp(log_survival - cohort.log_survival), 1e-300,
                           1 - 1e-15);
  cohort.log_survival = log_survival;
}

double log_binomial(double count, double trials, double stay) {
  return log_gamma(trials + 1) - log_gamma(count + 1) -
         log_gamma(trials - count + 1) +
         (count > 0 ? count * std::log1p(-stay) : 0) +
         (count < trials ? (trials - count) * std::log(stay) : 0);
}

// Multiplies every cohort's odds of staying by one factor, so that `left` stay
// in all.
void condition(std::vector<Cohort>& cohorts, double left) {
  const auto share = [](const Cohort& cohort, double odds) {
    return odds * cohort.stay / (odds * cohort.stay + 1 - cohort.stay);
  };
  double odds = 1;
  for (int step = 0; step < 200 && left > 0; ++step) {
    double sum = 0;
    double slope = 0;
    for (const Cohort& cohort : cohorts) {
      const double p = share(cohort, odds);
      sum += cohort.open * p;
      slope += cohort.open * p * (1 - p);
    }
    if (!(std::abs(sum - left) > 1e-11 * left && slope > 0)) break;
    odds *= std::exp(std::clamp((left - sum) / slope, -3.0, 3.0));
  }
  for (Cohort& cohort : cohorts)
    cohort.open *= left > 0 ? share(cohort, odds) : 0;
}

}  // namespace

CorrectionScore score_corrections(const CorrectionData& data,
                                  const Delay& delay) {
  const Survival survival(delay);
  const bool memoryless = delay.kind == Delay::Kind::kExponential;
  CorrectionScore score;
  std::vector<Cohort> cohorts;
  double open = 0;
  for (int i = 0; i < size_of(data.time); ++i) {
    allow_interrupt(cohorts.size() + 1);
    double staying = 0;
    double tracked = 0;
    for (Cohort& cohort : cohorts) {
      age(cohort, data, survival, data.time[i]);
      staying += cohort.open * cohort.stay;
      tracked += cohort.open;
    }
    double stay = tracked > 0 ? staying / tracked : 0.5;
    if (memoryless && i > 0)
      stay = std::exp(survival.log_at(data.time[i] - data.time[i - 1]));
    const double found = data.found[i];
    const double corrected = data.corrected[i];
    Cohort fresh = new_cohort(data, i);
    if (found > 0) age(fresh, data, survival, data.time[i]);

    // Summed over how many of the corrections were of faults just found.
    const double least = std::max(0.0, corrected - open);
    const auto terms =
        static_cast<long long>(std::min(found, corrected) - least);
    double log_chance = -kInfinity;
    double of_fresh = 0;
    for (long long k = 0; k <= terms; ++k) {
      allow_interrupt(1);
      const double own = least + static_cast<double>(k);
      const double term = log_binomial(own, found, fresh.stay) +
                          log_binomial(corrected - own, open, stay);
      log_chance = log_add(log_chance, term);
      of_fresh += (own - of_fresh) * std::exp(term - log_chance);
    }
    score.log_likelihood += log_chance;
    const double variance =
        open * stay * (1 - stay) + found * fresh.stay * (1 - fresh.stay);
    if (open + found > 0) {
      score.pearson +=
          std::pow(corrected - open * (1 - stay) - found * (1 - fresh.stay),
                   2) /
          variance;
      ++score.intervals;
    }

    condition(cohorts, open - corrected + of_fresh);
    fresh.open -= of_fresh;
    if (!memoryless) cohorts.push_back(fresh);
    cohorts.erase(std::remove_if(cohorts.begin(), cohorts.end(),
                                 [](const Cohort& x) {
                                   return !(x.open > kNegligibleFaults);
                                 }),
                  cohorts.end());
    open += found - corrected;
  }
  score.open.resize(data.time.size());
  for (const Cohort& cohort : cohorts)
    score.open[cohort.interval] = cohort.open;
  if (memoryless) score.open.back() = open;
  return score;
}

}  // namespace srgm
