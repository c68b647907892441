#include "fit/series_part.h"

#include <utility>

#include "math/composition.h"
#include "model/measures.h"

namespace srgm {

SeriesPart::SeriesPart(const Description& description, const Observations& data,
                       Frame frame, bool tied)
    : model_(description, frame),
      observed_(data.total() > 0 ? make_observation_model(model_, data)
                                 : nullptr),
      tied_(tied) {}

template <class S>
S SeriesPart::loss_without_failures(const Vector& state) {
  return exp(Measures<S>(model_, state).log_quiet(0, model_.frame().horizon));
}

Vector SeriesPart::state_at(Vector x) {
  if (tied_) {
    x[kScale] += model_.log_exposure(model_.at<double>(x));
  } else {
    x[kScale] = empty() ? -kInfinity : observed_->best_scale(x);
  }
  return x;
}

double SeriesPart::value(const Vector& x) {
  if (empty()) return loss_without_failures<double>(state_at(x));
  return tied_ ? observed_->loss(state_at(x), Scoring::kAtOwnScale)
               : observed_->loss(x, Scoring::kAtBestScale);
}

DynamicDual SeriesPart::expand(const Vector& x) {
  if (tied_ || empty()) return expand_in_full(tied_ ? x : state_at(x));
  return observed_->expand_loss(x, Scoring::kAtBestScale);
}

DynamicDual SeriesPart::log_mean(const Vector& x) {
  const DynamicDual own = DynamicDual::variable(x[kScale], kScale);
  return tied_ ? own + model_.log_exposure(model_.at<DynamicDual>(x)) : own;
}

DynamicDual SeriesPart::in_point(const DynamicDual& in_state, const Vector& x) {
  if (!tied_) return in_state;
  std::vector<DynamicDual> inputs{log_mean(x)};
  for (int j = 1; j < size_of(x); ++j)
    inputs.push_back(DynamicDual::variable(x[j], j));
  return composed(in_state, inputs);
}

DynamicDual SeriesPart::expand_in_full(const Vector& x) {
  const Vector state = tied_ ? state_at(x) : x;
  return in_point(empty() ? loss_without_failures<DynamicDual>(state)
                          : observed_->expand_loss(state, Scoring::kAtOwnScale),
                  x);
}

DynamicDual SeriesPart::log_left(const Vector& x) {
  const Vector state = state_at(x);
  return in_point(Measures<DynamicDual>(model_, state)
                      .log_failures(model_.frame().horizon, kInfinity),
                  x);
}

double SeriesPart::rounding_error(double value) const {
  return empty() ? kLeastRoundingError : observed_->rounding_error(value);
}

double SeriesPart::log_likelihood(const Vector& state) {
  return empty() ? -loss_without_failures<double>(state)
                 : observed_->log_likelihood(state);
}

}  // namespace srgm
