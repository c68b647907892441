#include "fit/global_search.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "optim/boundary_analysis.h"

namespace srgm {
namespace {

constexpr int kCellsPerParameter = 10;
// So many cells lose almost nothing, which saves passes over very large data.
constexpr int kFineCells = 2000;

// A rough descent can stop this far short of its optimum.
constexpr double kRoughShortfall = 0.03;
// An optimum this much worse on coarse data is taken not to win on full data.
constexpr double kWithinReach = 4;

// Mixtures have many local optima.
int default_starts(const Criterion& criterion, int dimension) {
  if (criterion.has_kinks()) return 12 * (dimension + 1);
  const int starts = criterion.model().classes() > 0
                         ? std::max(std::min(8 * dimension, 32), 2 * dimension)
                     : dimension <= 2 ? dimension + 1
                                      : 3 * dimension;
  const bool rugged = criterion.observed().has_many_optima();
  return rugged ? starts + 2 * std::min(dimension + 1, 4) : starts;
}

std::vector<Candidate> explore(Criterion& objective, const Box& box,
                               const SearchPlan& plan) {
  const int dimension = size_of(free_axes(box));
  const int starts =
      plan.starts > 0 ? plan.starts : default_starts(objective, dimension);
  Random random(1);
  MultiStart multi_start(objective, box, plan.iterations);
  for (const Vector& given_start : plan.given_starts)
    multi_start.descend_from(given_start);
  // A fixed parameter can put all usable values of the others far from the
  // centre.
  Box scanned_box = box;
  for (int attempt = 0; attempt < 3; ++attempt) {
    const std::vector<Candidate> points =
        scan(objective, scanned_box, 6 * starts, random);
    multi_start.descend_from_spread(points, starts);
    if (!multi_start.found().empty()) break;
    for (Axis& axis : scanned_box) axis.spread *= 3;
  }
  for (int i = 0; dimension > 2 && i < starts; ++i) multi_start.perturb(random);
  return multi_start.found();
}

// Rough optima on the full data, best first.
std::vector<Candidate> finalists(Criterion& criterion, const Box& box,
                                 const SearchPlan& plan) {
  const int dimension = size_of(free_axes(box));
  ObservationModel& whole = criterion.observed();
  const auto fine =
      whole.size() > 10 * kFineCells ? whole.coarsened(kFineCells) : nullptr;
  const auto coarse =
      (fine ? *fine : whole)
          .coarsened(kCellsPerParameter * std::max(2, 2 * dimension - 2));
  Criterion rough(coarse ? *coarse : whole);
  std::vector<Candidate> found = explore(rough, box, plan);
  if (fine) {
    Criterion finer(*fine);
    for (Candidate& candidate : found)
      candidate.state =
          descend(finer, box, std::move(candidate.state), {60, kRoughGain})
              .state;
  }
  std::vector<Vector> extra =
      criterion.model().extra_starts(whole.failure_range());
  if (found.size() == 1 && extra.empty() && plan.given_starts.empty())
    return found;

  MultiStart full(criterion, box, plan.iterations);
  for (int i = 0; i < size_of(found); ++i) {
    const bool promising =
        i < 2 * dimension && found[i].value < found[0].value + kWithinReach;
    if (!coarse) {
      full.record(found[i]);
    } else if (promising || full.found().empty()) {
      full.descend_from(found[i].state);
    }
  }
  // On coarse data a given start can end in a worse basin than its own.
  if (coarse)
    extra.insert(extra.end(), plan.given_starts.begin(),
                 plan.given_starts.end());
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
  int analysed = 0;
  for (const Candidate& finalist : finalists(criterion, box, plan)) {
    const double behind = finalist.value - result.best.value;
    const bool close = behind < kRoughShortfall;
    if (result.best.found() ? !close || analysed >= 3 : analysed >= 6) {
      if (!close && behind < 2 * kWithinReach)
        result.other_optima.push_back(finalist.state);
      continue;
    }
    Optimum optimum =
        analyse_boundary(criterion, box, finalist.state, plan.iterations);
    const double margin = 100 * criterion.rounding_error(optimum.value);
    const bool wins = optimum.found() == result.best.found()
                          ? optimum.value < result.best.value - margin
                          : optimum.found();
    if (wins) result.best = std::move(optimum);
    ++analysed;
  }
  return result;
}

}  // namespace srgm
