// The global search for models with estimated change points. It fits every
// placement on a grid, moves one point at a time from the best of them through
// all its candidates, and then searches between neighbouring candidates.
#ifndef SRGM_FIT_CHANGE_POINT_SEARCH_H_
#define SRGM_FIT_CHANGE_POINT_SEARCH_H_

#include "fit/change_point_domain.h"
#include "fit/global_search.h"

namespace srgm {

// The same as search() where no change point is estimated.
SearchResult search_change_points(Criterion& criterion,
                                  const ChangePointDomain& domain,
                                  const SearchPlan& plan);

}  // namespace srgm

#endif  // SRGM_FIT_CHANGE_POINT_SEARCH_H_
