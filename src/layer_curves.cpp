// The sources in curves/, as one translation unit (see Makevars).

// NOLINTBEGIN(bugprone-suspicious-include)
#include "curves/catalogue.cpp"
#include "curves/exponentiated_curves.cpp"
#include "curves/hazard_curves.cpp"
#include "curves/imperfect_curves.cpp"
#include "curves/interfailure_models.cpp"
#include "curves/location_curves.cpp"
#include "curves/mean_value_function.cpp"
#include "curves/odds_curves.cpp"
#include "curves/phase_type.cpp"
#include "curves/staged_curves.cpp"
#include "curves/unbounded_curves.cpp"
#include "curves/uniformisation.cpp"
// NOLINTEND(bugprone-suspicious-include)
