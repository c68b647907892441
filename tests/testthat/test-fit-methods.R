fit <- fit_srgm(ohba)
mean <- known_mean("goel_okumoto", coef(fit), 1:19)

test_that("the standard methods agree with a Poisson regression", {
  # With a falling rate on equal intervals, the model is a log-linear one.
  reference <- glm(count ~ time, poisson, as.data.frame(ohba))
  expect_equal(c(AIC(fit), BIC(fit)), c(AIC(reference), BIC(reference)))
  expect_identical(nobs(fit), 19L)
  expect_equal(deviance(fit), deviance(reference))
  expect_equal(fitted(fit), cumsum(unname(fitted(reference))))
  expect_equal(residuals(fit), cumsum(ohba$count) - mean)
  for (type in c("pearson", "deviance")) {
    expect_equal(residuals(fit, type), unname(residuals(reference, type)))
  }
})

test_that("failure times have their own residuals and deviance", {
  fit <- fit_srgm(ntds)
  mean <- known_mean("goel_okumoto", coef(fit), ntds$time)
  expect_equal(residuals(fit, "pearson"), 1 - diff(c(0, mean)))
  expect_equal(deviance(fit), -2 * loglik_from_predictions(fit))
  expect_bad_argument(residuals(fit, "deviance"), "need counts")
})

test_that("predictions follow the definitions of the measures", {
  a <- coef(fit)[["a"]]
  b <- coef(fit)[["b"]]
  time <- c(0.5, 19, 40)
  left <- a * exp(-b * time)
  expect_named(predict(fit, time), c("time", "estimate"))
  expected <- list(
    mean = a - left, intensity = b * left, remaining = left,
    mtbf = 1 / (b * left), cumulative_mtbf = time / (a - left),
    detection_rate = rep(b, 3), fault_free = exp(-left)
  )
  for (type in names(expected)) {
    expect_near(
      at_time(fit, time, type = type) / expected[[type]], rep(1, 3), 1e-11, type
    )
  }
  expect_equal(
    at_time(fit, time, type = "reliability", mission = 0.1),
    exp(-left * pexp(0.1, b))
  )
  expect_identical(nrow(predict(fit, numeric())), 0L)
})

test_that("bad requests for predictions are refused", {
  expect_bad_argument(predict(fit, c(1, -2)), "-2 at position 2")
  expect_bad_argument(predict(fit, "soon"), "`time` must be")
  expect_bad_argument(predict(fit, 1, "reliability"), "needs `mission`")
  expect_bad_argument(predict(fit, 1, mission = 2), "applies only")
  expect_bad_argument(predict(fit, 1, "hazard"), "`type` must be")
  expect_bad_argument(predict(fit, newdata = 1), "`newdata`")
})

test_that("tidy(), glance() and augment() describe the fit", {
  expect_identical(tidy(fit)$term, c("a", "b"))
  expect_printed(tidy(fit)$std.error[1], "63.585")
  expect_printed(
    glance(fit)[c("total", "remaining", "AIC")],
    c("513.147", "185.147", "220.7603")
  )
  expect_identical(glance(fit_srgm(ohba, method = "lse"))$AIC, NA_real_)
  expect_equal(augment(fit)$.fitted, mean)
  expect_identical(augment(fit)$effort, ohba$effort)
})

test_that("update() needs nothing from the place of the first call", {
  first <- local({
    hidden <- tandem
    fit_srgm(hidden, "weibull", fixed = c(c = 1))
  })
  expect_printed(coef(update(first, data = ohba))[1], "513.147")
  expect_identical(update(first, fixed = NULL), fit_srgm(tandem, "weibull"))
  expect_bad_argument(update(first, modle = "gamma"), "named arguments")
})

test_that("print() and summary() show the estimates and the status", {
  expect_output(print(fit), "513.15.*Status: converged")
  expect_output(print(summary(fit)), "63.585.*185.1 more expected")
  expect_output(print(summary(quiet_fit(t1))), "sets no limit")
  expect_output(print(summary(fit_srgm(ohba, method = "lse"))), "too small")
})

test_that("a fit survives saving, and one from the future is refused", {
  path <- withr::local_tempfile()
  saveRDS(fit, path)
  expect_identical(predict(readRDS(path), 30), predict(fit, 30))
  fit$format <- 99L
  expect_error(predict(fit, 30), "newer version", class = "srgm_error_fit")
})

test_that("simulated counts are Poisson with the fitted means", {
  draws <- vapply(simulate(fit, 4000, seed = 1), `[[`, numeric(19), "count")
  expected <- diff(c(0, mean))
  expect_lt(max(abs(rowMeans(draws) - expected) / sqrt(expected / 4000)), 4)
  expect_near(apply(draws, 1, var) / expected, rep(1, 19), 0.1)
})

test_that("simulated times follow the fitted curve", {
  truth <- c(a = 5000, b = 0.004, c = 0.4)
  fit <- fit_srgm(ntds, "weibull", fixed = truth)
  time <- simulate(fit, seed = 2)[[1]]$time
  total <- known_mean("weibull", truth, 849)
  expect_gt(
    ks.test(known_mean("weibull", truth, time) / total, punif)$p.value, 0.01
  )
  expect_lt(abs(length(time) - total), 4 * sqrt(total))
})

test_that("a seed repeats a simulation and spares the user's numbers", {
  withr::local_seed(5)
  before <- .Random.seed
  expect_identical(simulate(fit, seed = 1), simulate(fit, seed = 1))
  expect_identical(.Random.seed, before)
  expect_false(identical(simulate(fit), simulate(fit)))
  huge <- fit_srgm(ntds, fixed = c(a = 1e12, b = 1))
  expect_bad_argument(simulate(huge), "too much to simulate")
})
