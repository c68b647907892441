// The share of the failures that falls to each of several groups, such as the
// fault classes, on each path of an assessment. A group's log share has a trend
// and a drift of its own, which the prior shrinks towards none, so a group with
// few failures follows the whole. The shares of all groups add up to 1.
#ifndef SRGM_ASSESS_SHARES_H_
#define SRGM_ASSESS_SHARES_H_

#include <vector>

#include "assess/cells.h"
#include "assess/prior.h"
#include "math/matrix.h"

namespace srgm {

// `groups` divide the failures of `cells` among them. `membership` has a row
// per group and a column per part, and holds the fraction of the group that
// belongs to the part. The result holds Paths::shares for each part, at the
// `knots`, which are scaled so that the data end at 1.
std::vector<Matrix> draw_shares(const Cells& cells,
                                const std::vector<Observations>& groups,
                                const Matrix& membership,
                                const ProcessMixture& prior,
                                const Vector& knots, int paths);

}  // namespace srgm

#endif  // SRGM_ASSESS_SHARES_H_
