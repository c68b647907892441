test_that("failure times may tie and are observed to the last by default", {
  data <- failure_times(c(3L, 10L, 10L), unit = "hours")
  expect_s3_class(
    data, c("srgm_times", "srgm_data", "data.frame"),
    exact = TRUE
  )
  expect_identical(as.data.frame(data), data.frame(time = c(3, 10, 10)))
  expect_identical(attr(data, "end"), 10)
  expect_identical(failure_times(between = c(3, 7, 0), unit = "hours"), data)
})

test_that("observation may outlast the failures, or see none", {
  expect_identical(attr(failure_times(1:2, end = 9L), "end"), 9)
  none <- failure_times(numeric(), end = 5)
  expect_identical(total_failures(check_failures(none)), 0)
  expect_identical(observed_until(none), 5)
  expect_bad_data(failure_times(numeric()), "no failure times. Give `end`")
})

test_that("rounding in a sum does not put the last failure after the end", {
  data <- failure_times(between = c(0.1, 0.2), end = 0.3)
  expect_identical(observed_until(data), data$time[2])
})

test_that("bad failure times are refused by argument and row", {
  expect_bad_data(failure_times(c(0, 1)), "`time` is 0 in row 1\\.")
  expect_bad_data(failure_times(between = c(0, 1, 0)), "is 0 in row 1\\.")
  expect_bad_data(failure_times(c(-1, 1)), "negative in row 1")
  expect_bad_data(failure_times(c(1, NA)), "missing in row 2")
  expect_bad_data(failure_times(c(1, Inf)), "infinite in row 2")
  expect_bad_data(failure_times(c(2, 2, 1)), "2 to 1 in row 3.*`between`")
  expect_bad_data(failure_times(between = c(2, -1)), "`between` is negative")
  expect_bad_data(failure_times(c(1, 5), end = 4), "failure at 5 in row 2")
  expect_bad_argument(failure_times(1, end = Inf), "`end` must be")
  expect_bad_argument(failure_times(), "Give `time` or `between`\\.")
  expect_bad_argument(failure_times(1, 1), "not both")
})

test_that("a row deep in long data is named in full", {
  time <- as.double(1:200000)
  time[100000] <- 1
  expect_bad_data(failure_times(time), "from 99999 to 1 in row 100000\\.")
})
