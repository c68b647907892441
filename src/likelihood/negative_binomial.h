// Negative binomial counts with variance dispersion x mean (NB1). A sum of such
// counts has the same dispersion, so the model survives regrouping.
#ifndef SRGM_LIKELIHOOD_NEGATIVE_BINOMIAL_H_
#define SRGM_LIKELIHOOD_NEGATIVE_BINOMIAL_H_

#include "likelihood/observation_model.h"

namespace srgm {

ObservationModelPtr make_negative_binomial(Model& model,
                                           const Observations& data,
                                           Sample sample);

}  // namespace srgm

#endif  // SRGM_LIKELIHOOD_NEGATIVE_BINOMIAL_H_
