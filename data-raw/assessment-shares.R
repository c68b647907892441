# Learns the constants of the shares in R/assess-prior.R by the interval score
# of forecasts of new serious bugs. It learns them once from all the real
# histories, and once without each group, for bench/assessment.R.

source("bench/real-series.R")
source("data-raw/learn-by-score.R")

assessments <- map(serious_cases, function(case) {
  srgm:::new_assessment(backlog_data(case), development = FALSE, paths = 600L)
})

learnt <- learn_by_score(
  function(constants, cases) {
    log1p(do.call(rbind, Map(function(x, case) {
      new_quantiles(serious_part(with_constants(x, constants)), case$ahead)
    }, assessments, cases)))
  },
  start = c(log_share_slope_sd = -1, log_share_drift_sd = -1),
  serious_cases, scorer$score_cases(serious_cases, scorer$recent_rate),
  rounds = 3, shrinkage = 0.003
)
write.csv(learnt, "data-raw/assessment-shares.csv")
print(learnt["none", ])
