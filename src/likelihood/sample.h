// Failure data on a model's time scale.
#ifndef SRGM_LIKELIHOOD_SAMPLE_H_
#define SRGM_LIKELIHOOD_SAMPLE_H_

#include <algorithm>
#include <optional>
#include <vector>

#include "likelihood/observations.h"
#include "model/model.h"

namespace srgm {

// The counts of one fault class, or of all together.
struct Series {
  int fault_class;
  const Vector* count;
};

struct Sample {
  std::vector<Point> points;
  Vector count;
  std::vector<Vector> class_counts;
  Point end = kOrigin;
  double total = 0;
  // As in Observations.
  Vector at_end;
  // For rounded times, where each interval starts. They may overlap or leave
  // gaps.
  std::vector<Point> starts;

  bool grouped() const { return !count.empty(); }
  Point start_of(int i) const {
    if (!starts.empty()) return starts[i];
    return i == 0 ? kOrigin : points[i - 1];
  }
  double count_at(int i) const { return grouped() ? count[i] : 1; }
  // What is fitted: the counts of each class, or else the totals.
  std::vector<Series> series() const;
  // The observations of all series together.
  int size() const {
    return size_of(points) * std::max(1, size_of(class_counts));
  }
};

Sample sample_of(const Model& model, const Observations& data);

// The same for data simulated on the design of `like`, whose points may serve.
Sample sample_of(const Model& model, const Observations& data,
                 const Sample& like);

FailureRange failure_range(const Sample& sample);

// Merges neighbouring observations into about `cells` intervals, or gives
// nothing for data that are small already. For a `likelihood`, empty intervals
// are not counted, and the cells are finer at both ends.
std::optional<Sample> coarsen(const Sample& sample, int cells, bool likelihood);

}  // namespace srgm

#endif  // SRGM_LIKELIHOOD_SAMPLE_H_
