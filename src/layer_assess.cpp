// The sources in assess/, as one translation unit (see Makevars).

// NOLINTBEGIN(bugprone-suspicious-include)
#include "assess/assessment.cpp"
#include "assess/cell_edges.cpp"
#include "assess/cells.cpp"
#include "assess/count_quantiles.cpp"
#include "assess/laplace.cpp"
#include "assess/outlook.cpp"
#include "assess/past_rate.cpp"
#include "assess/path_backlog.cpp"
#include "assess/path_sampler.cpp"
#include "assess/predictive.cpp"
#include "assess/rate_paths.cpp"
#include "assess/shares.cpp"
// NOLINTEND(bugprone-suspicious-include)
