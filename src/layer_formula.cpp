// The sources in formula/, as one translation unit (see Makevars).

// NOLINTBEGIN(bugprone-suspicious-include)
#include "formula/formula.cpp"
#include "formula/interpreter.cpp"
#include "formula/solution.cpp"
// NOLINTEND(bugprone-suspicious-include)
