// The likelihood of a non-homogeneous Poisson process, for each way to record
// it.
#ifndef SRGM_LIKELIHOOD_POISSON_PROCESS_H_
#define SRGM_LIKELIHOOD_POISSON_PROCESS_H_

#include "likelihood/observation_model.h"

namespace srgm {

ObservationModelPtr make_poisson_counts(Model& model, const Observations& data,
                                        Sample sample);

// Also for the models of times between failures; see curves/interfailure.h.
ObservationModelPtr make_poisson_times(Model& model, const Observations& data,
                                       Sample sample);

// Counts of which `at_end` are timed exactly.
ObservationModelPtr make_poisson_mixed(Model& model, const Observations& data,
                                       Sample sample);

// Times that are interval-censored by their `resolution`.
ObservationModelPtr make_poisson_rounded(Model& model, const Observations& data,
                                         Sample sample);

// Of the failure times given their number, at the function's present state.
double log_conditional_density(MeanValueFunction<double>& function,
                               const Sample& times, double log_total);

// The sum of log(k!) over the counts that are fitted, taken from `from`.
double less_log_factorials(double from, const Sample& sample);

}  // namespace srgm

#endif  // SRGM_LIKELIHOOD_POISSON_PROCESS_H_
