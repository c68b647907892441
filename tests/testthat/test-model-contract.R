# What every curve in the catalogue must satisfy.

test_that("every catalogue model has a definition in the tests", {
  expect_setequal(srgm_models()$name, c(names(known_curves), history_models))
})

for (name in names(known_curves)) {
  truth <- known_parameters(name)
  at_truth <- fit_srgm(twenty_weeks, name, fixed = truth)

  test_that(paste(name, "starts at 0, rises, and matches its definition"), {
    time <- c(0.3, 0.7, 1:40)
    expect_identical(at_time(at_truth, 0), 0)
    expect_true(all(diff(at_time(at_truth, c(0, 1e-3 * 2^(0:14)))) >= 0))
    expect_equal(
      at_time(at_truth, time), known_mean(name, truth, time),
      tolerance = 1e-12
    )
    expect_equal(
      loglik_of(at_truth),
      count_loglik(twenty_weeks, known_mean(name, truth, 1:20)),
      tolerance = 1e-10
    )
    if (srgm_model(name)$finite) {
      expect_equal(at_time(at_truth, Inf), truth[["a"]])
      expect_equal(
        at_time(at_truth, time, type = "remaining"),
        truth[["a"]] - known_mean(name, truth, time),
        tolerance = 1e-10
      )
    }
  })

  test_that(paste(name, "has m' for its intensity"), {
    time <- c(0.5, 2, 7, 19)
    slope <- num_gradient(function(t) known_mean(name, truth, t), time)
    expect_equal(
      at_time(at_truth, time, type = "intensity"), slope,
      tolerance = 1e-7
    )
  })

  test_that(paste(name, "has exact derivatives of each criterion"), {
    expect_exact_derivatives(quiet_fit(ohba, name))
    expect_exact_derivatives(quiet_fit(ntds, name))
    expect_exact_derivatives(quiet_fit(tandem, name, "lse"))
  })

  test_that(paste(name, "recovers its parameters"), {
    large <- known_parameters(name, a = 1e6)
    time <- seq(0.25, 30, by = 0.25)
    expected <- diff(c(0, known_mean(name, large, time)))
    count <- withr::with_seed(1, rpois(length(time), expected))
    fit <- fit_srgm(failure_counts(time, count), name)
    expect_identical(fit$status, "converged")
    error <- (coef(fit)[names(large)] - large) /
      sqrt(diag(vcov(fit)))[names(large)]
    expect_lt(max(abs(error)), 4)

    huge <- known_parameters(name, a = 1e12)
    exact <- failure_counts(
      time,
      cumulative = round(known_mean(name, huge, time))
    )
    for (method in c("mle", "lse")) {
      ratio <- coef(fit_srgm(exact, name, method))[names(huge)] / huge
      expect_near(ratio, rep(1, length(huge)), 1e-5, method)
    }
  })
}

test_that("the two-rate curve is smooth through equal rates", {
  for (gap in c(0, 1e-12, 1e-7)) {
    fit <- fit_srgm(
      twenty_weeks, "delayed_s_two_rate",
      fixed = c(a = 1, b1 = 0.3 + gap, b2 = 0.3)
    )
    expect_equal(
      at_time(fit, 1:20), pgamma(1:20, 2, 0.3 + gap / 2),
      tolerance = 1e-11
    )
  }
})

test_that("both tails keep their relative accuracy", {
  tail_ratio <- function(name, fixed, p, time) {
    fit <- fit_srgm(twenty_weeks, name, fixed = c(a = 1, fixed))
    c(
      at_time(fit, time[1]) / p(time[1]),
      at_time(fit, time[2], type = "remaining") / p(time[2], lower.tail = FALSE)
    )
  }
  for (shape in c(0.05, 1, 2, 7.5, 60)) {
    p <- function(t, ...) pgamma(t, shape, 2, ...)
    expect_near(
      tail_ratio("gamma", c(b = 2, c = shape), p, c(1e-3, 200)), c(1, 1), 1e-11
    )
    expect_near(
      tail_ratio("gamma", c(b = 2, c = shape), p, shape / 2 + c(0.99, 1.01)),
      c(1, 1), 1e-11
    )
  }
  p <- function(t, ...) plnorm(t, 2, 0.2, ...)
  for (time in list(c(0.1, 900), c(2.2, 24.6))) {
    ratio <- tail_ratio("log_normal", c(mu = 2, sigma = 0.2), p, time)
    expect_near(ratio, c(1, 1), 1e-11)
  }
  p <- function(t, ...) pgamma(t, 3, 1, ...)
  expect_near(tail_ratio("erlang_3", c(b = 1), p, c(1e-9, 300)), c(1, 1), 1e-11)
})

test_that("the intensity at time 0 is its limit", {
  at_zero <- function(c) {
    fit <- fit_srgm(twenty_weeks, "weibull", fixed = c(a = 10, b = 0.2, c = c))
    at_time(fit, 0, type = "intensity")
  }
  expect_equal(vapply(c(0.5, 1, 2), at_zero, 0), c(Inf, 2, 0))
})
