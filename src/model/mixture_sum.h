// The sum over observations of count * log(sum over classes k of
// exp(log_weight[k] + term[k])), with its derivatives. It equals a sum of
// log_add(), but builds no dual number for each observation, and adds the
// derivatives of the weights only once.
#ifndef SRGM_MODEL_MIXTURE_SUM_H_
#define SRGM_MODEL_MIXTURE_SUM_H_

#include <vector>

#include "math/basics.h"
#include "math/dynamic_dual.h"
#include "math/sum.h"

namespace srgm {

class MixtureSum {
 public:
  // Keeps a reference to `log_weights`.
  MixtureSum(const std::vector<DynamicDual>& log_weights, int variables);

  // Adds an observation. Returns false if its logarithm is not finite.
  bool add(const std::vector<DynamicDual>& terms, double count);
  DynamicDual total() const;

 private:
  // Adds `factor` times the outer product of `x` to the Hessian.
  void add_outer_product(const Vector& x, double factor);

  const std::vector<DynamicDual>& log_weights_;
  Sum<double> value_;
  DynamicDual derivatives_;
  // The expected number of the observations that belong to each class.
  Vector class_counts_;
  // Scratch space for add().
  Vector shares_;
  Vector leading_slope_;
  Vector difference_;
  Vector mean_difference_;
};

}  // namespace srgm

#endif  // SRGM_MODEL_MIXTURE_SUM_H_
