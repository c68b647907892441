// The large-sample covariance of the parameters on the link scale.
#ifndef SRGM_FIT_COVARIANCE_H_
#define SRGM_FIT_COVARIANCE_H_

#include <optional>

#include "likelihood/observation_model.h"
#include "math/matrix.h"

namespace srgm {

// By the delta method. For least squares it is still to be multiplied by the
// residual variance. Nothing where the information is not positive definite.
std::optional<Matrix> link_covariance(ObservationModel& observed,
                                      const Vector& state, const Indices& axes);

}  // namespace srgm

#endif  // SRGM_FIT_COVARIANCE_H_
