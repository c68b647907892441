# Learns the constants of R/assess-prior.R by the interval score alone, with
# trackers and test logs weighted equally. It learns them once from all the real
# series, and once without each group of them, for bench/assessment.R.

source("bench/real-series.R")
source("data-raw/learn-by-score.R")

# Log quantiles, with a row for each horizon of each case.
predict_cases <- function(constants, cases) {
  do.call(rbind, lapply(cases, function(case) {
    end <- max(case$time)
    data <- list(time = case$time, count = case$count, end = end)
    prior <- srgm:::rate_prior(sum(case$count), constants)
    paths <- srgm:::engine_assess(data, NULL, prior, 600L, end)
    counts <- srgm:::path_values(paths, "count", end, case$ahead)
    log1p(srgm:::path_quantiles(counts, scorer$probs))
  }))
}

start <- c(
  step = -0.5, log_step_sd = -0.5, log_step_sd_per_size = 0,
  weight_of_tenth = 0.5, slope = 0, slope_per_size = 0, log_slope_sd = -0.5,
  curve_log_odds = -2
)
learnt <- learn_by_score(
  predict_cases, start, real_cases,
  scorer$score_cases(real_cases, scorer$recent_rate),
  shrinkage = 0.007
)
write.csv(learnt, "data-raw/assessment-prior.csv")
print(learnt["none", ])
