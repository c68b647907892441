#include "fit/change_point_search.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "math/roots.h"
#include "optim/boundary_analysis.h"

namespace srgm {
namespace {

// The work allowed for the grid, in observations times free parameters.
constexpr double kGridBudget = 1.2e5;
constexpr int kLeaders = 3;
constexpr int kMostOptima = 40;

class ChangePointSearch {
 public:
  ChangePointSearch(Criterion& criterion, const ChangePointDomain& domain,
                    const SearchPlan& plan)
      : criterion_(criterion),
        domain_(domain),
        plan_(plan),
        box_(criterion.shape_box()) {
    const double work = static_cast<double>(criterion.observed().size()) *
                        size_of(free_axes(box_));
    budget_ = static_cast<int>(std::clamp(kGridBudget / work, 25.0, 3000.0));
  }

  SearchResult run() {
    const std::optional<ExactBreaks> breaks = exact_breaks();
    if (breaks) {
      for (const Vector& times : breaks->placements)
        visit(placed(times), placed(times));
    }
    for (const Vector& given_start : plan_.given_starts) {
      if (const auto filled = domain_.fill(given_start))
        visit(*filled, *filled, true);
    }
    exact_ = breaks && breaks->exact && domain_.has_exponential_pieces();
    const bool complete = exact_ || search_grid();
    if (visited_.empty()) return {};
    // With exponential pieces and exact failure times, the best change point
    // between two failures is at one end of the gap, so no refinement is
    // needed.
    if (!exact_ || continuous_in_change_points(criterion_.observed().data())) {
      for (const Candidate& leader : leaders(kLeaders)) refine(leader);
    }
    SearchResult result = conclude();
    result.coarse = !complete;
    result.spike = result.spike || best_spike_ < result.best.value;
    if (result.spike && !result.best.found())
      result.best.kind = Optimum::Kind::kUnbounded;
    return result;
  }

 private:
  Vector placed(const Vector& times) const {
    Vector state = centre_of(box_);
    for (int i = 0; i < size_of(times); ++i)
      state[domain_.axes()[i]] = times[i];
    return state;
  }

  // The best placements for exponential pieces. They are also good starts for
  // pieces of other kinds.
  std::optional<ExactBreaks> exact_breaks() const {
    return criterion_.observed().exact_breaks(
        {size_of(domain_.axes()),
         [&](const Vector& times) { return domain_.allows(placed(times)); }});
  }

  // Returns whether every placement was fitted.
  bool search_grid() {
    bool complete = false;
    const std::vector<Vector> grid =
        domain_.grid(centre_of(box_), budget_, complete);
    if (grid.empty()) return complete;
    Vector last = search_at(grid[grid.size() / 2], false).best.state;
    if (last.empty()) last = grid.front();
    for (const Vector& placement : grid) {
      // A second start costs little on a small grid, and may reach a better
      // basin.
      if (2 * size_of(grid) <= budget_) visit(placement, placement);
      last = visit(placement, last).state;
    }
    for (const Candidate& leader : leaders(kLeaders))
      sweep(search_near(leader));
    return complete;
  }

  Vector times_of(const Vector& state) const {
    Vector times;
    for (const int j : domain_.axes()) times.push_back(state[j]);
    return times;
  }

  SearchResult search_at(const Vector& state, bool thorough) {
    SearchPlan plan = plan_;
    plan.given_starts.push_back(state);
    if (!thorough) plan.starts = 3;
    return search(criterion_, domain_.holding(box_, state), plan);
  }

  const Candidate& record(const Vector& placement, Candidate found) {
    const auto [place, fresh] =
        visited_.try_emplace(times_of(placement), found);
    if (!fresh && found < place->second) place->second = std::move(found);
    return place->second;
  }

  // Fits one placement, from the parameters of a neighbour.
  Candidate visit(const Vector& placement, const Vector& neighbour,
                  bool exactly = false, double gain = 1e-3) {
    const Box box = domain_.holding(box_, placement);
    Descent descent = descend(
        criterion_, box, exactly ? neighbour : clamped_to_scan(box, neighbour),
        {40, gain});
    if (descent.end == Descent::End::kInvalidStart) {
      descent = descend(criterion_, box, centre_of(box), {40, gain});
    }
    // Only a placement near the best is worth checking for a spike.
    if (descent.value < least_ + kRelevantGap &&
        !domain_.has_exponential_pieces() &&
        criterion_.observed().is_spike(descent.state)) {
      best_spike_ = std::min(best_spike_, descent.value);
      return record(placement, {centre_of(box), kInfinity});
    }
    least_ = std::min(least_, descent.value);
    return record(placement, {std::move(descent.state), descent.value});
  }

  // Runs a global search of the other parameters at a leading placement,
  // because warm starts may have followed an inferior optimum.
  Candidate search_near(const Candidate& leader) {
    const Optimum best = search_at(leader.state, false).best;
    return best.found() ? record(leader.state, {best.state, best.value})
                        : leader;
  }

  // The best placements, leaving out near neighbours of better ones.
  std::vector<Candidate> leaders(int count) const {
    std::vector<Candidate> all;
    for (const auto& [times, candidate] : visited_) all.push_back(candidate);
    std::stable_sort(all.begin(), all.end());
    std::vector<Candidate> chosen;
    for (Candidate& candidate : all) {
      if (size_of(chosen) == count ||
          (!chosen.empty() &&
           !(candidate.value < chosen[0].value + kRelevantGap)))
        break;
      const auto near = [&](const Candidate& other) {
        return std::all_of(
            domain_.axes().begin(), domain_.axes().end(), [&](int j) {
              return std::abs(domain_.rank_of(candidate.state[j]) -
                              domain_.rank_of(other.state[j])) <= 2;
            });
      };
      if (std::none_of(chosen.begin(), chosen.end(), near))
        chosen.push_back(std::move(candidate));
    }
    return chosen;
  }

  // Moves one change point outwards in both directions, `stride` candidates at
  // a time and at most `steps` times.
  Candidate slide(Candidate best, int axis, int stride, int steps) {
    const Vector& times = domain_.candidates();
    const Vector origin = best.state;
    for (const int direction : {-stride, stride}) {
      Vector last = origin;
      int rank = domain_.rank_of(origin[axis]) + direction;
      for (int step = 0; step < steps && rank >= 0 && rank < size_of(times);
           ++step, rank += direction) {
        last[axis] = times[rank];
        if (!domain_.allows(last)) break;
        const auto known = visited_.find(times_of(last));
        // Placements close to the leader are refitted even if already visited,
        // because the leader's parameters may be a better start.
        const Candidate found = known != visited_.end() && step > 2
                                    ? known->second
                                    : visit(last, last);
        last = found.state;
        best = std::min(best, found);
      }
    }
    return best;
  }

  void sweep(Candidate best) {
    const int count = size_of(domain_.axes());
    const int steps = std::max(6, budget_ / (8 * count));
    for (int round = 0; round < 4; ++round) {
      const double before = best.value;
      for (const int axis : domain_.axes()) {
        int stride = size_of(domain_.candidates()) / steps + 1;
        for (; stride > 1; stride /= std::min(stride, std::max(2, steps / 2))) {
          best = slide(std::move(best), axis, stride, steps);
        }
        best = slide(std::move(best), axis, 1, steps);
      }
      if (!(best.value < before - 1e-3) || count == 1) break;
    }
  }

  // The objective is smooth between neighbouring candidates.
  void refine(Candidate best) {
    const Vector& times = domain_.candidates();
    best = visit(best.state, best.state, true, 0);
    for (int round = 0; round < 6; ++round) {
      const double before = best.value;
      for (const int axis : domain_.axes()) {
        const Candidate origin = best;
        const int rank = domain_.rank_of(origin.state[axis]);
        const int last = origin.state[axis] == times[rank] ? rank + 1 : rank;
        for (int i = std::max(rank, 1); i <= std::min(last, size_of(times) - 1);
             ++i) {
          best = std::min(best,
                          refine_between(origin, axis, times[i - 1], times[i]));
        }
      }
      if (!(best.value < before - 1e-6) || domain_.axes().size() == 1) break;
    }
  }

  Candidate refine_between(const Candidate& origin, int axis, double low,
                           double high) {
    Candidate best = origin;
    if (high - low < 1e-9 * high) return best;
    const auto value_at = [&](double time) {
      Vector state = best.state;
      state[axis] = time;
      if (!domain_.allows(state)) return kInfinity;
      const Candidate found = visit(state, state, true, 1e-7);
      best = std::min(best, found);
      return found.value;
    };
    // From a candidate time, the gap is searched only if the objective starts
    // by falling.
    const double from = origin.state[axis];
    const bool at_end = from == low || from == high;
    if (!at_end ||
        value_at(from + 1e-3 * (low + high - 2 * from)) < origin.value) {
      find_minimum(value_at, low, high, 1e-4);
    }
    return best;
  }

  SearchResult conclude() {
    const std::vector<Candidate> found = leaders(kMostOptima);
    SearchResult result;
    for (int i = 0;
         i < std::min(kLeaders, size_of(found)) && !result.best.found(); ++i) {
      if (exact_)
        result.best =
            analyse_boundary(criterion_, domain_.holding(box_, found[i].state),
                             found[i].state, plan_.iterations);
      if (!result.best.found()) result = search_at(found[i].state, true);
    }
    if (!result.best.found()) return result;
    // The thorough search may have found better parameters, for which other
    // change points are best.
    if (!exact_ && result.best.value < found[0].value - 1e-3) {
      sweep(record(result.best.state, {result.best.state, result.best.value}));
      refine(leaders(1).front());
      const Vector state = leaders(1).front().state;
      Optimum moved = analyse_boundary(criterion_, domain_.holding(box_, state),
                                       state, plan_.iterations);
      if (moved.found() && moved.value < result.best.value &&
          !criterion_.observed().is_spike(moved.state))
        result.best = std::move(moved);
    }
    for (int i = 1; i < size_of(found); ++i)
      result.other_optima.push_back(found[i].state);
    for (const int j : domain_.axes()) {
      if (domain_.on_edge(result.best.state, j))
        result.best.roles[j] = Role::kBound;
    }
    return result;
  }

  Criterion& criterion_;
  const ChangePointDomain& domain_;
  const SearchPlan& plan_;
  Box box_;
  int budget_;
  bool exact_ = false;
  double least_ = kInfinity;
  double best_spike_ = kInfinity;
  std::map<Vector, Candidate> visited_;
};

}  // namespace

SearchResult search_change_points(Criterion& criterion,
                                  const ChangePointDomain& domain,
                                  const SearchPlan& plan) {
  if (domain.axes().empty())
    return search(criterion, criterion.shape_box(), plan);
  return ChangePointSearch(criterion, domain, plan).run();
}

}  // namespace srgm
