test_that("observed effort is a change of clock", {
  by_effort <- failure_counts(cumsum(ohba$effort), ohba$count)
  for (name in c("goel_okumoto", "weibull", "musa_okumoto")) {
    fit <- fit_srgm(ohba, with_effort(name))
    expect_equal(coef(fit), coef(fit_srgm(by_effort, name)), tolerance = 1e-7)
    expect_equal(loglik_of(fit), loglik_from_predictions(fit))
  }
})

test_that("predictions past observed effort take a plan", {
  fit <- fit_srgm(ohba, with_effort("goel_okumoto"))
  expect_bad_argument(predict(fit, 20), "Give `planned`")
  expect_bad_argument(predict(fit, 19, "reliability", mission = 1), "up to 20")
  plan <- data.frame(time = c(21, 22), effort = c(6, 1))
  expect_equal(
    at_time(fit, c(20, 22), planned = plan),
    known_mean("goel_okumoto", coef(fit), 47.65 + c(3, 7))
  )
  expect_equal(
    at_time(fit, 20, type = "intensity", planned = plan),
    3 * prod(coef(fit)) * exp(-coef(fit)[["b"]] * 50.65)
  )
  expect_equal(at_time(fit, 19, type = "remaining"), coef(fit)[["a"]] - 328)
  expect_bad_argument(predict(fit, 23, planned = plan), "only up to time 22")
  expect_bad_argument(
    predict(fit, 20, planned = plan["time"]), "column `effort`"
  )
  expect_bad_argument(
    predict(fit, 20, planned = plan["effort"]), "column `time`"
  )
  expect_bad_argument(predict(fit, 20, planned = plan - 5), "after the data")
  expect_bad_argument(
    predict(fit_srgm(ohba), 20, planned = plan), "applies only"
  )
})

test_that("bounded effort leaves faults that are never found", {
  effort <- fit_effort(ohba, "rayleigh", fixed = c(a = 50, b = 0.014))
  fit <- fit_srgm(
    ohba, with_effort("goel_okumoto", effort),
    fixed = c(a = 460, b = 0.027)
  )
  spent <- 50 * (1 - exp(-0.014 * 19^2 / 2))
  expect_equal(glance(fit)$total, 460 * pexp(50, 0.027))
  expect_equal(at_time(fit, 19, type = "never_found"), 460 * exp(-0.027 * 50))
  expect_equal(
    at_time(fit, 19, type = "remaining"), 460 * diff(pexp(c(spent, 50), 0.027))
  )
  expect_equal(
    at_time(fit, 7, type = "intensity"),
    num_gradient(function(t) at_time(fit, t), 7)
  )
  expect_output(print(summary(fit)), "Rayleigh effort model.*never\\s+found")
})

test_that("failure times can run on an effort curve", {
  effort <- fit_effort(ohba, "power_law", fixed = c(a = 1, c = 2))
  fit <- fit_srgm(ntds, with_effort("goel_okumoto", effort))
  rayleigh <- fit_srgm(ntds, "rayleigh")
  expect_equal(loglik_of(fit), loglik_of(rayleigh))
  expect_equal(coef(fit), coef(rayleigh) / c(1, 2))
})

test_that("effort on the log scale agrees with a linear regression", {
  fit <- fit_effort(tandem, "power_law", "log")
  reference <- lm(log(cumsum(effort)) ~ log(time), as.data.frame(tandem))
  expect_equal(
    unname(coef(fit)), unname(c(exp(coef(reference)[1]), coef(reference)[2]))
  )
  expect_equal(vcov(fit)[["c", "c"]], vcov(reference)[2, 2])
  expect_equal(deviance(fit), deviance(reference))
  expect_equal(AIC(fit), AIC(reference) + 2 * sum(log(cumsum(tandem$effort))))
  expect_equal(
    residuals(fit, "pearson"), unname(residuals(reference)) / sigma(reference)
  )
})

test_that("an effort fit has the methods of a fit", {
  fit <- fit_effort(tandem, "weibull")
  expect_equal(fitted(fit) + residuals(fit), cumsum(tandem$effort))
  expect_equal(augment(fit)$.observed, cumsum(tandem$effort))
  expect_equal(ggplot2::layer_data(autoplot(fit), 1)$y, cumsum(tandem$effort))
  expect_identical(autoplot(fit, "intensity")$labels$y, "Effort per week")
  expect_bad_argument(predict(fit, 3, "mtbf"), "`type` must be")
  drawn <- vapply(
    simulate(fit, 500, seed = 1), function(x) sum(x$effort[1:10]), 0
  )
  weekly <- diff(c(0, fitted(fit)))
  variance <- sum((tandem$effort - weekly)^2) / 17 * 20 / sum(weekly)
  expect_near(mean(drawn) / fitted(fit)[10], 1, 0.01)
  expect_near(var(drawn) / (variance * fitted(fit)[10]), 1, 0.2)
})

test_that("effort that cannot be used is refused", {
  idle <- failure_counts(1:4, c(5, 3, 2, 1), effort = c(1, 2, 0, 1))
  expect_bad_data(
    fit_srgm(idle, with_effort("goel_okumoto")), "`effort` is 0 in row 3"
  )
  idle$count[3] <- 0
  expect_equal(diff(fitted(fit_srgm(idle, with_effort("goel_okumoto"))))[2], 0)
  expect_bad_data(fit_srgm(ntds, with_effort("weibull")), "no testing effort")
  late <- failure_counts(1:4, c(0, 3, 2, 1), effort = c(0, 2, 1, 1))
  expect_bad_data(fit_effort(late, "rayleigh", "log"), "no logarithm")
  spent <- fit_effort(ohba, "rayleigh", fixed = c(a = 50, b = 5))
  expect_bad_data(
    fit_srgm(ohba, with_effort("gamma", spent)), "spends no effort"
  )
  expect_error(
    with_effort(with_effort("gamma")), "already",
    class = "srgm_error_model"
  )
  expect_error(
    fit_effort(ohba, with_effort("gamma")), "time alone",
    class = "srgm_error_model"
  )
})
