#include "criterion.h"

#include "interrupt.h"
#include "special.h"

namespace srgm {
namespace {

constexpr double kResolution = 1e-9;
// The relative error of a mass near a limit.
constexpr double kMassError = 2e-13;
// An SSE below this share of the data's sum of squares counts as exact.
constexpr double kExactFit = 1e-13;

}  // namespace

Criterion::Criterion(Model& model, const Sample& sample, Method method)
    : model_(model), sample_(sample), method_(method) {
  if (method == Method::kLikelihood) return;
  double running = 0;
  for (int i = 0; i < size_of(sample.points); ++i) {
    running += sample.count_at(i);
    sum_of_squares_ += method == Method::kSquares ? running * running : 1;
  }
}

template <class S>
Parts<S> Criterion::parts_of(Process<S>& process) const {
  allow_interrupt(sample_.points.size() + 10);
  return process.parts(sample_, method_);
}

template <class S>
S Criterion::loss_at(const Parts<S>& parts, const S& log_expected) const {
  const S gap = log_expected - parts.best;
  if (method_ == Method::kLikelihood) {
    return parts.misfit + parts.weight * (expm1(gap) - gap);
  }
  const S error =
      method_ == Method::kSquares ? exp(parts.best) * expm1(gap) : gap;
  return parts.misfit + parts.weight * (error * error);
}

template <class S>
S Criterion::from_loss(const S& loss) const {
  if (method_ == Method::kLikelihood) return loss;
  const double half = size_of(sample_.points) / 2.0;
  const double floored = value_of(loss) + kExactFit * sum_of_squares_;
  return chain(loss, half * std::log(floored), half / floored, 0);
}

template <class S>
S Criterion::at_best_scale(const Vector& state) {
  Process<S>& process = model_.at<S>(state);
  const Parts<S> parts = parts_of(process);
  if (!model_.scale_is_plain()) return from_loss(parts.misfit);
  const S offset = model_.scale_offset(process);
  const double wanted = value_of(parts.best) - value_of(offset);
  const double allowed = model_.box()[kScale].clamp(wanted);
  return from_loss(allowed == wanted ? parts.misfit
                                     : loss_at(parts, offset + allowed));
}

template <class S>
S Criterion::loss_at_own_scale(const Vector& state) {
  Process<S>& process = model_.at<S>(state);
  return loss_at(parts_of(process), variable<S>(state[kScale], kScale) +
                                        model_.scale_offset(process));
}

template <class S>
S Criterion::at_own_scale(const Vector& state) {
  return from_loss(loss_at_own_scale<S>(state));
}

template double Criterion::at_own_scale<double>(const Vector&);
template Wide Criterion::at_own_scale<Wide>(const Vector&);

double Criterion::value(const Vector& state) {
  return at_best_scale<double>(state);
}

Wide Criterion::expand(const Vector& state) {
  return at_best_scale<Wide>(state);
}

double Criterion::loss(const Vector& state) {
  return loss_at_own_scale<double>(state);
}

double Criterion::resolution(double value) const {
  if (method_ == Method::kLikelihood) {
    return kResolution + kMassError * (sample_.total + std::abs(value) / 100);
  }
  const double n = size_of(sample_.points);
  return kResolution +
         kMassError * n * std::sqrt(sum_of_squares_) * std::exp(-value / n);
}

Box Criterion::shape_box() const {
  Box box = model_.box();
  box[kScale].hold(0);
  return box;
}

Vector Criterion::complete(Vector state) {
  Process<double>& process = model_.at<double>(state);
  const double best = method_ == Method::kLikelihood ? std::log(sample_.total)
                                                     : parts_of(process).best;
  state[kScale] =
      model_.box()[kScale].clamp(best - model_.scale_offset(process));
  return state;
}

double likelihood_constant(const Model& model, const Observations& data) {
  const double total = data.total();
  double constant = total * (std::log(total) - 1);
  if (!data.grouped()) {
    for (const double time : data.time) constant += model.log_speed(time);
    return constant;
  }
  for (const double count : data.count) {
    if (count > 1) constant -= log_gamma(count + 1);
  }
  return constant;
}

}  // namespace srgm
