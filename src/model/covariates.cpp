// Covariates multiply the baseline's hazard in each interval, or its intensity
// where it has no total and so no hazard. The last interval's go on for ever.
// A coefficient's coordinate is the asinh of its effect at a typical value.

#include "math/dynamic_dual.h"
#include "model/piecewise_hazard.h"

namespace srgm {
namespace {

template <class S>
class Covariates final : public PiecewiseHazard<S> {
 public:
  Covariates(std::vector<MeanValuePtr<S>> baseline, const Node& node,
             const Context& context)
      : PiecewiseHazard<S>(std::move(baseline)),
        index_(node.parameters),
        design_(node.design),
        finite_(is_finite(node)),
        coefficients_(index_.size()) {
    for (const int j : index_) constraints_.push_back(context.constraints[j]);
    for (int i = 0; i + 1 < size_of(design_->time); ++i)
      breaks_.push_back(point_at(context.time_scale.at(design_->time[i])));
  }

  void set(const Vector& state) override {
    Composite<S>::set(state);
    for (int k = 0; k < size_of(index_); ++k) {
      coefficients_[k] = sinh(variable<S>(state[index_[k]], index_[k])) *
                         (1 / design_->typical[k]);
    }
    log_factors_.assign(design_->offset.begin(), design_->offset.end());
    for (int i = 0; i < size_of(log_factors_); ++i) {
      for (int k = 0; k < size_of(index_); ++k)
        log_factors_[i] += coefficients_[k] * design_->columns[k][i];
    }
    this->set_breaks(breaks_);
  }

  S log_mass(Point from, Point to) override {
    if (finite_ || to.time <= from.time)
      return PiecewiseHazard<S>::log_mass(from, to);
    return this->log_hazard(from, to);
  }
  S log_rate(Point at) override {
    return finite_ ? PiecewiseHazard<S>::log_rate(at)
                   : this->log_hazard_rate(at);
  }
  S log_unit() override { return finite_ ? S(0.0) : this->part(0).log_unit(); }

  void report(std::vector<S>& link) override {
    Composite<S>::report(link);
    for (int k = 0; k < size_of(index_); ++k)
      link[index_[k]] = coefficients_[k];
  }

  void locate(const Vector& link, Vector& state) override {
    Composite<S>::locate(link, state);
    for (int k = 0; k < size_of(index_); ++k)
      state[index_[k]] = coordinate(k, link[index_[k]]);
  }

  void lay_out(Box& box) const override {
    Composite<S>::lay_out(box);
    for (int k = 0; k < size_of(index_); ++k) {
      Axis& axis = box[index_[k]] = {0, 1.5, 8, -12, 12};
      axis.restrict(coordinate(k, constraints_[k].lower),
                    coordinate(k, constraints_[k].upper));
    }
  }

 private:
  double coordinate(int k, double coefficient) const {
    return std::asinh(coefficient * design_->typical[k]);
  }

  S log_piece_hazard(int i, Point from, Point to) override {
    MeanValueFunction<S>& baseline = this->part(0);
    return log_factors_[i] + (finite_ ? baseline.log_hazard(from, to)
                                      : baseline.log_mass(from, to));
  }
  S log_piece_rate(int i, Point at) override {
    MeanValueFunction<S>& baseline = this->part(0);
    return log_factors_[i] +
           (finite_ ? baseline.log_hazard_rate(at) : baseline.log_rate(at));
  }

  Indices index_;
  std::shared_ptr<const Design> design_;
  bool finite_;
  std::vector<Constraint> constraints_;
  std::vector<Point> breaks_;
  std::vector<S> coefficients_;
  std::vector<S> log_factors_;
};

}  // namespace

template <class S>
MeanValuePtr<S> make_covariates(std::vector<MeanValuePtr<S>> baseline,
                                const Node& node, const Context& context) {
  return std::make_unique<Covariates<S>>(std::move(baseline), node, context);
}

template MeanValuePtr<double> make_covariates(std::vector<MeanValuePtr<double>>,
                                              const Node&, const Context&);
template MeanValuePtr<DynamicDual> make_covariates(
    std::vector<MeanValuePtr<DynamicDual>>, const Node&, const Context&);

}  // namespace srgm
