weeks <- data.frame(
  testing = c(3, 8, 2, 9, 3, 9, 1, 8, 7, 2, 5, 4),
  review = c(2, 1, 1, 4, 0, 5, 2, 6, 3, 1, 0, 2),
  team = rep(c("red", "blue", "green"), 4)
)
activity <- failure_counts(
  cumsum(rep(c(1, 2), 6)), c(9, 24, 6, 22, 4, 12, 2, 7, 3, 2, 1, 1),
  covariates = weeks
)

test_that("the fits agree with C-SFRAT", {
  table <- shared_file("SRGM_PEER_DATA", "covariates.csv")
  fits <- lapply(split(table, table$data), function(x) {
    data <- failure_counts(x$time, x$count, covariates = x[c("E", "F", "C")])
    fit_srgm(data, with_covariates("goel_okumoto", ~.))
  })
  expect_printed(
    c(coef(fits$ds1)[-2], logLik(fits$ds1)),
    c("55.12281", "0.217742", "0.031327", "0.177020", "-28.404187")
  )
  expect_printed(
    c(coef(fits$ds2)[1], logLik(fits$ds2)), c("41.62701", "-23.006729")
  )
})

test_that("on a constant rate it is a Poisson regression", {
  table <- cbind(weeks, count = activity$count, width = rep(c(1, 2), 6))
  reference <- glm(
    count ~ poly(testing, 2) + team + offset(log1p(review)), poisson, table,
    offset = log(width)
  )
  fit <- fit_srgm(
    activity,
    with_covariates(
      "constant_rate", ~ poly(testing, 2) + team + offset(log1p(review))
    )
  )
  expect_equal(coef(fit)[-1], coef(reference)[-1], tolerance = 1e-6)
  expect_equal(vcov(fit)[-1, -1], vcov(reference)[-1, -1], tolerance = 1e-4)
  expect_equal(AIC(fit), AIC(reference))
  planned <- data.frame(
    time = 21, testing = 6, review = 1, team = "green", width = 3
  )
  expect_equal(
    diff(at_time(fit, c(18, 21), planned = planned)),
    predict(reference, planned, "response")[[1]],
    tolerance = 1e-6
  )
})

test_that("covariates multiply the baseline's hazard", {
  model <- with_covariates("weibull", ~ testing + review)
  fit <- fit_srgm(
    activity, model,
    fixed = c(a = 100, b = 0.1, c = 1.4, testing = 0.1, review = -0.2)
  )
  hazard <- diff((0.1 * c(0, activity$time))^1.4) *
    exp(0.1 * weeks$testing - 0.2 * weeks$review)
  expect_equal(fitted(fit), 100 * pexp(cumsum(hazard)))
  expect_exact_derivatives(quiet_fit(activity, model))
  expect_exact_derivatives(
    quiet_fit(activity, with_covariates("musa_okumoto", ~testing), "lse")
  )
})

test_that("any curve can be the baseline, and never fits worse for it", {
  for (name in names(known_curves)) {
    fit <- suppressWarnings(fit_srgm(activity, with_covariates(name, ~testing)))
    expect_gte(fit$loglik, quiet_fit(activity, name)$loglik - 1e-6, name)
  }
})

test_that("the other tools follow the covariates", {
  fit <- fit_srgm(activity, with_covariates("goel_okumoto", ~testing))
  expect_bad_argument(
    predict(fit, 19), "knows the covariates only up to time 18"
  )
  expect_bad_data(
    predict(fit, 19, planned = data.frame(time = 19)), "no column \"testing\""
  )
  forecast <- function(x) {
    forecast_failures(
      fit,
      planned = data.frame(time = 22, testing = x)
    )$upper[10]
  }
  expect_gt(forecast(9), forecast(1))
  expect_identical(simulate(fit, seed = 1)[[1]]$team, weeks$team)
  expect_equal(
    update(fit, data = activity[1:8, ]),
    fit_srgm(activity[1:8, ], with_covariates("goel_okumoto", ~testing))
  )
  expect_false(
    anyNA(
      suppressMessages(validate_srgm(activity, fit, level = NULL))$log_score
    )
  )
  expect_false(attr(anova(fit_srgm(activity), fit), "bootstrap")[2])
})

test_that("collinear covariates are reported", {
  model <- with_covariates("goel_okumoto", ~ testing + I(2 * testing))
  expect_warning(
    fit <- fit_srgm(activity, model), "cannot identify testing and I"
  )
  expect_identical(fit$df, 3L)
  expect_error(
    allocate_testing(fit, 5), "do not determine",
    class = "srgm_error_fit"
  )
})

test_that("a budget goes where the closed forms say", {
  known <- function(formula, ...) {
    fit_srgm(
      activity, with_covariates("goel_okumoto", formula),
      fixed = c(a = 120, b = 0.02, ...)
    )
  }
  linear <- known(~ testing + review, testing = 0.1, review = 0.3)
  plan <- allocate_testing(
    linear, 10,
    costs = c(testing = 1, review = 2), upper = c(review = 3)
  )
  expect_equal(plan$allocation$amount, c(4, 3))
  left <- 120 - fitted(linear)[12]
  expect_equal(plan$faults, left * pexp(2 * 0.02 * exp(0.4 + 0.9)))
  expect_warning(
    allocate_testing(linear, 10), "more of review",
    class = "srgm_warning_extrapolation"
  )

  # With logarithms, each activity's share of the money is its coefficient's.
  concave <- known(
    ~ log(testing) + log(review + 1),
    "log(testing)" = 0.6,
    "log(review + 1)" = 0.3
  )
  plan <- allocate_testing(concave, 11)
  expect_equal(plan$allocation$amount, c(8, 3), tolerance = 1e-5)
  expect_equal(
    allocate_testing(concave, faults = plan$faults)$budget, 11,
    tolerance = 1e-5
  )
  expect_bad_argument(allocate_testing(linear, faults = 500), "No budget")
  expect_bad_argument(allocate_testing(linear), "`budget` or `faults`")
  expect_bad_argument(
    allocate_testing(linear, 1, costs = c(testing = 0)), "must be positive"
  )
  expect_bad_argument(allocate_testing(fit_srgm(ohba), 1), "no covariates")
})

test_that("covariates that cannot be used are refused", {
  model <- function(formula) with_covariates("goel_okumoto", formula)
  hours <- 1:12
  expect_bad_data(fit_srgm(activity, model(~hours)), "no column \"hours\"")
  expect_bad_data(
    fit_srgm(activity, model(~ log(review))), "log\\(review\\).*row 5"
  )
  expect_bad_data(
    fit_srgm(activity, model(~ nonsense(review))), "formula fails"
  )
  expect_bad_data(fit_srgm(ntds, model(~time)), "need counts")
  expect_bad_argument(model(count ~ review), "one-sided")
  expect_error(
    mix_models(model(~review), "gamma"), "once, last",
    class = "srgm_error_model"
  )
})

test_that("a plan must match the data, and terms must make sense for it", {
  fit <- function(formula) {
    fit_srgm(activity, with_covariates("goel_okumoto", formula))
  }
  plan <- function(...) data.frame(time = 19:20, ...)
  expect_bad_data(
    predict(fit(~testing), 20, planned = plan(testing = c("6", "9"))),
    "must hold numbers"
  )
  expect_bad_data(
    predict(fit(~team), 20, planned = plan(team = 1)), "must hold labels"
  )
  expect_bad_data(
    predict(fit(~team), 20, planned = plan(team = "pink")), "new level"
  )
  expect_error(
    predict(fit(~ I(testing - mean(testing))), 20, planned = plan(testing = 9)),
    "whole column",
    class = "srgm_error_model"
  )
  expect_equal(
    predict(fit(~ scale(testing)), 20, planned = plan(testing = 9)),
    predict(fit(~testing), 20, planned = plan(testing = 9)),
    tolerance = 1e-6
  )
  activity$team[11:12] <- "pink"
  table <- suppressMessages(
    validate_srgm(activity, with_covariates("go", ~team), 12, level = NULL)
  )
  expect_match(table$reason, "new level")
  expect_output(print(table), "Every fit failed")
})
