# Faults that come at a steady rate of 5 a day, of which a fifth are serious,
# and that wait an exponential time with a mean of 20 days.
steady_issues <- withr::with_seed(1, {
  created <- as.Date("2025-01-06") + floor(runif(1400, 0, 280))
  data.frame(
    created,
    resolved = created + round(rexp(1400, 1 / 20)),
    priority = sample(c("Blocker", "Minor"), 1400, TRUE, c(0.2, 0.8))
  )
})
steady <- unsaid(as_failures(
  steady_issues,
  resolved = "resolved", by = "week", end = "2025-10-12"
))

open_at <- function(x, time, ...) {
  predict(x, time, "open", interval = "prediction", ...)
}

test_that("on a known path, the backlog has its closed form", {
  paths <- list(
    knots = c(0, 1), log_rates = rep(log(3), 8000), dispersions = rep(1, 4000)
  )
  ages <- c(0, 2^(-3:10))
  faults <- list(
    ages = c(1, 5), counts = c(4, 6), hazard_ages = ages, hazards = ages / 4,
    paces = rep(1, 4000), times = c(10, 1e6), path_times = c(10, 1e6)
  )
  tails <- c(0.025, 0.25, 0.5, 0.75, 0.975)
  stay <- exp(-2 / 4)
  new_open <- 3 * 4 * (1 - stay)
  sum_of <- function(chance, mean) {
    cdf <- vapply(0:40, function(k) {
      sum(dbinom(0:10, 10, chance) * ppois(k - 0:10, mean))
    }, 0)
    findInterval(tails, cdf)
  }
  curves <- bare_paths(paths)
  curves$groups[[1]][c("faults", "end")] <- list(faults, 10)
  drawn <- function(kind) {
    c(draw_quantiles(curve_counts(curves, quantity(kind, 12)), tails))
  }
  expect_equal(drawn("open"), sum_of(stay, new_open))
  expect_equal(drawn("corrected"), sum_of(1 - stay, 6 - new_open))
})

test_that("the hazard of a fix is recovered from the ages of issues", {
  faults <- open_faults_of(assess(steady))
  hazard <- approxfun(faults$hazard_ages, faults$hazards)
  expect_equal(hazard(c(2.5, 5)), c(2.5, 5) * 7 / 20, tolerance = 0.1)
  expect_equal(sum(faults$counts), sum(steady_issues$resolved > "2025-10-12"))
})

test_that("the backlog starts from the faults that are open, and holds", {
  counts <- with(steady, failure_counts(time, count, corrected = corrected))
  for (data in list(steady, counts)) {
    x <- assess(data)
    open <- open_at(x, c(20, 40, 41))
    expect_equal(open$lower[1:2], open_faults(data)[c(20, 40)])
    expect_equal(open$upper[1:2], open$lower[1:2])
    expect_true(open$lower[3] < 100 && open$upper[3] > 100)
    fixed <- predict(x, c(40, 44), "corrected")$estimate
    expect_equal(fixed[1], sum(data$corrected))
    expect_equal(
      fixed[2] + open_at(x, 44)$estimate,
      1400 + forecast_failures(x, 44)$estimate,
      tolerance = 0.01
    )
  }
})

test_that("inferred ages add up to the counts", {
  lives <- inferred_lives(bugs_17)
  by_week <- function(time) {
    c(tapply(lives$count, factor(ceiling(time), 1:17), sum, default = 0))
  }
  expect_near(by_week(lives$found), bugs_17$count, 1e-4)
  expect_near(by_week(lives$resolved), bugs_17$corrected, 1e-4)
})

test_that("a class is a share of the new faults, and may have none so far", {
  x <- assess(steady)
  expect_equal(
    forecast_failures(x, 50, class = "blocker")$estimate,
    0.2 * forecast_failures(x, 50)$estimate,
    tolerance = 0.15
  )
  blockers <- steady_issues$resolved[steady_issues$priority == "Blocker"]
  expect_equal(
    open_at(x, 40, class = "Blocker")$estimate, sum(blockers > "2025-10-12")
  )
  expect_message(none <- open_at(x, 44, class = "Fatal"), "No fault so far")
  expect_equal(none$estimate, 0)
  expect_identical(
    suppressMessages(release_time(x, open = 0, class = "Fatal"))$status,
    "passed"
  )
  by_class <- forecast_failures(misra, class = attr(misra, "classes")[1])
  expect_true(all(by_class$upper <= forecast_failures(misra)$upper))
})

test_that("chances, predictions and release times agree", {
  x <- assess(bugs_17)
  for (most in c(0, 3)) {
    chance <- release_chance(x, 18:40, open = most)$chance
    expect_identical(chance >= 0.5, open_at(x, 18:40)$estimate <= most)
  }
  time <- release_time(x, open = 0)$time
  expect_near(release_chance(x, time, open = 0)$chance, 0.5, 0.05)
  time <- release_time(x, intensity = 1)$time
  rate <- release_chance(x, time, intensity = 1)$chance
  expect_near(rate, 0.5, 0.02)
  expect_lt(release_chance(x, time, intensity = 1, open = 0)$chance, rate)
  expect_match(printed(x), "Backlog: Still open: 1 of")
})

test_that("questions that the data cannot answer are refused", {
  x <- assess(tandem)
  expect_bad_argument(predict(x, 25, "open"), "`resolved` or `corrected`")
  expect_bad_argument(release_chance(x, 25, open = 1), "`resolved`")
  expect_bad_argument(release_chance(x, 25), "Give a target")
  expect_bad_argument(release_chance(x, 5, intensity = 1), "the data stop")
  expect_bad_argument(release_chance(fit_srgm(ohba), 25, open = 1), "`open`")
  expect_bad_argument(forecast_failures(x, class = "a"), "fault classes")
  expect_bad_argument(
    forecast_failures(fit_srgm(ohba), class = "a"), "needs an assessment"
  )
  expect_bad_argument(release_time(assess(steady), open = -1), "0 or more")
})

test_that("a few open faults of unlike ages have their true chances", {
  x <- assess(failure_counts(count = c(9, 3, 1, 0), corrected = c(5, 3, 1, 1)))
  x$paths$log_rates[] <- -50
  chances <- function(stay) {
    # Each fault has an age band of its own, with the hazard that it needs.
    ages <- seq_along(stay) - 1
    x$open_faults <- modifyList(open_faults_of(x), list(
      ages = ages, counts = 0 * ages + 1, hazard_ages = c(ages, length(ages)),
      hazards = cumsum(c(0, -log(stay))), paces = rep(1, 2000)
    ))
    vapply(0:1, function(open) release_chance(x, 5, open = open)$chance, 0)
  }
  expect_equal(chances(c(0.9, 0.1)), c(0.09, 0.91), tolerance = 0.005)
  expect_equal(chances(rep(0.4, 3)), pbinom(0:1, 3, 0.4), tolerance = 0.005)
  expect_lt(abs(chances(c(0.99, 0.3, 0.3, 0.3))[1] - 0.01 * 0.7^3), 0.001)
})
