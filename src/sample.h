// Failure data, as given and as a model sees them.
#ifndef SRGM_SAMPLE_H_
#define SRGM_SAMPLE_H_

#include <algorithm>
#include <optional>
#include <vector>

#include "basics.h"

namespace srgm {

enum class Method { kLikelihood, kSquares, kLogSquares };

// Counts in intervals that end at `time`, or failure times with no `count`.
struct Observations {
  Vector time;
  Vector count;
  // One vector per fault class, only where the classes are fitted jointly.
  std::vector<Vector> class_counts;
  double end = 0;

  bool grouped() const { return !count.empty(); }
  double total() const;
  // By when half of the failures were seen; the end if there are none.
  double median_time() const;
};

inline constexpr int kAllClasses = -1;

// The counts of one fault class, or of all together.
struct Series {
  int fault_class;
  const Vector* count;
};

// The same data on the model's clock.
struct Sample {
  std::vector<Point> points;
  Vector count;
  std::vector<Vector> class_counts;
  Point end = kOrigin;
  double total = 0;

  bool grouped() const { return !count.empty(); }
  double count_at(int i) const { return grouped() ? count[i] : 1; }
  // What is fitted: the counts of each class, or else the totals.
  std::vector<Series> series() const;
  // The observations of all series together.
  int size() const {
    return size_of(points) * std::max(1, size_of(class_counts));
  }
  // What least squares fits, one series after another.
  Vector running_totals(bool on_logs) const;
};

// Where the failures lie: the logs of times just outside the first and last.
struct Span {
  double log_first;
  double log_last;
  // The log of a power of time steep enough to tell those from the failures.
  double log_sharpness;
};

Span span_of(const Sample& sample);

// Merges neighbouring observations into about `cells` intervals. Searching for
// starts on these costs the same for any size of data. Nothing for data that
// are small already.
std::optional<Sample> coarsen(const Sample& sample, Method method, int cells);

}  // namespace srgm

#endif  // SRGM_SAMPLE_H_
