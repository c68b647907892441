// Multi-start local search: rough descents from many points, keeping one result
// for each basin of attraction.
#ifndef SRGM_OPTIM_MULTI_START_H_
#define SRGM_OPTIM_MULTI_START_H_

#include <vector>

#include "math/random_stream.h"
#include "optim/trust_region.h"

namespace srgm {

struct Candidate {
  Vector state;
  double value;

  bool operator<(const Candidate& other) const { return value < other.value; }
};

// A rough descent stops when the predicted gain of a step is less than this.
inline constexpr double kRoughGain = 1e-3;

// The centre and a Latin hypercube of `count` points around it, best first.
std::vector<Candidate> scan(Objective& objective, const Box& box, int count,
                            Random& random);

class MultiStart {
 public:
  // Keeps references to the objective and the box.
  MultiStart(Objective& objective, const Box& box, int iterations);

  void descend_from(Vector start);
  // Descends from up to `starts` of the points, skipping any point that is
  // close to a better one.
  void descend_from_spread(const std::vector<Candidate>& points, int starts);
  // Iterated local search: redraws a few coordinates of a good optimum.
  void perturb(Random& random);
  void record(Candidate candidate);

  // The optima found so far, best first.
  const std::vector<Candidate>& found() const { return found_; }

 private:
  bool same_basin(const Candidate& a, const Candidate& b);

  Objective& objective_;
  const Box& box_;
  int iterations_;
  std::vector<Candidate> found_;
};

struct SearchPlan {
  // The number of descents. If it is 0, the fitting code chooses a number.
  int starts = 0;
  int iterations = 200;
  // States to descend from besides those of the scan.
  std::vector<Vector> given_starts;
  // If true, the scan is skipped unless every given start fails.
  bool given_only = false;
};

// Descends from the given starts, from the best points of a scan, and from
// perturbations of the optima so far. Returns rough optima, best first.
std::vector<Candidate> multi_start(Objective& objective, const Box& box,
                                   const SearchPlan& plan);

}  // namespace srgm

#endif  // SRGM_OPTIM_MULTI_START_H_
