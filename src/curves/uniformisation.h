// Computes the distribution of the time to pass through a chain of exponential
// phases, by uniformisation. The chain moves at the events of a Poisson
// process, so each mass is a weighted sum over the number of events.
//
// Phase 0 is the last phase. The shares are defined by the Laplace transform
//   sum over i of share[i] B_0 ... B_i,  B_j = (rate[j] + 1) / (s + rate[j]),
// which stays finite as a rate falls to 0. The variables of differentiation are
// the logarithms of the rates, followed by the shares.
#ifndef SRGM_CURVES_UNIFORMISATION_H_
#define SRGM_CURVES_UNIFORMISATION_H_

#include <array>
#include <map>
#include <vector>

#include "math/basics.h"
#include "math/dual.h"
#include "math/dynamic_dual.h"

namespace srgm {

class Uniformisation {
 public:
  // The weight of each number of events from `first` on.
  struct Weights {
    int first = 0;
    Vector values;
    int end() const { return first + size_of(values); }
  };

  // What a mass needs to know about its times. If phase 0 is apart (see
  // apart_), `direct` is the term in exp(-rate[0] t), as a function of the log
  // of that rate.
  struct Interval {
    const Weights& events;
    Dual<1> direct;
  };

  // A linear combination of intervals.
  struct IntervalSum {
    Vector events;
    Dual<1> direct;
    void add(const Interval& interval, double factor);
  };

  // Most of the times to be evaluated lie before `horizon`.
  explicit Uniformisation(double horizon) : horizon_(horizon) {}

  void set(const Vector& rates, const Vector& shares, bool derivatives);
  // False where a time spans too many events to be worth summing over.
  bool reaches(double time) const;
  int events_until(double time) const;

  // The interval between two times, or the density if the times are equal. The
  // result is valid until the next call.
  Interval interval(double from, double to);
  double mass(const Interval& interval) const;
  // Adds `factor` times the gradient of an interval's `mass`.
  void add_gradient(const Interval& interval, double mass, double factor,
                    double* gradient) const;
  void add_hessian(const IntervalSum& intervals, DynamicDual& sum) const;

 private:
  // Indexed by the number of events: the chance of absorption at that event,
  // and its derivative in each variable.
  struct Table {
    Vector ending;
    std::vector<Vector> slopes;
  };

  int phases() const { return size_of(rates_); }
  const Table& table() const { return apart_ ? with_last_phase_ : chain_; }
  const Weights& event_weights(double from, double to);
  void tabulate(int events);
  void apply_last_phase();
  // The weights that give the same sum from chain_ as `intervals` give from
  // with_last_phase_, and their first two derivatives in the log rate of phase
  // 0.
  std::array<Vector, 3> through_last_phase(const IntervalSum& intervals) const;
  // Sets `result` to B_j applied to `x`.
  void pass_through(int j, const Vector& x, Vector& result) const;
  // The transpose of 1 - B_j, applied to `weights`.
  Vector pulled_back(int j, const Vector& weights) const;

  double horizon_;
  Vector rates_;
  Vector shares_;
  bool derivatives_ = false;
  double event_rate_ = 0;
  // True if phase 0 is so much faster than the others that it is left out of
  // the chain and applied in closed form. The event rate can then be far lower.
  bool apart_ = false;
  Dual<1> last_rate_;
  Table chain_;
  // If phase 0 is apart, the table that includes it. Its entry 0 is the factor
  // of Interval::direct.
  Table with_last_phase_;
  // A cache of weights, keyed by the event rate and the two times.
  std::map<std::array<double, 3>, Weights> known_;
  int known_size_ = 0;
};

}  // namespace srgm

#endif  // SRGM_CURVES_UNIFORMISATION_H_
