// Fits a model to data, from its description to an estimate and its status.
#ifndef SRGM_FIT_FIT_H_
#define SRGM_FIT_FIT_H_

#include <optional>
#include <vector>

#include "fit/global_search.h"
#include "math/matrix.h"
#include "model/description.h"

namespace srgm {

struct Fit {
  Frame frame;
  // The optimum, with its best scale.
  Optimum optimum;
  std::vector<Vector> other_optima;
  // The parameters on the link scale: their values at the optimum's state, and
  // their limits according to limiting_values().
  Vector link;
  Vector limiting_link;
  // The limit of log m(infinity), according to limiting_values().
  double log_all_faults = kNaN;
  // A formula may rise for some parameter values and fall for others. This is
  // the first time at which the fitted curve falls or is undefined, or NaN.
  double falls_near = kNaN;
  // As in SearchResult.
  bool spike = false;
  bool coarse = false;
  std::optional<Matrix> covariance;
  double log_likelihood = kNaN;
  // See Observations::batch_factor. The covariance allows for this
  // overdispersion.
  double batch_factor = 1;
  // The sum of squared errors, or NaN unless the method is least squares.
  double squares = kNaN;
};

// The given starts of `plan` are parameters on the link scale.
Fit fit_model(const Description& description, Observations data, Method method,
              SearchPlan plan);

Indices axes_with(const std::vector<Role>& roles, Role role);

// Fills in the parameters, the total and `falls_near` from the optimum.
void describe_optimum(Fit& fit, Model& model);

// Sets the best scale in an optimum of the shape parameters, and in its probes.
void set_best_scale(Criterion& criterion, Optimum& optimum);

}  // namespace srgm

#endif  // SRGM_FIT_FIT_H_
