# What an R user tries first gets the right result, or a pointer to it.

weeks <- data.frame(week = 1:6, failures = c(9, 7, 4, 3, 1, 1))

test_that("data in the wrong function or argument are sent to the right one", {
  expect_bad_argument(
    failure_counts(weeks$failures), "failure_counts\\(count ="
  )
  expect_bad_argument(failure_counts(weeks), "as_failures\\(df\\)")
  expect_bad_argument(read_failures(weeks), "as_failures")
  days <- as.Date("2025-03-03") + c(0, 2, 7)
  for (x in list(days, format(days), factor(days), "3/4/2025", weeks)) {
    expect_bad_data(failure_times(x), "as_failures")
  }
  expect_bad_data(failure_counts(days, 3:1), "as_failures")
})

test_that("calls that suit lm() are sent to the right ones", {
  expect_bad_argument(fit_srgm(failures ~ week, data = weeks), "as_failures")
  expect_bad_argument(fit_srgm(failures ~ week, weeks), "as_failures")
  expect_bad_argument(fit_srgm(ohba, c("weibull", "gamma")), "compare_srgm")
  expect_bad_argument(study_srgm("goel_okumoto"), "a = 100, b = 0.1, end = 20")
  for (x in list(fit_srgm(ohba), assess(ohba))) {
    expect_bad_argument(as.data.frame(x), "tidy\\(\\).*augment\\(\\)")
  }
})

test_that("a formula without its tilde is shown with one", {
  curve <- "tilde, as in ~ a \\* \\(1 - exp"
  expect_bad_argument(fit_srgm(ohba, a * (1 - exp(-b * t))), curve)
  expect_bad_argument(compare_srgm(ohba, a * (1 - exp(-b * t))), curve)
  expect_bad_argument(srgm_model(a * (1 - exp(-b * t))), curve)
  expect_error(fit_srgm(ohba, "a * (1 - exp(-b * t))"), "tilde, without quotes")
  path <- input("tracker-jira.csv")
  test <- "tilde, as in ~ Priority != \"Minor\""
  expect_bad_argument(read_failures(path, filter = Priority != "Minor"), test)
  expect_bad_argument(as_failures(weeks, filter = Priority != "Minor"), test)
  expect_bad_argument(
    report_srgm(path, tempfile(), filter = Priority != "Minor"), test
  )
})

test_that("a column's name in a formula is no parameter", {
  expect_error(
    fit_srgm(tandem, ~ a * (1 - exp(-b * effort * t))), "with_effort",
    class = "srgm_error_model"
  )
  data <- failure_counts(count = 6:1, covariates = data.frame(E = c(1:3, 1:3)))
  curve <- ~ a * (1 - exp(-b * t))^E
  expect_error(fit_srgm(data, curve), "with_covariates")
  expect_equal(
    logLik(
      fit_srgm(data, curve, fixed = c(E = 1))
    )[1], logLik(fit_srgm(data))[1]
  )
})

test_that("plot() takes the labels and limits of base graphics", {
  withr::local_pdf(NULL)
  fit <- fit_srgm(ohba)
  drawn <- plot(
    fit, "intensity", main = "M", xlab = "X", ylab = "Y", xlim = 1:2
  )
  grobs <- ggplot2::ggplotGrob(drawn)
  text <- function(name) {
    grobs$grobs[[match(name, grobs$layout$name)]]$children[[1]]$label
  }
  expect_identical(
    c(text("title"), text("xlab-b"), text("ylab-l")), c("M", "X", "Y")
  )
  expect_equal(drawn$coordinates$limits$x, 1:2)
  expect_bad_argument(plot(fit, col = "red"), "autoplot")
})
