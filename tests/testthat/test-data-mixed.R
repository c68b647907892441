rsrat_layout <- data.frame(
  time = c(3, 2, 5, 4, 6, 1, 9, 10, 8, 12),
  fault = c(4, 0, 6, 3, 0, 0, 4, 2, 0, 1),
  type = c(0, 1, 1, 0, 1, 1, 0, 1, 1, 0)
)
mixed <- with(
  rsrat_layout, failure_counts(cumsum(time), fault, exact = type == 1)
)

test_that("exact failures are counted, kept by the reader, and cut", {
  expect_identical(suppressMessages(as_failures(rsrat_layout)), mixed)
  expect_identical(mixed$count, rsrat_layout$fault + rsrat_layout$type)
  expect_output(print(mixed), "26 failures in 10 intervals, 6 of them timed")
  expect_identical(
    window(mixed, 3, 14),
    failure_counts(c(2, 7, 11), c(0, 6, 3), exact = c(TRUE, TRUE, FALSE))
  )
  expect_identical(
    failure_counts(count = 1:2, exact = c(FALSE, FALSE)),
    failure_counts(count = 1:2)
  )
})

test_that("bad values of `exact` are refused", {
  expect_bad_data(failure_counts(count = 1:2, exact = c(TRUE, NA)), "row 2")
  expect_bad_data(failure_counts(count = 1:2, exact = TRUE), "has 1 value")
  expect_bad_argument(failure_counts(count = 1, exact = "yes"), "TRUE or")
  expect_bad_data(failure_counts(cumulative = c(1, 1), exact = 0:1), "row 2")
  expect_bad_argument(
    failure_counts(count = data.frame(x = 1, y = 2), exact = TRUE), "class"
  )
  edited <- mixed
  edited$count[2] <- 0
  expect_bad_data(fit_srgm(edited), "row 2")
  expect_bad_data(negbin_fit(mixed), "timed exactly")
})

test_that("the mixed likelihood has the reference optima", {
  expect_printed(loglik_of(fit_srgm(mixed)), "-21.916792")
  expect_printed(loglik_of(fit_srgm(mixed, "gamma")), "-21.911918")
  expect_exact_derivatives(fit_srgm(mixed, "gamma"))
})

test_that("data in which every failure is timed are fitted as times", {
  ties <- rle(t1_times$time)
  data <- failure_counts(ties$values, 0 * ties$values, exact = ties$lengths)
  for (model in list("weibull", with_change_points("goel_okumoto", 2e4))) {
    fit <- fit_srgm(data, model)
    times <- fit_srgm(t1_times, model)
    expect_equal(coef(fit), coef(times), tolerance = 1e-6)
    expect_equal(loglik_of(fit), loglik_of(times))
    expect_equal(confint(fit), confint(times), tolerance = 1e-4)
  }
  steps <- function(x) validate_srgm(x, "go", 42015, level = NULL)$log_score
  expect_equal(steps(data), steps(t1_times), tolerance = 1e-6)
})

test_that("effort and covariates act at the exact times too", {
  data <- failure_counts(
    mixed$time, rsrat_layout$fault,
    effort = 10:1, covariates = data.frame(x = rep(0:1, 5)),
    exact = rsrat_layout$type
  )
  for (model in list(with_effort("go"), with_covariates("go", ~x))) {
    fit <- quiet_fit(data, model)
    rate <- at_time(fit, data$time, type = "intensity")
    expect_equal(
      loglik_of(fit),
      sum(dpois(rsrat_layout$fault, diff(c(0, fitted(fit))), log = TRUE)) +
        sum(rsrat_layout$type * log(rate))
    )
    again <- simulate(fit, seed = 1)[[1]]
    expect_equal(sum(again$effort), 55)
    expect_s3_class(suppressWarnings(update(fit, data = again)), "srgm_fit")
  }
})

test_that("mixed data are simulated, resampled, tested and drawn", {
  withr::local_seed(1)
  truth <- fit_srgm(mixed, fixed = c(a = 60, b = 0.04))
  sets <- simulate(truth, 300)
  by_20 <- vapply(sets, function(x) sum(x$count[x$time <= 20]), 0)
  expect_near(mean(by_20), 60 * -expm1(-0.8), 1)
  expect_true(all(vapply(sets, function(x) {
    watched <- x$time > 3 & x$time <= 5
    identical(x$at_end[watched], x$count[watched]) && x$at_end[1] == 0
  }, NA)))
  p <- vapply(sets[1:100], function(x) {
    gof_test(quiet_fit(x), "dispersion", n = 39)$p.value
  }, 0)
  expect_near(mean(p), 0.5, 0.1)

  fit <- fit_srgm(mixed)
  expect_equal(median(bootstrap_srgm(fit, 400)$estimates[, "b"]),
    coef(fit)[["b"]],
    tolerance = 0.1
  )
  expect_identical(anova(fit, fit_srgm(mixed, "gamma"))$Df, c(2, 3))
  expect_gt(forecast_failures(fit, 90)$upper, 1)
  for (type in c("cumulative", "intensity", "residuals")) {
    expect_gt(nrow(ggplot2::layer_data(autoplot(fit, type))), 0)
  }
})
