#include "optim/regularisation.h"

#include <utility>

#include "math/elementary.h"
#include "optim/penalised.h"
#include "optim/trust_region.h"

namespace srgm {
namespace {

// The pseudo-Huber distance from the centre of the box.
class DistancePenalty final : public Objective {
 public:
  DistancePenalty(const Box& box, double strength)
      : box_(box), free_(free_axes(box)), strength_(strength) {}

  double value(const Vector& x) override { return at<double>(x); }
  DynamicDual expand(const Vector& x) override { return at<DynamicDual>(x); }
  double rounding_error(double) const override { return 0; }

 private:
  template <class S>
  S at(const Vector& x) const {
    S sum(0.0);
    for (const int j : free_) {
      const S distance = variable<S>(x[j], j) - box_[j].centre;
      sum += sqrt(distance * distance + 1.0);
    }
    return sum * strength_;
  }

  const Box& box_;
  Indices free_;
  double strength_;
};

}  // namespace

Vector regularise(Objective& objective, const Box& box, Vector state,
                  double strength) {
  DistancePenalty penalty(box, strength);
  Penalised penalised(objective, penalty);
  return descend(penalised, box, std::move(state), {100, strength / 100}).state;
}

}  // namespace srgm
