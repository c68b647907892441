# The score test of a log-linear trend in `u`, in a Poisson regression.
score_statistic <- function(count, u, size, series = 1) {
  series <- outer(rep_len(series, length(u)), unique(series), "==") + 0
  exact <- glm.control(1e-14, 100)
  flat <- glm(count ~ 0 + series + offset(log(size)), poisson, control = exact)
  sloped <- update(flat, . ~ . + u)
  sign(coef(sloped)[["u"]]) * sqrt(anova(flat, sloped, test = "Rao")$Rao[2])
}

test_that("a trend per unit of effort is a trend on the clock of effort", {
  test <- trend_test(tandem, per = "effort")
  middle <- cumsum(tandem$effort) - tandem$effort / 2
  expect_equal(
    test$statistic[["U"]], score_statistic(tandem$count, middle, tandem$effort),
    tolerance = 1e-6
  )
  expect_equal(tail(test$running$mean, 1), sum(tandem$effort) / 100)
  idle <- failure_counts(count = c(0, 5, 0, 3, 1), effort = c(0, 2, 0, 2, 2))
  expect_equal(
    trend_test(idle, per = "effort")$statistic,
    trend_test(failure_counts(count = c(5, 3, 1)))$statistic
  )
  expect_bad_data(trend_test(ntds, per = "effort"), "needs counts with")
})

test_that("unused effort is pointed out if it would change the conclusion", {
  count <- c(40, 30, 20, 10, 5)
  fading <- failure_counts(count = count, effort = count)
  expect_message(trend_test(fading), "finds growth, but .* no clear trend")
  expect_silent(trend_test(fading, per = "time"))
  expect_silent(trend_test(failure_counts(count = count, effort = rep(2, 5))))
})

test_that("several series are tested together, and each alone", {
  sets <- list(
    a = tandem, b = tandem_4, none = failure_times(numeric(), end = 3)
  )
  test <- trend_test(sets, per = "time")
  sizes <- c(nrow(tandem), nrow(tandem_4))
  u <- (sequence(sizes) - 0.5) / rep(sizes, sizes)
  count <- c(tandem$count, tandem_4$count)
  expect_equal(
    test$statistic[["U"]], score_statistic(
      count, u, 0 * u + 1, rep(1:2, sizes)
    ),
    tolerance = 1e-6
  )
  expect_equal(test$series$statistic[2:3], c(
    score_statistic(tandem_4$count, tandem_4$time, rep(1, sizes[2])), NA
  ), tolerance = 1e-6)
  expect_output(print(test), "U = .*series statistic")
  expect_equal(nlevels(ggplot2::layer_data(autoplot(test), 2)$PANEL), 3)
})
