// The predictive distribution of new failures, by Bayesian averaging over
// models, over their parameters, and over bursts or none. It draws from fixed
// random numbers, so the result is always the same.
#ifndef SRGM_INFERENCE_FORECAST_H_
#define SRGM_INFERENCE_FORECAST_H_

#include <vector>

#include "likelihood/observations.h"
#include "math/matrix.h"
#include "model/description.h"

namespace srgm {

struct ForecastPlan {
  // Rising, and after the end of the data.
  Vector times;
  Vector levels;
  bool bursts = true;
  // The models' weights; empty to weigh them by their evidence.
  Vector weights;
  int draws = 10000;
};

struct Forecast {
  // Of the failures since the end of the data: a row per time, and a column per
  // level. Empty if no model can explain the data.
  Vector median;
  Matrix lower;
  Matrix upper;
  Vector weights;
  double chance_of_bursts = 0;
};

Forecast forecast(const std::vector<Description>& models,
                  const Observations& data, const ForecastPlan& plan);

}  // namespace srgm

#endif  // SRGM_INFERENCE_FORECAST_H_
