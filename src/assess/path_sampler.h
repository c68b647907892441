// Draws paths of the log rate. Each is a weighted mean of a path of the
// drifting process, continued by one of the outlook's two kinds of future, and
// a path of the classic curve.
#ifndef SRGM_ASSESS_PATH_SAMPLER_H_
#define SRGM_ASSESS_PATH_SAMPLER_H_

#include <vector>

#include "assess/assessment.h"
#include "assess/outlook.h"

namespace srgm {

class PathSampler {
 public:
  // Keeps references to the cells and the covariates.
  PathSampler(const Cells& cells, const Covariates& covariates, double end,
              const PathPlan& plan);

  // The number of latent variables that the paths need.
  int latent_size() const { return latent_size_; }
  // The paths are on the data's time scale. Their dispersions are left for the
  // caller to fill in.
  Paths draw(const PastRates& past, const Outlook& outlook) const;

 private:
  struct Knot {
    double time;
    // The row of the covariates that applies.
    int row;
  };

  // The change of the log rate from the end of the data, as a sum of terms.
  struct Continuation {
    double step;
    double slope;
    double power;
    // The share of the past fall that goes on after kLearntUntil.
    double late_share;
  };

  void add_planned_knots();
  double past_slope(const Vector& latent) const;
  Vector knots() const;
  // Returns the slope after the last knot.
  double write_path(const Vector& latent, const Continuation& change,
                    double* out) const;

  const Cells& cells_;
  const Covariates& covariates_;
  double end_;
  int paths_;
  bool whole_;
  int latent_size_;
  std::vector<Knot> future_;
};

}  // namespace srgm

#endif  // SRGM_ASSESS_PATH_SAMPLER_H_
