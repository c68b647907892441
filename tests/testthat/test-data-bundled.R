test_that("the bundled data have their published sizes and totals", {
  published <- list(
    list(t1, 136, 21, "weeks"),
    list(t1_hourly, 136, 25, "CPU hours"),
    list(t1_times, 136, 88682, "CPU seconds"),
    list(ohba, 328, 19, "weeks"),
    list(tandem, 100, 20, "weeks"),
    list(tandem_2, 120, 19, "weeks"),
    list(tandem_3, 61, 12, "weeks"),
    list(tandem_4, 42, 19, "weeks"),
    list(misra, 231, 38, "weeks"),
    list(ntds, 34, 849, "days"),
    list(brooks_motley, 2657, 12, "months")
  )
  for (entry in published) {
    data <- check_failures(entry[[1]])
    expect_identical(
      list(total_failures(data), observed_until(data), attr(data, "unit")),
      entry[-1]
    )
  }
  expect_equal(sum(t1$effort), 25.30017)
  expect_equal(sum(ohba$effort), 47.65)
  expect_equal(sum(misra$effort), 2456.9)
})

test_that("the caveats on the help pages hold", {
  expect_identical(sum(ohba$count[1:11]), 233)
  expect_identical(ntds$time[26], 250)
  expect_identical(sum(duplicated(t1_times$time)), 3L)
  expect_equal(sum(t1_hourly$count[1:9]), sum(t1_times$time <= 9 * 3600) + 1)
})

test_that("misra agrees with the published summaries", {
  classes <- c("minor", "major", "critical")
  expect_identical(attr(misra, "classes"), classes)
  totals <- function(rows) {
    unname(round(colSums(misra[rows, c("effort", classes)])))
  }
  expect_identical(totals(1:36), c(2177, 128, 76, 3))
  expect_identical(totals(37:38), c(280, 20, 3, 1))
  found <- cumsum(misra$count)
  expect_equal(round(mean((found - mean(found))^2), 1), 3712.7)
})
