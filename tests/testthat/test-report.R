skip_if_not_installed("htmltools")

occurrences <- function(pattern, text) {
  length(regmatches(text, gregexpr(pattern, text))[[1]])
}

test_that("the page states the figures of the analysis", {
  page <- report_text(
    ohba,
    models = "goel_okumoto", reliability = 0.9, mission = 0.1, until = 24
  )
  a <- 513.147
  b <- 0.0536533
  expect_match(page, paste("about", round(a - 328), "more faults"))
  release <- log(a * (1 - exp(-0.1 * b)) / -log(0.9)) / b
  expect_match(page, paste("Release at time", format(release, digits = 5)))
  expect_match(page, "too far beyond the data")
  expect_match(page, "new failures by week 24")
  expect_match(page, "reliability is growing")
  expect_match(page, "Failures come in bursts")
  expect_equal(occurrences("<img src=\"data:image/png;base64,", page), 4)
  expect_equal(occurrences(" (src|href)=|url[(]|@import|<script", page), 4)
})

test_that("the page says what the data cannot tell", {
  page <- report_text(t1, models = "goel_okumoto", intensity = 1)
  expect_match(page, "sets no limit to the number of faults")
  expect_match(page, "do not show that reliability is growing")
  expect_match(page, "equals the constant rate model")
  expect_match(page, "cannot be met")
  expect_no_match(page, "\\b(NA|NaN|NULL)\\b")

  page <- report_text(tandem)
  expect_match(page, "No target or costs were given")
  expect_match(page, "Testing effort was much lower")

  page <- report_text(failure_counts(count = 4))
  expect_match(page, "too short to show a trend")
  expect_match(page, "With only 4 failures")
  expect_match(page, "Not fitted: weibull")
})

test_that("the trend is told as it is now, and governs the advice", {
  weekly <- function(count) {
    report_text(failure_counts(count = count), reliability = 0.9, mission = 1)
  }
  page <- weekly(c(30, 22, 15, 9, 5, 3, 1, 1, 0, 0, 1, 0, 4, 8, 11))
  expect_match(page, "have lately risen again")
  expect_no_match(page, "so reliability is growing")
  expect_match(weekly(c(0, 0, 0, 3, 9)), "Release is not in sight")
  expect_match(weekly(c(5, 6, 4, 5, 7, 5, 4, 6, 5, 5)), "no clear sign")
  expect_match(weekly(c(1, 2, 9, 20, 30, 22, 12, 5, 2, 1)), "grown since time")
})

test_that("effort that runs out is a caveat", {
  page <- report_text(tandem, models = with_effort("goel_okumoto", "weibull"))
  expect_match(page, "flatters the software. Faults that would then never be")
})

test_that("letters beyond ASCII survive the C locale", {
  skip_on_os("windows")
  withr::local_locale(c(LC_CTYPE = "C"))
  word <- "Gr\u00f6\u00dfe"
  bytes <- rawToChar(charToRaw(word))
  path <- file_of(c(
    "Created,Kind", paste0("2025-01-", 10:19, ",", c(word, "other"))
  ))
  page <- report_text(
    path,
    title = bytes, filter = list(Kind = bytes), class = "Kind"
  )
  expect_match(page, paste0("<h1>", word, "</h1>.* 5 bugs.*>", word, "<"))
})

test_that("titles, column names and labels stay text", {
  odd <- "<script>x</script> {{ stop() }} `r 1` 5% \\1 & \u00e9\u4e2d"
  escaped <- paste(
    "&lt;script&gt;x&lt;/script&gt; {{ stop() }} `r 1` 5% \\1 &amp;",
    "\u00e9\u4e2d"
  )
  classes <- stats::setNames(misra[c("minor", "major")], c(odd, "<i>"))
  page <- report_text(
    failure_counts(count = classes, unit = "<u>"),
    title = odd, models = c("<b>" = "weibull")
  )
  for (tag in c("title", "h1", "th")) {
    expect_match(page, paste0(">", escaped, "</", tag), fixed = TRUE)
  }
  expect_match(page, "&lt;b&gt;", fixed = TRUE)
  expect_no_match(page, "<(script|i|u|b)>")
})

test_that("a file is read, and how it was read is on the page", {
  page <- report_text(input("counts-week-ending.csv"), intensity = 0.1)
  expect_match(page, "counts-week-ending.csv.* as 61 bugs in 12 intervals")
  expect_match(page, "new bugs? by \\d+ \\w+ \\d{4}")

  expect_warning(page <- report_text(input("warn-looks-cumulative.csv")))
  expect_match(page, "look cumulative.*<dt>Trend")

  page <- report_text(data.frame(x = 1:12, y = weekly_counts), count = "y")
  expect_match(page, "61 failures in 12 intervals")
})

test_that("failure times, and models that need a plan, are reported", {
  expect_match(report_text(ntds), "Failure times: 34 failures")
  models <- list("weibull", with_effort("goel_okumoto"))
  page <- report_text(
    tandem,
    models = models, intensity = 2,
    planned = data.frame(time = 21:30, effort = 100)
  )
  expect_match(page, "by week 30")
  expect_bad_argument(report_text(tandem, models = models), "planned")
})

test_that("a report is repeatable, and leaves the seed and devices alone", {
  withr::local_seed(1)
  before <- list(.Random.seed, grDevices::dev.list())
  expect_identical(report_text(tandem_4), report_text(tandem_4))
  expect_identical(list(.Random.seed, grDevices::dev.list()), before)
})

test_that("bad arguments are refused, and no file is harmed", {
  path <- file_of(readLines(input("counts-clean.csv")))
  kept <- readLines(path)
  expect_error(report_srgm(path, path), "of the data", class = "srgm_error")
  expect_bad_argument(report_srgm(ohba), "`file`")
  expect_bad_argument(report_srgm(ohba, "report.pdf"), "path of a page")
  expect_bad_argument(report_srgm(ohba, path, title = NA), "`title`")
  expect_bad_argument(report_srgm(ohba, path, reliabilty = 0.9), "reliabilty")
  expect_bad_argument(report_srgm(ohba, path, reliability = 0.9), "`mission`")
  expect_bad_argument(report_srgm(ohba, path, until = 10), "after the data")
  expect_bad_argument(
    report_srgm(ohba, path, models = fit_srgm(ohba, method = "lse")),
    "least-squares fits"
  )
  expect_bad_data(report_srgm(failure_counts(count = 0), path), "no failures")
  expect_error(
    report_srgm(ohba, file.path(path, "report.html")), "no folder",
    class = "srgm_error_file"
  )
  expect_identical(readLines(path), kept)
})

test_that("without models, every headline figure is the assessment's", {
  x <- assess_srgm(t1_hourly)
  page <- report_text(t1_hourly, reliability = 0.8, mission = 1, until = 40)
  remaining <- at_time(x, 25, type = "remaining")
  expect_match(page, paste("about", remaining, "more faults in all"))
  expect_match(page, paste("about", forecast_failures(x, 40)$estimate, "new"))
  expect_match(page, format(release_time(x, 0.8, 1)$time, digits = 5))
  expect_match(page, "Background: ranking of curves")

  advice <- function(name) {
    report_text(
      input(file.path("failing", name)), reliability = 0.8, mission = 1
    )
  }
  expect_match(advice("bursts.csv"), "in clusters.*Release on")
  page <- advice("far-date.csv")
  expect_match(page, "not in sight")
  far <- "(202[5-9]|20[3-9]\\d|[3-9]\\d{3})"
  expect_no_match(page, paste0(far, "-\\d\\d-|\\d [A-Z][a-z]+ ", far))
  expect_match(advice("covariates-unused.csv"), "are unused: \"E\" and \"F\"")
})
