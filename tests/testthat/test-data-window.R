counts <- failure_counts(
  c(2, 4, 7, 8),
  count = cbind(a = c(5, 3, 0, 1), b = c(1, 0, 2, 0)), effort = 1:4,
  covariates = cbind(x = 5:8), unit = "days"
)
times <- failure_times(c(1, 4, 4, 9), end = 12)

test_that("a window without limits changes nothing", {
  expect_identical(window(counts), counts)
  expect_identical(window(times, start = 0, end = 12), times)
})

test_that("counts keep whole intervals and are re-based at the start", {
  expect_identical(
    expect_silent(window(counts, start = 2, end = 7)),
    failure_counts(
      c(2, 5),
      count = cbind(a = c(3, 0), b = c(0, 2)), effort = 2:3,
      covariates = cbind(x = 6:7), unit = "days"
    )
  )
  expect_message(
    cut <- window(counts, end = 6),
    "inside the interval from 4 to 7, so the data are kept up to 4",
    class = "srgm_message_data"
  )
  expect_identical(cut$time, c(2, 4))
})

test_that("failure times are observed until the end of the window", {
  expect_identical(window(times, end = 6), failure_times(c(1, 4, 4), end = 6))
  expect_identical(window(times, end = 4), failure_times(c(1, 4, 4)))
  expect_identical(window(times, start = 4), failure_times(5, end = 8))
  expect_identical(window(times, 5, 8), failure_times(numeric(), end = 3))
})

test_that("rounding error does not cost a row", {
  tenths <- failure_counts(0.1 * 1:7, rep(1, 7))
  expect_identical(nrow(expect_silent(window(tenths, end = 0.3))), 3L)
  expect_identical(nrow(window(tenths, start = 0.3, end = 0.7)), 4L)
})

test_that("impossible windows are refused", {
  expect_bad_argument(window(counts, end = 9), "data stop at 8")
  expect_bad_argument(window(times, end = 13), "data stop at 12")
  expect_bad_argument(window(counts, start = 5), "Choose 4 or 7")
  expect_bad_argument(window(counts, end = 1), "no whole interval. Choose 2")
  expect_bad_argument(window(counts, 4, 5), "no whole interval. Choose 7")
  expect_bad_argument(window(times, 6, 6), "earlier `start`")
  expect_bad_argument(window(times, start = Inf), "earlier `start`")
  expect_bad_argument(window(times, start = -1), "`start` must be")
  expect_bad_argument(window(times, end = "6"), "`end` must be")
  expect_bad_argument(window(times, until = 6), "Unknown argument `until`")
})
