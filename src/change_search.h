// The global search for models with estimated change points. It fits every
// placement on a grid, moves one point at a time from the best of them through
// all its candidates, and then searches between neighbouring candidates.
#ifndef SRGM_CHANGE_SEARCH_H_
#define SRGM_CHANGE_SEARCH_H_

#include "placements.h"
#include "search.h"

namespace srgm {

// The same as search() where no change point is estimated.
SearchResult search_placements(Criterion& criterion,
                               const Placements& placements,
                               const SearchPlan& plan);

}  // namespace srgm

#endif  // SRGM_CHANGE_SEARCH_H_
