// The global search for models with estimated change points. Between
// exponential pieces it scores every placement in closed form. Otherwise it
// fits every placement on a grid, and moves one point at a time from the best
// of them through all its candidates. It then searches between neighbouring
// candidates.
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
