// The visitor through which a loss is summed over data. A built-in curve is
// differentiated in a Dual of its own size, so the loop over the data must be
// compiled for each such scalar.
#ifndef SRGM_CURVES_DATA_SUM_H_
#define SRGM_CURVES_DATA_SUM_H_

#include "math/dual.h"
#include "math/dynamic_dual.h"

namespace srgm {

template <class S>
class MeanValueFunction;

// A loss with the scale solved for. `best` is the optimal log m(end), `minimum`
// the loss there, and `weight` tells how fast the loss grows as the scale moves
// away.
template <class S>
struct ProfiledLoss {
  S minimum;
  S best;
  S weight;
};

class DataSum {
 public:
  virtual ~DataSum() = default;
  virtual ProfiledLoss<double> operator()(MeanValueFunction<double>&) const = 0;
  virtual ProfiledLoss<Dual<1>> operator()(
      MeanValueFunction<Dual<1>>&) const = 0;
  virtual ProfiledLoss<Dual<2>> operator()(
      MeanValueFunction<Dual<2>>&) const = 0;
  virtual ProfiledLoss<Dual<3>> operator()(
      MeanValueFunction<Dual<3>>&) const = 0;
  virtual ProfiledLoss<Dual<4>> operator()(
      MeanValueFunction<Dual<4>>&) const = 0;
  virtual ProfiledLoss<DynamicDual> operator()(
      MeanValueFunction<DynamicDual>&) const = 0;
};

// A DataSum from a function that is generic in the scalar.
template <class Generic>
class GenericDataSum final : public DataSum {
 public:
  explicit GenericDataSum(Generic sum) : sum_(sum) {}
  ProfiledLoss<double> operator()(MeanValueFunction<double>& f) const override {
    return sum_(f);
  }
  ProfiledLoss<Dual<1>> operator()(
      MeanValueFunction<Dual<1>>& f) const override {
    return sum_(f);
  }
  ProfiledLoss<Dual<2>> operator()(
      MeanValueFunction<Dual<2>>& f) const override {
    return sum_(f);
  }
  ProfiledLoss<Dual<3>> operator()(
      MeanValueFunction<Dual<3>>& f) const override {
    return sum_(f);
  }
  ProfiledLoss<Dual<4>> operator()(
      MeanValueFunction<Dual<4>>& f) const override {
    return sum_(f);
  }
  ProfiledLoss<DynamicDual> operator()(
      MeanValueFunction<DynamicDual>& f) const override {
    return sum_(f);
  }

 private:
  Generic sum_;
};

}  // namespace srgm

#endif  // SRGM_CURVES_DATA_SUM_H_
