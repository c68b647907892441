test_that("leading rows with every column stay failure data", {
  data <- failure_counts(count = c(5, 3, 1), unit = "days")
  first_two <- failure_counts(count = c(5, 3), unit = "days")
  expect_identical(data[1:2, ], first_two)
  expect_identical(data[-3, c("time", "count")], first_two)
  expect_identical(data[data$time < 3, ], first_two)
  expect_identical(head(data, 2), first_two)
  expect_identical(data[], data)
})

test_that("failure times cut short end at the last failure kept", {
  expect_identical(ntds[1:26, , drop = FALSE], window(ntds, end = 250))
  expect_identical(ntds[1:26, ], window(ntds, end = 250))
  data <- failure_times(c(1, 4, 9), end = 12)
  expect_identical(head(data, 2), failure_times(c(1, 4)))
  expect_identical(head(data, 3), data)
})

test_that("any other subset is a plain data frame or a column", {
  plain <- as.data.frame(ohba)
  expect_setequal(names(attributes(plain)), c("names", "row.names", "class"))
  expect_s3_class(plain, "data.frame", exact = TRUE)
  for (rows in list(2:5, 2:1, c(1, 1), 1:20, c(1, NA), integer())) {
    expect_identical(ohba[rows, ], plain[rows, ])
  }
  expect_identical(ohba[1:2], plain[1:2])
  expect_identical(ohba[1:3, 3:1], plain[1:3, 3:1])
  expect_identical(tail(ohba), tail(plain))
  expect_identical(ohba[1:2, "count"], c(15, 29))
  expect_identical(ntds[1:2, "time"], c(9, 21))
  expect_identical(ntds[1:2, , drop = TRUE], c(9, 21))
  expect_identical(ntds[2:3, ], data.frame(time = c(21, 32), row.names = 2:3))
})

test_that("the end of observation follows edited failure times", {
  data <- failure_times(c(60, 120))
  data$time <- data$time / 60
  expect_identical(data, failure_times(c(1, 2)))
  data[["time"]] <- c(2, 4)
  expect_identical(data, failure_times(c(2, 4)))
  data[2, "time"] <- 3
  expect_identical(data, failure_times(c(2, 3)))
})

test_that("an end that cannot follow an edit is pointed out", {
  data <- failure_times(c(60, 120), end = 180)
  expect_silent(data$note <- "x")
  expect_warning(
    data$time <- data$time / 60, "still ends at 180",
    class = "srgm_warning_data"
  )
})

test_that("print() heads the table with a summary", {
  expect_identical(
    capture.output(print(misra, n = 1)),
    c(
      paste(
        "Failure counts: 231 failures in 38 intervals; time 0 to 38 weeks;",
        "effort 2456.9; classes minor, major and critical"
      ),
      "  time count effort minor major critical",
      "1    1    15   62.5     9     6        0",
      "... and 37 more rows; print(x, n = Inf) shows all"
    )
  )
  expect_identical(
    capture.output(failure_times(numeric(), end = 5)),
    "Failure times: 0 failures; time 0 to 5"
  )
  expect_output(
    print(failure_counts(count = 1, covariates = cbind(x = 1))), "covariates x"
  )
  expect_length(capture.output(print(t1_times)), 28)
  expect_length(capture.output(print(t1_times, n = Inf)), 138)
  expect_bad_argument(print(ohba, n = -1), "`n` must be")
})

test_that("data spoilt by an edit still print", {
  data <- ohba
  data$count[2] <- NA
  expect_output(print(data), "Invalid failure data: .*missing in row 2")
})
