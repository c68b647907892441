// The sources in fit/, as one translation unit (see Makevars).

// NOLINTBEGIN(bugprone-suspicious-include)
#include "fit/change_point_domain.cpp"
#include "fit/change_point_search.cpp"
#include "fit/covariance.cpp"
#include "fit/fit.cpp"
#include "fit/global_search.cpp"
#include "fit/identifiability.cpp"
#include "fit/refit.cpp"
#include "fit/series_fit.cpp"
#include "fit/series_objective.cpp"
#include "fit/series_part.cpp"
// NOLINTEND(bugprone-suspicious-include)
