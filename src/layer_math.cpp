// The sources in math/, as one translation unit (see Makevars).

// NOLINTBEGIN(bugprone-suspicious-include)
#include "math/dynamic_dual.cpp"
#include "math/matrix.cpp"
#include "math/quadrature.cpp"
#include "math/random_stream.cpp"
#include "math/roots.cpp"
#include "math/special_functions.cpp"
// NOLINTEND(bugprone-suspicious-include)
