#include "criterion.h"

#include "interrupt.h"
#include "special.h"

namespace srgm {
namespace {

constexpr double kResolution = 1e-9;
// The relative error of a mass near a limit.
constexpr double kMassError = 2e-13;
// This share of the data's sum of squares is added to the SSE, so that its
// logarithm has a floor when a fit can be exact.
constexpr double kExactFit = 1e-7;

}  // namespace

Criterion::Criterion(Model& model, const Sample& sample, Method method)
    : model_(model), sample_(sample), method_(method) {
  if (method == Method::kLikelihood) return;
  for (const double y : sample.running_totals(false)) {
    sum_of_squares_ += method == Method::kSquares ? y * y : 1;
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
  const double half = sample_.size() / 2.0;
  const double floored = value_of(loss) + kExactFit * sum_of_squares_;
  return chain(loss, half * std::log(floored), half / floored, 0);
}

template <class S>
S Criterion::at_best_scale(const Vector& state) {
  Process<S>& process = model_.at<S>(state, true);
  const Parts<S> parts = parts_of(process);
  const auto forced = model_.forced_scale(process, value_of(parts.best));
  return from_loss(forced
                       ? loss_at(parts, model_.log_exposure(process) + *forced)
                       : parts.misfit);
}

template <class S>
S Criterion::loss_at_own_scale(const Vector& state, bool fitting) {
  Process<S>& process = model_.at<S>(state, fitting);
  const auto forced = model_.forced_scale(process, state[kScale]);
  return loss_at(parts_of(process), forced
                                        ? model_.log_exposure(process) + *forced
                                        : variable<S>(state[kScale], kScale));
}

template <class S>
S Criterion::at_own_scale(const Vector& state) {
  return from_loss(loss_at_own_scale<S>(state, true));
}

template double Criterion::from_loss<double>(const double&) const;
template double Criterion::at_own_scale<double>(const Vector&);
template Wide Criterion::at_own_scale<Wide>(const Vector&);

double Criterion::value(const Vector& state) {
  return at_best_scale<double>(state);
}

Wide Criterion::expand(const Vector& state) {
  return at_best_scale<Wide>(state);
}

double Criterion::loss(const Vector& state) {
  return loss_at_own_scale<double>(state, false);
}

double Criterion::resolution(double value) const {
  if (method_ == Method::kLikelihood) {
    return kResolution + kMassError * (sample_.total + std::abs(value) / 100);
  }
  const double n = sample_.size();
  return kResolution +
         kMassError * n * std::sqrt(sum_of_squares_) * std::exp(-value / n);
}

Box Criterion::shape_box() const {
  Box box = model_.box();
  box[kScale].hold(0);
  return box;
}

Vector Criterion::complete(Vector state) {
  state[kScale] = method_ == Method::kLikelihood
                      ? std::log(sample_.total)
                      : parts_of(model_.at<double>(state)).best;
  return state;
}

double likelihood_constant(const Model& model, const Observations& data) {
  const double total = data.total();
  double constant = total * (std::log(total) - 1);
  if (!data.grouped()) {
    for (const double time : data.time) constant += model.log_speed(time);
    return constant;
  }
  const auto subtract_factorials = [&](const Vector& counts) {
    for (const double count : counts) {
      if (count > 1) constant -= log_gamma(count + 1);
    }
  };
  if (data.class_counts.empty()) subtract_factorials(data.count);
  for (const Vector& counts : data.class_counts) subtract_factorials(counts);
  return constant;
}

}  // namespace srgm
