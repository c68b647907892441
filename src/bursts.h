// Counts that come in bursts. The failures expected in an interval are gamma
// distributed about the curve, independently of other intervals, so a count has
// its Poisson variance times a dispersion. Real bursts outlast single
// intervals, so the curve and the dispersion are judged on long blocks
// alone. The cells within a block only help to tell whether there are bursts at
// all.
//
// `shape` is the gamma shape of the whole period observed: the total count over
// the dispersion less 1. It is infinite for a Poisson process.
#ifndef SRGM_BURSTS_H_
#define SRGM_BURSTS_H_

#include "basics.h"
#include "sample.h"

namespace srgm {

// The data in a few dozen cells of about equal length.
Observations into_cells(const Observations& data);
Sample into_blocks(const Sample& cells, int most);

// Of the counts given their total, less a constant. `log_shares` are the
// curve's shares of the intervals.
double log_split_likelihood(const Sample& sample, const Vector& log_shares,
                            double shape);
// Of the cells given their blocks, with bursts of any dispersion about an even
// rate. Added to that of the blocks, it compares with that of the cells.
double log_evidence_within_blocks(const Sample& cells, const Sample& blocks);
// Of the total, less a constant, when the curve expects `mean`.
double log_total_likelihood(double total, double mean, double shape);

}  // namespace srgm

#endif  // SRGM_BURSTS_H_
