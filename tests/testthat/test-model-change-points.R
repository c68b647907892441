test_that("pieces add their hazards on the original clock", {
  model <- with_change_points(
    c("weibull", "delayed_s", "log_normal"),
    at = c(4.5, 11)
  )
  fit <- fit_srgm(
    twenty_weeks, model,
    fixed = c(a = 100, b1 = 0.1, c1 = 1.5, b2 = 0.3, mu3 = 2, sigma3 = 0.8)
  )
  hazard <- function(p, from, to, t, ...) {
    left <- function(x) p(x, ..., lower.tail = FALSE, log.p = TRUE)
    left(from) - left(pmin(pmax(t, from), to))
  }
  mean <- function(t) {
    100 * pexp(
      hazard(pweibull, 0, 4.5, t, 1.5, 10) +
        hazard(pgamma, 4.5, 11, t, 2, 0.3) +
        hazard(plnorm, 11, Inf, t, 2, 0.8)
    )
  }
  time <- c(1, 4.5, 5, 11, 12, 40)
  expect_equal(at_time(fit, time), mean(time), tolerance = 1e-12)
  expect_equal(loglik_of(fit), count_loglik(twenty_weeks, mean(1:20)))
  expect_equal(
    at_time(fit, c(2, 7, 15), type = "intensity"),
    num_gradient(mean, c(2, 7, 15))
  )
  expect_equal(at_time(fit, 7, type = "remaining"), 100 - mean(7))
})

test_that("composed models have exact derivatives", {
  models <- list(
    with_change_points(c("weibull", "gamma"), at = 7.5, shared = "c"),
    mix_models("pareto", "delayed_s", "frechet"),
    severity_model("kapur", c(3, 6, 9), general = TRUE, ordered = TRUE),
    mix_models("weibull", "weibull", proportions = c(0.3, 0.7), shared = "b")
  )
  quick <- list(starts = 1)
  for (model in models) {
    expect_exact_derivatives(
      quiet_fit(tandem, with_effort(model), control = quick)
    )
    expect_exact_derivatives(quiet_fit(ohba, model, "lse", control = quick))
    expect_exact_derivatives(
      quiet_fit(failure_times(ntds$time / 40), model, control = quick)
    )
  }
})

test_that("an estimated change point beats every given one", {
  for (data in list(t1, ohba, tandem_4)) {
    for (method in c("mle", "lse")) {
      at <- seq(2, nrow(data) - 2, by = 0.25)
      given <- lapply(at, function(x) {
        quiet_fit(data, with_change_points("goel_okumoto", x), method)
      })
      fit <- quiet_fit(data, with_change_points("goel_okumoto", n = 1), method)
      expect_lte(deviance(fit), min(vapply(given, deviance, 0)) + 1e-6)
      expect_identical(fit$df, 4L)
    }
  }
})

test_that("on failure times the search tries both sides of every failure", {
  time <- t1_times$time
  # Given the change point and a, each rate solves one equation.
  profile <- function(tau) {
    before <- time <= tau
    -optim(c(-9, -10), function(x) {
      b <- exp(x)
      hazard <- function(t) b[1] * pmin(t, tau) + b[2] * pmax(t - tau, 0)
      -sum(
        log(136 / pexp(hazard(max(time)))) + ifelse(before, x[1], x[2]) -
          hazard(time)
      ) + 136
    }, control = list(reltol = 1e-12))$value
  }
  at <- c(time[5:131], time[6:132] * (1 - 1e-11))
  best <- vapply(at, profile, 0)
  fit <- fit_srgm(t1_times, with_change_points("goel_okumoto", n = 1))
  expect_near(loglik_of(fit), max(best), 1e-5)
  expect_equal(coef(fit)[["tau"]], at[which.max(best)])
  expect_identical(is.na(tidy(fit)$std.error), c(FALSE, FALSE, FALSE, TRUE))
})

test_that("two change points are recovered", {
  time <- 1:60
  hazard <- 0.01 * pmin(time, 17.4) + 0.06 * pmax(pmin(time, 38) - 17.4, 0) +
    0.02 * pmax(time - 38, 0)
  data <- failure_counts(time, cumulative = round(1e8 * pexp(hazard)))
  fit <- fit_srgm(data, with_change_points("goel_okumoto", n = 2))
  expect_near(coef(fit) / c(1e8, 0.01, 0.06, 0.02, 17.4, 38), rep(1, 6), 1e-3)
})

test_that("the least size of a piece and bounds hold, and show as edges", {
  data <- failure_counts(1:12, c(60, 9, 8, 8, 7, 6, 6, 5, 5, 4, 4, 3))
  model <- with_change_points("goel_okumoto", n = 1, min_size = 4)
  expect_warning(fit <- fit_srgm(data, model), "tau = 4 is as far as")
  fit <- quiet_fit(t1, model, lower = c(tau = 9.3), upper = c(tau = 9.9))
  expect_true(coef(fit)[["tau"]] >= 9.3 && coef(fit)[["tau"]] <= 9.9)
})

test_that("impossible change points are refused", {
  go <- "goel_okumoto"
  expect_bad_argument(with_change_points(go), "Give `at` or `n`")
  expect_bad_argument(with_change_points(go, 3, 1), "not both")
  expect_bad_argument(with_change_points(go, c(5, 3)), "rising order")
  expect_bad_argument(with_change_points(c(go, go), c(1, 2)), "3 pieces")
  expect_bad_argument(with_change_points(go, 3, shared = 1), "`shared` must be")
  expect_error(
    fit_srgm(ohba, with_change_points(go, n = 1, shared = "b")),
    "nothing changes"
  )
  expect_error(
    with_change_points("power_law", 3), "no hazard",
    class = "srgm_error_model"
  )
  expect_error(
    with_change_points(c(go, "rayleigh"), 3, shared = "b"), "same unit",
    class = "srgm_error_model"
  )
  expect_bad_data(
    fit_srgm(ohba, with_change_points(go, 19)), "not before the end"
  )
  expect_bad_data(
    fit_srgm(ohba, with_change_points(go, n = 2, min_size = 7)),
    "at least 21 intervals"
  )
  expect_bad_argument(
    fit_srgm(
      ohba, with_change_points(go, n = 2),
      fixed = c(tau1 = 9, tau2 = 4)
    ), "rising"
  )
})
