test_that("input past a limit is refused", {
  fit <- fit_srgm(tandem)
  expect_bad_argument(predict(fit, 1:1e9), "limit is 10,000,000")
  expect_bad_argument(
    study_srgm(fit, data.frame(a = 1:100), n = 1e7), "limit is 1,000,000"
  )
  expect_bad_argument(bootstrap_srgm(fit, 1e7), "1,000,000")
  huge <- fit_srgm(ntds, fixed = c(a = 4e8, b = 0.1))
  expect_bad_argument(simulate(huge), "limit is 50,000,000")
  expect_bad_argument(
    do.call(mix_models, as.list(rep("exp", 51))), "limit is 50"
  )
  wide <- paste0("x", 1:20000, collapse = ",")
  expect_error(read_lines(c(wide, wide)), "5,000", class = "srgm_error_file")
  skip_if_not_installed("jsonlite")
  deep <- paste0(strrep("[{\"a\":", 1e4), 1, strrep("}]", 1e4))
  expect_error(read_lines(deep), "100 deep", class = "srgm_error_file")
})

test_that("any number of threads works, and so does a fork after them", {
  fit <- fit_srgm(tandem)
  run <- function(threads) {
    withr::with_seed(1, bootstrap_srgm(fit, 10, threads)$estimates)
  }
  expect_identical(run(1024), run(1))
  skip_on_os("windows")
  child <- parallel::mcparallel(run(2))
  expect_identical(parallel::mccollect(child, FALSE, 60)[[1]], run(1))
})

test_that("a checkpoint records the version that wrote it", {
  folder <- withr::local_tempdir()
  study_srgm(fit_srgm(tandem), n = 2, checkpoint = folder)
  expect_identical(
    readRDS(file.path(folder, "plan.rds"))$version,
    format(packageVersion("srgm"))
  )
})
