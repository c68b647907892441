test_that("the accessors read both kinds of data", {
  counts <- failure_counts(c(2, 3, 7), c(4, 0, 1), unit = "weeks")
  expect_true(is_counts(counts))
  expect_identical(observed_until(counts), 7)
  expect_identical(cumulative_failures(counts), c(4, 4, 5))
  expect_identical(total_failures(counts), 5)
  expect_identical(time_label(counts), "Time (weeks)")

  times <- failure_times(c(2, 2, 7), end = 10)
  expect_false(is_counts(times))
  expect_identical(observed_until(times), 10)
  expect_identical(cumulative_failures(times), c(1, 2, 3))
  expect_identical(total_failures(times), 3)
  expect_identical(time_label(times), "Time")
})

test_that("new_failures() copies every attribute of its template", {
  like <- structure(failure_times(1:3, end = 10, unit = "days"), note = "x")
  expect_identical(
    new_failures(list(time = c(4, 5)), like),
    structure(failure_times(4:5, end = 10, unit = "days"), note = "x")
  )
  expect_identical(observed_until(new_failures(list(time = 4), like, 6)), 6)
})

test_that("new_failures() forgets classes that it is not given", {
  expect_identical(
    new_failures(list(time = 1, count = 2), misra),
    failure_counts(count = 2, unit = "weeks")
  )
})
