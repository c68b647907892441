fit <- fit_srgm(ohba)

test_that("the cumulative plot shows the data, the fit and its extension", {
  plot <- autoplot(fit, until = 30)
  expect_equal(ggplot2::layer_data(plot, 1)$y, cumsum(ohba$count))
  curve <- ggplot2::layer_data(plot, 2)
  expect_equal(curve$y, known_mean("goel_okumoto", coef(fit), curve$x))
  expect_equal(range(ggplot2::layer_data(plot, 3)$x), c(19, 30))
  expect_identical(plot$scales$get_scales("x")$name, "Time (weeks)")
})

test_that("the bars of the intensity plot hold all the failures", {
  for (data in list(failure_counts(c(1, 3, 7), c(6, 5, 2)), t1_times)) {
    bars <- ggplot2::layer_data(autoplot(fit_srgm(data), "intensity"), 1)
    expect_equal(sum((bars$xmax - bars$xmin) * bars$ymax), total_failures(data))
  }
})

test_that("the residual plot shows Pearson residuals", {
  expected <- diff(c(0, known_mean("goel_okumoto", coef(fit), 1:19)))
  points <- ggplot2::layer_data(autoplot(fit, "residuals"), 2)
  expect_equal(points$y, (ohba$count - expected) / sqrt(expected))
})

test_that("plot() draws without a warning, and names a boundary", {
  withr::local_pdf(NULL)
  for (type in c("cumulative", "intensity", "residuals")) {
    expect_silent(plot(fit_srgm(t1_times, "weibull"), type = type))
  }
  expect_match(plot(quiet_fit(t1))$labels$subtitle, "Boundary fit")
})

test_that("reliability is drawn for a fit, a comparison and an assessment", {
  fit <- fit_srgm(tandem)
  for (x in list(fit, compare_srgm(list(fit)))) {
    line <- ggplot2::layer_data(autoplot(x, "reliability", mission = 2), 1)
    rise <- pexp(line$x + 2, coef(fit)[["b"]]) - pexp(line$x, coef(fit)[["b"]])
    expect_equal(line$y, exp(-coef(fit)[["a"]] * rise))
  }
  on_effort <- fit_srgm(tandem, with_effort("goel_okumoto"))
  line <- ggplot2::layer_data(autoplot(on_effort, "reliability"), 1)
  expect_equal(max(line$x), 19)
  x <- assess_srgm(t1_times)
  line <- ggplot2::layer_data(autoplot(x, "reliability", mission = 500), 2)
  expect_equal(line$y, predict(x, line$x, "reliability", 500)$estimate)
  expect_bad_argument(autoplot(fit, mission = 1), "applies only")
})
