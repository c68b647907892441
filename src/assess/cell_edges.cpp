#include "assess/cell_edges.h"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace srgm {
namespace {

// Sums over a cycle must have this many times less variance than sums over an
// ordinary cell.
constexpr double kCycleSmoothing = 4;

// Half the mean squared change in the stabilised count between windows of
// `span` rows that start `lag` rows apart. For adjacent windows it is the Allan
// variance. `found` and `time` are cumulative, and start at 0.
double change_variance(const Vector& found, const Vector& time, int span,
                       int lag) {
  const auto width = [&](int from) { return time[from + span] - time[from]; };
  const auto rate = [&](int from) {
    return (found[from + span] - found[from]) / width(from);
  };
  const int pairs = size_of(time) - span - lag;
  double sum = 0;
  for (int i = 0; i < pairs; ++i) {
    const double common = (width(i) + width(i + lag)) / 2;
    sum += std::pow(
        stabilised(rate(i + lag) * common) - stabilised(rate(i) * common), 2);
  }
  return sum / (2 * pairs);
}

}  // namespace

int cycle_length(const Observations& rows, int least) {
  const int n = size_of(rows.time);
  if (n / 2 <= least) return 0;
  Vector found{0};
  Vector time{0};
  std::partial_sum(rows.count.begin(), rows.count.end(),
                   std::back_inserter(found));
  time.insert(time.end(), rows.time.begin(), rows.time.end());
  double lowest = change_variance(found, time, least, least) / kCycleSmoothing;
  if (lowest < 1) return 0;
  int cycle = 0;
  for (int span = least + 1; span <= n / 2; ++span) {
    double variance = change_variance(found, time, span, span);
    // Two sums are often alike by chance, so a cycle that is seen only twice
    // must also repeat in its details.
    if (span > n / 3)
      variance = std::max(variance, change_variance(found, time, least, span));
    if (variance < lowest) {
      lowest = variance;
      cycle = span;
    } else if (cycle > 0) {
      break;
    }
  }
  return cycle;
}

std::vector<bool> last_rows(const Observations& rows, int cycle, int most) {
  const int n = size_of(rows.time);
  std::vector<bool> last(n, true);
  double edge = 0;
  for (int i = 0; i + 1 < n; ++i) {
    if (cycle > 0) {
      last[i] = (n - 1 - i) % cycle == 0 && i + 1 >= cycle;
    } else if (n > most) {
      const double target = std::floor(edge * most + 1.5) / most;
      last[i] = (rows.time[i] + rows.time[i + 1]) / 2 >= target;
    }
    if (last[i]) edge = rows.time[i];
  }
  return last;
}

}  // namespace srgm
