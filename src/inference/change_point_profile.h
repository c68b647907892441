// The criterion as one change point moves and the smooth parameters follow.
#ifndef SRGM_INFERENCE_CHANGE_POINT_PROFILE_H_
#define SRGM_INFERENCE_CHANGE_POINT_PROFILE_H_

#include <vector>

#include "fit/change_point_domain.h"
#include "fit/global_search.h"

namespace srgm {

// In order of the change point `axis`. `modes` holds the best fit first, then
// other optima; the other change points stay where one of them has them. Where
// the profile first and last crosses `ceiling` it is followed closely.
std::vector<Candidate> change_point_profile(Criterion& criterion,
                                            const ChangePointDomain& domain,
                                            const std::vector<Vector>& modes,
                                            int axis, double ceiling);

}  // namespace srgm

#endif  // SRGM_INFERENCE_CHANGE_POINT_PROFILE_H_
