// Turns the definition of a curve into a process and a catalogue entry.
//
// A curve is a template over the scalar, built from its parameters on the link
// scale. It has
//   mark(point)          whatever it needs to know about one moment,
//   log_below(mark)      log F,
//   log_above(mark)      log(1 - F),
//   log_between(a, b)    log(F(b) - F(a)),
//   log_whole()          the log of the factor that all of these carry,
//   log_rate(point)      the log density.
// The forms in curve_forms.h supply most of them. A curve whose `a` is not its
// total derives from Unbounded and adds log_unit(log_reference).
#ifndef SRGM_CURVE_H_
#define SRGM_CURVE_H_

#include <memory>
#include <optional>
#include <type_traits>

#include "catalogue.h"
#include "charted.h"
#include "curve_forms.h"
#include "lifted.h"

namespace srgm {

template <class Curve, class S, class Chart>
class CurveProcess final : public Charted<S, Chart> {
 public:
  using Charted<S, Chart>::Charted;

  void set(const Vector& state) override {
    curve_.emplace(this->read(state));
    marked_time_ = kNaN;
  }

  S log_mass(Point from, Point to) override {
    if (to.time <= from.time) return S(-kInfinity);
    if (to.time == kInfinity) {
      return from.time == 0 ? curve_->log_whole()
                            : curve_->log_above(mark(from));
    }
    if (from.time == 0) return curve_->log_below(mark(to));
    const Mark start = mark(from);
    return curve_->log_between(start, mark(to));
  }

  S log_rate(Point at) override { return curve_->log_rate(at); }

  S log_unit() override {
    if constexpr (std::is_base_of_v<Unbounded, Curve>) {
      return curve_->log_unit(this->log_reference());
    } else {
      return -curve_->log_whole();
    }
  }

 private:
  using Mark = typename Curve::Mark;

  // One interval's end is the next one's start, so the last mark is kept.
  const Mark& mark(Point at) {
    if (at.time != marked_time_) {
      mark_ = curve_->mark(at);
      marked_time_ = at.time;
    }
    return mark_;
  }

  std::optional<Curve> curve_;
  Mark mark_{};
  double marked_time_ = kNaN;
};

template <template <class> class Curve, class Chart = NoChart,
          class... Parameters>
CatalogueEntry define(const char* name, const Parameters&... parameters) {
  using Small = Jet<std::max<int>(sizeof...(Parameters), 1)>;
  return {
      name,
      {parameters...},
      !std::is_base_of_v<Unbounded, Curve<double>>,
      [](const Site& site) -> ProcessPtr<double> {
        return std::make_unique<CurveProcess<Curve<double>, double, Chart>>(
            site);
      },
      [](const Site& site) -> ProcessPtr<Wide> {
        return std::make_unique<Lifted<Small>>(
            std::make_unique<CurveProcess<Curve<Small>, Small, Chart>>(site),
            site);
      }};
}

}  // namespace srgm

#endif  // SRGM_CURVE_H_
