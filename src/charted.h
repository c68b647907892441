// The coordinates of one curve. A chart replaces the curve's parameters by
// coordinates in which each of its limits lies along one axis, so the optimiser
// need not follow a curved valley. Saved fits hold these coordinates: a chart
// must not change without a migration.
//
// A chart has
//   kAxes      the axis of each coordinate,
//   kDirect    which coordinates are simply their parameter,
//   to_plain   and to_chart, which convert in place. Both leave a direct
//              coordinate alone.
// It may add hints(span): coordinates near optima that a scan would miss.
#ifndef SRGM_CHARTED_H_
#define SRGM_CHARTED_H_

#include <type_traits>
#include <utility>
#include <vector>

#include "process.h"
#include "site.h"

namespace srgm {

// For a curve whose own parameters serve.
struct NoChart {};

template <class Chart, class = void>
inline constexpr bool kHasHints = false;
template <class Chart>
inline constexpr bool kHasHints<Chart, std::void_t<decltype(&Chart::hints)>> =
    true;

template <class S, class Chart>
class Charted : public Process<S> {
 public:
  explicit Charted(Site site)
      : site_(std::move(site)), plain_(site_.slots.size()) {
    if constexpr (kHasChart) {
      for (int i = 0; i < size(); ++i) {
        if (site_.slots[i].pinned && !Chart::kDirect[i]) charted_ = false;
      }
    }
  }

  void report(std::vector<S>& link) override {
    for (int i = 0; i < size(); ++i) {
      const Slot& slot = site_.slots[i];
      link[slot.index] = slot.parameter.rescale(plain_[i], site_.log_reference);
    }
  }

  void locate(const Vector& link, Vector& state) override {
    Vector x(size());
    for (int i = 0; i < size(); ++i) {
      const Slot& slot = site_.slots[i];
      const double given = link[slot.index];
      x[i] = std::isnan(given)
                 ? slot.parameter.from_coordinate(slot.parameter.axis.centre)
                 : slot.parameter.rescale(given, -site_.log_reference);
    }
    if constexpr (kHasChart) {
      if (charted_) Chart::to_chart(x.data());
    }
    store(x, state);
  }

  void lay_out(Box& box) const override {
    for (int i = 0; i < size(); ++i) {
      const Slot& slot = site_.slots[i];
      Axis axis = slot.parameter.axis;
      if constexpr (kHasChart) {
        if (charted_) axis = Chart::kAxes[i];
      }
      const auto coordinate = [&](double link) {
        return slot.parameter.to_coordinate(
            slot.parameter.rescale(link, -site_.log_reference));
      };
      axis.restrict(coordinate(slot.constraint.lower),
                    coordinate(slot.constraint.upper));
      box[slot.index] = slot.above.empty() ? axis : kStepDownAxis;
    }
  }

  void hint(const Span& span, const Box& box,
            std::vector<Vector>& states) const override {
    if constexpr (kHasHints<Chart>) {
      for (Vector x : Chart::hints(span)) {
        if (!charted_) Chart::to_plain(x.data());
        states.push_back(centre_of(box));
        store(x, states.back());
        states.back() = clamped(box, std::move(states.back()));
      }
    }
  }

 protected:
  // The parameters at a state: on the link scale and the model's clock.
  const S* read(const Vector& state) {
    for (int i = 0; i < size(); ++i) {
      const Slot& slot = site_.slots[i];
      const S x = variable<S>(state[slot.index] + sum_above(slot, state), i);
      plain_[i] = charted_ ? x : slot.parameter.from_coordinate(x);
    }
    if constexpr (kHasChart) {
      if (charted_) Chart::to_plain(plain_.data());
    }
    return plain_.data();
  }

  double log_reference() const { return site_.log_reference; }

 private:
  static constexpr bool kHasChart = !std::is_same_v<Chart, NoChart>;

  int size() const { return size_of(site_.slots); }

  static double sum_above(const Slot& slot, const Vector& state) {
    double sum = 0;
    for (const int j : slot.above) sum += state[j];
    return sum;
  }

  void store(const Vector& x, Vector& state) const {
    for (int i = 0; i < size(); ++i) {
      const Slot& slot = site_.slots[i];
      state[slot.index] = charted_ ? x[i] : slot.parameter.to_coordinate(x[i]);
      state[slot.index] -= sum_above(slot, state);
    }
  }

  Site site_;
  std::vector<S> plain_;
  bool charted_ = kHasChart;
};

}  // namespace srgm

#endif  // SRGM_CHARTED_H_
