// Presents a process that is differentiated in its own few variables as one in
// all the variables of the model. Loops over the data stay in the small scalar.
#ifndef SRGM_LIFTED_H_
#define SRGM_LIFTED_H_

#include <algorithm>
#include <utility>
#include <vector>

#include "process.h"
#include "site.h"
#include "wide.h"

namespace srgm {

template <class S>
class Lifted final : public Process<Wide> {
 public:
  Lifted(ProcessPtr<S> inner, const Site& site) : inner_(std::move(inner)) {
    for (int i = 0; i < size_of(site.slots); ++i) {
      const Slot& slot = site.slots[i];
      parameters_.push_back(slot.index);
      if (!slot.constraint.fixed()) routes_.push_back({slot.index, i});
      for (const int j : slot.above) routes_.push_back({j, i});
    }
    std::sort(routes_.begin(), routes_.end(),
              [](const Route& a, const Route& b) { return a.outer < b.outer; });
  }

  void set(const Vector& state) override { inner_->set(state); }
  Wide log_mass(Point from, Point to) override {
    return lift(inner_->log_mass(from, to));
  }
  Wide log_rate(Point at) override { return lift(inner_->log_rate(at)); }
  Wide log_hazard(Point from, Point to) override {
    return lift(inner_->log_hazard(from, to));
  }
  Wide log_hazard_rate(Point at) override {
    return lift(inner_->log_hazard_rate(at));
  }
  Wide log_quiet(Point from, Point to) override {
    return lift(inner_->log_quiet(from, to));
  }
  Wide log_unit() override { return lift(inner_->log_unit()); }

  Parts<Wide> parts(const Sample& sample, Method method) override {
    const Parts<S> parts = inner_->parts(sample, method);
    return {lift(parts.misfit), lift(parts.best), lift(parts.weight)};
  }

  void report(std::vector<Wide>& link) override {
    std::vector<S> inner_link(link.size());
    inner_->report(inner_link);
    for (const int j : parameters_) link[j] = lift(inner_link[j]);
  }
  void locate(const Vector& link, Vector& state) override {
    inner_->locate(link, state);
  }
  void lay_out(Box& box) const override { inner_->lay_out(box); }

 private:
  struct Route {
    int outer;
    int inner;
  };

  Wide lift(const S& x) const {
    if (routes_.empty()) return {value_of(x)};
    Wide result(value_of(x), routes_.front().outer, routes_.back().outer + 1);
    for (const Route& row : routes_) {
      result.gradient_at(row.outer) += x.gradient(row.inner);
      for (const Route& column : routes_) {
        if (column.outer > row.outer) break;
        result.hessian_at(row.outer, column.outer) +=
            x.hessian(std::max(row.inner, column.inner),
                      std::min(row.inner, column.inner));
      }
    }
    return result;
  }

  ProcessPtr<S> inner_;
  Indices parameters_;
  std::vector<Route> routes_;
};

}  // namespace srgm

#endif  // SRGM_LIFTED_H_
