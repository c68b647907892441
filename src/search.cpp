#include "search.h"

#include <algorithm>
#include <utility>

#include "random.h"

namespace srgm {
namespace {

constexpr int kCellsPerParameter = 10;
// So many cells lose almost nothing, which saves passes over very large data.
constexpr int kFineCells = 2000;
constexpr double kRoughGain = 1e-3;
// A rough descent can stop this far short of its optimum.
constexpr double kRoughShortfall = 0.03;
// An optimum this much worse on coarse data is taken not to win on full data.
constexpr double kWithinReach = 4;

double distance(const Vector& a, const Vector& b) {
  double largest = 0;
  for (int j = 0; j < size_of(a); ++j) {
    largest = std::max(largest, std::abs(a[j] - b[j]));
  }
  return largest;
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
    point.value = objective.value(point.state);
    if (!std::isfinite(point.value)) point.value = kInfinity;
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
    Descent descent =
        descend_or_retreat(objective_, box_, std::move(start), effort_);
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
    descend_from(drawn_in(box_, std::move(x)));
  }

  const std::vector<Candidate>& found() const { return found_; }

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

 private:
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

// Mixtures have many local optima. Least squares has more than the likelihood,
// and so have scant data, on which a search is cheap.
int default_starts(const Criterion& criterion, int dimension) {
  if (criterion.has_kinks()) return 12 * (dimension + 1);
  const int starts = criterion.model().classes() > 0
                         ? std::max(std::min(8 * dimension, 32), 2 * dimension)
                     : dimension <= 2 ? dimension + 1
                                      : 3 * dimension;
  const bool rugged = criterion.method() != Method::kLikelihood ||
                      criterion.sample().points.size() < 10;
  return rugged ? starts + 2 * std::min(dimension + 1, 4) : starts;
}

std::vector<Candidate> explore(Criterion& objective, const Box& box,
                               const SearchPlan& plan) {
  const int dimension = size_of(free_axes(box));
  const int starts =
      plan.starts > 0 ? plan.starts : default_starts(objective, dimension);
  Random random(1);
  Explorer explorer(objective, box, plan.iterations);
  for (const Vector& seed : plan.seeds) explorer.descend_from(seed);
  // A fixed parameter can put all usable values of the others far from the
  // centre.
  Box scanned_box = box;
  for (int attempt = 0; attempt < 3; ++attempt) {
    const std::vector<Candidate> points =
        scan(objective, scanned_box, 6 * starts, random);
    explorer.descend_from_spread(points, starts);
    if (!explorer.found().empty()) break;
    for (Axis& axis : scanned_box) axis.spread *= 3;
  }
  for (int kick = 0; dimension > 2 && kick < starts; ++kick)
    explorer.kick(random);
  return explorer.found();
}

// Rough optima on the full data, best first.
std::vector<Candidate> finalists(Criterion& criterion, const Box& box,
                                 const SearchPlan& plan) {
  const int dimension = size_of(free_axes(box));
  // Counts say nothing of a hazard that follows each failure.
  const auto coarsened = [&](const Sample& sample, int cells) {
    return criterion.model().uses_history()
               ? std::nullopt
               : coarsen(sample, criterion.method(), cells);
  };
  const Sample& whole = criterion.sample();
  const std::optional<Sample> fine = whole.size() > 10 * kFineCells
                                         ? coarsened(whole, kFineCells)
                                         : std::nullopt;
  const std::optional<Sample> coarse =
      coarsened(fine ? *fine : whole,
                kCellsPerParameter * std::max(2, 2 * dimension - 2));
  Criterion rough(criterion.model(), coarse ? *coarse : whole,
                  criterion.method());
  std::vector<Candidate> found = explore(rough, box, plan);
  if (fine) {
    Criterion finer(criterion.model(), *fine, criterion.method());
    for (Candidate& candidate : found)
      candidate.state =
          descend(finer, box, std::move(candidate.state), {60, kRoughGain})
              .state;
  }
  std::vector<Vector> extra = criterion.model().hints(criterion.sample());
  if (found.size() == 1 && extra.empty() && plan.seeds.empty()) return found;

  Explorer full(criterion, box, plan.iterations);
  for (int i = 0; i < size_of(found); ++i) {
    const bool promising =
        i < 2 * dimension && found[i].value < found[0].value + kWithinReach;
    if (!coarse) {
      full.record(found[i]);
    } else if (promising || full.found().empty()) {
      full.descend_from(found[i].state);
    }
  }
  // Coarse data can lead a seed astray, and a seed promises a fit as good as
  // it.
  if (coarse) extra.insert(extra.end(), plan.seeds.begin(), plan.seeds.end());
  for (Vector& start : extra) full.descend_from(std::move(start));
  return full.found();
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
  SearchResult result;
  int settled = 0;
  for (const Candidate& finalist : finalists(criterion, box, plan)) {
    const double behind = finalist.value - result.best.value;
    const bool close = behind < kRoughShortfall;
    if (result.best.found() ? !close || settled >= 3 : settled >= 6) {
      if (!close && behind < 2 * kWithinReach)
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
