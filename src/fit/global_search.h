// The global search: scans the box on coarsened data, descends from the most
// promising points, and analyses the best of those on the full data. It draws
// its points from a fixed sequence, so the result is always the same.
#ifndef SRGM_FIT_GLOBAL_SEARCH_H_
#define SRGM_FIT_GLOBAL_SEARCH_H_

#include <vector>

#include "likelihood/criterion.h"
#include "optim/multi_start.h"
#include "optim/optimum.h"

namespace srgm {

// Optima within this of the best, in log-likelihood, matter to an interval.
inline constexpr double kRelevantGap = 8;

struct SearchResult {
  Optimum best;
  // Other local optima that fit well enough to matter to an interval.
  std::vector<Vector> other_optima;
  // True if a better point was set aside as a spike.
  bool spike = false;
  // True if change points were tried at only some of their placements.
  bool coarse = false;
};

SearchResult search(Criterion& criterion, const Box& box,
                    const SearchPlan& plan);

}  // namespace srgm

#endif  // SRGM_FIT_GLOBAL_SEARCH_H_
