# The assessment on real series, each judged by constants that were learnt
# without its fold of groups; and on made-up series whose truth is known.

source("bench/real-series.R")

learnt <- read.csv("data-raw/assessment-prior.csv", row.names = "fold")
map <- function(x, f) parallel::mclapply(x, f, mc.cores = cores)

assess <- function(time, count, fold) {
  srgm:::new_assessment(
    failure_counts(time, count),
    constants = unlist(learnt[as.character(fold), ])
  )
}

forecaster <- function(fold) {
  function(time, count, ahead) {
    f <- srgm:::assessed_forecast(
      assess(time, count, fold), ahead, c(0.95, 0.8, 0.5)
    )
    cbind(f$lower, f$median, f$upper[, 3:1, drop = FALSE])
  }
}

by_fold <- split(real_cases, case_folds)
baseline <- do.call(
  rbind, lapply(by_fold, scorer$score_cases, scorer$recent_rate)
)
report_scores <- function(title, folds) {
  scores <- do.call(rbind, Map(function(cases, fold) {
    scorer$score_cases(cases, forecaster(fold), map)
  }, by_fold, folds))
  table <- scorer$summarise_scores(scores, baseline)
  show(title, data.frame(series = rownames(table), table))
}
report_scores("Forecasts, with each fold left out", seq_along(by_fold))
report_scores("Forecasts, with the package's own constants", 0)

later <- map(seq_along(real_cases), function(i) {
  case <- real_cases[[i]]
  x <- assess(case$time, case$count, case_folds[i])
  from <- head(c(max(case$time), case$later$time), -1)
  list(
    upper = predict(x, from[1], "remaining", interval = "confidence")$upper,
    came = sum(case$later$count), quiet = case$later$count == 0,
    chance = predict(x, from, "reliability", case$later$time - from)$estimate
  )
})
part <- function(name) unlist(lapply(later, `[[`, name))
finite <- is.finite(part("upper"))
show("The upper limit on faults remaining, folds left out", data.frame(
  cuts = length(finite), finite = sum(finite),
  overtaken = sum(part("came") > part("upper"))
))
sure <- part("chance") > 0.8
show("The chance of no failure in a later period, folds left out", data.frame(
  periods = length(sure), brier = mean((part("chance") - part("quiet"))^2),
  constant = mean(part("quiet")) * mean(!part("quiet")), above_0.8 = sum(sure),
  their_mean = mean(part("chance")[sure]), happened = mean(part("quiet")[sure])
))

made_up <- scorer$made_up_series(seed = 2)
scores <- scorer$score_cases(scorer$cut_series(made_up), forecaster(0), map)
show("Made-up series", aggregate(cbind(score, cover95) ~ group, scores, mean))
classic <- scores$group %in% c("exponential", "delayed_s", "weibull")
show("Classic curves", data.frame(
  score = mean(scores$score[classic]),
  median_upper_of_10_left = median(vapply(made_up[1:15], function(x) {
    x <- assess(x$time, x$count, 0)
    predict(x, 40, "remaining", interval = "confidence")$upper
  }, 0))
))

cost <- function(data) seconds(function() quietly(assess_srgm(data)))
sizes <- 10^(2:6)
show("Seconds for an assessment", data.frame(
  rows = sizes,
  counts = vapply(sizes, function(n) {
    cost(failure_counts(count = round(20 * exp(-3 * seq_len(n) / n))))
  }, 0),
  times = vapply(sizes, function(n) cost(failure_times(qexp(ppoints(n)))), 0)
))
