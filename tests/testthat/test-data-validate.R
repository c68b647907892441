edited <- function(data, column, value) {
  data[[column]] <- value
  data
}

test_that("only failure data of the current format pass", {
  expect_identical(check_failures(misra), misra)
  expect_identical(check_failures(ntds), ntds)
  expect_bad_argument(
    check_failures(list(time = 1), "x"), "`x` must be a data frame, or data"
  )
  expect_bad_data(check_failures(structure(ohba, format = 2L)), "format")
})

test_that("harmless edits pass, with integers turned into doubles", {
  expect_identical(check_failures(edited(ohba, "time", 1:19)), ohba)
  expect_named(check_failures(edited(ohba, "effort", NULL)), c("time", "count"))
  expect_identical(check_failures(edited(ohba, "note", "x"))$note[1], "x")
})

test_that("edits that spoil counts are caught", {
  data <- failure_counts(
    count = cbind(a = 1:2, b = 0), effort = 1:2, covariates = cbind(x = 1:2)
  )
  recheck <- function(...) check_failures(edited(data, ...))
  expect_bad_data(recheck("count", c(1, -2)), "`data\\$count` is negative")
  expect_bad_data(recheck("time", 2:1), "`data\\$time` falls")
  expect_bad_data(recheck("effort", c(1, NA)), "`data\\$effort` is missing")
  expect_bad_data(recheck("x", c(1, NA)), "`data\\$x` is missing in row 2")
  expect_bad_data(recheck("b", 0:1), "sum of the fault classes in row 2")
  expect_bad_data(recheck("a", NULL), "lost its column `a`")
  expect_bad_data(check_failures(rbind(data, data)), "falls .* in row 3")
  ragged <- new_failures(list(time = c(1, 2), count = 1), data)
  expect_bad_data(check_failures(ragged), "different lengths")
})

test_that("edits that spoil failure times are caught", {
  data <- failure_times(c(1, 5, 9))
  expect_bad_data(check_failures(edited(data, "time", 3:1)), "falls")
  expect_bad_data(check_failures(structure(data, end = NULL)), "lost its end")
  expect_bad_data(
    check_failures(structure(data, end = 4)),
    "failure in row 2 after observation ended at 4"
  )
})
