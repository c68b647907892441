test_that("equations reach their closed forms' optima, in any unit of time", {
  stretched <- lapply(bundled[c("ohba", "tandem", "misra")], function(x) {
    failure_counts(x$time * 604800, x$count)
  })
  shrunk <- failure_times(ntds$time / 1e5, end = attr(ntds, "end") / 1e5)
  sets <- c(bundled, stretched, list(shrunk))
  for (name in names(equation_pairs)) {
    models <- lapply(equation_pairs[[name]], srgm_model)
    for (data in sets) {
      fits <- lapply(models, quiet_fit, data = data)
      expect_near(fits[[1]]$loglik, fits[[2]]$loglik, 0.01)
      expect_identical(fits[[1]]$df, fits[[2]]$df)
    }
  }
})

test_that("equations without a closed form, stiff or not, agree with deSolve", {
  skip_if_not_installed("deSolve")
  equation <- dm / dt ~ b * (a * (1 + g * sqrt(t)) - m) * (1 + sin(m / a))
  time <- c(0, 0.1, 3, 19, 80)
  for (rate in c(0.1, 3000)) {
    values <- c(a = 300, b = rate, g = 0.2)
    solved <- deSolve::ode(c(m = 0), time, function(t, y, p) {
      list(eval(equation[[3]], c(as.list(values), t = t, m = y[[1]])))
    }, NULL, rtol = 1e-12, atol = 1e-12)
    fit <- quiet_fit(ohba, equation, fixed = values)
    expect_equal(predict(fit, time)$estimate, solved[, "m"], tolerance = 1e-7)
  }
})

test_that("intervals, compositions and decisions match the closed form", {
  equation <- srgm_model(dm / dt ~ b * (a - m))
  expect_output(print(equation), "dm/dt = b * (a - m), from m(0)", fixed = TRUE)
  both <- function(use, compose = identity) {
    expect_equal(
      use(quiet_fit(tandem, compose(equation))),
      use(quiet_fit(tandem, compose("goel_okumoto"))),
      tolerance = 1e-4
    )
  }
  both(confint)
  both(vcov)
  both(function(x) predict(x, 30, "remaining", interval = "confidence"))
  both(function(x) release_time(x, 0.9, 1, n = 20)[c("time", "upper")])
  both(logLik, with_effort)
  both(logLik, function(x) with_change_points(x, 8))
  both(logLik, function(x) mix_models(x, "delayed_s"))
})

test_that("a rate may jump, or start late", {
  fit <- quiet_fit(
    ohba, dm / dt ~ ifelse(t < 2, 0, b) * (a - m),
    fixed = c(a = 300, b = 0.2)
  )
  expect_equal(predict(fit, c(1, 5))$estimate, 300 * pexp(c(-1, 3), 0.2))
})

test_that("a solution that blows up, falls or stays at 0 is refused", {
  refused <- function(formula, text) {
    expect_error(srgm_model(formula), text, class = "srgm_error_model")
  }
  refused(dm / dt ~ a + b * m^2, "blows up")
  refused(dm / dt ~ a / t, "blows up")
  refused(dm / dt ~ -a * t, "falls")
  refused(dm / dt ~ a * exp(-t) - b * m, "falls")
  refused(dm / dt ~ b * m * (1 - m / a), "never rises")
  refused(dx / dt ~ b * (a - x), "dm / dt")
  refused(dm / dt ~ system("ls"), "parameter|uses")
})

test_that("a term that vanishes at the estimate leaves a finite total", {
  plain <- fit_srgm(tandem)
  left <- predict(plain, 20, "remaining", interval = "confidence")
  models <- list(
    srgm_model(dm / dt ~ b * (a * (1 + g * t) - m)),
    srgm_model(~ a * (1 - exp(-b * t)) + g * t),
    srgm_model(~ a * (1 - exp(-b * t)) + t / g)
  )
  for (model in models) {
    fit <- quiet_fit(tandem, model)
    expect_equal(fit$total, plain$total, tolerance = 1e-6)
    expect_equal(
      predict(fit, 20, "remaining", interval = "confidence"),
      replace(left, "upper", Inf),
      tolerance = 1e-4
    )
  }
  held <- fit_srgm(tandem, models[[2]], fixed = c(g = 0))
  expect_equal(held$total, plain$total, tolerance = 1e-6)
  expect_identical(quiet_fit(t1, models[[1]])$total, Inf)
})

test_that("a periodic formula says that its search may fall short", {
  expect_warning(
    fit_srgm(ohba, ~ a * (1 - exp(-b * (t + sin(w * t) / w)))), "many optima"
  )
  expect_no_warning(fit_srgm(tandem, ~ a * (1 - exp(-b * (t + sin(t) / 9)))))
})
