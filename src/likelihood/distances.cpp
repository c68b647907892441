#include "likelihood/distances.h"

#include <algorithm>

#include "math/sum.h"
#include "model/measures.h"

namespace srgm {
namespace {

double square(double x) { return x * x; }

// The Cramer-von Mises statistic is Choulakian, Lockhart and Stephens's.
Vector of_counts(const Vector& expected, const Vector& variance,
                 const Vector& count, double total) {
  const int n = size_of(count);
  const double all = sum_of(expected);
  double gap = 0;
  double largest = 0;
  double squares = 0;
  double pearson = 0;
  for (int i = 0; i < n; ++i) {
    gap += count[i] / total - expected[i] / all;
    largest = std::max(largest, std::abs(gap));
    squares += square(gap) * (expected[i] + expected[(i + 1) % n]) / (2 * all);
    if (count[i] != expected[i])
      pearson += square(count[i] - expected[i]) / variance[i];
  }
  return {std::sqrt(total) * largest, total * squares, pearson / n};
}

// `gaps` has one more element than there are failures, because the last gap
// runs to the end of observation.
Vector of_times(const Vector& gaps) {
  const int n = size_of(gaps) - 1;
  const double all = sum_of(gaps);
  double share = 0;
  double largest = 0;
  double squares = 1.0 / (12 * n);
  for (int i = 0; i < n; ++i) {
    share += gaps[i] / all;
    const double gap = std::abs(share - (i + 0.5) / n);
    largest = std::max(largest, gap + 0.5 / n);
    squares += square(gap);
  }
  double spread = 0;
  for (const double gap : gaps) spread += square(gap * (n + 1) / all - 1) / n;
  return {std::sqrt(n) * largest, squares, spread};
}

// The expected failures between successive times of the data, and from the last
// time to the end. The result is empty if the data are too few for a distance.
Vector expected_in_gaps(Model& model, const Vector& state,
                        const Observations& data) {
  Vector ends = data.time;
  // A failure that ends the observation has a fixed position, so no gap follows
  // it.
  if (!ends.empty() && ends.back() < data.end) ends.push_back(data.end);
  if (data.total() == 0 || ends.size() < 2) return {};
  Vector expected = Measures<double>(model, state).log_failures_each(ends);
  for (double& mean : expected) mean = std::exp(mean);
  return expected;
}

}  // namespace

Vector count_distances(Model& model, const Vector& state,
                       const Observations& data, double dispersion) {
  const Vector expected = expected_in_gaps(model, state, data);
  if (expected.empty()) return Vector(kDistances);
  Vector variance = expected;
  for (double& value : variance) value *= dispersion;
  return of_counts(expected, variance, data.count, data.total());
}

// An interval that ends with a timed failure has a random length. Its expected
// count is then gamma distributed, with variance equal to the observed count.
// Empty intervals just before it belong to the same waiting time, and are
// merged with it.
Vector mixed_distances(Model& model, const Vector& state,
                       const Observations& data) {
  const Vector each = expected_in_gaps(model, state, data);
  if (each.empty()) return Vector(kDistances);
  Vector expected;
  Vector variance;
  Vector count;
  for (int i = 0; i < size_of(each); ++i) {
    double mean = each[i];
    while (data.at_end[i] > 0 && !count.empty() && count.back() == 0) {
      mean += expected.back();
      for (Vector* column : {&expected, &variance, &count}) column->pop_back();
    }
    expected.push_back(mean);
    variance.push_back(data.at_end[i] > 0 ? data.count[i] : mean);
    count.push_back(data.count[i]);
  }
  return of_counts(expected, variance, count, data.total());
}

Vector innovation_distances(const Vector& count, const Vector& mean,
                            const Vector& variance) {
  const double all = sum_of(variance);
  Vector distances(kDistances);
  double gap = 0;
  for (int i = 0; i < size_of(count); ++i) {
    // With no open faults the count is certain, and carries no information.
    if (!(variance[i] > 1e-9)) continue;
    gap += (count[i] - mean[i]) / std::sqrt(all);
    distances[0] = std::max(distances[0], std::abs(gap));
    distances[1] += square(gap) * variance[i] / all;
    distances[2] += square(count[i] - mean[i]) / variance[i] / size_of(count);
  }
  return distances;
}

Vector pooled_distances(const std::vector<Vector>& parts) {
  Vector pooled(kDistances);
  for (const Vector& part : parts) {
    pooled[0] = std::max(pooled[0], part[0]);
    pooled[1] += part[1];
    pooled[2] += part[2] / size_of(parts);
  }
  return pooled;
}

Vector time_distances(Model& model, const Vector& state,
                      const Observations& data) {
  const Vector expected = expected_in_gaps(model, state, data);
  return expected.empty() ? Vector(kDistances) : of_times(expected);
}

}  // namespace srgm
