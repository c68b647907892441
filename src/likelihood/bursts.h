// Counts that come in bursts. The failures expected in an interval are gamma
// distributed about the curve, independently of other intervals, so a count has
// its Poisson variance times a dispersion. Real bursts outlast single
// intervals, so the curve and the dispersion are judged on long blocks
// alone. The cells within a block only help to tell whether there are bursts at
// all.
//
// `shape` is the gamma shape of the whole period observed: the total count over
// the dispersion less 1. It is infinite for a Poisson process.
#ifndef SRGM_LIKELIHOOD_BURSTS_H_
#define SRGM_LIKELIHOOD_BURSTS_H_

#include "likelihood/sample.h"
#include "math/basics.h"

namespace srgm {

// The likelihood of where the failures fell, given their total. Its values for
// any number of blocks, and for any model, compare with each other.
class BlockLikelihood {
 public:
  // With 0 `blocks` there are no bursts.
  BlockLikelihood(const Model& model, const Observations& data, int blocks);

  // `log_total` is the function's log_mass() up to end().
  double operator()(MeanValueFunction<double>& function, double log_total,
                    double shape);

  double total() const { return sample_.total; }
  Point end() const { return sample_.end; }

 private:
  // A few dozen cells, with bursts their blocks, or a history of times.
  Sample sample_;
  // What makes their likelihood comparable with that of the cells.
  double offset_ = 0;
  Vector log_shares_;
};

// Of the total, less a constant, when the curve expects `mean`.
double log_total_likelihood(double total, double mean, double shape);

}  // namespace srgm

#endif  // SRGM_LIKELIHOOD_BURSTS_H_
