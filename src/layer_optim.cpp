// The sources in optim/, as one translation unit (see Makevars).

// NOLINTBEGIN(bugprone-suspicious-include)
#include "optim/boundary_analysis.cpp"
#include "optim/continuation.cpp"
#include "optim/importance_sampling.cpp"
#include "optim/metropolis.cpp"
#include "optim/mixture_proposal.cpp"
#include "optim/multi_start.cpp"
#include "optim/quadratic_model.cpp"
#include "optim/regularisation.cpp"
#include "optim/sequential_monte_carlo.cpp"
#include "optim/trust_region.cpp"
// NOLINTEND(bugprone-suspicious-include)
