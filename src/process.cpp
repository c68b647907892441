// The likelihoods and sums of squares, for any process.

#include "process.h"

#include "wide.h"

namespace srgm {
namespace {

// Beyond this, differences between log masses are mostly rounding error.
constexpr double kLargestLogMass = 1e6;

// Sums in blocks, so that rounding error stays small over a million terms.
template <class S>
class Sum {
 public:
  void add(const S& term) {
    block_ += term;
    if (++terms_ % 1024 != 0) return;
    total_ += block_;
    block_ = S(0.0);
  }
  S total() const { return total_ + block_; }

 private:
  S block_{0.0};
  S total_{0.0};
  int terms_ = 0;
};

// Given their number, failures fall independently in proportion to the mass.
template <class S>
Parts<S> likelihood(Process<S>& process, const Sample& sample,
                    const S& log_total) {
  Sum<S> sum;
  if (sample.grouped()) {
    Point from = kOrigin;
    for (int i = 0; i < size_of(sample.points); ++i) {
      const Point to = sample.points[i];
      if (sample.count[i] > 0) {
        sum.add((log_total - process.log_mass(from, to)) * sample.count[i]);
      }
      from = to;
    }
  } else {
    for (const Point& at : sample.points) {
      sum.add(log_total - process.log_rate(at));
    }
  }
  return {sum.total(), S(std::log(sample.total)), S(sample.total)};
}

// Regression through the origin of the running total on the curve, or on the
// log scale a shift. Residuals are formed explicitly: the short formula cancels
// when the fit is close.
template <class S>
Parts<S> squares(Process<S>& process, const Sample& sample, const S& log_total,
                 bool on_logs) {
  const int n = size_of(sample.points);
  std::vector<S> shape;
  Vector observed;
  shape.reserve(n);
  observed.reserve(n);
  double running = 0;
  Sum<S> product;
  Sum<S> norm;
  for (int i = 0; i < n; ++i) {
    running += sample.count_at(i);
    const S log_share = process.log_mass(kOrigin, sample.points[i]) - log_total;
    shape.push_back(on_logs ? log_share : exp(log_share));
    observed.push_back(on_logs ? std::log(running) : running);
    product.add(on_logs ? observed[i] - shape[i] : observed[i] * shape[i]);
    norm.add(on_logs ? S(1.0) : shape[i] * shape[i]);
  }
  const S scale = product.total() * reciprocal(norm.total());
  Sum<S> sum;
  for (int i = 0; i < n; ++i) {
    const S residual =
        (on_logs ? scale + shape[i] : scale * shape[i]) - observed[i];
    sum.add(residual * residual);
  }
  return {sum.total(), on_logs ? scale : log(scale), norm.total()};
}

}  // namespace

template <class S>
Parts<S> Process<S>::parts(const Sample& sample, Method method) {
  const S log_total = log_mass(kOrigin, sample.end);
  if (!(std::abs(value_of(log_total)) < kLargestLogMass)) {
    return {S(kNaN), S(kNaN), S(kNaN)};
  }
  if (method == Method::kLikelihood) {
    return likelihood(*this, sample, log_total);
  }
  return squares(*this, sample, log_total, method == Method::kLogSquares);
}

template class Process<double>;
template class Process<Jet<1>>;
template class Process<Jet<2>>;
template class Process<Jet<3>>;
template class Process<Jet<4>>;
template class Process<Wide>;

}  // namespace srgm
