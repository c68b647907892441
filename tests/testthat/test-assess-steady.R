medians <- function(x, ahead) {
  end <- observed_until(x$data)
  c(forecast_failures(x, end + ahead)$estimate, at_time(x, end, "remaining"))
}

test_that("a holiday or an import changes little", {
  count <- failing("holiday.csv")$count
  plain <- medians(assess(failure_counts(count = count[-(6:7)])), 12)
  # The curve that made these counts has about 48 faults left.
  expect_equal(plain[2], 48, tolerance = 0.25)
  imported <- replace(count[-(6:7)], 8, 150)
  for (odd in list(count, imported)) {
    moved <- medians(assess(failure_counts(count = odd)), 12) / plain
    expect_true(all(moved < 1.3 & moved > 1 / 1.3))
  }
})

test_that("one empty period at the end is not yet a drop", {
  x <- assess(failure_counts(count = c(rep(30, 25), 0)))
  expect_near(forecast_failures(x, 30)$estimate / 120, 1, 0.2)
  expect_lt(release_chance(x, 26, intensity = 15)$chance, 0.1)
})

test_that("failures that are logged in batches count in full", {
  for (days in c(14, 18, 28, 45, 200)) {
    for (first in c(1, 4, 7)) {
      logged <- seq(first, days, by = 7)
      for (data in list(
        failure_counts(count = replace(numeric(days), logged, 70)),
        failure_times(rep(logged, each = 70), end = days)
      )) {
        x <- assess(data)
        forecast <- forecast_failures(x, days + 14)
        expect_near(forecast$estimate, 140, 70)
        expect_gte(forecast$upper, 140)
        expect_lt(release_chance(x, days + 7, intensity = 2)$chance, 0.2)
      }
    }
  }
})

test_that("bursts that recur, or hold most failures, are not discounted", {
  upper <- function(at, size) {
    count <- replace(rep(5, 24), at, size)
    forecast_failures(failure_counts(count = count), 36)$upper
  }
  expect_lt(upper(10, 60), 1.2 * upper(10, 5))
  expect_gt(upper(c(6, 17), 60), 60 + 55)
  expect_gt(upper(10, 200), 60 + 100)
})

test_that("a named pause is the same as time that never passed", {
  data <- failing("holiday.csv")
  pauses <- data.frame(start = c(26, 5, 6), end = c(29, 6.5, 7))
  x <- assess(data, pauses = pauses)
  plain <- assess(failure_counts(count = data$count[-(6:7)]))
  expect_equal(
    forecast_failures(x, c(26, 28, 29, 33))[-1],
    forecast_failures(plain, c(24, 24, 24, 28))[-1],
    ignore_attr = TRUE
  )
  expect_equal(
    release_time(x, intensity = 1)$time,
    release_time(plain, intensity = 1)$time + 5,
    tolerance = 1e-6
  )
  expect_identical(
    release_chance(x, 28, intensity = 4)$chance,
    release_chance(plain, 24, intensity = 4)$chance
  )
  expect_identical(update(x)$paths, x$paths)
})

test_that("failures in a past pause are kept, and a planned one has none", {
  x <- assess(ntds, pauses = data.frame(start = c(0, 900), end = c(30, 1200)))
  expect_equal(at_time(x, observed_until(ntds)), total_failures(ntds))
  later <- unlist(lapply(simulate(x, 200, 1, 1500), `[[`, "time"))
  expect_true(any(later > 1200) && !any(later > 900 & later < 1200))
  paused <- assess(tandem, pauses = data.frame(start = 0, end = 2))
  expect_equal(clock_data(paused)$count[1], sum(tandem$count[1:3]))
})

test_that("pauses that cannot work are refused", {
  pausing <- function(...) assess(tandem, pauses = data.frame(...))
  expect_bad_argument(pausing(from = 1, to = 2), "`start` and `end`")
  expect_bad_data(pausing(start = 3, end = 2), "before `start`")
  expect_bad_argument(pausing(start = NA_real_, end = 2), "pauses\\$start")
  expect_bad_argument(pausing(start = 0, end = 20), "all of the data")
  expect_bad_argument(
    pausing(start = Sys.Date(), end = Sys.Date()), "the data have none"
  )
})

test_that("a quiet spell between batches does not meet a target", {
  x <- assess(failing("batches-release.csv"))
  for (reliability in c(0.6, 0.8)) {
    now <- release_chance(x, observed_until(x$data), reliability, 1)
    expect_lt(now$chance, 0.8)
  }
  sparse <- assess(failure_counts(count = rep(c(1, numeric(7)), 60)))
  # With a failure every eighth period, a period is quiet with the chance 7/8.
  expect_gt(release_chance(sparse, 480, 0.75, 1)$chance, 0.8)
  expect_lt(release_chance(sparse, 480, 0.95, 1)$chance, 0.2)
  expect_match(printed(sparse), "there is no best guess")
})
