// The sources in likelihood/, as one translation unit (see Makevars).

// NOLINTBEGIN(bugprone-suspicious-include)
#include "likelihood/bursts.cpp"
#include "likelihood/correction_filter.cpp"
#include "likelihood/corrections.cpp"
#include "likelihood/distances.cpp"
#include "likelihood/exponential_pieces.cpp"
#include "likelihood/least_squares.cpp"
#include "likelihood/negative_binomial.cpp"
#include "likelihood/observation_model.cpp"
#include "likelihood/observations.cpp"
#include "likelihood/poisson_process.cpp"
#include "likelihood/sample.cpp"
#include "likelihood/simulators.cpp"
#include "likelihood/spikes.cpp"
// NOLINTEND(bugprone-suspicious-include)
