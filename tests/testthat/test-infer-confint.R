# Goel-Okumoto's profile along any quantity, in plain R: `scale(value, b)` gives
# the a that, with the rate b, makes the quantity equal `value`.
profile_ends <- function(fit, scale, estimate) {
  data <- fit$data
  drop <- function(value) {
    loglik <- function(x) {
      count_loglik(data, scale(value, exp(x)) * pexp(data$time, exp(x)))
    }
    loglik_of(fit) - optimize(
      loglik, c(-8, 0),
      maximum = TRUE, tol = 1e-10
    )$objective - qchisq(0.95, 1) / 2
  }
  c(
    uniroot(drop, estimate * c(0.05, 1), tol = 1e-10)$root,
    uniroot(drop, estimate * c(1, 20), tol = 1e-10)$root
  )
}

test_that("profile intervals for a have their known ends", {
  expect_printed(confint(fit_srgm(ohba), "a"), c("417.704", "706.102"))
  expect_printed(confint(fit_srgm(tandem), "a"), c("90.410", "141.149"))
  limits <- confint(fit_srgm(misra))
  expect_printed(limits["a", ], c("434.223", "Inf"))
  expect_identical(limits[["b", 1]], 0)
  expect_identical(colnames(limits), c("2.5 %", "97.5 %"))
})

test_that("bands agree with profiles worked out in plain R", {
  fit <- fit_srgm(tandem)
  check <- function(type, scale, ...) {
    band <- predict(fit, 25, type, interval = "confidence", ...)
    ends <- profile_ends(fit, scale, band$estimate)
    expect_equal(
      c(band$lower, band$upper), ends,
      tolerance = 1e-5, label = type
    )
  }
  check("mean", function(x, b) x / pexp(25, b))
  check("remaining", function(x, b) x * exp(25 * b))
  check("intensity", function(x, b) x / dexp(25, b))
  check("mtbf", function(x, b) 1 / x / dexp(25, b))
  check("next_failure", function(x, b) log(2) / (pexp(25 + x, b) - pexp(25, b)))

  band <- predict(fit, 25, "reliability", 2, "confidence")
  ends <- profile_ends(
    fit, function(x, b) x / diff(pexp(c(25, 27), b)), -log(band$estimate)
  )
  expect_equal(c(band$upper, band$lower), exp(-ends), tolerance = 1e-5)
})

test_that("a boundary fit has intervals and bands", {
  fit <- quiet_fit(t1)
  limits <- confint(fit)
  expect_identical(limits[["a", 2]], Inf)
  held <- quiet_fit(t1, fixed = c(a = limits[["a", 1]]))
  expect_near(loglik_of(fit) - loglik_of(held), qchisq(0.95, 1) / 2, 1e-4)
  # At the end of the data the mean is a Poisson count's, whatever the curve.
  band <- predict(fit, 21, interval = "confidence")
  ends <- c(band$lower, band$upper)
  expect_near(
    dpois(136, 136, TRUE) - dpois(136, ends, TRUE), rep(qchisq(0.95, 1) / 2, 2),
    1e-4
  )
  expect_identical(
    predict(fit, 21, "remaining", interval = "confidence")$upper, Inf
  )
})

test_that("holding any parameter at an end costs the critical value", {
  # Pham and Zhang's curve has further optima that its profiles do not reach.
  models <- c(
    setdiff(
      names(known_curves), "pham_zhang"
    ),
    list(with_change_points("delayed_s", 9), with_effort("weibull"))
  )
  for (model in models) {
    fit <- quiet_fit(tandem_2, model)
    limits <- confint(fit, level = 0.9)
    for (end in which(is.finite(limits) & limits != 0)) {
      name <- rownames(limits)[row(limits)[end]]
      held <- quiet_fit(tandem_2, model, fixed = setNames(limits[end], name))
      drop <- loglik_of(fit) - loglik_of(held)
      expect_near(drop, qchisq(0.9, 1) / 2, 1e-3, paste(fit$model$name, name))
    }
  }
})

test_that("bounds and fixed values limit an interval", {
  expect_equal(confint(quiet_fit(ohba, upper = c(a = 600)))["a", 2], 600)
  limits <- confint(quiet_fit(ohba, upper = c(a = 450)))
  expect_equal(limits[["a", 2]], 450)
  expect_lt(limits[["a", 1]], 417.704)
  expect_true(all(is.na(confint(fit_srgm(ohba, fixed = c(a = 400)))["a", ])))
})

test_that("a class that may be unseen leaves the total unbounded", {
  fit <- quiet_fit(brooks_motley, severity_model("kapur", c(3, 5, 11)))
  expect_identical(confint(fit, "a")[[2]], Inf)
})

test_that("a change point's interval ends at its own critical value", {
  model <- with_change_points("goel_okumoto", n = 1)
  fit <- fit_srgm(t1, model)
  drop <- vapply(confint(fit, "tau"), function(tau) {
    loglik_of(fit) - loglik_of(quiet_fit(t1, model, fixed = c(tau = tau)))
  }, 0)
  expect_near(2 * drop, rep(-2 * log(1 - sqrt(0.95)), 2), 0.05)
  # Not knowing the change point can only widen the other intervals.
  known <- confint(fit_srgm(t1, model, fixed = coef(fit)["tau"]), "b1")
  expect_gt(confint(fit, "b1")[[2]], known[[2]])
})

test_that("an identified learning parameter follows p", {
  fit <- fit_srgm(ntds[1:26, ], "chiu_negligence", fixed = c(tau = 0.01))
  limits <- confint(fit)
  expect_equal(limits["alpha", ], limits["p", ] + 0.01)
})

test_that("least squares gives the classical intervals, and says so", {
  fit <- fit_srgm(ohba, "delayed_s", "lse")
  expect_message(
    limits <- confint(fit, "a"), "too narrow",
    class = "srgm_message"
  )
  expect_printed(limits, c("343.7", "404.4"))
  ends <- suppressMessages(confint(fit, "a", method = "profile"))
  sse <- vapply(ends, function(a) deviance(update(fit, fixed = c(a = a))), 0)
  expect_near((sse / deviance(fit) - 1) * 17, rep(qf(0.95, 1, 17), 2), 1e-4)
  wald <- confint(fit_srgm(ohba), 1, method = "wald")
  expect_near(wald, 513.147 + c(-1, 1) * 1.959964 * 63.585, 0.005)
})

test_that("the time to the next failure has matching quantiles and survival", {
  fit <- fit_srgm(tandem, fixed = c(a = 103, b = 0.2))
  waits <- predict(fit, 20, "next_failure", probability = c(0.1, 0.5, 0.9))
  left <- 103 * exp(-4)
  expect_equal(waits$estimate, c(qexp(qexp(c(0.1, 0.5)) / left, 0.2), Inf))
  survival <- predict(fit, 20, "reliability", waits$estimate)
  expect_equal(survival$estimate, c(0.9, 0.5, exp(-left)))
  expect_named(survival, c("time", "mission", "estimate"))
  on_effort <- fit_srgm(tandem, with_effort("goel_okumoto"))
  expect_bad_argument(predict(on_effort, 20, "next_failure"), "Give `planned`")
})

test_that("profile() traces the likelihood, and plots", {
  fit <- fit_srgm(tandem)
  points <- profile(fit, "b")
  mean <- function(b) 100 * pexp(1:20, b) / pexp(20, b)
  drop <- loglik_of(fit) - vapply(
    points$value, function(b) count_loglik(tandem, mean(b)), 0
  )
  expect_near(points$statistic, 2 * drop, 1e-3)
  expect_equal(
    ggplot2::layer_data(autoplot(points), 2)$yintercept, qchisq(0.95, 1)
  )
  withr::local_pdf(NULL)
  expect_silent(plot(profile(fit_srgm(misra))))
  expect_silent(plot(fit, interval = "confidence", until = 30))
})

test_that("bad requests for intervals are refused", {
  fit <- fit_srgm(tandem)
  expect_bad_argument(confint(fit, "z"), "among \"a\" and \"b\"")
  expect_bad_argument(confint(fit, level = 95), "between 0 and 1")
  expect_bad_argument(confint(fit, n = 10), "`n`")
  expect_bad_argument(
    predict(fit, 1:3, "reliability", 1:2), "one for each time"
  )
  expect_bad_argument(predict(fit, 1, probability = 0.5), "applies only")
  expect_bad_argument(
    predict(fit, 1, "next_failure", probability = 1), "between 0 and 1"
  )
  expect_bad_argument(
    profile(update(fit, fixed = c(a = 120)), "a"), "no profile"
  )
})

test_that("an infinite estimate has a finite end where the data allow one", {
  rising <- failure_counts(count = c(2, 5, 3, 4, 6, 3, 5, 4, 6, 5))
  band <- predict(
    fit_srgm(rising, "log_linear"), 10, "remaining",
    interval = "confidence"
  )
  drop <- function(b) {
    scale <- -b * band$lower * exp(-10 * b)
    fit_srgm(rising, "log_linear")$loglik -
      count_loglik(rising, scale * expm1(b * 1:10) / b)
  }
  expect_near(
    optimize(drop, c(-0.5, -1e-3))$objective, qchisq(0.95, 1) / 2, 1e-3
  )
  expect_identical(band$upper, Inf)
})

test_that("with no faults added, imperfect debugging has a finite total", {
  for (name in c("yamada_imperfect_exponential", "yamada_imperfect_linear")) {
    fit <- quiet_fit(ohba, name)
    expect_printed(glance(fit)$remaining, "185.147")
    band <- predict(fit, Inf, interval = "confidence")
    expect_printed(band[c("lower", "upper")], c("417.704", "Inf"))
  }
})

test_that("a measure that is 0 at a limit has a finite upper end", {
  count <- c(0, 0, 0, 25, 0, 0, 0, 0)
  steps <- c(
    "inflection_s", "weibull", "gamma", "log_logistic", "log_normal", "frechet",
    "truncated_normal", "truncated_gumbel_min", "truncated_gumbel_max", "burr_x"
  )
  for (model in steps) {
    fit <- quiet_fit(failure_counts(count = count), model)
    early <- predict(fit, 1:3, interval = "confidence")$upper
    late <- predict(fit, 8, "remaining", interval = "confidence")$upper
    # Expecting x failures where none came costs at least 25 log(1 + x / 25).
    most <- 25 * expm1(qchisq(0.95, 1) / 2 / 25)
    expect_true(all(diff(early) >= 0) && early[3] > 1, label = model)
    expect_lte(max(early, late), most * 1.001, label = model)
  }
})
