test_that("the criteria match a case worked by hand", {
  # Observed 3, 4, 8 against a fitted 2, 4, 6.
  fit <- fit_srgm(
    failure_counts(1:3, c(3, 1, 4)), "constant_rate",
    fixed = c(a = 2)
  )
  expect_equal(
    unlist(fit_criteria(fit, total = 10)),
    c(
      sse = 5, mse = 5 / 3, mse_adj = 5 / 3, r_squared = 9 / 14, bias = 1,
      variation = 1, rmspe = sqrt(2), mre = 1 / 4, mae = 1, prr = 1 / 4 + 1 / 9,
      pp = 1 / 9 + 1 / 16, theil = sqrt(5 / 89), ks = 1 / 6, accuracy = Inf
    )
  )
  expect_identical(fit_criteria(fit)$accuracy, NA_real_)
})

test_that("the distance for failure times is that of ks.test()", {
  fit <- fit_srgm(ntds)
  b <- coef(fit)[["b"]]
  expect_equal(
    fit_criteria(fit)$ks,
    ks.test(ntds$time, function(t) pexp(t, b) / pexp(849, b))$statistic[[1]]
  )
})
