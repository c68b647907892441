// Decides which rows of the data are merged into each cell of an assessment.
// `rows` are counts, on a time scale that ends at 1.
#ifndef SRGM_ASSESS_CELL_EDGES_H_
#define SRGM_ASSESS_CELL_EDGES_H_

#include <cmath>
#include <vector>

#include "likelihood/observations.h"

namespace srgm {

// Anscombe's transformation, which gives a Poisson count the variance 1.
inline double stabilised(double count) { return 2 * std::sqrt(count + 0.375); }

// The length in rows of a cycle in the counts, such as a week in daily counts,
// or 0 if there is none of more than `least` rows. Sums over whole cycles vary
// far less than sums over other spans.
int cycle_length(const Observations& rows, int least);

// Marks the rows that end a cell. If `cycle` is positive, cells hold whole
// cycles, counted from the end of the data, so that the last cell does not
// depend on the phase of the cycle. Otherwise a cell ends at the row end
// nearest to the next multiple of 1 / most.
std::vector<bool> last_rows(const Observations& rows, int cycle, int most);

}  // namespace srgm

#endif  // SRGM_ASSESS_CELL_EDGES_H_
