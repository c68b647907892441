// The large-sample covariance of the parameters on the link scale.
#ifndef SRGM_COVARIANCE_H_
#define SRGM_COVARIANCE_H_

#include <optional>

#include "criterion.h"
#include "matrix.h"

namespace srgm {

// The information about the coordinates `axes`, with the rest held: observed
// information for the likelihood, and J'J for least squares.
Matrix information(Criterion& criterion, const Vector& state,
                   const Indices& axes);

// By the delta method. For least squares it is still to be multiplied by the
// residual variance. Nothing where the information is not positive definite.
std::optional<Matrix> link_covariance(Criterion& criterion, const Vector& state,
                                      const Indices& axes);

}  // namespace srgm

#endif  // SRGM_COVARIANCE_H_
