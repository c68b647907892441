quiet_validation <- function(...) suppressMessages(validate_srgm(...))

test_that("each row comes from a fit to the past alone", {
  table <- quiet_validation(tandem, "goel_okumoto", c(12, 16))
  past <- fit_srgm(tandem[1:12, ])
  mean <- known_mean("goel_okumoto", coef(past), 12:20)
  expect_equal(table$relative_error[1], mean[9] / 100 - 1)
  expect_equal(table$sse[1], sum((cumsum(tandem$count)[13:20] - mean[-1])^2))
  expect_equal(
    table$log_score[1],
    sum(dpois(tandem$count[13:16], diff(mean[1:5]), log = TRUE))
  )
  expect_equal(
    unlist(table[1, c("lower", "upper")]),
    unlist(forecast_failures(past, 20)[3:4])
  )
  expect_identical(table$later[1], sum(tandem$count[13:20]))
})

test_that("changing the data after an origin leaves its forecast unchanged", {
  changed <- tandem
  changed$count[15:20] <- 40
  changed$effort[15:20] <- 5
  forecasts <- function(data) {
    models <- list(
      "weibull", with_change_points("goel_okumoto", n = 1),
      with_effort("goel_okumoto", "rayleigh"),
      given = with_effort("delayed_s", quietly(fit_effort(data, "weibull")))
    )
    as.data.frame(quiet_validation(data, models, 14))[c(
      "status", "estimate", "lower", "upper"
    )]
  }
  expect_identical(forecasts(changed), forecasts(tandem))
})

test_that("the log score of a known model is its later log-likelihood", {
  for (data in list(t1_times, t1_hourly)) {
    known <- fit_srgm(data, fixed = coef(fit_srgm(data)))
    table <- quiet_validation(data, known, level = NULL)
    early <- update(known, data = window(data, end = min(table$origin)))
    expect_equal(summary(table)$log_score, loglik_of(known) - loglik_of(early))
  }
})

test_that("u and y are uniform for the true model, and not for a wrong one", {
  for (design in list(
    failure_times(1, end = 400), failure_counts(count = rep(1, 400))
  )) {
    truth <- fit_srgm(design, fixed = c(a = 900, b = 0.005))
    wrong <- fit_srgm(design, "constant_rate", fixed = c(a = 4))
    table <- quiet_validation(
      simulate(truth, seed = 1)[[1]], list(truth, wrong), 10,
      level = NULL
    )
    scores <- summary(table)
    expect_lt(max(scores[1, c("u_distance", "y_distance")]), 1.63 / sqrt(390))
    expect_gt(min(scores[2, c("u_distance", "y_distance")]), 1.63 / sqrt(390))
    expect_lt(scores$log_ratio[2], -50)
  }
  u <- ggplot2::layer_data(autoplot(table, "u"), 2)
  u <- u$x[u$group == 1]
  expect_equal(
    scores$u_distance[1], ks.test(u[u > 0 & u < 1], punif)$statistic[[1]]
  )
})

test_that("models are summed over the origins that they share", {
  models <- list(
    "goel_okumoto", with_change_points("goel_okumoto", 12), with_effort("gamma")
  )
  table <- quiet_validation(t1_hourly, models, c(10, 15, 20), level = NULL)
  scores <- summary(table)
  expect_identical(sort(scores$failed), c(0L, 1L, 3L))
  expect_identical(scores$origins, c(2L, 2L, 0L))
  expect_output(print(table), "3 origins")
  expect_bad_argument(autoplot(table, "coverage"), "no intervals")
})

test_that("Rafi et al.'s models have relative errors, and all plots draw", {
  withr::local_pdf(NULL)
  models <- list(
    "goel_okumoto", "delayed_s", with_effort("goel_okumoto", "rayleigh"),
    with_effort("delayed_s", "logistic_exponential"),
    with_effort("goel_okumoto")
  )
  table <- quiet_validation(ohba, models, c(12, 15, 18), "lse")
  expect_lt(max(abs(table$relative_error[table$origin == 18])), 0.1)
  for (type in c(
    "relative_error", "sse", "log_score", "likelihood_ratio", "u", "y",
    "coverage"
  )) {
    expect_silent(plot(table, type = type))
  }
})

test_that("origins that cannot be used are refused", {
  expect_bad_argument(
    validate_srgm(ohba, origins = 7.5), "ends of intervals.*7.5 is not"
  )
  expect_bad_argument(validate_srgm(ntds, origins = 849), "before the end")
  expect_bad_data(validate_srgm(failure_counts(count = 3)), "too short")
})
