// Draws paths from the posterior of the latent variables, one process at a
// time.
#ifndef SRGM_ASSESS_PATH_SAMPLER_H_
#define SRGM_ASSESS_PATH_SAMPLER_H_

#include <vector>

#include "assess/assessment.h"
#include "assess/laplace.h"
#include "math/random_stream.h"

namespace srgm {

class PathSampler {
 public:
  // Keeps references to the cells and the covariates.
  PathSampler(const Cells& cells, const Covariates& covariates, double end,
              const PathPlan& plan);

  void add(const LaplacePosterior& posterior, const RateProcess& process,
           double dispersion, int count);
  // In the data's own time.
  Paths finish();

 private:
  struct Knot {
    double time;
    // The row of the covariates that applies.
    int row;
  };

  // What a process does between a future knot and the one before.
  struct Transition {
    double log_time;
    double power_of_time;
    double drift_decay;
    double drift_sd;
    double share_of_shift;
  };

  void add_planned_knots();
  std::vector<Transition> transitions(const RateProcess& process) const;
  void draw_normals();
  void write_path(const Vector& latent, const RateProcess& process,
                  const std::vector<Transition>& steps);

  const Cells& cells_;
  const Covariates& covariates_;
  double end_;
  bool whole_;
  std::vector<Knot> future_;
  Paths paths_;
  Random random_{1};
  int latent_size_;
  Vector normals_;
};

}  // namespace srgm

#endif  // SRGM_ASSESS_PATH_SAMPLER_H_
