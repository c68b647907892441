// Where estimated change points may lie: within their bounds, in order, and
// with enough data in every piece.
#ifndef SRGM_FIT_CHANGE_POINT_DOMAIN_H_
#define SRGM_FIT_CHANGE_POINT_DOMAIN_H_

#include <optional>
#include <vector>

#include "likelihood/observations.h"
#include "math/random_stream.h"
#include "model/description.h"
#include "optim/box.h"

namespace srgm {

class ChangePointDomain {
 public:
  // Keeps references to both.
  ChangePointDomain(const Description& description, const Observations& data);

  // The coordinates of the estimated change points.
  const Indices& axes() const { return axes_; }
  // Those of the data, and the bounds; in order.
  const Vector& candidates() const { return candidates_; }
  // The number of candidates before a time.
  int rank_of(double time) const;

  bool allows(const Vector& state) const;
  bool on_edge(Vector state, int axis) const;
  // A box that holds the change points where `state` has them.
  Box holding(Box box, const Vector& state) const;
  // Every allowed placement on a grid as fine as `most` placements permit.
  // `complete` tells whether that is all of them.
  std::vector<Vector> grid(const Vector& state, int most, bool& complete) const;
  // True when every piece has a constant hazard of its own, nothing is
  // constrained but the change points, and all of those are estimated.
  bool has_exponential_pieces() const;
  // Places them at random; uniformly unless there is very little room.
  Vector draw(Vector state, Random& random) const;
  // Places the change points that are 0, and so unknown.
  std::optional<Vector> fill(Vector state) const;

 private:
  struct Sequence {
    Indices axes;
    double least_piece;
  };

  void collect(const Node& node);
  // Change points that are 0 are passed over, but leave room for their piece.
  bool allows_so_far(const Vector& state) const;
  bool extend(Vector& state, int placed, const Vector& times, int most,
              std::vector<Vector>& found) const;

  const Description& description_;
  const Observations& data_;
  std::vector<Sequence> sequences_;
  Indices axes_;
  Vector candidates_;
};

}  // namespace srgm

#endif  // SRGM_FIT_CHANGE_POINT_DOMAIN_H_
