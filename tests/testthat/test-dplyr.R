skip_if_not_installed("dplyr")

total_of <- function(data) coef(quiet_fit(data))[["a"]]

test_that("verbs on failure data give what base R gives", {
  hours <- t1_times
  hours$time <- hours$time / 3600
  expect_identical(dplyr::mutate(t1_times, time = time / 3600), hours)
  expect_near(total_of(hours), 142.88, 0.005)
  early <- dplyr::filter(ntds, time <= 250)
  expect_identical(early, ntds[1:26, ])
  expect_near(total_of(early), 33.99, 0.005)
  expect_identical(dplyr::slice_head(tandem, n = 5), tandem[1:5, ])
  later <- dplyr::filter(tandem, time > 5)
  expect_identical(class(later), "data.frame")
  expect_bad_data(fit_srgm(later), "starts at 6")
})

test_that("anything else is a plain table", {
  results <- list(
    dplyr::arrange(ntds, dplyr::desc(time)), dplyr::count(tandem, count),
    dplyr::bind_rows(ntds, ntds), dplyr::select(tandem, count),
    dplyr::summarise(tandem, time = max(time)), dplyr::slice_tail(ntds, n = 3),
    dplyr::left_join(tandem, data.frame(time = 1:2, x = 1:2), by = "time"),
    dplyr::ungroup(dplyr::filter(dplyr::group_by(ntds, time), time < 50)),
    dplyr::transmute(tandem, time = 2 * time), vctrs::vec_slice(ntds, 1:5),
    vctrs::vec_rbind(ntds, ntds), vctrs::vec_rep(tandem, 2),
    tibble::as_tibble(ntds)
  )
  for (result in results) expect_false(inherits(result, "srgm_data"))
  expect_equal(vctrs::vec_slice(ntds, 1:5)$time, ntds$time[1:5])
  half <- dplyr::semi_join(ntds, ntds[1:26, ], by = "time")
  expect_near(total_of(half), 33.99, 0.005)
  expect_bad_data(fit_srgm(tibble::add_row(ntds, time = 900)), "end")
})

test_that("a column added by mutate() is a covariate", {
  model <- with_covariates("goel_okumoto", ~x)
  given <- failure_counts(
    tandem$time, tandem$count,
    covariates = data.frame(x = sin(1:20))
  )
  fit <- fit_srgm(dplyr::mutate(tandem, x = sin(time)), model)
  expect_equal(coef(fit), coef(fit_srgm(given, model)))
  expect_equal(simulate(fit)[[1]]$x, sin(1:20))
})

test_that("a comparison prints what verbs have made of it", {
  ranking <- compare_srgm(ohba, c("exp", "weibull", "inflection_s"))
  expect_output(print(dplyr::count(ranking, status)), "converged 3")
  expect_output(print(dplyr::mutate(ranking, twice = 2 * df)), "twice")
  expect_output(print(dplyr::filter(ranking, df > 2)), "ranked by AIC")
  turned <- dplyr::arrange(ranking, dplyr::desc(AIC))
  expect_output(print(turned), "not in the order")
  expect_identical(get_fit(turned)$model$name, "goel_okumoto")
  expect_identical(glance(turned)$model, "inflection_s")
  expect_output(print(dplyr::rename(ranking, left = remaining)), "left")
  forecast <- forecast_failures(get_fit(ranking), 20:22)
  expect_identical(class(dplyr::count(forecast, time)), "data.frame")
})
