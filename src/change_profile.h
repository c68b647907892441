// The criterion as one change point moves and the smooth parameters follow.
#ifndef SRGM_CHANGE_PROFILE_H_
#define SRGM_CHANGE_PROFILE_H_

#include <vector>

#include "placements.h"
#include "search.h"

namespace srgm {

// In order of the change point `axis`. `modes` holds the best fit first, then
// its rivals; the other change points stay where one of them has them. Where
// the profile first and last crosses `ceiling` it is followed closely.
std::vector<Candidate> change_profile(Criterion& criterion,
                                      const Placements& placements,
                                      const std::vector<Vector>& modes,
                                      int axis, double ceiling);

}  // namespace srgm

#endif  // SRGM_CHANGE_PROFILE_H_
