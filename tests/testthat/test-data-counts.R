test_that("counts are stored as doubles, by default at times 1 to n", {
  data <- failure_counts(count = c(a = 3L, b = 0L, c = 1L))
  expect_s3_class(
    data, c("srgm_counts", "srgm_data", "data.frame"),
    exact = TRUE
  )
  expect_identical(
    as.data.frame(data), data.frame(time = c(1, 2, 3), count = c(3, 0, 1))
  )
  expect_identical(attr(data, "format"), 1L)
  expect_identical(attr(data, "classes"), character())
  expect_identical(attr(data, "covariates"), character())
  expect_null(attr(data, "unit"))
})

test_that("running totals become values per interval", {
  expect_identical(
    failure_counts(
      c(0.5, 2, 7),
      cumulative = c(4, 4, 9), cumulative_effort = c(2, 2, 5.5)
    ),
    failure_counts(c(0.5, 2, 7), count = c(4, 0, 5), effort = c(2, 0, 3.5))
  )
})

test_that("data without failures, of one row or from table() can be built", {
  expect_identical(failure_counts(count = c(0, 0))$count, c(0, 0))
  expect_identical(nrow(failure_counts(count = 7)), 1L)
  expect_identical(failure_counts(count = table(c(1, 1, 2)))$count, c(2, 1))
})

test_that("fault classes and covariates follow the standard columns", {
  covariates <- data.frame(
    load = c(-1.5, 2), team = factor(c("x", "y")), site = c("p", "q"),
    night = c(TRUE, FALSE)
  )
  data <- failure_counts(
    cumulative = cbind(minor = c(2, 5), major = c(1, 1)),
    effort = 1:2, covariates = covariates
  )
  expect_identical(
    as.data.frame(data),
    data.frame(
      time = c(1, 2), count = c(3, 3), effort = c(1, 2),
      minor = c(2, 3), major = c(1, 0), covariates
    )
  )
  expect_identical(attr(data, "classes"), c("minor", "major"))
  expect_identical(attr(data, "covariates"), names(covariates))
})

test_that("bad values are refused by argument and row", {
  counts <- function(...) failure_counts(count = c(...))
  expect_bad_data(counts(1, -1), "`count` is negative in row 2. Give")
  expect_bad_data(counts(NA, 1, NaN), "`count` is missing in rows 1 and 3")
  expect_bad_data(counts(1, Inf), "`count` is infinite in row 2")
  expect_bad_data(counts(1, 2.5), "fractional in row 2.*not 2.5")
  expect_bad_data(counts(3 + 4e-16), "not 3.0000000000000004")
  expect_bad_data(
    failure_counts(count = data.frame(minor = 1:2, major = c(1, -1))),
    "`count\\$major` is negative in row 2"
  )
  expect_bad_data(
    failure_counts(count = 1:2, effort = c(1, -1)),
    "`effort` is negative in row 2"
  )
})

test_that("columns of the wrong type are refused with a remedy", {
  expect_bad_data(failure_counts(count = c("1", "n/a")), "Row 2 holds \"n/a\"")
  expect_bad_data(failure_counts(count = factor(5:6)), "as.character")
  expect_bad_data(failure_counts(count = TRUE), "Convert it with as.numeric")
  expect_bad_data(failure_counts(count = list(1, 2)), "single column")
  expect_bad_data(failure_counts(diag(2), 1:4), "`time` .*single column")
  expect_bad_data(failure_counts(as.Date("2020-01-01"), 1), "testing began")
})

test_that("time must be positive and rise, and totals must not fall", {
  expect_bad_data(failure_counts(0:1, 1:2), "`time` is 0 in row 1")
  expect_bad_data(failure_counts(c(1, 3, 2), 1:3), "from 3 to 2 in row 3")
  expect_bad_data(failure_counts(c(1, 1), 1:2), "stays at 1 in row 2")
  expect_bad_data(
    failure_counts(cumulative = c(5, 5, 4)),
    "`cumulative` falls from 5 to 4 in row 3.*as `count`"
  )
  expect_bad_data(
    failure_counts(count = 1:2, cumulative_effort = 2:1),
    "`cumulative_effort` falls from 2 to 1 in row 2.*as `effort`"
  )
})

test_that("nothing is recycled and there must be an interval", {
  expect_bad_data(failure_counts(1:4, 1:2), "`time` has 4 .*`count` has 2")
  expect_bad_data(failure_counts(count = 1:2, effort = 1), "has 1 value but")
  expect_bad_data(
    failure_counts(count = 1:2, covariates = data.frame(x = 1)),
    "`covariates\\$x` has 1 value"
  )
  expect_bad_data(failure_counts(count = numeric()), "`count` is empty")
  expect_bad_data(failure_counts(count = data.frame()), "`count` is empty")
})

test_that("alternative arguments exclude each other", {
  expect_bad_argument(failure_counts(1:3), "Give `count` or `cumulative`\\.")
  expect_bad_argument(failure_counts(count = 1, cumulative = 1), "not both")
  expect_bad_argument(
    failure_counts(count = 1, effort = 1, cumulative_effort = 1),
    "`effort` or `cumulative_effort`, not both"
  )
  expect_bad_argument(failure_counts(count = 1, unit = 7), "`unit` must be")
})

test_that("classes and covariates need names of their own", {
  expect_bad_argument(failure_counts(count = diag(2)), "needs a name")
  expect_bad_argument(failure_counts(count = cbind(a = 1, a = 2)), "\"a\"")
  expect_bad_argument(
    failure_counts(count = 1, covariates = data.frame(effort = 1)),
    "`covariates` has a column named \"effort\""
  )
  expect_bad_argument(
    failure_counts(count = cbind(a = 1), covariates = cbind(a = 1)),
    "already in use"
  )
})

test_that("bad covariates are refused", {
  with_covariate <- function(x) {
    failure_counts(count = 1:2, covariates = data.frame(x = x))
  }
  expect_bad_data(with_covariate(c("a", NA)), "x` is missing in row 2")
  expect_bad_data(with_covariate(c(-Inf, 1)), "x` is infinite in row 1")
  expect_bad_data(with_covariate(as.Date("2020-01-01") + 0:1), "leave it out")
  expect_bad_argument(
    failure_counts(count = 1:2, covariates = 1:2), "must be a data frame"
  )
})
