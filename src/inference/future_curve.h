// One possible future: a curve of expected failures, with its dispersion and
// its hazard of a fix. Every result gives an ensemble of such curves, and all
// forecasts, chances and release decisions are computed from them. Times are on
// the data's scale.
#ifndef SRGM_INFERENCE_FUTURE_CURVE_H_
#define SRGM_INFERENCE_FUTURE_CURVE_H_

#include <memory>
#include <vector>

#include "math/matrix.h"
#include "model/measures.h"

namespace srgm {

// The mean of a negative binomial count, and its variance over its mean.
struct Count {
  double mean = 0;
  double dispersion = 1;
};

// The distribution of the backlog at a time after the data.
struct BacklogMoments {
  // The faults open at the end of the data, and the mean and variance of how
  // many of them are still open.
  double open_now = 0;
  double mean = 0;
  double variance = 0;
  // A bound on the chance that none of them is open. The moments alone would
  // overstate it where one fault is far likelier to stay than the others.
  double all_fixed = 1;
  // The faults found later that are open, and those that are fixed.
  Count new_open{};
  Count new_fixed{};

  // A draw of the faults that are open, and of those fixed since the data.
  double open(int draw, int series = 0) const;
  double fixed(int draw, int series = 0) const;
};

// Draws numbered from `first`, for one series of a sum.
struct Draws {
  int first;
  int number;
  int series = 0;
};

class FutureCurve {
 public:
  virtual ~FutureCurve() = default;

  // The value of a quantity, and not its logarithm. NaN if it is unknown.
  virtual double measure(const Quantity& quantity) = 0;
  virtual Vector measures(const std::vector<Quantity>& quantities);

  // Draws of counts, in a row per quantity and a column per draw. The kinds are
  // kFailures, kOpen and kCorrected. Only what follows the data is counted, so
  // the result is 0 for a time within them.
  virtual Matrix counts(const std::vector<Quantity>& quantities, Draws draws);

  // The cumulative effort, or without effort the time itself.
  virtual double effort(double time) = 0;

  // The end of the data.
  virtual double horizon() const = 0;

  // The variance of a count over its mean, without any long bursts.
  virtual double dispersion() const = 0;

  // Times at which the intensity may jump.
  virtual Vector jumps() const { return {}; }

  // Increasing times that are close enough to resolve the curve. Targets are
  // not checked after the last. If the result is empty, the caller must build a
  // grid by searching the curve.
  virtual Vector grid() const { return {}; }

  // For a fit at a limit of the parameter space, the curves that lie one step
  // back from the limit, one for each direction of approach.
  virtual std::vector<std::unique_ptr<FutureCurve>> short_of_limits() const {
    return {};
  }

  // `to` may be infinite.
  double failures(double from, double to) {
    return measure({Quantity::Kind::kFailures, kAllClasses, from, to});
  }
  // Minus the log of the chance of no failure.
  double quiet(double from, double to) {
    return measure({Quantity::Kind::kQuiet, kAllClasses, from, to});
  }
  double at(Quantity::Kind kind, double time) {
    return measure({kind, kAllClasses, time, time});
  }
  double intensity(double time) { return at(Quantity::Kind::kIntensity, time); }

 protected:
  virtual Count new_failures(double from, double to) {
    return {failures(from, to), dispersion()};
  }
  virtual BacklogMoments backlog(double /*time*/) { return {}; }

  // Solves for a quantity of the kind kWait, on a curve that is known up to the
  // time `known_until`.
  double wait(const Quantity& quantity, double known_until);
};

}  // namespace srgm

#endif  // SRGM_INFERENCE_FUTURE_CURVE_H_
