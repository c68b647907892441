gaps <- diff(c(0, t1_times$time))

test_that("Jelinski-Moranda and the geometric model have their known fits", {
  fit <- fit_srgm(t1_times, "jelinski_moranda")
  expect_printed(
    c(coef(fit)[c("N", "phi")], logLik(fit)),
    c("141.9029", "0.0000349665", "-973.2671")
  )
  fit <- fit_srgm(t1_times, "moranda_geometric")
  expect_printed(
    c(coef(fit), logLik(fit)), c("0.0106304", "0.977115", "-966.5171")
  )
})

test_that("each likelihood is that of the gaps, with a failure-free tail", {
  data <- failure_times(t1_times$time, end = 88682 + 2526)
  exponential <- function(rate) {
    sum(dexp(gaps, rate[1:136], log = TRUE)) - rate[137] * 2526
  }
  logliks <- list(
    jelinski_moranda = function(p) exponential(p[1] * (p[2] - 0:136)),
    moranda_geometric = function(p) exponential(p[1] * p[2]^(0:136)),
    littlewood_verrall = function(p) {
      psi <- p[2] + p[3] * 1:137
      sum(log(p[1]) - log(psi + c(gaps, 0))[-137]) - p[1] *
        sum(log1p(c(gaps, 2526) / psi))
    }
  )
  for (name in history_models) {
    fit <- fit_srgm(data, name)
    relative <- function(x) unname(logliks[[name]](coef(fit) * x))
    ones <- rep(1, fit$df)
    expect_equal(loglik_of(fit), relative(ones))
    expect_near(num_gradient(relative, ones), 0 * ones, 1e-4)
    information <- -num_hessian(
      relative, ones,
      method.args = list(d = 1e-3)
    )
    expect_equal(
      unname(solve(vcov(fit) / tcrossprod(coef(fit)))), information,
      tolerance = 1e-4
    )
    limit <- confint(fit)[1, 1]
    held <- quiet_fit(data, name, fixed = setNames(limit, names(coef(fit))[1]))
    expect_near(fit$loglik - held$loglik, qchisq(0.95, 1) / 2, 1e-3)
  }
})

test_that("predictions are given the failures seen", {
  fit <- fit_srgm(
    t1_times, "jelinski_moranda",
    fixed = c(N = 142, phi = 3.5e-5)
  )
  expect_equal(at_time(fit, 88682, type = "remaining"), 6)
  expect_equal(
    at_time(fit, 88682, type = "reliability", mission = 1000), exp(-6 * 0.035)
  )
  expect_equal(at_time(fit, 98682, type = "fault_free"), pexp(0.35)^6)
  expect_equal(
    at_time(fit, 88682, type = "next_failure"), qexp(0.5, 6 * 3.5e-5)
  )
  expect_equal(
    release_time(fit, intensity = 1e-5)$time, 88682 + log(21) / 3.5e-5
  )

  fit <- fit_srgm(
    t1_times, "littlewood_verrall",
    fixed = c(alpha = 7, beta0 = 80, beta1 = 50)
  )
  expect_equal(
    at_time(fit, 88682, type = "reliability", mission = 500),
    (1 + 500 / 6930)^-7
  )
})

test_that("the smooth future is close to the process itself", {
  withr::local_seed(1)
  rates <- list(
    moranda_geometric = function(p, i) p[1] * p[2]^(i - 1),
    littlewood_verrall = function(p, i) rgamma(length(i), p[1], p[2] + p[3] * i)
  )
  for (name in names(rates)) {
    fit <- fit_srgm(t1_times, name)
    later <- replicate(
      4000, sum(cumsum(rexp(200, rates[[name]](coef(fit), 137:336))) <= 5e4)
    )
    expect_near(
      diff(at_time(fit, 88682 + c(0, 5e4))) / mean(later), 1, 0.03, name
    )
  }
})

test_that("their edges are reported", {
  expect_warning(
    fit <- fit_srgm(failure_times(sqrt(1:30)), "jm"), "do not bound the total"
  )
  expect_identical(coef(fit), c(phi = 0, N = Inf))
  expect_equal(fit$loglik, 30 * log(30 / sqrt(30)) - 30)
  expect_warning(
    fit <- fit_srgm(failure_times(1:5, end = 500), "jm"), "on the bound N = 5"
  )
  expect_equal(at_time(fit, 500, type = "remaining"), 0)
})

test_that("simulation and the bootstrap follow the process", {
  fit <- fit_srgm(t1_times, "jelinski_moranda", fixed = c(N = 150, phi = 1e-5))
  found <- vapply(simulate(fit, 2000, seed = 1), nrow, 0L)
  chance <- pexp(0.88682)
  expect_near(
    c(mean(found), var(found)) / (150 * chance * c(1, 1 - chance)), c(1, 1),
    c(0.01, 0.1)
  )
  fit <- fit_srgm(t1_times, "moranda_geometric")
  refits <- lapply(simulate(fit, 10, seed = 2), fit_srgm, "moranda_geometric")
  replicates <- withr::with_seed(2, bootstrap_srgm(fit, 10))
  expect_equal(replicates$estimates, t(sapply(refits, coef)), tolerance = 1e-5)
  rates <- replicates$estimates[, 1] * replicates$estimates[, 2]^136
  band <- predict(replicates, 88682, "reliability", 100)
  expect_equal(c(band$lower, band$upper), range(exp(-100 * rates)))
})

test_that("they are compared and validated beside the other models", {
  expect_true(
    all(history_models %in% suppressMessages(compare_srgm(ntds))$model)
  )
  expect_false(
    any(history_models %in% suppressMessages(compare_srgm(ohba))$model)
  )
  table <- suppressMessages(
    validate_srgm(t1_times, history_models, t1_times$time[100])
  )
  past <- coef(fit_srgm(t1_times[1:100, ], "moranda_geometric"))
  expect_equal(
    table$log_score[2],
    sum(dexp(gaps[101:136], past[1] * past[2]^(100:135), log = TRUE))
  )
  expect_true(all(table$lower < table$upper))
})

test_that("what they cannot do is refused", {
  bad <- function(code, text) {
    expect_error(code, text, class = "srgm_error_model")
  }
  bad(fit_srgm(ohba, "jm"), "needs failure times")
  bad(fit_srgm(ntds, "jm", "lse"), "maximum likelihood")
  bad(with_effort("lv"), "cannot be composed")
  bad(mix_models("jm", "jm"), "cannot be composed")
  expect_bad_argument(
    fit_srgm(ntds, "jm", fixed = c(N = 20)), "34 failures seen"
  )
})
