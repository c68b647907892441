#include "likelihood/observations.h"

#include <algorithm>
#include <cmath>

#include "math/sum.h"
#include "model/time_scale.h"

namespace srgm {
namespace {

// Recorded times may miss their grid by this share of a step.
constexpr double kStepError = 1e-6;

// The time by which half of the failures were seen, or the end of observation
// if there are no failures.
double median_time(const Observations& data) {
  double wanted = data.total() / 2;
  if (wanted == 0) return data.end;
  if (!data.grouped()) return data.time[data.time.size() / 2];
  double from = 0;
  for (int i = 0; i < size_of(data.time); ++i) {
    if (data.count[i] >= wanted)
      return from + (data.time[i] - from) * wanted / data.count[i];
    wanted -= data.count[i];
    from = data.time[i];
  }
  return data.end;
}

Observations merged_rows(const Observations& data, int most) {
  const int rows = size_of(data.time);
  const int n = std::min(rows, most);
  Observations cells;
  int row = 0;
  for (int j = 0; j < n; ++j) {
    const auto last = static_cast<int>(std::lround((j + 1.0) * rows / n));
    cells.time.push_back(data.time[last - 1]);
    cells.count.push_back(0);
    if (!data.corrected.empty()) cells.corrected.push_back(0);
    for (; row < last; ++row) {
      cells.count.back() += data.count[row];
      if (!data.corrected.empty())
        cells.corrected.back() += data.corrected[row];
    }
  }
  return cells;
}

// For rounded times, each cell spans a whole number of rounding steps.
// Otherwise tied times would look like bursts.
Vector cell_ends(const Observations& data, int most) {
  Vector ends;
  if (data.resolution > 0) {
    const double width =
        data.resolution *
        std::ceil(data.end / data.resolution / most - kStepError);
    const double slack = kStepError * data.resolution;
    const double phase = std::fmod(data.grid_point(), width);
    for (int j = phase > slack ? 0 : 1; phase + j * width < data.end - slack;
         ++j)
      ends.push_back(phase + j * width);
  } else {
    for (int j = 1; j < most; ++j) ends.push_back(data.end * j / most);
  }
  ends.push_back(data.end);
  return ends;
}

Observations binned_times(const Observations& data, int most) {
  Observations cells;
  cells.time = cell_ends(data, most);
  cells.count.resize(cells.time.size());
  for (const double time : data.time) {
    ++cells.count[std::lower_bound(cells.time.begin(), cells.time.end() - 1,
                                   time - kStepError * data.resolution) -
                  cells.time.begin()];
  }
  return cells;
}

}  // namespace

double Observations::total() const {
  return grouped() ? sum_of(count) : size_of(time);
}

Frame frame_for(const Description& description, const Observations& data) {
  const auto scale = make_time_scale(description.effort, 1);
  const double median = scale->at(median_time(data));
  return {median > 0 ? median : scale->at(data.end), data.end,
          std::max(data.total(), 1.0)};
}

Vector design_ends(const Observations& data) {
  // Failure times are thinned to a design of at most this many intervals.
  constexpr int kMostTimes = 40;
  const int stride = data.grouped() ? 1 : size_of(data.time) / kMostTimes + 1;
  Vector ends;
  for (int i = 0; i < size_of(data.time); i += stride)
    ends.push_back(data.time[i]);
  ends.push_back(data.end);
  return ends;
}

Observations into_cells(const Observations& data, int most) {
  Observations cells =
      data.grouped() ? merged_rows(data, most) : binned_times(data, most);
  cells.end = data.end;
  return cells;
}

Vector change_point_candidates(const Observations& data) {
  Vector candidates;
  double before = 0;
  for (int i = 0; i < size_of(data.time); ++i) {
    const double time = data.time[i];
    if (time == before) continue;
    const bool counted = data.grouped() || data.resolution > 0;
    const double from =
        data.grouped() ? before : std::max(before, time - data.resolution);
    if (counted && from * kJustBefore > before) candidates.push_back(from);
    if (counted) candidates.push_back((from + time) / 2);
    if (!counted || (!data.at_end.empty() && data.at_end[i] > 0))
      candidates.push_back(time * kJustBefore);
    candidates.push_back(before = time);
  }
  return candidates;
}

bool continuous_in_change_points(const Observations& data) {
  return data.grouped() ? data.at_end.empty() : data.resolution > 0;
}

double size_until(const Observations& data, double time) {
  const Vector& times = data.time;
  const int passed = static_cast<int>(
      std::upper_bound(times.begin(), times.end(), time) - times.begin());
  if (!data.grouped() || passed == size_of(times)) return passed;
  const double from = passed == 0 ? 0 : times[passed - 1];
  return passed + (time - from) / (times[passed] - from);
}

double least_piece(const Observations& data,
                   const std::array<double, 2>& limits) {
  return limits[data.grouped() ? 0 : 1];
}

}  // namespace srgm
