// R's entry points for release decisions.

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "assess/path_curve.h"
#include "bind_convert.h"
#include "inference/release.h"

using srgm::field;
using srgm::size_of;

namespace {

// Lets R code evaluate a curve through engine_curve_values(), for as long as
// the handle exists.
class CurveHandle {
 public:
  explicit CurveHandle(srgm::ReleaseCurve& curve)
      : pointer_(R_MakeExternalPtr(&curve, R_NilValue, R_NilValue)) {}
  ~CurveHandle() { R_ClearExternalPtr(pointer_); }
  CurveHandle(const CurveHandle&) = delete;
  CurveHandle& operator=(const CurveHandle&) = delete;

  SEXP get() const { return pointer_; }

 private:
  Rcpp::RObject pointer_;
};

// `cost` is NULL, three numbers, or an R function of times and a handle.
srgm::Cost to_cost(SEXP cost, double life_cycle) {
  if (Rf_isNull(cost)) return {};
  if (!Rf_isFunction(cost)) {
    const srgm::Vector each = srgm::to_vector(cost);
    srgm::require(each.size() == 3, "costs");
    return srgm::linear_cost(each[0], each[1], each[2], life_cycle);
  }
  return [own = Rcpp::Function(cost)](srgm::ReleaseCurve& curve,
                                      const srgm::Vector& times) {
    const CurveHandle handle(curve);
    const Rcpp::RObject result = own(times, handle.get());
    srgm::Vector costs = srgm::to_vector(result);
    srgm::require(costs.size() == times.size(), "costs");
    return costs;
  };
}

srgm::TestingClock to_testing_clock(SEXP list) {
  if (Rf_isNull(list)) return {};
  srgm::TestingClock clock{srgm::to_vector(field(list, "time")),
                           srgm::to_vector(field(list, "spent")),
                           srgm::to_vector(field(list, "judged"))};
  srgm::require(clock.time.size() > 1 &&
                    clock.spent.size() == clock.time.size() &&
                    clock.judged.size() == clock.time.size(),
                "clock");
  return clock;
}

std::unique_ptr<srgm::TimeScale> to_time_scale(SEXP list) {
  const srgm::TestingEffort effort{srgm::to_vector(field(list, "time")),
                                   srgm::to_vector(field(list, "amount")),
                                   nullptr};
  srgm::require(effort.time.size() == effort.amount.size(), "effort");
  return srgm::make_time_scale(effort, 1);
}

srgm::ReleasePolicy to_policy(SEXP list) {
  const auto number = [&](const char* name) {
    return Rcpp::as<double>(field(list, name));
  };
  return {number("mission"),
          {number("most_failures"), number("most_intensity"),
           number("most_open"), number("most_remaining")},
          to_cost(field(list, "cost"), number("life_cycle")),
          number("life_cycle"),
          number("known_until"),
          to_testing_clock(field(list, "clock"))};
}

// `curves` holds either the paths of an assessment, or estimates with their
// weights. If the estimates have replicates, their i-th replicates together
// form the i-th curve. `read` returns `rows` numbers for each curve, which
// become one column of the result.
template <class Read>
Rcpp::NumericMatrix read_curves(SEXP curves, int rows, const Read& read) {
  std::vector<srgm::Vector> columns;
  if (SEXP given = field(curves, "paths"); !Rf_isNull(given)) {
    const auto number = [&](const char* name) {
      return Rcpp::as<double>(field(curves, name));
    };
    const srgm::Paths paths = srgm::to_paths(given);
    const srgm::PathSetting setting{
        to_time_scale(field(curves, "clock")),
        number("end"),
        number("total"),
        number("followed_until"),
        srgm::to_open_faults(field(curves, "faults"), paths),
        to_time_scale(field(curves, "fixing_clock")),
        number("backlog_until")};
    for (int i = 0; i < paths.size(); ++i) {
      srgm::allow_interrupt(1000);
      srgm::PathCurve curve(paths, i, setting);
      columns.push_back(read(curve));
    }
    return srgm::from_columns(columns, rows);
  }
  std::vector<srgm::Estimate> estimates;
  std::vector<std::vector<srgm::Replicate>> replicates;
  for (SEXP estimate : Rcpp::List(field(curves, "estimates")))
    estimates.push_back(srgm::to_estimate(estimate));
  const srgm::Vector weights = srgm::to_vector(field(curves, "weights"));
  srgm::require(!weights.empty() && weights.size() == estimates.size(),
                "weights");
  const Rcpp::List drawn(field(curves, "replicates"));
  for (int k = 0; k < drawn.size(); ++k) {
    srgm::require(drawn.size() == size_of(estimates), "replicates");
    replicates.push_back(srgm::to_replicates(drawn[k], estimates[k]));
    srgm::require(replicates[k].size() == replicates[0].size(), "replicates");
  }
  columns.resize(replicates.empty() ? 1 : replicates[0].size());
  for (int i = 0; i < size_of(columns); ++i) {
    const auto failed = [&](const auto& own) { return own[i].state.empty(); };
    if (std::any_of(replicates.begin(), replicates.end(), failed)) continue;
    std::vector<srgm::Estimate> members = estimates;
    for (int k = 0; k < size_of(replicates); ++k)
      members[k] = srgm::estimate_of(estimates[k], replicates[k][i]);
    srgm::CurveSum curve(std::move(members), weights);
    columns[i] = read(curve);
  }
  return srgm::from_columns(columns, rows);
}

}  // namespace

// Returns a column per curve, with the fields of Release in order.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_release(SEXP curves, SEXP policy) {
  const srgm::Interruptible interruptible;
  const srgm::ReleasePolicy rules = to_policy(policy);
  const int rows = 4 + size_of(rules.limits);
  return read_curves(curves, rows, [&](srgm::ReleaseCurve& curve) {
    const srgm::Release x = srgm::decide_release(curve, rules);
    srgm::Vector parts{x.time, x.cost, x.cheapest, x.least_cost};
    parts.insert(parts.end(), x.met.begin(), x.met.end());
    return parts;
  });
}

// Whether each curve meets all targets: 1, 0 or NaN, in a row per time and a
// column per curve.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_targets_met(SEXP curves, SEXP policy, SEXP times) {
  const srgm::Interruptible interruptible;
  const srgm::ReleasePolicy rules = to_policy(policy);
  const srgm::Vector at = srgm::to_vector(times);
  return read_curves(curves, size_of(at), [&](srgm::ReleaseCurve& curve) {
    srgm::Vector met;
    for (const double time : at)
      met.push_back(srgm::targets_met_at(curve, rules, time));
    return met;
  });
}

// A row per time, and a column per curve.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix engine_costs(SEXP curves, SEXP policy, SEXP times) {
  const srgm::Interruptible interruptible;
  const srgm::Cost cost = to_policy(policy).cost;
  srgm::require(static_cast<bool>(cost), "costs");
  const srgm::Vector at = srgm::to_vector(times);
  return read_curves(curves, size_of(at), [&](srgm::ReleaseCurve& curve) {
    return cost(curve, at);
  });
}

// [[Rcpp::export(rng = false)]]
std::vector<double> engine_curve_values(SEXP handle, const std::string& kind,
                                        std::vector<double> times) {
  srgm::require(TYPEOF(handle) == EXTPTRSXP && R_ExternalPtrAddr(handle),
                "curve");
  auto& curve = *static_cast<srgm::ReleaseCurve*>(R_ExternalPtrAddr(handle));
  for (double& time : times) {
    if (std::isnan(time)) continue;
    time = kind == "m"           ? curve.failures(0, time)
           : kind == "intensity" ? curve.intensity(time)
                                 : curve.effort(time);
  }
  return times;
}
