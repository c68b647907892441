#include "search.h"

#include <algorithm>
#include <utility>

#include "random.h"

namespace srgm {
namespace {

constexpr int kCoarseCells = 20;
constexpr double kRoughGain = 1e-3;
// An optimum this much worse on coarse data is taken not to win on full data.
constexpr double kWithinReach = 4;

struct Candidate {
  Vector state;
  double value;
  bool operator<(const Candidate& other) const { return value < other.value; }
};

double distance(const Vector& a, const Vector& b) {
  double largest = 0;
  for (int j = 0; j < size_of(a); ++j) {
    largest = std::max(largest, std::abs(a[j] - b[j]));
  }
  return largest;
}

Vector centre_of(const Box& box) {
  Vector centre;
  for (const Axis& axis : box) centre.push_back(axis.centre);
  return centre;
}

// The point a share of the way through the scanned part of an axis.
double scanned(const Axis& axis, double share) {
  const double low = axis.clamp(axis.centre - axis.spread);
  const double high = axis.clamp(axis.centre + axis.spread);
  return low + share * (high - low);
}

// The centre and a Latin hypercube around it, best first.
std::vector<Candidate> scan(Objective& objective, const Box& box, int count,
                            Random& random) {
  std::vector<Candidate> points(count + 1, {centre_of(box), 0});
  for (const int j : free_axes(box)) {
    for (int i = 0; i < count; ++i) {
      const int other = random.below(i + 1);
      points[i].state[j] = points[other].state[j];
      points[other].state[j] = scanned(box[j], (i + 0.5) / count);
    }
  }
  for (Candidate& point : points) {
    const double value = objective.value(point.state);
    point.value = std::isfinite(value) ? value : kInfinity;
  }
  std::stable_sort(points.begin(), points.end());
  return points;
}

class Explorer {
 public:
  Explorer(Objective& objective, const Box& box, int iterations)
      : objective_(objective),
        box_(box),
        effort_{std::min(iterations, 60), kRoughGain} {}

  void descend_from(Vector start) {
    Descent descent = descend(objective_, box_, std::move(start), effort_);
    if (descent.end != Descent::End::kInvalidStart) {
      record({std::move(descent.state), descent.value});
    }
  }

  // The best points of a scan tend to share a basin, so close ones are skipped.
  void descend_from_spread(const std::vector<Candidate>& points, int starts) {
    std::vector<const Vector*> used;
    for (const Candidate& point : points) {
      if (size_of(used) == starts || point.value == kInfinity) break;
      const auto close = [&](const Vector* other) {
        return distance(point.state, *other) < 1.2;
      };
      if (std::any_of(used.begin(), used.end(), close)) continue;
      used.push_back(&point.state);
      descend_from(point.state);
    }
  }

  // Redraws a few coordinates of a good optimum. With many parameters the next
  // better optimum usually differs from it in just a few.
  void kick(Random& random) {
    if (found_.empty()) return;
    const Indices free = free_axes(box_);
    const int rank =
        random.below(2) * random.below(std::min(4, size_of(found_)));
    Vector x = found_[rank].state;
    for (int n = 1 + random.below(3); n > 0; --n) {
      const int j = free[random.below(size_of(free))];
      x[j] = scanned(box_[j], 1.6 * random.uniform() - 0.3);
    }
    for (const int j : free) {
      const Axis& axis = box_[j];
      const double reach = 2.5 * axis.spread;
      x[j] = std::clamp(x[j], axis.centre - reach, axis.centre + reach);
    }
    descend_from(std::move(x));
  }

  const std::vector<Candidate>& found() const { return found_; }

 private:
  void record(Candidate candidate) {
    for (Candidate& known : found_) {
      const double gap = std::abs(known.value - candidate.value);
      if (gap < 3 * kRoughGain && same_basin(known, candidate)) {
        if (candidate < known) known = std::move(candidate);
        std::stable_sort(found_.begin(), found_.end());
        return;
      }
    }
    found_.insert(std::upper_bound(found_.begin(), found_.end(), candidate),
                  std::move(candidate));
  }

  bool same_basin(const Candidate& a, const Candidate& b) {
    if (distance(a.state, b.state) < 0.1) return true;
    Vector middle = a.state;
    for (int j = 0; j < size_of(middle); ++j) {
      middle[j] = (a.state[j] + b.state[j]) / 2;
    }
    return objective_.value(middle) <
           std::max(a.value, b.value) + 10 * kRoughGain;
  }

  Objective& objective_;
  const Box& box_;
  Effort effort_;
  std::vector<Candidate> found_;
};

int default_starts(int dimension) {
  return dimension <= 2 ? dimension + 1 : 3 * dimension;
}

std::vector<Candidate> explore(Objective& objective, const Box& box,
                               const SearchPlan& plan) {
  const int dimension = size_of(free_axes(box));
  const int starts = plan.starts > 0 ? plan.starts : default_starts(dimension);
  Random random(1);
  Explorer explorer(objective, box, plan.iterations);
  for (const Vector& seed : plan.seeds) explorer.descend_from(seed);
  explorer.descend_from_spread(scan(objective, box, 6 * starts, random),
                               starts);
  for (int kick = 0; dimension > 2 && kick < starts; ++kick)
    explorer.kick(random);
  return explorer.found();
}

}  // namespace

SearchResult search(Criterion& criterion, const Box& box,
                    const SearchPlan& plan) {
  if (free_axes(box).empty()) {
    const Vector state = centre_of(box);
    return {{state,
             criterion.value(state),
             Optimum::Kind::kSmooth,
             std::vector<Role>(box.size(), Role::kHeld),
             {}},
            {}};
  }
  const std::optional<Sample> coarse =
      coarsen(criterion.sample(), criterion.method(), kCoarseCells);
  Criterion rough(criterion.model(), coarse ? *coarse : criterion.sample(),
                  criterion.method());
  const std::vector<Candidate> found = explore(rough, box, plan);

  Explorer full(criterion, box, plan.iterations);
  std::vector<Candidate> finalists = found;
  if (coarse && found.size() > 1) {
    const int most = 2 * size_of(free_axes(box));
    for (int i = 0; i < std::min(most, size_of(found)); ++i) {
      if (found[i].value > found[0].value + kWithinReach &&
          !full.found().empty())
        break;
      full.descend_from(found[i].state);
    }
    finalists = full.found();
  }
  for (const Vector& seed : plan.seeds) {
    const double value = criterion.value(seed);
    if (std::isfinite(value)) finalists.push_back({seed, value});
  }
  std::stable_sort(finalists.begin(), finalists.end());

  SearchResult result;
  int settled = 0;
  for (const Candidate& finalist : finalists) {
    const double behind = finalist.value - result.best.value;
    // A rough descent can stop this far short of its optimum.
    const bool contends = behind < 30 * kRoughGain && settled < 3;
    if (result.best.found() ? !contends : settled >= 6) {
      if (behind > 30 * kRoughGain && behind < 2 * kWithinReach)
        result.rivals.push_back(finalist.state);
      continue;
    }
    Optimum optimum = settle(criterion, box, finalist.state, plan.iterations);
    const double margin = 100 * criterion.resolution(optimum.value);
    const bool wins = optimum.found() == result.best.found()
                          ? optimum.value < result.best.value - margin
                          : optimum.found();
    if (wins) result.best = std::move(optimum);
    ++settled;
  }
  return result;
}

}  // namespace srgm
