// Fits one model to many similar sets of data, from a warm start.
#ifndef SRGM_REFIT_H_
#define SRGM_REFIT_H_

#include "criterion.h"
#include "edges.h"

namespace srgm {

class Refitter {
 public:
  // `start` should be an anchor. Keeps a reference to `description`.
  Refitter(const Description& description, Frame frame, Vector start,
           Method method);

  // With its best scale. Data without failures give a scale of zero.
  Optimum fit(const Observations& data);

  Model& model() { return model_; }

 private:
  Optimum optimise(Criterion& criterion, const Observations& data);

  const Description& description_;
  Model model_;
  Vector start_;
  Method method_;
  Sample sample_;
};

// An anchor near an estimate, with its best scale.
Vector anchor_of(const Estimate& estimate, const Observations& data,
                 Method method);

}  // namespace srgm

#endif  // SRGM_REFIT_H_
