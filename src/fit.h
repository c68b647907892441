// Fits a model to data, from description to verdict.
#ifndef SRGM_FIT_H_
#define SRGM_FIT_H_

#include <optional>
#include <vector>

#include "description.h"
#include "matrix.h"
#include "search.h"

namespace srgm {

struct Fit {
  Frame frame;
  // With its best scale.
  Optimum optimum;
  std::vector<Vector> rivals;
  // On the link scale: at the optimum's state, and as judge() reads them.
  Vector link;
  Vector verdict;
  // log m(infinity), as judge() reads it.
  double log_total = kNaN;
  std::optional<Matrix> covariance;
  double log_likelihood = kNaN;
  // Only for least squares.
  double squares = kNaN;
};

// The seeds of `plan` are parameters on the link scale.
Fit fit_model(const Description& description, const Observations& data,
              Method method, SearchPlan plan);

// Gives an optimum of the shape, and its probes, their best scale.
void complete(Criterion& criterion, Optimum& optimum);

}  // namespace srgm

#endif  // SRGM_FIT_H_
