#include "sample.h"

#include <algorithm>
#include <numeric>

namespace srgm {

double Observations::total() const {
  return grouped() ? std::accumulate(count.begin(), count.end(), 0.0)
                   : size_of(time);
}

double Observations::median_time() const {
  double wanted = total() / 2;
  if (wanted == 0) return end;
  if (!grouped()) return time[time.size() / 2];
  double from = 0;
  for (int i = 0; i < size_of(time); ++i) {
    if (count[i] >= wanted) return from + (time[i] - from) * wanted / count[i];
    wanted -= count[i];
    from = time[i];
  }
  return end;
}

std::vector<Series> Sample::series() const {
  if (class_counts.empty()) return {{kAllClasses, &count}};
  std::vector<Series> each;
  each.reserve(class_counts.size());
  for (int k = 0; k < size_of(class_counts); ++k)
    each.push_back({k, &class_counts[k]});
  return each;
}

Vector Sample::running_totals(bool on_logs) const {
  Vector totals;
  totals.reserve(size());
  for (const Series& one : series()) {
    double running = 0;
    for (int i = 0; i < size_of(points); ++i) {
      running += grouped() ? (*one.count)[i] : 1;
      totals.push_back(on_logs ? std::log(running) : running);
    }
  }
  return totals;
}

Span span_of(const Sample& sample) {
  int first = 0;
  int last = size_of(sample.points) - 1;
  while (first < last && sample.count_at(first) == 0) ++first;
  while (last > first && sample.count_at(last) == 0) --last;
  const auto inside = [&](int i) {
    if (!sample.grouped()) return sample.points[i].log_time;
    const double from = i == 0 ? 0 : sample.points[i - 1].time;
    return std::log((from + sample.points[i].time) / 2);
  };
  const double margin = 0.1 / std::clamp(sample.total, 10.0, 1e6);
  return {inside(first) - margin, std::max(inside(last), 0.0) + margin,
          std::log(10 / margin)};
}

std::optional<Sample> coarsen(const Sample& sample, Method method, int cells) {
  const int n = size_of(sample.points);
  // Empty intervals cost the likelihood nothing, but count in least squares.
  const bool likelihood = method == Method::kLikelihood;
  int rows = n;
  if (likelihood && sample.grouped()) {
    rows -= static_cast<int>(
        std::count(sample.count.begin(), sample.count.end(), 0.0));
  }
  if (rows <= 2 * cells) return std::nullopt;

  Sample coarse;
  coarse.end = sample.end;
  coarse.total = sample.total;
  coarse.class_counts.resize(sample.class_counts.size());
  const int stride = (rows + cells - 1) / cells;
  int seen = 0;
  int cut = likelihood ? 1 : stride;
  int first = 0;
  double count = 0;
  for (int i = 0; i < n; ++i) {
    count += sample.count_at(i);
    if (!likelihood || sample.count_at(i) > 0) ++seen;
    const bool last = i + 1 == n;
    if (!last &&
        (seen < cut || sample.points[i + 1].time <= sample.points[i].time)) {
      continue;
    }
    coarse.points.push_back(sample.points[i]);
    coarse.count.push_back(count);
    for (int k = 0; k < size_of(sample.class_counts); ++k) {
      double in_class = 0;
      for (int j = first; j <= i; ++j) in_class += sample.class_counts[k][j];
      coarse.class_counts[k].push_back(in_class);
    }
    first = i + 1;
    count = 0;
    // The first and last failures say most about the shape, so cells are
    // finer there.
    cut = seen + (likelihood
                      ? std::clamp(std::min(3 * seen, 3 * (rows - seen) / 4), 1,
                                   stride)
                      : stride);
  }
  return coarse;
}

}  // namespace srgm
