steady_30 <- failure_counts(count = rep(30, 26))
winding <- failure_counts(count = c(9, 22, 31, 24, 29, 20, 25, 14, 19, 11, 15))

test_that("a steady rate is forecast as steady", {
  withr::local_seed(1)
  x <- assess(failure_counts(count = rpois(40, 7.5)))
  expect_gt(forecast_failures(x, 60)$estimate, 0.75 * 150)
  expect_lt(release_chance(x, 80, intensity = 3.75)$chance, 0.5)
  expect_lt(release_chance(steady_30, 39, intensity = 15)$chance, 0.1)
  for (periods in c(12, 40, 200)) {
    for (failures in c(300, 3000)) {
      medians <- replicate(9, {
        data <- failure_counts(count = rpois(periods, failures / periods))
        forecast_failures(data, 2 * periods)$estimate
      })
      expect_near(median(medians) / failures, 1, 0.2)
    }
  }
})

test_that("a rate that rises, or builds up and stays, is not said to halve", {
  withr::local_seed(1)
  for (rate in list(5 + 1:26, 5 * exp(0.08 * 1:26), pmin(5 * 1:26, 30))) {
    data <- failure_counts(count = rpois(26, rate))
    expect_lt(release_chance(data, 39, intensity = rate[26] / 2)$chance, 0.5)
  }
})

test_that("stated new code is not overruled by a curve that falls", {
  withr::local_seed(3)
  data <- failure_counts(count = rpois(20, 2000 * exp(-0.3 * 1:20) + 5))
  x <- assess(data, development = TRUE)
  expect_lt(release_chance(x, 26, intensity = 4)$chance, 0.5)
})

test_that("without a statement, the paths mix both kinds of future", {
  x <- assess(winding)
  expect_identical(x$development, NA)
  expect_true(x$developing > 0.1 && x$developing < 0.9)
  stated <- lapply(c(FALSE, TRUE), function(d) update(x, development = d))
  expect_identical(vapply(stated, `[[`, 0, "developing"), c(0, 1))
  expect_true(update(stated[[2]], data = steady_30)$development)
  chance <- function(x) release_chance(x, 20, intensity = 8)$chance
  each <- vapply(stated, chance, 0)
  expect_gt(each[1], each[2] + 0.3)
  expect_near(chance(x), sum(each * c(1 - x$developing, x$developing)), 0.02)
  width <- function(x) {
    with(forecast_failures(x, 20, 0.8), log(upper / lower))
  }
  expect_gt(width(x), width(stated[[2]]))
  for (bad in list("yes", 1, c(TRUE, FALSE), NULL)) {
    expect_bad_argument(assess(winding, development = bad), "new code keeps")
  }
})

test_that("both chances are given just where the answer changes the verdict", {
  x <- assess(winding)
  said <- function(development) {
    stated <- assess(winding, development = development)
    release_chance(stated, 20, intensity = 8)$chance
  }
  chances <- c(fixes_only = said(FALSE), developing = said(TRUE))
  outlook <- summary(x, ship = 20, intensity = 8)$outlook
  expect_identical(outlook$chance_if, chances)
  asked <- sprintf(
    "only fixes[?].* %d%% with only fixes, and %d%% with new code",
    floor(100 * chances[1]), floor(100 * chances[2])
  )
  expect_match(printed(x, ship = 20, intensity = 8), asked)
  expect_no_match(printed(x, ship = 20, intensity = 200), "new code")
  skip_if_not_installed("htmltools")
  expect_match(report_text(winding, ship = 20, intensity = 8), asked)
  for (data in list(winding, x)) {
    page <- report_text(data, ship = 20, intensity = 8, development = FALSE)
    expect_match(page, paste0("that day is ", floor(100 * chances[1]), "%"))
    expect_match(page, "as stated, that only fixes come")
    expect_no_match(page, "only fixes[?]")
  }
  expect_bad_argument(
    report_text(winding, development = TRUE, models = "GO"), "assessment"
  )
})

test_that("the verdict and the safe date follow from the chance alone", {
  growing <- failure_counts(count = rep(10, 20), corrected = rep(8, 20))
  cases <- list(
    list(steady_30, intensity = 45), list(failure_counts(count = 3:20), 0.8, 1),
    list(failure_counts(count = 3:20), intensity = 60),
    list(growing, open = 60), list(winding, intensity = 9)
  )
  leads <- c("Not on track", "It is risky", "On track")
  for (case in cases) {
    x <- assess(case[[1]])
    for (ship in observed_until(x$data) + c(1, 6, 30)) {
      chance <- do.call(release_chance, c(list(x, ship), case[-1]))$chance
      figures <- do.call(summary, c(list(x, NULL, 0.95), case[-1], ship = ship))
      expect_identical(figures$outlook$safe_from <= ship, chance >= 0.8)
      text <- printed(figures)
      expect_match(text, leads[1 + (chance >= 0.5) + (chance >= 0.8)])
      if (chance >= 0.8) expect_no_match(text, "in sight|next safe|not rely")
    }
  }
})

test_that("a target that is only just met is not printed as passed", {
  x <- assess(failure_counts(count = rep(20, 16)))
  expect_match(printed(x, intensity = 22), "not yet safely met")
  expect_no_match(printed(x, intensity = 22), "passed already")
})

test_that("the detection rate far ahead is that of the paths' tails", {
  x <- assess(t1_hourly)
  expect_equal(
    predict(x, c(250, 2500, 1e9), "detection_rate")$estimate,
    rep(sort(-x$paths$tail_slopes)[1000], 3)
  )
})
