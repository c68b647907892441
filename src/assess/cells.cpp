#include "assess/cells.h"

#include <algorithm>
#include <cmath>

#include "math/rising_factorial.h"

namespace srgm {
namespace {

// More parts would add little to what is known of the dispersion.
constexpr int kMostParts = 384;

}  // namespace

Cells::Cells(const Observations& data, const Covariates& covariates, int most)
    : total_(data.total()) {
  Observations rows = into_cells(data, kMostParts);
  const int n = size_of(rows.time);
  for (double& time : rows.time) time /= data.end;
  bool open = false;
  for (int i = 0; i < n; ++i) {
    if (!open) counts_.push_back(0);
    counts_.back() += rows.count[i];
    parts_.push_back({size() - 1, rows.count[i], 0});
    // A cell closes at the end of a row nearest to the next multiple of 1 /
    // most.
    const double target = std::floor(edges_.back() * most + 1.5) / most;
    open =
        n > most && i + 1 < n && (rows.time[i] + rows.time[i + 1]) / 2 < target;
    if (!open) edges_.push_back(rows.time[i]);
  }
  share_by_local_slope(rows.time);
  for (const Vector& column : covariates.columns)
    covariates_.push_back(cell_means(covariates.time, column, data.end));
}

// With even shares, a steep trend within a cell would pass for dispersion.
void Cells::share_by_local_slope(const Vector& ends) {
  const auto log_rate = [&](int j) {
    return std::log((count(j) + 2) / width(j));
  };
  Vector sums(size());
  double from = 0;
  for (int i = 0; i < size_of(parts_); ++i) {
    const int j = parts_[i].cell;
    const int before = std::max(j - 1, 0);
    const int after = std::min(j + 1, size() - 1);
    const double slope = before == after
                             ? 0
                             : (log_rate(after) - log_rate(before)) /
                                   (middle(after) - middle(before));
    parts_[i].share =
        (ends[i] - from) * std::exp(slope * ((from + ends[i]) / 2 - middle(j)));
    sums[j] += parts_[i].share;
    from = ends[i];
  }
  for (Part& part : parts_) part.share /= sums[part.cell];
}

Vector Cells::cell_means(const Vector& time, const Vector& values,
                         double end) const {
  Vector means(size());
  double from = 0;
  int j = 0;
  for (int i = 0; i < size_of(time) && time[i] <= end; ++i) {
    const double to = time[i] / end;
    while (j + 1 < size() && edges_[j + 1] < (from + to) / 2) ++j;
    means[j] += values[i] * (to - from) / width(j);
    from = to;
  }
  return means;
}

// A Dirichlet-multinomial, with each cell's count standing for its mean.
double Cells::log_split_evidence(double dispersion) const {
  const double excess = dispersion - 1;
  double sum = 0;
  for (const Part& part : parts_) {
    if (part.count > 1)
      sum += log_clustering(excess, std::log(count(part.cell) * part.share),
                            part.count);
  }
  for (const double count : counts_) {
    if (count > 1) sum -= log_clustering(excess, std::log(count), count);
  }
  return sum;
}

}  // namespace srgm
