// How corrections score a delay, given the faults found. In each interval they
// are the sum of two binomial counts: from the faults already open, and from
// those just found.
//
// With an exponential delay that is exact. Otherwise the chance for an open
// fault depends on its age, which counts do not record. The ages are then
// tracked by an assumed-density filter: as expected numbers of each age, given
// the corrections so far.
#ifndef SRGM_LIKELIHOOD_CORRECTIONS_H_
#define SRGM_LIKELIHOOD_CORRECTIONS_H_

#include "math/basics.h"
#include "math/matrix.h"

namespace srgm {

struct Delay {
  enum class Kind { kExponential, kGamma, kLogNormal };
  Kind kind;
  // A rate; a shape and a rate; or the mean and standard deviation of the
  // logarithm.
  Vector parameters;
};

struct CorrectionData {
  Vector time;
  Vector found;
  Vector corrected;
  // A column per interval: times within it, and the share of its faults found
  // at each.
  Matrix nodes;
  Matrix weights;
};

struct CorrectionScore {
  double log_likelihood = 0;
  // Pearson's statistic, and the intervals in which a correction was in doubt.
  double pearson = 0;
  int intervals = 0;
  // Of the faults open at the end, how many were found in each interval.
  Vector open;
};

CorrectionScore score_corrections(const CorrectionData& data,
                                  const Delay& delay);

}  // namespace srgm

#endif  // SRGM_LIKELIHOOD_CORRECTIONS_H_
