#include "anchor.h"

#include <utility>

#include "descent.h"
#include "scalar.h"

namespace srgm {
namespace {

// The objective with a weak pull towards the centre of the box.
class Tethered final : public Objective {
 public:
  Tethered(Objective& inner, const Box& box, double strength)
      : inner_(inner), box_(box), free_(free_axes(box)), strength_(strength) {}

  double value(const Vector& x) override {
    return inner_.value(x) + pull<double>(x);
  }
  Wide expand(const Vector& x) override {
    return inner_.expand(x) + pull<Wide>(x);
  }
  double resolution(double value) const override {
    return inner_.resolution(value);
  }

 private:
  template <class S>
  S pull(const Vector& x) const {
    S sum(0.0);
    for (const int j : free_) {
      const S distance = variable<S>(x[j], j) - box_[j].centre;
      sum += sqrt(distance * distance + 1.0);
    }
    return sum * strength_;
  }

  Objective& inner_;
  const Box& box_;
  Indices free_;
  double strength_;
};

}  // namespace

Vector anchor(Objective& objective, const Box& box, Vector state,
              double strength) {
  Tethered tethered(objective, box, strength);
  return descend(tethered, box, std::move(state), {100, strength / 100}).state;
}

}  // namespace srgm
