first <- ntds[1:26, ]

test_that("the curve solves F' = (p + qF)(1 - F)", {
  fit <- fit_srgm(
    first, "chiu_huang",
    fixed = c(a = 30, alpha = 0.004, eta = 0.02)
  )
  time <- c(0, 10, 80, 250)
  share <- solve_ode(
    0, time, function(t, f, p) list((0.004 + 0.02 * f) * (1 - f)), NULL,
    rtol = 1e-12, atol = 1e-12
  )[, 2]
  expect_equal(at_time(fit, time), 30 * share)
  expect_equal(
    at_time(fit, time, type = "detection_rate"), 0.004 + 0.02 * share
  )
})

test_that("parameters inside p are NA, and do not count", {
  fit <- fit_srgm(first, "two_type_negligence", "lse")
  expect_named(coef(fit), c("a", "p", "eta2", "eta1", "alpha", "tau"))
  expect_identical(unname(is.na(coef(fit))), rep(c(FALSE, TRUE), each = 3))
  expect_identical(fit$status, "converged")
  expect_output(print(summary(fit)), "No data can identify eta1, alpha and tau")
  still_open <- update(fit, fixed = c(eta1 = 2))
  expect_true(all(is.na(coef(still_open)[c("alpha", "tau")])))
})

test_that("fixing enough of them identifies the rest", {
  fit <- fit_srgm(
    first, "two_type_negligence", "lse",
    fixed = c(eta1 = 2, tau = 0.01)
  )
  expect_near(coef(fit)[["alpha"]], (0.002389 + 0.01) / 2, 1e-6)
  expect_equal(vcov(fit)[["alpha", "alpha"]], vcov(fit)[["p", "p"]] / 4)
  expect_identical(fit$df, 3L)

  fit <- update(fit, fixed = c(eta1 = 2, alpha = 0.01))
  expect_near(coef(fit)[["tau"]], 0.02 - 0.002389, 1e-6)
  fit <- update(fit, fixed = c(eta1 = 2, alpha = 0.01, tau = 0.015))
  expect_equal(coef(fit)[["p"]], 0.005)
  expect_identical(fit$df, 2L)
})

test_that("negligence cannot be negative", {
  fit <- quiet_fit(first, "chiu_negligence", "lse", fixed = c(alpha = 0.001))
  expect_identical(fit$status, "boundary")
  expect_equal(coef(fit)[c("p", "tau")], c(p = 0.001, tau = 0))
})

test_that("settings that cannot act are refused", {
  expect_bad_argument(
    fit_srgm(first, "chiu_negligence", upper = c(tau = 1)), "only through p"
  )
  expect_bad_argument(
    fit_srgm(first, "chiu_negligence", fixed = c(alpha = 1, tau = 2)),
    "no positive value for p"
  )
})
