best_rate <- function(a) {
  optimize(
    function(b) count_loglik(ohba, a * pexp(1:19, b)), c(0.001, 1),
    maximum = TRUE, tol = 1e-10
  )
}

test_that("a fixed scale gives the best rate for it", {
  fit <- fit_srgm(ohba, fixed = c(a = 358))
  expect_equal(
    coef(fit), c(a = 358, b = best_rate(358)$maximum),
    tolerance = 1e-7
  )
  expect_identical(attr(logLik(fit), "df"), 1L)
  expect_identical(tidy(fit)$fixed, c(TRUE, FALSE))
  expect_identical(is.na(tidy(fit)$std.error), c(TRUE, FALSE))
})

test_that("a fixed shape gives the nested model", {
  expect_printed(
    coef(fit_srgm(ohba, "weibull", fixed = c(c = 1)))[1], "513.147"
  )
  expect_printed(
    coef(fit_srgm(ohba, "inflection_s", fixed = list(c = 0)))[1], "513.147"
  )
})

test_that("holding any parameter at its estimate changes nothing", {
  for (name in names(known_curves)) {
    fit <- quiet_fit(tandem_2, name)
    if (fit$status != "converged") next
    for (j in which(!is.na(coef(fit)))) {
      held <- quiet_fit(tandem_2, name, fixed = coef(fit)[j])
      expect_near(loglik_of(held), loglik_of(fit), 1e-6, name)
    }
  }
})

test_that("an active bound is a boundary, exactly on it", {
  expect_warning(
    fit <- fit_srgm(ohba, upper = c(a = 400)), "on the bound a = 400",
    class = "srgm_warning_boundary"
  )
  expect_identical(coef(fit)[["a"]], 400)
  expect_equal(loglik_of(fit), best_rate(400)$objective)

  fit <- quiet_fit(t1, lower = c(b = 0.01))
  expect_equal(coef(fit), c(a = 136 / pexp(21, 0.01), b = 0.01))
  expect_identical(fit$status, "boundary")
})

test_that("slack bounds and any start leave the optimum alone", {
  for (name in c("weibull", "log_normal", "truncated_normal", "burr_iii")) {
    for (data in list(ohba, t1_times, misra)) {
      free <- quiet_fit(data, name)
      second <- names(coef(free))[2]
      lower <- setNames(if (second == "mu") -Inf else 0, second)
      slack <- quiet_fit(
        data, name,
        lower = c(a = 1, lower), upper = c(a = Inf)
      )
      expect_near(loglik_of(slack), loglik_of(free), 1e-6, name)
      started <- quiet_fit(data, name, start = setNames(1e4, second))
      expect_near(loglik_of(started), loglik_of(free), 1e-6, name)
    }
  }
})

test_that("a limit is still found when a bound forces plain coordinates", {
  fit <- quiet_fit(ohba, "pareto", upper = c(b = 10))
  expect_identical(coef(fit)[-1], c(b = 0, c = Inf))
  expect_printed(loglik_of(fit), "-108.380146")
})

test_that("bad settings are refused by name", {
  bad <- function(pattern, ...) {
    expect_bad_argument(fit_srgm(ohba, ...), pattern)
  }
  bad("names \"z\", but the model's parameters are a and b", fixed = c(z = 1))
  bad("`fixed` must be numbers with a different name", fixed = 1)
  bad("`start` must be numbers with a different name", start = c(a = 1, a = 2))
  bad("b = -1. That parameter is positive", fixed = c(b = -1))
  bad("a = Inf. Give a finite number", fixed = c(a = Inf))
  bad("a = NA", lower = c(a = NA_real_))
  bad("leave no value for a", lower = c(a = 5), upper = c(a = 4))
  bad("between its bounds", fixed = c(a = 5), lower = c(a = 6))
  bad("between its bounds", start = c(a = 5), upper = c(a = 4))
  bad("`method` must be", method = "ols")
  bad("`control` must be a list", control = list(maxit = 3))
  bad("starts` must be a whole number", control = list(starts = 0.5))
})

test_that("data that cannot identify the model are refused", {
  expect_bad_data(fit_srgm(failure_counts(1:3, c(0, 0, 0))), "no failures")
  expect_bad_data(
    fit_srgm(failure_counts(1:2, c(5, 2)), "weibull"), "only 2 intervals"
  )
  expect_bad_data(
    fit_srgm(failure_times(c(4, 4, 4))), "only 1 distinct failure time"
  )
  edited <- ohba
  edited$count[3] <- -1
  expect_bad_data(fit_srgm(edited), "row 3")
})
