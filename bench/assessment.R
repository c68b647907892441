# The assessment on real series, each judged by constants that were learnt
# without its group; and on made-up series whose truth is known.

source("bench/real-series.R")

constants_of <- function(name) {
  path <- paste0("data-raw/assessment-", name, ".csv")
  learnt <- read.csv(path, row.names = 1)
  function(group) {
    unlist(learnt[if (group %in% rownames(learnt)) group else "none", ])
  }
}
rate_constants <- constants_of("prior")
share_constants <- constants_of("shares")
fixing_constants <- constants_of("backlog")

assess <- function(data, group = "none", development = NA) {
  x <- srgm:::new_assessment(
    data,
    development = development, constants = rate_constants(group)
  )
  with_constants(x, c(share_constants(group), fixing_constants(group)))
}

forecaster <- function(time, count, ahead, development = NA) {
  new_quantiles(assess(failure_counts(time, count), "none", development), ahead)
}

# The scorer does not tell an assessor the group of a case, so the function that
# maps over the cases notes it.
current <- new.env()
map_by_group <- function(cases, f) {
  map(cases, function(case) {
    current$group <- case$group
    f(case)
  })
}
assessors <- list(
  "not stated" = function(data, development) assess(data, current$group),
  stated = function(data, development) assess(data, current$group, development)
)
by_kind <- function(table) data.frame(kind = rownames(table), table)

verdict_cases <- c(
  scorer$verdict_cases(versions, "version"),
  scorer$verdict_cases(wholes, "whole")
)
for (name in names(assessors)) {
  table <- scorer$judge_forecasts(real_cases, assessors[[name]], map_by_group)
  show(paste("New failures, development", name), by_kind(table))
  writeLines(sprintf("Mean ratio: %.3f", mean(table[, "ratio"])))
  show(paste("Verdicts, development", name), by_kind(quietly(
    scorer$judge_verdicts(verdict_cases, assessors[[name]], map_by_group)
  )))
}

show_scores <- function(title, cases, baseline, quantiles_of) {
  scores <- do.call(rbind, map(cases, function(case) {
    scorer$score_cases(list(case), function(...) quantiles_of(case))
  }))
  means <- aggregate(scores[3:6], baseline["kind"], mean)
  means$ratio <- means$score / tapply(baseline$score, baseline$kind, mean)
  show(title, means)
}

show_scores(
  "New serious bugs", serious_cases,
  scorer$score_cases(serious_cases, scorer$recent_rate), function(case) {
    x <- assess(backlog_data(case), case$group)
    new_quantiles(serious_part(x), case$ahead)
  }
)
show_scores("Open bugs", backlog_cases, backlog_baseline, function(case) {
  open_quantiles(assess(backlog_data(case), case$group), case)
})
show_scores(
  "Open bugs, from weekly counts alone",
  Filter(function(case) !case$serious, backlog_cases),
  backlog_baseline[backlog_baseline$kind != "serious", ], function(case) {
    data <- backlog_data(case)
    counts <- failure_counts(data$time, data$count, corrected = data$corrected)
    open_quantiles(assess(counts, case$group), case)
  }
)

judged <- map(real_cases, function(case) {
  x <- assess(failure_counts(case$time, case$count), case$group)
  from <- head(c(max(case$time), case$later$time), -1)
  list(
    upper = predict(x, from[1], "remaining", interval = "confidence")$upper,
    came = sum(case$later$count), quiet = case$later$count == 0,
    chance = predict(x, from, "reliability", case$later$time - from)$estimate
  )
})
part <- function(name) unlist(lapply(judged, `[[`, name))
show("The upper limit on faults remaining", data.frame(
  cuts = length(judged), finite = sum(is.finite(part("upper"))),
  overtaken = sum(part("came") > part("upper"))
))
sure <- part("chance") > 0.8
show("Chances above 0.8 of no failure in a later period", data.frame(
  periods = sum(sure), their_mean = mean(part("chance")[sure]),
  happened = mean(part("quiet")[sure])
))
trackers <- list(version = versions, whole = wholes)
show("Unsteadiness", by_kind(t(sapply(trackers, function(histories) {
  scorer$unsteadiness(scorer$rolling_cases(histories, list()), forecaster, map)
}))))

moves <- unlist(map(backlog_cases[c(TRUE, FALSE, FALSE)], function(case) {
  medians <- vapply(c(1, 7), function(days) {
    time <- seq(days, case$now, by = days)
    count <- tabulate(case$bugs$found %/% days + 1, length(time))
    forecaster(time, count, max(case$ahead))[4]
  }, 0)
  exp(abs(diff(log1p(medians))))
}))
show("The median by day over that by week, as a factor", data.frame(
  median = median(moves), upper_5_percent = quantile(moves, 0.95, names = FALSE)
))

made_up <- scorer$cut_series(scorer$made_up_series(seed = 2))
for (development in c(NA, FALSE)) {
  scores <- scorer$score_cases(made_up, function(...) {
    forecaster(..., development = development)
  }, map)
  show(
    paste("Made-up series, development =", development),
    aggregate(cbind(score, cover95) ~ group, scores, mean)
  )
  classic <- scores$group %in% c("exponential", "delayed_s", "weibull")
  writeLines(sprintf(
    "Mean score: %.3f, and on the classic curves %.3f", mean(scores$score),
    mean(scores$score[classic])
  ))
}

# The forecast is for as long again as the data, and the truth is `failures`.
flat <- expand.grid(periods = c(10, 40, 160), failures = c(300, 1000, 10000))
show("A constant Poisson rate: the median over the truth", cbind(flat, t(mapply(
  function(periods, failures) {
    ratios <- replicate_rows(200, function() {
      count <- rpois(periods, failures / periods)
      forecaster(seq_len(periods), count, 2 * periods)[4] / failures
    })
    c(median = median(ratios), within_20_percent = mean(abs(ratios - 1) <= 0.2))
  }, flat$periods, flat$failures
))))

sizes <- 10^(2:5)
show("Seconds for an assessment with its backlog", data.frame(
  bugs = sizes, seconds = vapply(sizes, function(n) {
    found <- floor(qexp(ppoints(n) * 0.9, 1 / 80))
    bugs <- list(found = found, resolved = found + 1:50, serious = 0)
    data <- backlog_data(list(bugs = bugs, now = 189))
    seconds(function() {
      predict(assess_srgm(data), 40, "open", interval = "prediction")
    })
  }, 0)
))
