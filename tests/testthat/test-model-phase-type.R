# The distribution function by the matrix exponential, from eigenvalues.
phase_cdf <- function(time, rates, chances) {
  n <- length(rates)
  generator <- diag(-rates, n)
  generator[cbind(seq_len(n)[-1], seq_len(n - 1))] <- rates[-1]
  parts <- eigen(generator)
  left <- drop(chances %*% parts$vectors) * solve(parts$vectors, rep(1, n))
  1 - drop(exp(outer(time, parts$values)) %*% left)
}

known_phases <- function(rates, chances, data = ohba) {
  i <- seq_along(rates)
  fit_srgm(data, phase_type_model(length(i)), fixed = c(
    a = 400, setNames(rates, paste0("b", i)), setNames(chances, paste0("p", i))
  ))
}

test_that("the curve is that of the matrix exponential, at any speed", {
  time <- c(0.01, 1, 7, 19, 300)
  for (rates in list(c(0.9, 0.4, 0.1), c(500, 0.4, 0.1), c(9e4, 7e4, 0.02))) {
    chances <- c(0.2, 0.3, 0.5)
    fit <- known_phases(rates, chances)
    cdf <- function(time) phase_cdf(time, rates, chances)
    expect_equal(predict(fit, time)$estimate, 400 * cdf(time))
    expect_equal(
      predict(fit, c(1, 60), "remaining")$estimate, 400 * (1 - cdf(c(1, 60)))
    )
    expect_equal(
      predict(fit, 7, "intensity")$estimate, 400 * num_gradient(cdf, 7),
      tolerance = 1e-6
    )
    expect_equal(
      fit$loglik, sum(dpois(ohba$count, 400 * diff(cdf(0:19)), log = TRUE))
    )
  }
})

test_that("equal rates give the Erlang curve, far into both tails", {
  fit <- known_phases(rep(0.5, 6), c(0, 0, 0, 0, 0, 1))
  expect_equal(
    log(predict(fit, c(1e-3, 10))$estimate / 400),
    pgamma(c(1e-3, 10), 6, 0.5, log.p = TRUE)
  )
  expect_equal(
    log(predict(fit, 400, "remaining")$estimate / 400),
    pgamma(400, 6, 0.5, lower.tail = FALSE, log.p = TRUE)
  )
})

test_that("derivatives are exact, with and without a brief phase", {
  three <- phase_type_model(3)
  for (data in list(ohba, ntds)) {
    for (model in list(three, mix_models(three, "gamma"))) {
      engine <- quiet_fit(data, model)$engine
      engine$state[] <- 0.2
      at <- function(x) {
        engine$state[1:6] <- x
        found <- engine_criterion(engine, engine_data(data), "mle")
        list(
          value = found$value, gradient = found$gradient[1:6],
          hessian = found$hessian[1:6, 1:6]
        )
      }
      for (first in list(c(1, -0.3), c(4, -3.3))) {
        x <- c(4, first, -0.2, 0.4, 0.7)
        expect_equal(
          at(x)$gradient, num_gradient(function(x) at(x)$value, x),
          tolerance = 1e-6
        )
        expect_equal(
          at(x)$hessian, num_jacobian(function(x) at(x)$gradient, x),
          tolerance = 1e-6
        )
      }
    }
  }
})

test_that("one phase is Goel-Okumoto, and more phases never fit worse", {
  for (data in list(tandem, ntds, t1, misra)) {
    fits <- lapply(1:6, function(n) quiet_fit(data, phase_type_model(n)))
    loglik <- vapply(fits, `[[`, 0, "loglik")
    expect_near(loglik[1], quiet_fit(data, "goel_okumoto")$loglik, 1e-6)
    expect_gte(min(diff(loglik)), -1e-6)
    expect_near(sum(coef(fits[[2]])[c("p1", "p2")]), 1, 1e-5)
    expect_equal(vapply(fits, `[[`, 0, "df"), 2 * 1:6)
  }
})

test_that("it reaches each log-likelihood of Rphsrm", {
  peers <- shared_file("SRGM_REFERENCE", "peers.csv")
  peers <- peers[peers$peer == "Rphsrm", ]
  sets <- c(peer_counts(), peer_times())
  for (i in seq_len(nrow(peers))) {
    model <- phase_type_model(as.integer(sub("cph", "", peers$model[i])))
    expect_gte(
      quiet_fit(sets[[peers$data[i]]], model)$loglik, peers$loglik[i] - 0.001
    )
  }
})

test_that("it composes, and gives intervals, decisions and plots", {
  two <- phase_type_model(2)
  fit <- quiet_fit(ohba, two)
  for (larger in list(mix_models(two, "gamma"), with_change_points(two, 9))) {
    expect_gte(quiet_fit(ohba, larger)$loglik, fit$loglik - 1e-6)
  }
  expect_gte(quiet_fit(ohba, two, family = "negbin")$loglik, fit$loglik)
  one <- fit_srgm(tandem, with_effort(phase_type_model(1)))
  same <- fit_srgm(tandem, with_effort("goel_okumoto"))
  expect_near(confint(one)[1:2, ], confint(same), 1e-3)
  band <- predict(fit, 25, interval = "confidence")
  expect_true(band$lower < band$estimate && band$estimate < band$upper)
  release <- release_time(fit, intensity = 1, n = 20)
  expect_equal(predict(fit, release$time, "intensity")$estimate, 1)
  expect_gt(forecast_failures(fit, 25)$upper, 0)
  expect_gt(nrow(ggplot2::layer_data(autoplot(fit), 2)), 100)
})

test_that("bad sizes and constraints are refused with the reason", {
  expect_bad_argument(phase_type_model(0), "phases")
  expect_bad_argument(phase_type_model(51), "50")
  two <- phase_type_model(2)
  expect_bad_argument(fit_srgm(ohba, two, fixed = c(p1 = 0.5)), "all together")
  expect_bad_argument(fit_srgm(ohba, two, fixed = c(b1 = 0.5)), "all free")
  expect_error(fit_srgm(ohba, phase_type_model(10)), "only 19 intervals")
})
