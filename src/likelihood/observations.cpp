#include "likelihood/observations.h"

#include <algorithm>
#include <numeric>

#include "model/time_scale.h"

namespace srgm {
namespace {

// A change this much before a failure puts the failure in the later piece.
constexpr double kJustBefore = 1 - 1e-11;

// By when half of the failures were seen; the end if there are none.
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

}  // namespace

double Observations::total() const {
  return grouped() ? std::accumulate(count.begin(), count.end(), 0.0)
                   : size_of(time);
}

Frame frame_for(const Description& description, const Observations& data) {
  const auto scale = make_time_scale(description.effort, 1);
  const double median = scale->at(median_time(data));
  return {median > 0 ? median : scale->at(data.end), data.end,
          std::max(data.total(), 1.0)};
}

Vector design_ends(const Observations& data) {
  // Failure times stand in for a design of at most so many intervals.
  constexpr int kMostTimes = 40;
  const int stride = data.grouped() ? 1 : size_of(data.time) / kMostTimes + 1;
  Vector ends;
  for (int i = 0; i < size_of(data.time); i += stride)
    ends.push_back(data.time[i]);
  ends.push_back(data.end);
  return ends;
}

Vector change_point_candidates(const Observations& data) {
  Vector candidates;
  double from = 0;
  for (const double time : data.time) {
    if (time == from) continue;
    candidates.push_back(data.grouped() ? (from + time) / 2
                                        : time * kJustBefore);
    candidates.push_back(from = time);
  }
  return candidates;
}

bool continuous_in_change_points(const Observations& data) {
  return data.grouped();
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
