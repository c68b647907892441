# The five papers. Expected values are their figures as recomputed in plain R,
# and match to one unit in the last digit shown.

t_interval <- function(fit) coef(summary(fit))["a", 3:4]

test_that("Ahmad et al.: Burr III effort on t1", {
  effort <- fit_effort(t1, "burr_iii")
  expect_printed(coef(effort), c("27.543", "0.052888", "13.56", "0.4051"))
  expect_printed(
    tidy(effort)$std.error, c("1.670", "0.000884", "3.752", "0.1389")
  )
  expect_printed(deviance(effort), "2.94673")
  expect_printed(fit_criteria(effort)$r_squared, "0.99803")

  fit <- fit_srgm(t1, with_effort("goel_okumoto", "burr_iii"), "lse")
  expect_printed(coef(fit), c("134.14", "0.15346"))
  expect_printed(tidy(fit)$std.error, c("5.462", "0.01866"))
  expect_printed(t_interval(fit), c("122.71", "145.57"))
  expect_printed(
    fit_criteria(fit)[c("mse", "r_squared")], c("63.427", "0.97424")
  )
  table <- summary(fit)$regression
  expect_printed(
    table[c("Residual", "Corrected total"), "Sum Sq"], c("1331.96", "51709.24")
  )
  expect_equal(table["Residual", "Df"], 19)

  likeliest <- update(fit, method = "mle")
  expect_printed(
    c(coef(likeliest), logLik(likeliest)), c("141.85", "0.12635", "-80.225")
  )
})

test_that("Ahmad et al.: the rival models on t1", {
  expect_warning(
    rayleigh <- fit_effort(t1, "rayleigh"), "total effort.*exponent 2"
  )
  expect_identical(coef(rayleigh), c(a = Inf, b = 0))
  expect_printed(deviance(rayleigh), "188.3")

  y <- cumsum(t1$count)
  least_sse <- function(shape) {
    sse <- function(log_b) deviance(lm(y ~ 0 + shape(exp(log_b), t1$time)))
    optimize(sse, c(-25, 0), tol = 1e-9)$objective
  }
  rivals <- list(
    "goel_okumoto", with_effort("goel_okumoto", "rayleigh"), "delayed_s"
  )
  sse <- vapply(rivals, function(x) deviance(quiet_fit(t1, x, "lse")), 0)
  expect_equal(sse, c(
    deviance(lm(y ~ 0 + t1$time)), least_sse(function(b, t) pexp(t^2, b)),
    least_sse(function(b, t) pgamma(t, 2, b))
  ))
  # Refitted, two of them beat the paper's own model.
  expect_identical(sse < 1331.96, c(FALSE, TRUE, TRUE))
})

test_that("Rafi et al.: the effort curves", {
  rayleigh <- fit_effort(ohba, "rayleigh")
  expect_printed(coef(rayleigh), c("49.32", "0.01368"))
  expect_printed(
    fit_criteria(rayleigh)[c("bias", "variation")], c("0.8304", "2.169")
  )

  printed <- fit_effort(
    ohba, "logistic_exponential",
    fixed = c(a = 72, b = 0.04847, c = 1.387)
  )
  expect_printed(
    fit_criteria(printed)[c("bias", "variation", "sse")],
    c("0.2245", "1.298", "31.27")
  )
  best <- update(printed, fixed = NULL)
  expect_printed(
    c(deviance(best), coef(best)[-1]), c("16.427", "0.00617", "1.115")
  )

  expect_printed(
    coef(fit_effort(tandem, "logistic_exponential")),
    c("12596", "0.06352", "1.391")
  )
  expect_printed(coef(fit_effort(tandem, "rayleigh")), c("9669", "0.01894"))
})

test_that("Rafi et al.: the table of fits", {
  printed <- fit_effort(
    ohba, "logistic_exponential",
    fixed = c(a = 72, b = 0.04847, c = 1.387)
  )
  row <- function(data, curve, model, figures) {
    if (!is.null(curve)) model <- with_effort(model, curve)
    fit <- fit_srgm(data, model, "lse")
    figures <- strsplit(figures, " ")[[1]]
    found <- c(coef(fit), deviance(fit), t_interval(fit))
    expect_printed(found[seq_along(figures)], figures, fit$model$name)
    expect_equal(fit_criteria(fit)$mse_adj, deviance(fit) / (nrow(data) - 2))
  }
  go <- "goel_okumoto"
  logistic <- "logistic_exponential"
  row(ohba, NULL, go, "760.5 0.03227 2656 465.4 1056")
  row(ohba, NULL, "delayed_s", "374.1 0.1977 3205 343.7 404.4")
  row(ohba, "rayleigh", go, "459.1 0.02734 5100 348.6 569.6")
  row(ohba, "rayleigh", "delayed_s", "333.2 0.1004 15171 288.7 377.7")
  row(ohba, printed, go, "578.8 0.01903 2183")
  row(ohba, printed, "delayed_s", "353.7 0.08863 7546")
  row(tandem, logistic, go, "135.6 0.0001424 331.6 115.1 156.0")
  row(tandem, logistic, "delayed_s", "103.9 0.0004815 1044 94.01 113.7")
  row(tandem, "rayleigh", go, "120.9 0.0001791 792.5 98.8 143.0")
  row(tandem, "rayleigh", "delayed_s", "99.4 0.0005434 1930 88.24 110.5")
})

test_that("Sridevi and Akbar: Burr X on ntds", {
  fit <- fit_srgm(ntds[1:26, ], "burr_x")
  expect_printed(
    c(coef(fit), logLik(fit)), c("27.007", "0.006771", "0.6478", "-82.1534")
  )
  printed <- update(fit, fixed = c(a = 26.00627, b = 0.008755, c = 0.028927))
  expect_printed(logLik(printed), "-145.05")
  expect_printed(
    at_time(printed, 250, type = "reliability", mission = 50), "0.9945"
  )

  mean <- known_mean(
    "burr_x", c(a = 27.007, b = 0.006771, c = 0.6478), c(250, 300)
  )
  expect_near(
    at_time(fit, 250, type = "reliability", mission = 50), exp(-diff(mean)),
    1e-3
  )
})

test_that("Kapur et al.: the best fits found, with their edges", {
  shares <- c(148, 79, 4) / 231
  mse <- function(data, status, ...) {
    fit <- quiet_fit(data, severity_model(...), "lse")
    expect_identical(fit$status, status)
    mean((cumsum(data$count) - fitted(fit))^2)
  }
  yamada <- mse(misra, "converged", "yamada", proportions = shares)
  expect_lte(yamada, 14.181)
  expect_lte(mse(misra, "boundary", "shyur", proportions = shares), yamada)
  expect_lte(mse(misra, "boundary", "kapur", c(13, 21, 29), shares), 17.113)
  expect_printed(
    mse(misra, "boundary", "yamada", NULL, shares, ordered = TRUE), "19.987"
  )
  expect_printed(
    mse(misra, "boundary", "kapur", c(13, 21, 29), shares, ordered = TRUE),
    "20.076"
  )

  yamada <- mse(brooks_motley, "boundary", "yamada")
  expect_lte(yamada, 863.68)
  expect_lte(mse(brooks_motley, "boundary", "shyur"), yamada)
  expect_lte(mse(brooks_motley, "boundary", "kapur", c(3, 5, 11)), 399.56)
})

test_that("Iqbal: the learning models are one curve", {
  learning <- c(
    "chiu_huang", "chiu_negligence", "two_type_learning", "two_type_negligence"
  )
  row <- function(data, plain, learnt = NULL, clock = identity) {
    fit <- fit_srgm(data, clock("goel_okumoto"), "lse")
    expect_printed(c(coef(fit), fit_criteria(fit)$r_squared), plain)
    for (name in learning) {
      other <- quiet_fit(data, clock(name), "lse")
      expect_identical(glance(other)$df, 3L)
      if (is.null(learnt)) {
        expect_identical(glance(other)$limit, "goel_okumoto")
        expect_identical(coef(other)[[3]], 0)
        expect_printed(
          c(coef(other)[1:2], fit_criteria(other)$r_squared), plain
        )
      } else {
        expect_printed(
          c(coef(other)[1:3], fit_criteria(other)$r_squared), learnt
        )
      }
    }
  }
  row(t1_hourly, c("135.974", "0.1383", "0.966"))
  row(
    ntds[1:26, ], c("33.60", "0.006296", "0.919"),
    c("24.821", "0.002389", "0.03426", "0.992")
  )
  row(tandem, c("133.761", "0.0001461", "0.990"), clock = with_effort)
  row(t1_times, c("124.44", "0.00005084", "0.978"))
})
