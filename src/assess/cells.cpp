#include "assess/cells.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "assess/cell_edges.h"
#include "math/rising_factorial.h"
#include "math/sum.h"

namespace srgm {
namespace {

// More parts would add little to what is known of the dispersion.
constexpr int kMostParts = 384;
// A cell is compared with up to kNeighbours cells on each side. Its weight is
// 1/2 when it lies kOutlierDistance standard deviations from their median.
constexpr int kNeighbours = 3;
constexpr double kOutlierDistance = 4;
// The distance must also be this many times that of any other excursion in the
// same direction, so that two of equal size keep 98% of their weight.
constexpr double kRivalFactor = 2;
// Most of the failures are never an exception. If the discounted failures are
// over the first share of all, the discount shrinks, and at the second it is 0.
constexpr double kFreeDiscount = 0.4;
constexpr double kMostDiscount = 0.5;
// The median of the chi-squared distribution with one degree of freedom.
constexpr double kMedianSquare = 0.455;

double median_of(Vector values) {
  const auto middle = values.begin() + size_of(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

// The share of the data's length, rounded to 40 significant bits. Comparisons
// of such shares then break ties alike in every unit of time.
double scaled_time(double time, double end) {
  constexpr int kBits = 40;
  int exponent = 0;
  const double fraction = std::frexp(time / end, &exponent);
  return std::ldexp(std::round(std::ldexp(fraction, kBits)), exponent - kBits);
}

}  // namespace

Cells::Cells(const Observations& data, const Covariates& covariates, int most)
    : total_(data.total()) {
  Observations scaled = data;
  for (double& time : scaled.time) time = scaled_time(time, data.end);
  scaled.resolution = scaled_time(data.resolution, data.end);
  scaled.end = 1;
  const Observations rows = into_cells(scaled, kMostParts);
  // Covariates may explain a cycle, and merging would hide their effect.
  const int cycle =
      covariates.columns.empty()
          ? cycle_length(rows, std::max(size_of(rows.time) / most, 1))
          : 0;
  const std::vector<bool> last = last_rows(rows, cycle, most);
  for (int i = 0; i < size_of(rows.time); ++i) {
    if (i == 0 || last[i - 1]) counts_.push_back(0);
    counts_.back() += rows.count[i];
    parts_.push_back({size() - 1, rows.count[i], 0});
    if (last[i]) edges_.push_back(rows.time[i]);
  }
  for (int j = 0; j < size(); ++j) exposures_.push_back(width(j));
  weigh_by_neighbours();
  skip_gaps();
  share_by_local_slope(rows.time);
  for (const Vector& column : covariates.columns)
    covariates_.push_back(cell_means(covariates.time, column, data.end));
}

Vector Cells::counts_of(const Observations& part) const {
  Vector counts(size());
  for (int i = 0; i < size_of(part.count); ++i) {
    const auto cell = std::lower_bound(edges_.begin() + 1, edges_.end() - 1,
                                       scaled_time(part.time[i], part.end));
    counts[cell - edges_.begin() - 1] += part.count[i];
  }
  return counts;
}

Cells Cells::with_counts(Vector counts, Vector exposures) const {
  Cells other = *this;
  other.total_ = sum_of(counts);
  other.counts_ = std::move(counts);
  other.exposures_ = std::move(exposures);
  other.covariates_.clear();
  other.parts_.clear();
  return other;
}

// The rate that each cell's neighbours lead one to expect. It is a running
// median, which follows any trend or lasting step. The first and the last cell
// have only their one neighbour.
Vector Cells::usual_rates() const {
  Vector rates(size());
  for (int j = 0; j < size(); ++j) rates[j] = rate(j);
  Vector usual(size());
  for (int j = 0; j < size(); ++j) {
    const int reach = std::min({kNeighbours, j, size() - 1 - j});
    usual[j] = reach == 0 ? rates[j == 0 ? 1 : j - 1]
                          : median_of({rates.begin() + j - reach,
                                       rates.begin() + j + reach + 1});
  }
  return usual;
}

// The signed distance of each cell from its usual rate, in robust standard
// deviations (Hampel's identifier).
Vector Cells::excursions(const Vector& usual) const {
  Vector squares;
  for (int j = 1; j < size(); ++j) {
    const double span = (width(j - 1) + width(j)) / 2;
    const double change =
        stabilised(rate(j) * span) - stabilised(rate(j - 1) * span);
    squares.push_back(change * change / 2);
  }
  const double sd =
      std::sqrt(std::max(median_of(squares) / kMedianSquare, 1.0));
  Vector distances(size());
  for (int j = 0; j < size(); ++j) {
    distances[j] =
        (stabilised(count(j)) - stabilised(usual[j] * width(j))) / sd;
  }
  return distances;
}

// Downweights one odd period. An excursion that has a rival of about its size
// elsewhere is part of a pattern, such as failures that are logged in batches,
// and keeps its weight. The last cell may be the start of a step. To err on the
// safe side, a rise there counts at once, and a drop only once it is confirmed.
void Cells::weigh_by_neighbours() {
  weights_.assign(size(), 1);
  smoothed_counts_ = counts_;
  if (size() < 3) return;
  const Vector usual = usual_rates();
  const Vector distances = excursions(usual);
  double discounted = 0;
  for (int j = 1; j < size(); ++j) {
    if (j + 1 == size() && distances[j] > 0) break;
    double threshold = kOutlierDistance;
    for (int i = 0; i < size(); ++i) {
      if (std::abs(i - j) >= kNeighbours && distances[i] * distances[j] > 0)
        threshold = std::max(threshold, kRivalFactor * std::abs(distances[i]));
    }
    weights_[j] =
        std::max(1 / (1 + std::pow(distances[j] / threshold, 6)), 1e-9);
    discounted += (1 - weights_[j]) * count(j) / total_;
  }
  const double restored = std::clamp(
      (discounted - kFreeDiscount) / (kMostDiscount - kFreeDiscount), 0.0, 1.0);
  for (int j = 0; j < size(); ++j) {
    weights_[j] += restored * (1 - weights_[j]);
    smoothed_counts_[j] += (1 - weights_[j]) * (usual[j] * width(j) - count(j));
  }
}

// A cell whose count was raised by smoothing is taken to have had only that
// share of its testing.
void Cells::skip_gaps() {
  double before = 0;
  for (int j = 0; j < size(); ++j) {
    const double share = smoothed_count(j) > count(j)
                             ? std::max(count(j) / smoothed_count(j), weight(j))
                             : 1;
    tested_times_.push_back(before + share * width(j) / 2);
    before += share * width(j);
  }
  tested_times_.push_back(before);
}

// Divides each cell's expected failures among its parts according to the local
// trend. With a constant rate, a steep trend would be mistaken for dispersion.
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
      sum += weight(part.cell) *
             log_clustering(excess, std::log(count(part.cell) * part.share),
                            part.count);
  }
  for (int j = 0; j < size(); ++j) {
    if (count(j) > 1)
      sum -= weight(j) * log_clustering(excess, std::log(count(j)), count(j));
  }
  return sum;
}

}  // namespace srgm
