// Profile intervals, as the extremes of a quantity over the region in which the
// criterion stays below a ceiling. Each is found by a logarithmic barrier, so
// every point visited lies in the region and an end that is infinite shows as
// one that runs off.
#ifndef SRGM_REGION_H_
#define SRGM_REGION_H_

#include <array>
#include <optional>
#include <vector>

#include "criterion.h"
#include "matrix.h"
#include "measures.h"
#include "placements.h"

namespace srgm {

class Region {
 public:
  // `modes` are local optima with their best scale. Those above the ceiling are
  // left out. Keeps references to the criterion and the placements.
  Region(Criterion& criterion, const Placements& placements,
         const std::vector<Vector>& modes, double ceiling);

  // The least and the greatest value, on the quantity's own scale. An end to
  // which `estimate` has run already is not searched for.
  std::array<double, 2> extent(const Quantity& quantity, double estimate);

 private:
  // A point from which to search, with a quadratic picture of its surroundings.
  struct Base {
    Vector state;
    Box box;
    double room;
    Indices axes;
    std::optional<Matrix> covariance;
  };

  struct Outlook {
    const Base* base;
    double value;
    double error;
  };

  void add_outposts(const Box& box, const Vector& from);
  void add_base(const Vector& state);
  Outlook outlook(const Base& base, const Quantity& quantity);
  // Leaves in `state` the point at which it ends.
  double extreme(const Outlook& from, const Quantity& quantity, double side,
                 Vector& state);
  void add_corners();

  Criterion& criterion_;
  const Placements& placements_;
  double ceiling_;
  bool has_corners_ = false;
  std::vector<Base> bases_;
};

}  // namespace srgm

#endif  // SRGM_REGION_H_
