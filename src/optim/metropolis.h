// Markov chains that start from a rough sample of a posterior. Independence
// proposals come from Student's t fitted to that sample, and random-walk
// proposals from differences of its points (differential evolution), which also
// jump between modes.
#ifndef SRGM_OPTIM_METROPOLIS_H_
#define SRGM_OPTIM_METROPOLIS_H_

#include <vector>

#include "optim/sequential_monte_carlo.h"

namespace srgm {

struct ChainPlan {
  int chains = 4;
  // Kept from each chain.
  int draws = 1000;
  // Proposals for each draw.
  int thinning = 1;
  // False where the independence proposal is known to be good.
  bool walk = true;
};

// One chain after another. The points of `rough` have equal weights.
std::vector<Vector> run_chains(Posterior& posterior,
                               const std::vector<Vector>& rough,
                               const ChainPlan& plan, Random& random,
                               Vector& log_densities);

}  // namespace srgm

#endif  // SRGM_OPTIM_METROPOLIS_H_
