# The files in saved/ were written by released versions, and never change.

saved_files <- list.files(test_path("saved"), full.names = TRUE)

use_saved <- function(path) {
  saved <- readRDS(path)
  library(srgm)
  grDevices::pdf(NULL)
  printed <- function(x) paste(utils::capture.output(print(x)), collapse = " ")
  shown <- c(saved$fits, saved$results)
  list(
    text = vapply(c(data = saved$data, shown), printed, ""),
    drawn = vapply(shown, function(x) inherits(plot(x), "ggplot"), NA),
    predictions = lapply(saved$fits, predict),
    refitted = vapply(saved$fits, function(x) as.numeric(logLik(update(x))), 0),
    profile = confint(saved$fits$ohba, "a"),
    from_data = coef(fit_srgm(saved$data$counts)),
    band = predict(saved$bootstrap, 30)
  )
}

test_that("saved data and fits print, predict and plot in a new process", {
  skip_if_not_installed("callr")
  expect_gt(length(saved_files), 0)
  for (path in saved_files) {
    saved <- readRDS(path)
    now <- callr::r(use_saved, list(normalizePath(path)))
    expect_true(all(nzchar(now$text)) && all(now$drawn))
    expect_no_match(now$text, "Invalid")
    expect_match(now$text[["data.dated"]], "2025-01-06 to 2025-05-25")
    expect_match(now$text[["boundary"]], "do not bound the total")
    expect_equal(now$predictions, saved$predictions, tolerance = 1e-8)
    expect_true(all(now$refitted > vapply(saved$fits, logLik, 0) - 1e-3))

    expect_equal(now$from_data, c(a = 513.147, b = 0.0536533), tolerance = 1e-6)
    expect_equal(c(now$profile), c(417.704, 706.102), tolerance = 1e-6)
    expect_equal(
      now$predictions$ohba$estimate, 513.147 * (1 - exp(-0.0536533 * 1:19)),
      tolerance = 1e-6
    )
    drawn <- as.data.frame(saved$bootstrap$estimates)
    expect_equal(
      c(now$band$lower, now$band$upper),
      sort(drawn$a * (1 - exp(-30 * drawn$b)))[c(2, 49)]
    )
  }
})

test_that("saved assessments, posteriors and joint fits give their figures", {
  paths <- list.files(test_path("saved-compound"), full.names = TRUE)
  expect_gt(length(paths), 0)
  for (saved in lapply(paths, readRDS)) {
    expect_equal(
      lapply(saved$objects, predict, c(5, 10)), saved$predictions,
      tolerance = 1e-7
    )
    for (object in saved$objects) {
      expect_output(print(summary(object)), "[0-9]")
      expect_s3_class(autoplot(object), "ggplot")
    }
  }
})

test_that("saved assessments keep their figures, for classes too", {
  paths <- list.files(test_path("saved-assessments"), full.names = TRUE)
  expect_gt(length(paths), 1)
  for (saved in lapply(paths, readRDS)) {
    x <- saved$assessment
    expect_equal(saved_figures(x), saved$figures, tolerance = 1e-7)
    expect_identical(
      grepl("earlier version", printed(x, ship = 25, open = 3)), x$format < 3
    )
    expect_identical(update(x)$format, assessment_format)
  }
})

test_that("saved data of a tracker keep their issues and their source", {
  for (format in 3:5) {
    name <- sprintf("format-%d.rds", format)
    saved <- readRDS(test_path("saved-issues", name))
    weekly <- check_failures(saved$weekly)
    expect_equal(weekly$corrected, c(1, 1, 1))
    expect_equal(floor(7 * issues_of(weekly)$resolved), c(2, NA, 15, 8, NA))
    expect_equal(window(weekly, 1)$corrected, c(1, 0))
    expect_match(source_of_data(weekly)$cautions[[1]]$message, "Duplicate")
    times <- check_failures(saved$times)
    expect_equal(issues_of(times)$found, c(0, 2, 15) + 3 / 8)
    keys <- if (format > 3) c("AB-2", "AB-3", "AB-5")
    expect_identical(issues_of(times)$key, keys)
    expect_equal(total_failures(saved$series), 5)
  }
  expect_identical(levels(issues_of(weekly)$version), c("1.0", "1.1"))
  imported <- check_failures(saved$imported)
  expect_equal(c(total_failures(imported), open_at_end(imported)), c(4, 2))
})

test_that("a saved checkpoint resumes without running anything again", {
  saved <- readRDS(test_path("saved-checkpoints", "format-1.rds"))
  folder <- withr::local_tempdir()
  Map(saveRDS, saved$files, file.path(folder, names(saved$files)))
  truth <- list(
    fit = fit_srgm(ohba), formula = fit_srgm(tandem, ~ a * (1 - exp(-b * t)))
  )
  study <- study_srgm(truth, n = 4, checkpoint = folder)
  expect_identical(study$replicates, saved$study$replicates)
  expect_error(study_srgm(truth, n = 5, checkpoint = folder), "other work")
})
