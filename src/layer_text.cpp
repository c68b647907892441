// The sources in text/, as one translation unit (see Makevars).

// NOLINTBEGIN(bugprone-suspicious-include)
#include "text/records.cpp"
#include "text/timestamp.cpp"
// NOLINTEND(bugprone-suspicious-include)
