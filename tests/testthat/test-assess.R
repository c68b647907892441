# A prior that follows its curve, of which only the level is uncertain.
level_only <- function(dispersion) {
  prior <- rate_prior(100)
  prior$curve <- list(rate_process(slope = -2, drift_sd = 0))
  prior$outlook$curve_log_odds <- 1000
  prior[c("dispersions", "log_dispersion_weights")] <- list(dispersion, 0)
  prior
}

test_that("the posterior agrees with quadrature where only a level is free", {
  middle <- (1:20 - 0.5) / 20
  level <- seq(1, 7, by = 0.002)
  for (dispersion in c(1, 3)) {
    loglik <- vapply(level, function(x) {
      mean <- exp(x - 2 * (middle - 1)) / 20
      negbin_loglik(tandem$count, mean, dispersion)
    }, 0)
    weight <- exp(loglik - max(loglik)) * dnorm(level, log(100.5), 5)
    later <- exp(level) * -expm1(-2) / 2
    cdf <- vapply(0:80, function(k) {
      weighted.mean(pnbinom(k, later / (dispersion - 1), mu = later), weight)
    }, 0)
    paths <- engine_assess(
      engine_data(tandem), NULL, level_only(dispersion), 4000L, Inf, FALSE
    )
    tails <- c(0.025, 0.5, 0.975)
    expect_near(
      draw_quantiles(path_counts(paths, 20, 40), tails),
      findInterval(tails, cdf), 1
    )
  }
})

test_that("a path's counts are negative binomial quantiles", {
  level <- (1:500 * (sqrt(5) - 1) / 2) %% 1
  for (dispersion in c(1, 2, 20)) {
    paths <- list(
      knots = 0:1, log_rates = numeric(1000), dispersions = rep(dispersion, 500)
    )
    for (mean in c(0.3, 12, 900, 1e6)) {
      expect_near(
        path_counts(paths, 0, mean),
        qnbinom(level, mean / (dispersion - 1), mu = mean), mean > 40
      )
    }
  }
})

test_that("all answers come from one distribution", {
  tracker <- unsaid(
    read_failures(system.file("extdata/tracker.csv", package = "srgm"))
  )
  for (data in c(bundled, list(tracker))) {
    x <- assess(data)
    end <- observed_until(data)
    forecast <- forecast_failures(x, end * c(1, 1.2, 2, 50, Inf))
    figures <- c("estimate", "lower", "upper")
    remaining <- predict(x, end, "remaining", interval = "confidence")
    expect_equal(unlist(forecast[5, figures]), unlist(remaining[figures]))
    expect_false(any(vapply(forecast[figures], is.unsorted, NA)))
    expect_identical(
      suppressMessages(forecast_failures(data, 2 * end))$upper,
      forecast$upper[3]
    )
    expect_equal(at_time(x, end), total_failures(data))
    wait <- at_time(x, end, "next_failure", probability = 0.3)
    expect_near(at_time(x, end, "reliability", mission = wait), 0.7, 1e-4)
  }
})

test_that("simulation agrees with the forecast and the reliability", {
  for (data in list(t1_hourly, ntds, ohba)) {
    x <- assess(data)
    end <- observed_until(data)
    until <- end + ceiling(end / 3)
    sets <- simulate(x, 1500, seed = 1, until = until)
    expect_identical(window(sets[[1]], end = end)$time, data$time)
    later <- vapply(sets, total_failures, 0) - total_failures(data)
    forecast <- forecast_failures(x, until, 0.8)
    expect_lte(mean(later > forecast$upper), 0.125)
    expect_gte(mean(later >= forecast$upper), 0.075)
    none <- at_time(x, end, "reliability", mission = until - end)
    expect_near(mean(later == 0), none, 0.03)
  }
})

test_that("it repeats, spares the seed, is saved, and ignores the time unit", {
  withr::local_seed(1)
  before <- .Random.seed
  x <- assess(t1_hourly)
  expect_identical(assess(t1_hourly), x)
  expect_identical(.Random.seed, before)
  expect_identical(printed(unserialize(serialize(x, NULL))), printed(x))
  expect_near(
    forecast_failures(rescaled(t1_hourly, 1e6), 4e7)[-1],
    unlist(forecast_failures(x, 40)[-1]), 1
  )
})

test_that("a clean curve is followed, on any intervals or as times", {
  truth <- function(t) 5000 * pexp(t, 0.06)
  uneven <- c(1, 1.5, 4, 5, 9, 10, 10.2, 15, 22, 23, 30)
  time <- qexp(ppoints(5000), 0.06)
  for (data in list(
    failure_counts(1:30, cumulative = round(truth(1:30))),
    failure_counts(uneven, cumulative = round(truth(uneven))),
    failure_times(time[time < 30], end = 30),
    failure_times(ceiling(time[time < 30]), end = 30, resolution = 1)
  )) {
    forecast <- forecast_failures(data, 45)
    expect_equal(forecast$estimate, truth(45) - truth(30), tolerance = 0.1)
    expect_lt(forecast$upper / forecast$lower, 2.5)
  }
})

test_that("data without growth set no limit and no date", {
  for (data in list(failing("far-date.csv"), failure_counts(count = 3:20))) {
    x <- assess(data)
    end <- observed_until(data)
    remaining <- predict(x, end, "remaining", interval = "confidence")
    expect_identical(remaining$upper, Inf)
    expect_warning(release <- release_time(x, 0.8, 1), "not in sight")
    expect_identical(release$time, Inf)
    expect_no_match(printed(release), "\\d{4}-\\d\\d")
  }
  expect_warning(
    release_time(assess(t1_hourly), intensity = 1e-30), "10 times the length"
  )
})

test_that("the release time is the median of its chances", {
  x <- assess(t1_hourly)
  release <- release_time(x, 0.8, 1)
  chance <- approxfun(release$chance$time, release$chance$chance)
  expect_near(chance(release$time), 0.5, 0.01)
  expect_false(is.unsorted(release$chance$chance))
  expect_true(release$lower < release$time && release$time < release$upper)
  expect_gt(release_time(x, 0.9, 1)$time, release$time)
  expect_match(printed(release), "chance that the target is met")
  then <- predict(x, release$time, "reliability", mission = 1)$estimate
  expect_match(printed(release), paste("has a chance of", round(then, 2)))
  expect_bad_argument(release_time(x, 0.8, 1, n = 10), "applies to a fit")
})

test_that("on a known path, the release decision has its closed form", {
  x <- assess(t1_hourly)
  x$paths <- list(
    knots = c(0, 1000), log_rates = log(14) - c(0, 100), dispersions = 1
  )
  expect_equal(release_time(x, intensity = 0.1)$time, 10 * log(140))
  expect_equal(
    release_time(x, 0.9, 2)$time, 10 * log(140 * -expm1(-0.2) / -log(0.9))
  )
  costs <- c(testing = 1, field = 51, effort = 10)
  cheapest <- release_time(x, costs = costs, life_cycle = 100)
  expect_near(cheapest$time, 10 * log(70), 0.5)
  both <- release_time(x, intensity = 0.1, costs = costs, life_cycle = 100)
  expect_equal(both$time, 10 * log(140))
  expect_identical(both$binding, "intensity")
})

test_that("effort and covariates are used with a plan, and else said unused", {
  expect_message(assess_srgm(tandem), "\"effort\" unused")
  x <- assess(tandem, data.frame(time = 21:23, effort = c(0, 500, 0)))
  upper <- forecast_failures(x, 21:23)$upper
  expect_true(upper[1] == 0 && upper[2] > 0 && upper[3] == upper[2])
  expect_bad_argument(forecast_failures(x, 30), "plan ends at time 23")

  withr::local_seed(1)
  testers <- sample(c(1, 4), 40, replace = TRUE)
  data <- failure_counts(
    count = rpois(40, 30 * testers * exp(-0.03 * 1:40)),
    covariates = data.frame(testers, site = rep(c("a", "b"), 20))
  )
  for (n in c(1, 4)) {
    x <- assess(data, data.frame(time = 41:43, testers = n))
    expect_equal(
      forecast_failures(x, 43)$estimate, sum(30 * n * exp(-0.03 * 41:43)),
      tolerance = 0.2
    )
  }
  expect_identical(list(x$unused, x$trend$state), list("site", "growth"))
  expect_bad_argument(assess(data, data.frame(time = 41, tester = 1)), "tester")
  expect_bad_argument(assess(ntds, data.frame(time = 900)), "applies only")
})

test_that("the sample files get the right advice", {
  text <- printed(assess(failing("bursts.csv")), reliability = 0.8, mission = 1)
  expect_match(text, "reliability is growing. Failures come in clusters")
  expect_match(text, "Release on \\d+ \\w+ 2024")
  data <- failing("covariates-unused.csv")
  expect_match(printed(assess(data)), "\"E\" and \"F\" unused")
  per_effort <- failure_counts(data$time, data$count, effort = data$E)
  x <- assess(per_effort, data.frame(time = 15, effort = 9))
  expect_identical(x$trend$state, "growth")
})

test_that("its record holds the forecasts that earlier data would give", {
  x <- assess(t1_hourly)
  earlier <- forecast_failures(window(t1_hourly, end = 20), 25)
  expect_identical(x$record$origin, c(12, 16, 20))
  expect_identical(x$record$later[3], sum(t1_hourly$count[21:25]))
  expect_equal(x$record$estimate[3], earlier$estimate, tolerance = 0.15)
  expect_match(printed(summary(x)), "Trend.*Forecast.*Remaining.*Record")
  expect_no_match(c(printed(x), printed(summary(x))), "Release")
  expect_s3_class(summary(x)$release, "srgm_release")
  expect_match(printed(x, intensity = 0.5), "intensity of at most 0.5")
})

test_that("awkward data get finite, ordered answers", {
  sets <- c(lapply(1:40, awkward_data), list(
    failure_counts(count = 1), failure_times(5), failure_times(rep(1, 50)),
    failure_counts(count = c(1e9, 0, 0, 3e8)),
    failure_counts(c(1e-6, 1, 1e6), c(5, 5, 5))
  ))
  for (data in sets) {
    x <- assess(data)
    forecast <- forecast_failures(x)
    expect_true(with(forecast, all(lower <= estimate & estimate <= upper)))
    expect_lt(max(forecast$upper), Inf)
    expect_no_match(printed(x), "\\b(NA|NaN|Inf)\\b")
  }
})

test_that("the plots show the rate with its band, and the chances", {
  x <- assess(t1_hourly)
  band <- ggplot2::layer_data(autoplot(x, until = 40), 2)
  expect_near(
    tail(band[c("ymin", "ymax")], 1),
    unlist(predict(x, 40, "intensity", interval = "confidence")[3:4]), 1e-9
  )
  fan <- ggplot2::layer_data(autoplot(x, "cumulative", 40), 1)
  expect_identical(max(fan$ymax), 136 + forecast_failures(x, 40)$upper)
  release <- release_time(x, 0.8, 1)
  expect_identical(
    ggplot2::layer_data(autoplot(release), 2)$y[1], release$chance$chance[1]
  )
})

test_that("a validation judges the assessment and the naive rule", {
  models <- c("assessment", "recent_rate", "goel_okumoto")
  table <- validate_srgm(t1_hourly, models, 20)
  expect_identical(table$model, models)
  expect_identical(
    table$upper[1], forecast_failures(window(t1_hourly, end = 20), 25)$upper
  )
  mean <- 0.7 * (sum(t1_hourly$count[16:20]) + 0.5)
  expect_near(table$upper[2], qnbinom(0.975, 2, mu = mean), 1)
  later <- t1_hourly$count[21:25]
  expect_near(
    table$log_score[2], dnbinom(sum(later), 2, mu = mean, log = TRUE) +
      dmultinom(later, prob = rep(0.2, 5), log = TRUE), 1e-3
  )
  expect_true(all(is.finite(validate_srgm(ntds, models, 250)$log_score)))
})

test_that("it beats the naive rule on real series, and its intervals hold", {
  folder <- Sys.getenv("SRGM_FORECASTS")
  skip_if(!nzchar(folder), "SRGM_FORECASTS is not set")
  for (file in c("score.R", "rolling.R", "verdicts.R")) {
    source(file.path(folder, file), local = TRUE)
  }
  versions <- read_bugs(file.path(folder, "bugs.csv"))
  cases <- cases_by_kind(
    versions, read_bugs(file.path(folder, "whole.csv")),
    read_series(file.path(folder, "series.csv"))
  )
  forecaster <- function(time, count, ahead, development = NA) {
    data <- failure_counts(time, count)
    x <- new_assessment(data, development = development, until = max(ahead))
    ends <- new_failure_limits(ensemble(x), ahead, c(0.95, 0.8, 0.5))
    ends[, c(2:4, 1, 7:5), drop = FALSE]
  }
  naive <- score_cases(cases, recent_rate)
  by_kind <- function(x) c(tapply(x, naive$kind, mean))
  ratios <- function(scores) by_kind(scores$score) / by_kind(naive$score)
  unstated <- score_cases(cases, forecaster)
  expect_lte(mean(ratios(unstated)), 0.84)
  expect_lte(max(ratios(unstated)), 0.92)
  expect_near(by_kind(unstated$cover95), rep(0.955, 3), 0.025)
  stated <- ratios(do.call(rbind, lapply(cases, function(case) {
    score_cases(list(case), function(...) forecaster(..., case$development))
  })))
  expect_lte(mean(stated), 0.825)
  expect_true(all(stated[c("version", "log")] <= c(0.88, 0.9)))
  moves <- unsteadiness(rolling_cases(versions, list()), forecaster)
  expect_true(all(moves <= 1.3))
})

test_that("a wave at the very end is a relapse, and meets no target", {
  early <- c(9, 7, 6, 5, 4, 3, 3, 2, 1, 1, 0, 1)
  for (wave in list(c(12, 15), 100)) {
    x <- assess(failure_counts(count = c(early, numeric(46), wave)))
    expect_identical(x$trend$state, "relapse")
    soon <- observed_until(x$data) + 0:4
    expect_lt(max(release_chance(x, soon, 0.8, 1)$chance), 0.5)
    expect_gt(suppressWarnings(release_time(x, 0.8, 1))$time, max(soon))
  }
})

test_that("a long quiet after one early cluster is growth", {
  sets <- list(
    failure_counts(count = c(40, numeric(30))), failure_times(1:10, end = 1000)
  )
  for (data in sets) expect_identical(assess(data)$trend$state, "growth")
})

test_that("to stop testing meets no target", {
  stopping <- data.frame(time = 21:30, effort = c(300, 300, numeric(8)))
  expect_warning(
    release_time(assess(tandem, stopping), 0.99, 1), "planned intervals"
  )
  stopping$effort <- 0
  expect_bad_argument(
    release_time(assess(tandem, stopping), 0.99, 1), "too little testing"
  )
})
