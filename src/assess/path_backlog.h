// The open faults on one path of an assessment. A fault's hazard of being
// resolved is a function of its age, multiplied by the path's pace.
// R/assess-backlog.R estimates the hazard and the paces.
#ifndef SRGM_ASSESS_PATH_BACKLOG_H_
#define SRGM_ASSESS_PATH_BACKLOG_H_

#include "assess/rate_paths.h"
#include "inference/future_curve.h"

namespace srgm {

// Times and ages are on the clock of fixing, which stands still in a pause.
struct OpenFaults {
  // The faults open at the end of the data, grouped by age.
  Vector ages;
  Vector counts;
  // The cumulative hazard at increasing ages, starting from 0. It is linear
  // between those ages, and constant after the last.
  Vector hazard_ages;
  Vector hazards;
  // The factor that multiplies the hazard on each path.
  Vector paces;
  // Matching times on the clock of fixing and on the paths' clock, from the end
  // of the data onwards.
  Vector times;
  Vector path_times;
  // Whether the faults that stay open are drawn as a plain binomial count, as
  // saved assessments of the formats 1 to 3 expect.
  bool whole_trials = false;
};

class PathBacklog {
 public:
  // Keeps references to the faults and the path, which is number `index`.
  PathBacklog(const OpenFaults& faults, const Path& path, int index)
      : faults_(faults), path_(path), index_(index) {}

  // The backlog at a time `wait` after the end of the data.
  BacklogMoments moments(double wait) const;

 private:
  double hazard(double age) const;
  double found_until(double wait) const;
  double expected_new_open(double wait) const;

  const OpenFaults& faults_;
  const Path& path_;
  int index_;
};

}  // namespace srgm

#endif  // SRGM_ASSESS_PATH_BACKLOG_H_
