test_that("Goel-Okumoto gives the known estimates", {
  fit <- fit_srgm(ohba, "goel_okumoto")
  expect_printed(coef(fit), c("513.147", "0.0536533"))
  expect_printed(sqrt(vcov(fit)[["a", "a"]]), "63.585")
  expect_printed(loglik_of(fit), "-108.380146")

  fit <- fit_srgm(t1_times)
  expect_printed(coef(fit), c("142.8809", "0.00003420378"))
  expect_printed(loglik_of(fit), "-974.806533")

  expect_printed(
    coef(fit_srgm(window(ntds, end = 250))), c("33.9935", "0.00579016")
  )
})

test_that("the power law on times has its closed form", {
  end <- 1000
  shape <- 34 / sum(log(end / ntds$time))
  fit <- fit_srgm(failure_times(ntds$time, end = end), "power_law")
  expect_equal(coef(fit), c(a = 34 / end^shape, c = shape), tolerance = 1e-9)
  expect_equal(vcov(fit)[["c", "c"]], shape^2 / 34, tolerance = 1e-8)
})

test_that("least squares agrees with nls()", {
  table <- data.frame(t = ohba$time, y = cumsum(ohba$count))
  reference <- nls(
    y ~ a * (1 - exp(-(b * t)^c)), table, list(a = 400, b = 0.1, c = 1.3),
    control = nls.control(tol = 1e-7)
  )
  fit <- fit_srgm(ohba, "weibull", "lse")
  expect_near(coef(fit) / coef(reference), rep(1, 3), 1e-6)
  expect_near(vcov(fit) / vcov(reference), rep(1, 9), 1e-5)
  expect_equal(deviance(fit), deviance(reference))
})

test_that("vcov() inverts the numerical information in every chart", {
  for (name in names(known_curves)) {
    truth <- known_parameters(name, a = 1e5)
    count <- round(diff(c(0, known_mean(name, truth, 1:20))))
    data <- failure_counts(1:20, count)
    fit <- fit_srgm(data, name)
    estimate <- coef(fit)[names(truth)]
    relative <- function(x) {
      count_loglik(data, known_mean(name, estimate * x, 1:20))
    }
    information <- -num_hessian(
      relative, rep(1, length(truth)),
      method.args = list(d = 0.01)
    )
    expect_equal(
      unname(
        solve(vcov(fit)[names(truth), names(truth)] / tcrossprod(estimate))
      ), information,
      tolerance = 1e-5, label = name
    )
  }
})

test_that("every reference log-likelihood is reached, with its status", {
  reference <- shared_file("SRGM_REFERENCE", "loglik.csv")
  sets <- c(bundled, peer_counts(), peer_times())
  fits <- Map(quiet_fit, sets[reference$data], reference$model)
  loglik <- vapply(fits, loglik_of, 0)
  status <- vapply(fits, function(fit) glance(fit)$status, "")
  rows <- paste(reference$data, reference$model)
  interior <- reference$edge %in% FALSE
  none <- character()

  short <- reference$loglik - loglik > ifelse(interior, 0.001, 0.01)
  expect_identical(rows[short | status == "failed"], none)
  expect_identical(rows[reference$edge %in% TRUE & status != "boundary"], none)
  expect_identical(rows[interior & status != "converged"], none)
  again <- vapply(fits, loglik_from_predictions, 0)
  expect_identical(rows[abs(again - loglik) > 1e-7], none)

  for (fit in fits[status == "boundary"]) {
    limit <- quiet_fit(fit$data, glance(fit)$limit)
    expect_near(loglik_of(fit), loglik_of(limit), 1e-6, fit$model$name)
  }
})
