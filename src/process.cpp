// What any process gets from its masses: likelihoods, sums of squares, hazards.

#include "process.h"

#include "wide.h"

namespace srgm {
namespace {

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
    for (const auto& [fault_class, count] : sample.series()) {
      Point from = kOrigin;
      for (int i = 0; i < size_of(sample.points); ++i) {
        const Point to = sample.points[i];
        if ((*count)[i] > 0) {
          sum.add((log_total - process.log_mass_of(fault_class, from, to)) *
                  (*count)[i]);
        }
        from = to;
      }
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
  const int n = sample.size();
  const Vector observed = sample.running_totals(on_logs);
  std::vector<S> shape;
  shape.reserve(n);
  Sum<S> product;
  Sum<S> norm;
  for (const Series& series : sample.series()) {
    for (const Point& point : sample.points) {
      const S log_share =
          process.log_mass_of(series.fault_class, kOrigin, point) - log_total;
      const double y = observed[shape.size()];
      const S& q = shape.emplace_back(on_logs ? log_share : exp(log_share));
      product.add(on_logs ? y - q : y * q);
      norm.add(on_logs ? S(1.0) : q * q);
    }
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
  const S log_total = reliable(log_mass(kOrigin, sample.end));
  if (std::isnan(value_of(log_total))) {
    return {S(kNaN), S(kNaN), S(kNaN)};
  }
  if (method == Method::kLikelihood) {
    return likelihood(*this, sample, log_total);
  }
  return squares(*this, sample, log_total, method == Method::kLogSquares);
}

template <class S>
S Process<S>::log_hazard(Point from, Point to) {
  const S log_found = log_mass(from, to);
  const S log_left = log_mass(to, kForever);
  const S log_odds = log_found - log_left;
  // A hazard as large as the log masses loses nothing to their rounding.
  const double scale = std::max(1.0, value_of(log_odds));
  if (std::isnan(reliable(value_of(log_left) / scale))) return S(kNaN);
  return log_softplus(log_odds);
}

template <class S>
S Process<S>::log_hazard_rate(Point at) {
  return log_rate(at) - reliable(log_mass(at, kForever));
}

template class Process<double>;
template class Process<Jet<1>>;
template class Process<Jet<2>>;
template class Process<Jet<3>>;
template class Process<Jet<4>>;
template class Process<Wide>;

}  // namespace srgm
