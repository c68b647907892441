test_that("a limit is reported as one, with a single warning", {
  warnings <- capture_warnings(fit <- fit_srgm(t1, "goel_okumoto"))
  expect_length(warnings, 1)
  expect_match(warnings, "do not bound the total.*equals the constant rate")
  expect_warning(fit_srgm(t1), class = "srgm_warning_boundary")
  expect_identical(glance(fit)$status, "boundary")
  expect_identical(coef(fit), c(a = Inf, b = 0))
  expect_true(all(is.na(vcov(fit))))
  expect_equal(
    loglik_of(fit), count_loglik(t1, 136 / 21 * 1:21),
    tolerance = 1e-12
  )
  expect_equal(
    at_time(fit, c(30, 1e6)), 136 / 21 * c(30, 1e6),
    tolerance = 1e-10
  )
  expect_identical(at_time(fit, Inf), Inf)
  expect_identical(at_time(fit, 21, type = "remaining"), Inf)
  expect_identical(at_time(fit, 21, type = "detection_rate"), 0)
  expect_identical(at_time(fit, 21, type = "fault_free"), 0)
})

test_that("a limit can leave the total finite", {
  fit <- quiet_fit(ohba, "pareto")
  expect_identical(glance(fit)$limit, "goel_okumoto")
  expect_identical(coef(fit)[-1], c(b = 0, c = Inf))
  expect_printed(coef(fit)[["a"]], "513.147")
  expect_printed(sqrt(vcov(fit)[["a", "a"]]), "63.585")
})

test_that("a parameter that a limit makes irrelevant is NA", {
  expect_warning(fit <- fit_srgm(t1, "pareto"), "do not determine c")
  expect_identical(coef(fit), c(a = Inf, b = 0, c = NA))
})

test_that("curves with a power-law limit follow it far beyond the data", {
  time <- sort(c(40 * ppoints(50)^2, 31:40))
  data <- failure_times(time)
  shape <- 60 / sum(log(40 / time))
  for (name in c("weibull", "gamma", "log_normal", "frechet", "burr_x")) {
    fit <- quiet_fit(data, name)
    expect_identical(glance(fit)$limit, "power_law")
    expect_equal(at_time(fit, 4e4), 60 * 1000^shape, tolerance = 1e-6)
  }
})

test_that("all failures in the first interval put the rate at infinity", {
  fit <- quiet_fit(failure_counts(1:5, c(9, 0, 0, 0, 0)))
  expect_equal(coef(fit), c(a = 9, b = Inf))
  expect_equal(loglik_of(fit), dpois(9, 9, log = TRUE))
})

test_that("a likelihood without a bound fails, and gives no numbers", {
  expect_warning(
    fit <- fit_srgm(
      failure_times(5, end = 10), "log_normal",
      fixed = c(a = 1, mu = log(5))
    ),
    "grows without bound",
    class = "srgm_warning_failed"
  )
  expect_identical(glance(fit)$status, "failed")
  expect_true(all(is.na(c(coef(fit), vcov(fit), logLik(fit), deviance(fit)))))
  expect_error(predict(fit, 1), "failed", class = "srgm_error_fit")
  expect_output(print(summary(fit)), "Status: failed")
})

test_that("running out of iterations fails with the remedy", {
  expect_warning(
    fit_srgm(
      t1_times, "log_normal",
      control = list(starts = 1, max_iterations = 1)
    ),
    "max_iterations",
    class = "srgm_warning_failed"
  )
})
