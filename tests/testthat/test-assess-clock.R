falling <- c(30, 28, 25, 24, 20, 21, 18, 17, 15, 14, 14, 12)
worked <- failure_counts(count = falling, effort = rep(10, 12))
plan_of <- function(...) {
  effort <- c(...)
  data.frame(time = 12 + seq_along(effort), effort)
}

# Counts with a random trend, and fixes that follow them.
random_project <- function(seed) {
  withr::with_seed(seed, {
    n <- sample(c(8, 16, 24, 48, 100), 1)
    count <- 1 + rpois(n, runif(1, 3, 30) * exp(runif(1, -2, 1) * 1:n / n))
    list(count = count, corrected = rbinom(n, c(0, head(count, -1)), 0.8))
  })
}

test_that("no answer depends on the unit of time", {
  answers <- function(project, unit) {
    n <- length(project$count)
    classes <- data.frame(a = project$count - 1, b = 1)
    x <- assess(
      failure_counts(1:n * unit, classes, corrected = project$corrected),
      pauses = data.frame(start = c(2, n + 1), end = c(3, n + 2)) * unit
    )
    times <- assess(failure_times(rep(1:n, project$count) * unit))
    ship <- (n + 6) * unit
    rate <- mean(tail(project$count, 4)) / unit
    figures <- summary(x, ship = ship, open = sum(project$count) / 5)
    c(
      release_chance(x, ship, intensity = rate)$chance,
      release_chance(x, ship, 0.2, unit, class = "b")$chance,
      release_chance(times, ship, intensity = rate)$chance,
      suppressWarnings(release_time(x, intensity = rate / 2))$time / unit,
      unlist(figures$outlook[c("all", "chance", "chance_if")]),
      figures$outlook$safe_from / unit, figures$record$estimate,
      figures$earlier$chance, x$trend$chance
    )
  }
  for (project in lapply(1:6, random_project)) {
    expected <- answers(project, 1)
    for (unit in c(1 / 7, 0.1, 86400)) {
      expect_equal(answers(project, unit), expected, tolerance = 1e-6)
    }
  }
})

test_that("a pause that misses an interval's end by rounding still covers it", {
  data <- failure_counts(1:14 / 10, append(falling, c(0, 0), 3))
  forecast <- function(start, end) {
    forecast_failures(assess(data, pauses = data.frame(start, end)), 2)$estimate
  }
  expect_identical(forecast(3 * 0.1, 0.7 - 0.2), forecast(0.3, 0.5))
  close <- failure_counts(c(1, 2, 2 + 1e-13, 3, 4), c(9, 5, 2, 5, 4))
  expect_identical(
    forecast_failures(close, 6)$estimate,
    forecast_failures(failure_counts(1:4, c(9, 7, 5, 4)), 6)$estimate
  )
})

test_that("a stretch without testing never raises the chance for the rate", {
  for (seed in 1:8) {
    count <- random_project(seed)$count
    n <- length(count)
    data <- failure_counts(count = count, effort = rep(4, n))
    idle <- withr::with_seed(seed, n + sample(4, 1) + 0:sample(4, 1))
    plan <- data.frame(time = n + 1:14, effort = 4)
    broken <- replace(plan, "effort", list(4 * !plan$time %in% idle))
    pauses <- data.frame(start = min(idle) - 1, end = max(idle))
    for (rate in mean(tail(count, 4)) * c(0.5, 1, 1.5)) {
      chances <- function(...) {
        x <- assess(data, ...)
        time <- n + 0:24 / 2
        c(
          release_chance(x, time, intensity = rate)$chance,
          release_chance(x, time, exp(-rate * 1.5), 1.5)$chance
        )
      }
      paused <- chances(pauses = pauses)
      expect_true(all(paused <= chances()))
      expect_equal(chances(broken), paused)
      expect_equal(chances(plan, pauses), paused)
    }
  }
})

test_that("little effort or none does not meet a target", {
  for (effort in c(0, 1e-6, 0.5)) {
    x <- assess(worked, plan_of(10, effort, effort, rep(10, 15)))
    expect_lt(release_chance(x, 15, intensity = 1)$chance, 0.1)
    expect_lt(release_chance(x, 13, 0.5, 2)$chance, 0.1)
    expect_lt(summary(x, ship = 15, intensity = 1)$outlook$chance, 0.1)
  }
  x <- assess(worked, plan_of(rep(0.01, 10)))
  expect_warning(release_time(x, intensity = 1), "planned intervals")
  slack <- failure_counts(
    count = rep(c(20, 0), c(12, 4)), effort = rep(c(10, 0.1), c(12, 4))
  )
  x <- assess(slack, data.frame(time = 17:30, effort = 0.1))
  expect_lt(release_chance(x, 20, intensity = 1)$chance, 0.1)
})

test_that("past intervals without effort are pauses, with a plan or without", {
  data <- failure_counts(
    count = c(falling, 0, 0, 0), effort = rep(c(10, 0), c(12, 3)),
    corrected = c(falling - 5, 0, 0, 0)
  )
  expect_message(x <- assess_srgm(data), "without effort count as pauses")
  plain <- assess(failure_counts(count = falling, corrected = falling - 5))
  planned <- assess(data, data.frame(time = 16:20, effort = 10))
  for (type in c("intensity", "open")) {
    expected <- predict(plain, 16, type)$estimate
    expect_equal(predict(x, 19, type)$estimate, expected)
    expect_equal(predict(planned, 19, type)$estimate, expected)
  }
  expect_lt(release_chance(x, 15, intensity = 1)$chance, 0.01)
  expect_true(all(x$record$origin < 12))
  unlogged <- failure_counts(count = falling, effort = rep(c(10, 0), c(3, 9)))
  expect_identical(
    assess(unlogged)$paths, assess(failure_counts(count = falling))$paths
  )
  expect_bad_data(
    assess(worked, plan_of(10), data.frame(start = 2, end = 3)), "pause covers"
  )
})

test_that("a fit skips the intervals without effort too", {
  fit <- fit_srgm(
    worked, with_effort("goel_okumoto"),
    fixed = c(a = 400, b = 0.01)
  )
  plan <- plan_of(10, 0, 0, rep(10, 6), 0, 0)
  time <- function(...) release_time(fit, ..., planned = plan)$time
  # At 10 units of effort a week, the intensity is 40 exp(-0.1 t) after t weeks.
  expect_equal(time(intensity = 8), 2 + 10 * log(5))
  in_mission <- function(weeks) exp(-400 * exp(-0.1 * weeks) * -expm1(-0.1))
  expect_equal(time(in_mission(12.5), 1), 12.5)
  expect_equal(time(in_mission(17.5), 1), 19.5)
  for (target in list(list(intensity = 1), list(in_mission(18.5), 1))) {
    expect_warning(never <- do.call(time, target), "planned intervals")
    expect_identical(never, Inf)
  }
  for (little in list(plan_of(0, 0), plan_of(0.001, 0.001))) {
    expect_bad_argument(
      release_time(fit, intensity = 1, planned = little), "too little"
    )
  }
})

test_that("a plan applies to every figure of a summary, a print or a report", {
  plan <- plan_of(rep(40, 18))
  x <- assess(worked)
  right <- assess(worked, plan)
  expect_equal(
    summary(x, ship = 15, remaining = 40, planned = plan),
    summary(right, ship = 15, remaining = 40)
  )
  expect_identical(printed(x, planned = plan), printed(right))
  expect_bad_argument(summary(x, development = TRUE), "Unknown argument")
  skip_if_not_installed("htmltools")
  withr::local_seed(1)
  effort <- rep(c(10, 2), each = 10)
  data <- failure_counts(count = rpois(20, 2 * effort), effort = effort)
  plan <- data.frame(time = 21:30, effort = 10)
  expect_identical(
    report_text(assess(data), planned = plan), report_text(assess(data, plan))
  )
})
