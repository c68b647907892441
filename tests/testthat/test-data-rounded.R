# The same failures both ways, in steps that doubles do not hold exactly.
steps <- ceiling(t1_times$time / 2000)
rounded <- failure_times(steps / 10, end = 4.7, resolution = 0.1)
stepped <- failure_counts(1:47 / 10, tabulate(steps, 47))

test_that("rounded times give the fits of the same data as counts", {
  models <- list(
    "goel_okumoto", "weibull", "burr_iii", "pham_zhang", ~ a * t / (b + t),
    mix_models("goel_okumoto", "goel_okumoto"),
    with_change_points("goel_okumoto", 1.25)
  )
  for (model in models) {
    fit <- quiet_fit(rounded, model)
    counted <- quiet_fit(stepped, model)
    expect_near(loglik_of(fit), loglik_of(counted), 1e-6)
    expect_equal(at_time(fit, 1:5), at_time(counted, 1:5), tolerance = 1e-5)
  }
  expect_equal(confint(fit_srgm(rounded)), confint(fit_srgm(stepped)))
  expect_equal(deviance(fit_srgm(rounded)), deviance(fit_srgm(stepped)))
  expect_equal(coef(negbin_fit(rounded)), coef(negbin_fit(stepped)))
  squares <- function(data) coef(fit_srgm(data, method = "lse"))
  expect_equal(squares(rounded), squares(stepped))
  expect_equal(trend_test(rounded)$statistic, trend_test(stepped)$statistic)
  expect_equal(
    forecast_failures(fit_srgm(rounded), 7)$upper,
    forecast_failures(fit_srgm(stepped), 7)$upper,
    tolerance = 0.1
  )
  score <- function(x) validate_srgm(x, "go", c(2, 3), level = NULL)$log_score
  expect_equal(score(rounded), score(stepped))
  both <- compare_srgm(list(fit_srgm(rounded), negbin_fit(rounded)))
  expect_identical(sort(both$df), 2:3)
})

test_that("intervals that overlap, or reach back past 0, are fitted as such", {
  time <- c(0.4, 1.3, 1.5, 1.5, 2.9, 6.2)
  data <- failure_times(time, end = 12, resolution = 1)
  loglik <- function(p) {
    mass <- pexp(time, p[2]) - pexp(time - 1, p[2])
    sum(log(p[1] * mass)) - p[1] * pexp(12, p[2]) - log(2)
  }
  fit <- fit_srgm(data)
  expect_near(loglik_of(fit), best_by_optim(loglik, list(c(6, 0.5))), 1e-7)
  expect_exact_derivatives(fit)
  expect_bad_data(negbin_fit(data), "less than a step apart")
})

test_that("a fine resolution gives the estimates of exact times", {
  fine <- failure_times(t1_times$time, resolution = 0.01)
  expect_equal(coef(fit_srgm(fine)), coef(fit_srgm(t1_times)), tolerance = 1e-5)
  expect_bad_data(fit_srgm(fine, method = "lse"), "a million steps")
})

test_that("rounded times are simulated on their grid, and are no bursts", {
  withr::local_seed(1)
  truth <- fit_srgm(rounded, fixed = c(a = 150, b = 0.5))
  sets <- simulate(truth, 200)
  expect_s3_class(sets[[1]], "srgm_rounded")
  expect_equal(sets[[1]]$time * 10, round(sets[[1]]$time * 10))
  first <- vapply(sets, function(x) sum(x$time < 0.15), 0)
  expect_near(mean(first), 150 * -expm1(-0.05), 0.5)
  p <- vapply(sets[1:100], function(x) {
    gof_test(quiet_fit(x), "dispersion", n = 39)$p.value
  }, 0)
  expect_near(mean(p), 0.5, 0.1)
  for (type in c("cumulative", "intensity", "residuals")) {
    expect_gt(nrow(ggplot2::layer_data(autoplot(truth, type))), 0)
  }
})

test_that("the grid is that of the times, wherever observation ends", {
  data <- failure_times(rep(1:5, each = 100), end = 5.3, resolution = 1)
  counts <- failure_counts(c(1:5, 5.3), c(rep(100, 5), 0))
  statistic <- function(x) gof_test(quiet_fit(x), "dispersion", 1)$statistic
  expect_equal(statistic(data), statistic(counts))
  drawn <- simulate(quiet_fit(data), seed = 1)[[1]]
  expect_true(all(drawn$time %in% counts$time))
  tied <- failure_times(c(0.3, 0.1 + 0.2), resolution = 0.1)
  expect_length(unique(tied$time), 1)
})

test_that("a step is never split", {
  expect_identical(
    window(rounded, end = 2),
    failure_times(steps[steps <= 20] / 10, end = 2, resolution = 0.1)
  )
  expect_message(cut <- window(rounded, end = 2.04), "kept up to 2")
  expect_equal(attr(cut, "end"), 2)
  expect_identical(nrow(window(rounded, start = 0.3)), sum(steps > 3))
  expect_bad_argument(window(rounded, start = 0.25), "cannot be split")
  expect_bad_argument(validate_srgm(rounded, "go", 2.05), "ends of intervals")
})

test_that("a bad resolution, or a model for exact times, is refused", {
  expect_bad_argument(failure_times(1:3, resolution = 0), "positive")
  expect_bad_argument(failure_times(1:3, resolution = 60), "unit of the times")
  expect_error(fit_srgm(rounded, "jm"), "resolution")
  expect_false(
    "jelinski_moranda" %in% suppressMessages(compare_srgm(rounded))$model
  )
  edited <- failure_times(1:3, resolution = 1)
  expect_warning(edited$time <- edited$time * 7, "resolution is still 1")
})
