// The sources in inference/, as one translation unit (see Makevars).

// NOLINTBEGIN(bugprone-suspicious-include)
#include "inference/backlog_forecast.cpp"
#include "inference/bootstrap.cpp"
#include "inference/change_point_profile.cpp"
#include "inference/confidence_region.cpp"
#include "inference/count_draws.cpp"
#include "inference/forecast.cpp"
#include "inference/parameter_posterior.cpp"
#include "inference/posterior_draws.cpp"
#include "inference/profile.cpp"
#include "inference/release.cpp"
#include "inference/release_curve.cpp"
#include "inference/series_posterior.cpp"
#include "inference/series_profile.cpp"
#include "inference/shape_posterior.cpp"
#include "inference/stated_posterior.cpp"
#include "inference/testing_clock.cpp"
// NOLINTEND(bugprone-suspicious-include)
