// The data in a fixed number of cells, so that an assessment costs the same for
// any length of data. Time is scaled to end at 1.
#ifndef SRGM_ASSESS_CELLS_H_
#define SRGM_ASSESS_CELLS_H_

#include <vector>

#include "likelihood/observations.h"

namespace srgm {

// One standardised column per covariate, over intervals that end at `time`.
struct Covariates {
  Vector time;
  std::vector<Vector> columns;
};

class Cells {
 public:
  Cells(const Observations& data, const Covariates& covariates, int most);

  int size() const { return size_of(counts_); }
  double count(int j) const { return counts_[j]; }
  // Cell j runs from edge j to edge j + 1.
  double edge(int j) const { return edges_[j]; }
  double width(int j) const { return edges_[j + 1] - edges_[j]; }
  double middle(int j) const { return (edges_[j] + edges_[j + 1]) / 2; }
  // The cell's expected count over its rate. The exposures add up to 1.
  double exposure(int j) const { return exposures_[j]; }
  // The factor that multiplies the cell's log-likelihood. It is normally near
  // 1, but near 0 for an outlying cell, such as a holiday or a bulk import.
  double weight(int j) const { return weights_[j]; }
  // The count, moved towards that of the neighbours as far as it is discounted.
  double smoothed_count(int j) const { return smoothed_counts_[j]; }
  // The time in which testing went on, up to the middle of cell j, or for
  // j = size() up to the end. It leaves out a discounted gap, such as a
  // holiday.
  double tested_time(int j) const { return tested_times_[j]; }
  double total() const { return total_; }
  // The mean of each covariate, by covariate and cell.
  const std::vector<Vector>& covariates() const { return covariates_; }

  // The counts of `part`, which has the same end as the data, in each cell.
  Vector counts_of(const Observations& part) const;
  // The same cells with other counts and exposures, and without covariates.
  Cells with_counts(Vector counts, Vector exposures) const;

  // The log-likelihood of how the failures are spread within each cell, for
  // this dispersion relative to Poisson counts.
  double log_split_evidence(double dispersion) const;

 private:
  struct Part {
    int cell;
    double count;
    // The part's share of the expected failures in its cell.
    double share;
  };

  double rate(int j) const { return count(j) / width(j); }
  Vector usual_rates() const;
  Vector excursions(const Vector& usual) const;
  void weigh_by_neighbours();
  void skip_gaps();
  void share_by_local_slope(const Vector& ends);
  Vector cell_means(const Vector& time, const Vector& values, double end) const;

  Vector edges_{0};
  Vector counts_;
  Vector exposures_;
  Vector weights_;
  Vector smoothed_counts_;
  Vector tested_times_;
  double total_;
  std::vector<Vector> covariates_;
  std::vector<Part> parts_;
};

}  // namespace srgm

#endif  // SRGM_ASSESS_CELLS_H_
