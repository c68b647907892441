# Musa's systems 3, 5 and 6. The right values come from plain R.
sys3 <- failure_times(c(
  115, 115, 198, 376, 570, 706, 1783, 1798, 1813, 1905, 1955, 2026, 2632, 3821,
  3861, 4649, 4871, 4943, 5558, 6147, 6162, 6552, 8415, 9752, 14260, 15094,
  18494, 18500, 23061, 26247, 36818, 37381, 40151, 40803, 46396, 58092, 64816,
  67362
), end = 77537)
sys6 <- failure_times(c(
  3, 17, 76, 108, 116, 168, 170, 195, 197, 200, 204, 205, 235, 256, 452, 717,
  723, 726, 734, 735, 747, 783, 821, 822, 896, 939, 1175, 1296, 1314, 1323,
  1346, 1347, 2019, 2208, 2291, 2343, 2351, 2352, 2393, 2400, 2443, 2444, 2448,
  2453, 2454, 2470, 2540, 2600, 2602, 2604, 2607, 2776, 2805, 2893, 2948, 2975,
  2999, 3026, 3166, 3199, 3204, 3240, 3314, 3354, 3356, 3442, 3663, 3669, 4560,
  4583, 4587, 5024, 5090
), end = 5540)
sys5 <- failure_counts(c(22 * 1:19, 432), c(
  63, 56, 41, 23, 54, 20, 15, 16, 23, 54, 50, 56, 61, 49, 37, 75, 62, 35, 10, 31
))
tied <- failure_times(ceiling(t1_times$time / 1000), end = 92)

ranked <- function(...) suppressMessages(compare_srgm(...))
searched <- function(...) suppressWarnings(fit_srgm(...))

test_that("a spike is set aside, with a word, and wins nothing", {
  expect_lt(at_time(get_fit(ranked(sys3)), 115, type = "intensity"), 0.1)
  expect_lt(ranked(tied)$logLik[1], 0)
  two <- mix_models("weibull", "weibull")
  best <- get_fit(ranked(sys3, list("weibull", two)))
  expect_lt(max(at_time(best, sys3$time, type = "intensity")), 0.1)
  expect_warning(fit <- fit_srgm(sys3, two), class = "srgm_warning_search")
  expect_match(glance(fit)$reason, "spike.*set aside")
  expect_gte(loglik_of(fit), loglik_of(fit_srgm(sys3, "weibull")))
  pieces <- searched(tied, with_change_points("weibull", n = 1))
  expect_gte(pieces$total, 135.99)
})

test_that("no spike wins the default comparison of any real series of times", {
  for (data in peer_times()) {
    rate <- at_time(get_fit(ranked(data)), data$time, type = "intensity")
    expect_lt(max(rate) * min(diff(unique(data$time), lag = 3)), 30)
  }
})

test_that("a winner that stops with the data gets a caveat", {
  expect_output(print(ranked(tandem)), "Caution: the first model leaves only")
  expect_no_match(capture.output(print(ranked(tandem, "go"))), "Caution")
})

test_that("second optima of the imperfect-debugging curves are found", {
  expect_gt(loglik_of(searched(sys5, "yamada_imperfect_linear")), -138.216)
  expect_gt(loglik_of(searched(sys5, "pham_nordmann_zhang")), -137.2275)
  expect_gt(loglik_of(searched(sys5, "pham_zhang")), -137.2275)
})

test_that("two change points are found exactly, or the search says otherwise", {
  two <- with_change_points("goel_okumoto", n = 2)
  fit <- quiet_fit(t1_times, two)
  expect_gt(loglik_of(fit), -959.1901)
  expect_identical(glance(fit)$reason, fit$reason)
  expect_warning(
    fit_srgm(t1_times, with_change_points("delayed_s", n = 2)), "coarse"
  )
  for (data in list(ntds[1:20, ], tandem_3, t1_hourly[1:12, ])) {
    times <- if (is_counts(data)) {
      seq(0.5, nrow(data), by = 0.5)
    } else {
      sort(unique(data$time) %o% c(1, 1 - 1e-11))
    }
    size <- if (is_counts(data)) times else findInterval(times, data$time)
    least <- if (is_counts(data)) 2 else 5
    pairs <- combn(length(times), 2)
    room <- apply(pairs, 2, function(i) min(diff(c(0, size[i], nrow(data)))))
    each <- apply(pairs[, room >= least], 2, function(i) {
      searched(data, with_change_points("goel_okumoto", times[i]))$loglik
    })
    expect_gt(loglik_of(searched(data, two)), max(each, na.rm = TRUE) - 1e-6)
  }
})

test_that("a limit that rises for ever gives no release", {
  rising <- quiet_fit(window(ohba, end = 11), "inflection_s")
  expect_warning(release <- release_time(rising, 0.9, 1, level = NULL))
  expect_identical(release$time, Inf)
  nearly <- quiet_fit(window(t1, end = 14), "inflection_s")
  expect_identical(suppressWarnings(release_time(nearly, 0.9, 1))$upper, Inf)
})

test_that("models for the times between failures predict as they simulate", {
  # Exact simulation gives a mean of 28.1, a median of 29, and 95% from 0 to 58.
  fit <- fit_srgm(
    sys6, "littlewood_verrall",
    fixed = c(alpha = 1.0713939, beta0 = 8.7833952, beta1 = 0.4172803)
  )
  expect_near(forecast_failures(fit, 11080)[-1], c(29, 0, 58), c(3, 0, 4))
  expect_near(diff(at_time(fit, c(5540, 11080))), 28.1, 1)
  fit <- fit_srgm(t1_times, "jm", fixed = c(N = 142, phi = 3.5e-5))
  expect_near(forecast_failures(fit, Inf)[-1], c(6, 6, 6), 0)
  expect_near(
    forecast_failures(fit, 88682 + 2e4)[-1],
    qbinom(c(0.5, 0.025, 0.975), 6, -expm1(-0.7)), 1
  )
})

test_that("a forecast at known parameters agrees with simulate()", {
  models <- list(
    weibull = c(a = 300, b = 0.04, c = 1.3), musa_okumoto = c(a = 40, b = 0.6)
  )
  for (name in names(models)) {
    known <- function(weeks) {
      fit_srgm(
        failure_counts(count = rep(1, weeks)), name, fixed = models[[name]]
      )
    }
    later <- vapply(simulate(known(30), 3000, seed = 1), function(x) {
      sum(x$count[21:30])
    }, 0)
    expect_near(
      forecast_failures(known(20), 30, bursts = FALSE)[-1],
      quantile(later, c(0.5, 0.025, 0.975), names = FALSE), 1
    )
  }
})

test_that("an average's measures are those of the averaged curve", {
  at_end <- function(data, type) {
    at_time(average_srgm(ranked(data)), max(data$time), type = type)
  }
  average <- average_srgm(ranked(brooks_motley))
  expect_near(at_time(average, 24, type = "next_failure"), 0.057886, 1e-3)
  expect_near(at_end(tandem_4, "next_failure"), 1.477592, 0.02)
  expect_near(at_end(tandem, "detection_rate"), 0.46729, 0.01)
})

test_that("accuracy is that of the total", {
  fit <- quiet_fit(ohba, "pham_zhang")
  expect_near(fit_criteria(fit, total = 358)$accuracy, 0.00186, 1e-3)
})

test_that("rounding is not taken for bursts", {
  withr::local_seed(1)
  time <- sort(rexp(150, 0.04))
  data <- failure_times(ceiling(time[time < 60]), end = 60)
  test <- gof_test(fit_srgm(data), "dispersion")
  expect_gt(test$p.value, 0.05)
  expect_match(test$method, "rounded to 1")
})

test_that("profile intervals reach the far parts of their region", {
  lower <- function(fit, ...) predict(fit, ..., interval = "confidence")$lower
  data <- failure_counts(
    4 * 1:16, c(1, 0, 5, 3, 5, 6, 4, 3, 1, 2, 6, 0, 0, 2, 0, 0)
  )
  mixed <- quiet_fit(data, mix_models("goel_okumoto", "erlang_3"))
  expect_near(lower(mixed, 64, "reliability", mission = 3.2), 0.40199, 0.005)
  changing <- fit_srgm(t1_hourly, with_change_points("goel_okumoto", n = 1))
  expect_near(confint(changing, "a")[1], 125.2806, 0.1)
  expect_lt(lower(quiet_fit(misra, "burr_iii"), 45.6, "intensity"), 1e-6)
})

test_that("long calls report progress, and give the same results", {
  skip_if_not_installed("progressr")
  withr::local_options(progressr.enable = TRUE)
  fit <- fit_srgm(ohba)
  steps <- function(code) {
    seen <- new.env()
    withCallingHandlers(code, progression = function(x) {
      seen$n <- sum(seen$n, x$type == "update")
    })
    seen$n
  }
  expect_identical(steps(bootstrap_srgm(fit, 200)), 20L)
  expect_identical(steps(release_time(fit, 0.9, 0.1, n = 200)), 20L)
  expect_identical(steps(compare_srgm(ohba, c("go", "weibull"))), 2L)
  expect_identical(resample(fit, 1:50), resample_part(fit, 1:50))
  inflected <- fit_srgm(ohba, "inflection_s")
  expect_identical(steps(anova(fit, inflected, n = 40)), 40L)
  skip_if_not_installed("htmltools")
  page <- withr::local_tempfile(fileext = ".html")
  # The report has three stages, and ranks eight models.
  expect_identical(steps(unsaid(report_srgm(ohba, page))), 3L + 8L)
})
