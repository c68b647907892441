// The likelihood of several series as a function of what ties them together.
// Each series' own parameters are profiled out, so the cost is linear in their
// number.
#ifndef SRGM_FIT_SERIES_OBJECTIVE_H_
#define SRGM_FIT_SERIES_OBJECTIVE_H_

#include <memory>
#include <vector>

#include "fit/series_part.h"
#include "math/matrix.h"
#include "optim/box.h"

namespace srgm {

struct SeriesPlan {
  // The parameters, other than the scale, that are common to all series.
  Indices shared;
  // log a of series k is offset[k] plus row k of `design` times the
  // coefficients. Without an offset, each series has a scale of its own.
  Matrix design;
  Vector offset;
  // True when each series also holds the faults that the one before it left. No
  // parameter is then a series' own.
  bool carry_over = false;
};

// A point holds the coefficients, and then the other joint coordinates.
class SeriesObjective final : public Objective {
 public:
  struct Member {
    std::unique_ptr<SeriesPart> part;
    // For each of its coordinates, the joint one, or -1.
    Indices routes;
    // Where its next descent starts, and where its last one ended.
    Vector start;
    Vector point;
  };

  // Keeps references to the data and the plan. `links` are the separate fits.
  SeriesObjective(const std::vector<Description>& descriptions,
                  const std::vector<Observations>& data,
                  const std::vector<Vector>& links, const SeriesPlan& plan);

  double value(const Vector& x) override { return value_of(expand(x)); }
  DynamicDual expand(const Vector& x) override;
  double rounding_error(double) const override { return rounding_error_; }

  const Box& box() const { return box_; }
  std::vector<Member>& members() { return members_; }
  // From the separate fits.
  Vector first_guess() const;
  // The box of a member's own coordinates, at the point last evaluated.
  static Box own_box(const Member& member);
  // Each member's coordinates as functions of the joint ones, at the point last
  // evaluated; constants where they are its own.
  const std::vector<DynamicDual>& inputs(int k) const { return inputs_[k]; }
  // Makes the members' present points their starts.
  void keep_points();

 private:
  void set_inputs(int k, const Vector& x);
  DynamicDual profiled(Member& member);

  const SeriesPlan& plan_;
  std::vector<Member> members_;
  std::vector<std::vector<DynamicDual>> inputs_;
  Box box_;
  double best_ = kInfinity;
  double rounding_error_ = kLeastRoundingError;
};

// A matrix L with L L' the pseudo-inverse of the Hessian in `axes`, and a row
// for each of `size` variables.
Matrix inverse_root(const DynamicDual& expansion, const Indices& axes,
                    int size);

}  // namespace srgm

#endif  // SRGM_FIT_SERIES_OBJECTIVE_H_
