// The one interface behind every model. It gives the shape of m(t):
//   m(to) - m(from) = a exp(log_unit() + log_mass(from, to)).
// Masses may carry any common factor, which lets a curve drop one that
// vanishes or explodes at its limits.
#ifndef SRGM_CURVES_MEAN_VALUE_FUNCTION_H_
#define SRGM_CURVES_MEAN_VALUE_FUNCTION_H_

#include <memory>
#include <optional>
#include <vector>

#include "curves/data_sum.h"
#include "math/elementary.h"
#include "optim/box.h"

namespace srgm {

inline constexpr int kAllClasses = -1;

// Where the failures lie: the logs of times just outside the first and last.
struct FailureRange {
  double log_first;
  double log_last;
  // The log of a power of time steep enough to tell those from the failures.
  double log_sharpness;
};

// NaN for a log mass so large that differences from it are mostly rounding.
template <class S>
S nan_if_inaccurate(S log_mass) {
  return std::abs(value_of(log_mass)) < 1e6 ? log_mass : S(kNaN);
}

template <class S>
class MeanValueFunction {
 public:
  virtual ~MeanValueFunction() = default;

  // Moves to a state, which holds one coordinate per parameter of the model.
  virtual void set(const Vector& state) = 0;

  // `from` may be kOrigin and `to` kForever.
  virtual S log_mass(Point from, Point to) = 0;
  virtual S log_rate(Point at) = 0;
  virtual S log_unit() { return -log_mass(kOrigin, kForever); }

  // The log of the cumulative hazard between two times, and of its rate.
  virtual S log_hazard(Point from, Point to);
  virtual S log_hazard_rate(Point at);

  // log(-log) of the chance of no failure between two times.
  virtual S log_quiet(Point from, Point to) { return log_mass(from, to); }
  // For a model that uses its history: the further time, `waited` after failure
  // number `found`, that takes the given cumulative hazard.
  virtual double wait(int /*found*/, double /*waited*/, double /*exposure*/) {
    return kNaN;
  }

  // A mixture has fault classes, whose masses add up to its own.
  virtual int classes() const { return 0; }
  virtual S log_class_mass(int, Point from, Point to) {
    return log_mass(from, to);
  }
  virtual S log_class_rate(int, Point at) { return log_rate(at); }
  S log_mass_of(int fault_class, Point from, Point to) {
    return fault_class == kAllClasses ? log_mass(from, to)
                                      : log_class_mass(fault_class, from, to);
  }

  // The sum of counts[i] times the log mass up to points[i], or with no counts
  // that of the log rates, where a function has a faster way than term by term.
  virtual std::optional<S> sum_of_logs(const std::vector<Point>& /*points*/,
                                       const Vector& /*counts*/) {
    return std::nullopt;
  }

  // Evaluates `sum` in the smallest scalar that holds its derivatives.
  virtual ProfiledLoss<S> accept(const DataSum& sum) { return sum(*this); }

  // Writes its parameters, on the link scale, into their places.
  virtual void report(std::vector<S>& link) = 0;
  // The inverse of report(). A NaN parameter takes a central value.
  virtual void locate(const Vector& link, Vector& state) = 0;
  virtual void lay_out(Box& box) const = 0;
  // Adds states near optima that a scan of the box is likely to miss.
  virtual void add_extra_starts(const FailureRange&, const Box&,
                                std::vector<Vector>&) const {}
};

template <class S>
using MeanValuePtr = std::unique_ptr<MeanValueFunction<S>>;

}  // namespace srgm

#endif  // SRGM_CURVES_MEAN_VALUE_FUNCTION_H_
