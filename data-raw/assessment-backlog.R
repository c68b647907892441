# Learns the constants of R/assess-backlog.R by the interval score alone, with
# versions, whole projects and serious bugs weighted equally. It learns them
# once from all the real histories. For bench/assessment.R, it also learns them
# once without each group.

source("bench/real-series.R")
source("data-raw/learn-by-score.R")

assessments <- map(backlog_cases, function(case) {
  srgm:::new_assessment(backlog_data(case), paths = 400L)
})

learnt <- learn_by_score(
  function(constants, cases) {
    tried <- lapply(assessments, with_constants, constants)
    log1p(do.call(rbind, Map(open_quantiles, tried, cases)))
  },
  start = c(pace = 0, log_pace_sd = -0.5, log_memory = 0, log_class_prior = 1),
  backlog_cases, backlog_baseline,
  rounds = 3
)
write.csv(learnt, "data-raw/assessment-backlog.csv")
print(learnt["none", ])
