exponential_means <- function(time, a, b) diff(c(0, a * -expm1(-b * time)))

test_that("negative binomial optima match the reference values", {
  fit <- negbin_fit(ohba)
  expect_printed(loglik_of(fit), "-70.694062")
  expect_printed(coef(fit), c("585.80", "0.0431994", "8.4009"))
  expect_identical(fit_srgm(ohba, family = c(x = "negbin")), fit)
  expect_named(coef(fit), c("a", "b", "dispersion"))
  expect_equal(AIC(fit), 2 * 70.694062 + 6, tolerance = 1e-7)
  tohma <- peer_counts()$tohma
  expect_printed(loglik_of(negbin_fit(tohma)), "-240.245149")
  expect_printed(loglik_of(negbin_fit(tohma, "weibull")), "-233.900318")
})

test_that("optima are those of a plain multi-start on every DACS count set", {
  for (data in peer_counts()) {
    time <- data$time / max(data$time)
    total <- sum(data$count)
    weibull <- function(p) {
      mean <- p[1] * diff(c(0, pweibull(time, c(p, 1)[4], 1 / p[2])))
      negbin_loglik(data$count, mean, 1 + p[3])
    }
    starts <- lapply(c(0.2, 1, 3), function(b) c(total / -expm1(-b), b, 2))
    for (model in c("goel_okumoto", "weibull")) {
      fit <- negbin_fit(data, model)
      best <- best_by_optim(weibull, starts)
      expect_gt(loglik_of(fit), best - 1e-6)
      expect_lt(loglik_of(fit), best + 0.01)
      starts <- lapply(starts, c, 1.3)
    }
  }
})

test_that("the likelihood is exact from the Poisson limit to huge counts", {
  for (scale in c(0.01, 1, 1e6)) {
    count <- round(scale * c(900, 300, 0, 1300, 100, 2))
    data <- failure_counts(c(1, 2, 4, 5, 9, 10), count)
    mean <- exponential_means(data$time, 3000 * scale, 0.3)
    for (dispersion in c(1, 1.001, 1.5, 40, 1e5)) {
      fixed <- c(a = 3000 * scale, b = 0.3, dispersion = dispersion)
      expect_equal(
        loglik_of(negbin_fit(data, fixed = fixed)),
        negbin_loglik(count, mean, dispersion),
        tolerance = 1e-9
      )
    }
  }
})

test_that("derivatives and the covariance are exact", {
  fit <- negbin_fit(ohba)
  expect_exact_derivatives(negbin_fit(ohba, ~ a * t^b / (c + t^b)), 1.3)
  expect_exact_derivatives(negbin_fit(t1_hourly, "weibull"), 0.01)
  loss <- function(p) {
    -negbin_loglik(ohba$count, exponential_means(ohba$time, p[1], p[2]), p[3])
  }
  expect_equal(
    unname(vcov(fit)), solve(num_hessian(loss, coef(fit))),
    tolerance = 1e-5
  )
})

test_that("the dispersion can be fixed and bounded", {
  at <- function(dispersion) {
    best_by_optim(function(p) {
      negbin_loglik(ohba$count, exponential_means(1:19, p[1], p[2]), dispersion)
    }, list(c(500, 0.05)))
  }
  fixed <- negbin_fit(ohba, fixed = c(dispersion = 30))
  expect_near(loglik_of(fixed), at(30), 1e-6)
  expect_identical(list(fixed$df, fixed$status), list(2L, "converged"))
  capped <- negbin_fit(ohba, upper = c(dispersion = 3))
  expect_near(loglik_of(capped), at(3), 1e-6)
  expect_identical(coef(capped)[["dispersion"]], 3)
  loose <- negbin_fit(ohba, lower = c(dispersion = 2))
  expect_printed(loglik_of(loose), "-70.694062")
  expect_bad_argument(negbin_fit(ohba, fixed = c(dispersion = 0.5)), "1 and")
  expect_equal(coef(update(fixed, family = "poisson")), coef(fit_srgm(ohba)))
})

test_that("counts no more dispersed than Poisson give the Poisson fit", {
  smooth <- failure_counts(count = round(exponential_means(1:15, 300, 0.1)))
  expect_warning(
    fit <- fit_srgm(smooth, family = "negbin"), "no more than Poisson",
    class = "srgm_warning_boundary"
  )
  expect_equal(coef(fit), c(coef(fit_srgm(smooth)), dispersion = 1))
  expect_identical(confint(fit, "dispersion")[1], 1)
})

test_that("no model fits worse than as Poisson, and each has its likelihood", {
  models <- c(as.list(setdiff(srgm_models()$name, c(
    "jelinski_moranda", "moranda_geometric", "littlewood_verrall"
  ))), list(
    with_effort("goel_okumoto"), with_effort("delayed_s", "weibull"),
    with_change_points("goel_okumoto", n = 1), ~ a * t^2 / (b + t^2) + c * t,
    mix_models("goel_okumoto", "erlang_3"), with_covariates("go", ~effort)
  ))
  for (data in list(ohba, t1)) {
    for (model in models) {
      fit <- suppressWarnings(fit_srgm(data, model, family = "negbin"))
      poisson <- suppressWarnings(fit_srgm(data, model))
      expect_gt(loglik_of(fit), loglik_of(poisson) - 1e-6)
      expect_identical(fit$df, poisson$df + 1L)
      expect_near(loglik_of(fit), negbin_loglik(
        data$count, diff(c(0, fitted(fit))), coef(fit)[["dispersion"]]
      ), 1e-5)
    }
  }
  joint <- negbin_fit(misra, severity_model("yamada", by_class = TRUE))
  by_class <- predict(joint, 0:38, by_class = TRUE)
  expect_near(loglik_of(joint), negbin_loglik(
    unlist(misra[joint$class_columns]),
    unlist(tapply(by_class$estimate, by_class$class, diff)),
    coef(joint)[["dispersion"]]
  ), 1e-6)
})

test_that("profile intervals end where the likelihood has fallen enough", {
  fit <- negbin_fit(ohba, "delayed_s")
  limits <- confint(fit)
  loglik <- function(p) {
    negbin_loglik(ohba$count, p[1] * diff(pgamma(0:19, 2, p[2])), p[3])
  }
  # The likelihood ratio's 95% points in a normal model, by simulation.
  withr::local_seed(1)
  error <- rchisq(1e6, 17)
  critical <- c(
    rep(quantile(19 * log1p(rchisq(1e6, 1) / error), 0.95), 2),
    quantile(error - 19 - 19 * log(error / 19), 0.95)
  )
  for (j in 1:3) {
    for (end in limits[j, ]) {
      best <- best_by_optim(
        function(p) loglik(append(p, end, j - 1)), list(coef(fit)[-j])
      )
      expect_near(loglik_of(fit) - best, critical[[j]] / 2, 0.015)
    }
  }
})

test_that("simulation, reliability and forecasts follow the distribution", {
  truth <- negbin_fit(twenty_weeks, fixed = c(a = 200, b = 0.1, dispersion = 4))
  mean <- exponential_means(1:30, 200, 0.1)
  counts <- sapply(simulate(truth, 4000, seed = 1), `[[`, "count")
  expect_near(rowMeans(counts) / mean[1:20], rep(1, 20), 0.06)
  expect_near(var(colSums(counts)) / sum(mean[1:20]), 4, 0.3)
  none <- dnbinom(0, size = mean[20] / 3, mu = mean[20])
  expect_equal(at_time(truth, 19, type = "reliability", mission = 1), none)
  expect_equal(at_time(truth, 19, "next_failure", probability = 1 - none), 1)
  expect_equal(release_time(truth, none, 1)$time, 19)
  later <- sum(mean[21:30])
  expect_near(
    forecast_failures(truth, 30)[c("lower", "estimate", "upper")],
    qnbinom(c(0.025, 0.5, 0.975), size = later / 3, mu = later), 1
  )
})

test_that("residuals and the deviance use the dispersion", {
  fit <- negbin_fit(ohba)
  mean <- diff(c(0, fitted(fit)))
  expect_equal(
    residuals(fit, "pearson"), (ohba$count - mean) / sqrt(8.4009 * mean),
    tolerance = 1e-5
  )
  expect_equal(sum(residuals(fit, "deviance")^2), deviance(fit))
})

test_that("tests, comparisons, validations and studies take the family", {
  withr::local_seed(1)
  fit <- negbin_fit(ohba)
  poisson <- fit_srgm(ohba)
  expect_gt(gof_test(fit, "dispersion", n = 199)$p.value, 0.05)
  expect_gt(sd(log(bootstrap_srgm(fit, 200)$estimates[, "dispersion"])), 0.2)
  table <- anova(poisson, fit, n = 99)
  expect_identical(attr(table, "bootstrap"), c(NA, TRUE))
  expect_identical(table[2, "Pr(>Chisq)"], 0.01)
  shape <- anova(fit, negbin_fit(ohba, "weibull"))
  expect_identical(attr(shape, "bootstrap"), c(NA, FALSE))
  expect_identical(anova(fit)$Df, c(2, 3))
  expect_error(
    anova(negbin_fit(ohba, "constant_rate"), fit_srgm(ohba, "weibull")),
    "not nested"
  )

  ranking <- suppressMessages(compare_srgm(ohba, family = "negbin"))
  expect_printed(ranking$logLik[ranking$model == "goel_okumoto"], "-70.694062")
  both <- compare_srgm(list(
    fit_srgm(ohba, "constant_rate"), negbin_fit(ohba, "constant_rate")
  ))
  expect_identical(both$same_as, c(NA_character_, NA))
  expect_error(compare_srgm(list(poisson), family = "negbin"), "every fit")
  expect_s3_class(autoplot(average_srgm(ranking), until = 25), "ggplot")

  past <- negbin_fit(window(ohba, end = 16))
  validation <- validate_srgm(ohba, "go", 16, family = "negbin")
  expect_equal(validation$log_score, negbin_loglik(
    ohba$count[17:19], diff(at_time(past, 16:19)), coef(past)[["dispersion"]]
  ))

  grid <- data.frame(a = 900, b = 0.05, dispersion = 5, end = 40)
  study <- function(...) {
    table <- study_srgm("go", cbind(grid, intervals = 40), n = 100, ...)
    table$estimates$coverage[table$estimates$quantity == "a"]
  }
  expect_gt(study(), 0.87)
  expect_lt(study(family = "poisson"), 0.75)
})

test_that("clear overdispersion is pointed out, and only that", {
  remedy <- "overdispersed: refit with family = \"negbin\""
  printed <- function(x) paste(capture.output(print(x)), collapse = " ")
  expect_match(printed(summary(fit_srgm(ohba))), remedy)
  expect_match(printed(suppressMessages(compare_srgm(ohba))), remedy)
  expect_no_match(printed(summary(negbin_fit(ohba))), remedy)
  expect_no_match(printed(summary(fit_srgm(t1_times))), remedy)
  truth <- fit_srgm(
    failure_counts(count = rep(1, 40)), fixed = c(a = 60, b = 0.2)
  )
  said <- vapply(simulate(truth, 100, seed = 1), function(data) {
    grepl(remedy, printed(summary(quiet_fit(data))))
  }, NA)
  expect_identical(sum(said), 0L)
})

test_that("the family is refused where it has no meaning", {
  expect_bad_data(negbin_fit(ntds), "is for counts")
  expect_bad_data(compare_srgm(ntds, family = "negbin"), "is for counts")
  expect_bad_argument(negbin_fit(ohba, method = "lse"), "no distribution")
  expect_bad_argument(fit_srgm(ohba, family = "nb"), "\"negbin\"")
  expect_error(negbin_fit(ohba, ~ dispersion * t), "Rename it")
})
