jira <- function(...) read_quietly(input("tracker-jira.csv"), ...)

test_that("Jira's bugs are kept, classed and grouped by week", {
  expect_identical(nrow(jira()), 7L)
  data <- jira(
    filter = list("Issue Type" = "Bug"), class = "Priority", by = "week",
    start = "2025-03-03"
  )
  expect_equal(
    as.data.frame(data),
    data.frame(
      time = c(1:3, 23 / 7), count = c(3, 2, 0, 1), Blocker = c(1, 0, 0, 0),
      Major = c(1, 1, 0, 0), Minor = c(1, 1, 0, 1)
    )
  )
  merged <- jira(
    filter = ~ `Issue Type` == "Bug", class = "priority", by = "week",
    end = as.Date("2025-03-30"),
    classes = list(low = "Minor", high = c("Major", "Blocker"))
  )
  expect_equal(
    as.data.frame(merged),
    data.frame(
      time = 1:4, count = c(3, 2, 0, 1), low = c(1, 1, 0, 1),
      high = c(2, 1, 0, 0)
    )
  )
  expect_message(
    read_failures(input("tracker-jira.csv"), start = "2025-03-10"),
    "left out 4 issues"
  )
})

test_that("one moment is read the same in every spelling", {
  spellings <- c(
    "2025-03-14T21:05:00Z", "2025-03-14 21:05", "14/Mar/25 9:05 PM",
    "Mar 14, 2025, 9:05 pm",
    "2025-03-14T22:05:00.000+0100", "2025-03-15T02:35:00+05:30",
    "2025-03-14 14:05:00 PDT",
    "Fri, 14 Mar 2025 17:35:00 -0330", "14.03.2025 21:05", "3/14/2025 9:05 PM",
    "14/03/25 21:05",
    "Fri Mar 14 21:05:00 2025", "14th March 2025 21:05", "20250314T210500Z",
    "1741986300"
  )
  for (text in spellings) {
    data <- suppressMessages(as_failures(text, start = "2025-03-10"))
    expect_equal(data$time, 4 + (21 + 5 / 60) / 24, label = text)
  }
})

test_that("days begin in the zone asked for", {
  day <- function(text, ...) {
    data <- suppressMessages(as_failures(text, by = "day", ...))
    format(as_date(data$time, data))
  }
  expect_identical(day("2025-03-14T23:30:00Z", tz = "Asia/Tokyo"), "2025-03-15")
  expect_identical(day("2025-03-14 23:30", tz = "Asia/Tokyo"), "2025-03-14")
  expect_identical(
    day(as.POSIXct("2025-07-01 03:30", tz = "UTC"), tz = "America/New_York"),
    "2025-06-30"
  )
  expect_bad_data(day("2025-03-14 23:30 IST"), "Name it with `tz`")
  expect_identical(
    day("2025-03-14 23:30 IST", tz = "Asia/Kolkata"), "2025-03-14"
  )
  expect_bad_argument(day("2025-03-14", tz = "Mars"), "OlsonNames")
  expect_bad_data(day("2025-02-30"), "no date that can be read")
  expect_bad_data(day(c("13/01/2025", "01/13/2025")), "No one order")
})

test_that("months keep their lengths, and empty ones their place", {
  data <- suppressMessages(
    as_failures(
      as.Date(c("2024-04-10", "2024-01-01", "2024-01-31", "2024-02-01")),
      by = "month"
    )
  )
  expect_equal(
    as.data.frame(data),
    data.frame(time = c(31, 60, 91, 101), count = c(2, 1, 0, 1))
  )
  expect_equal(
    read_lines(c("Month,Bugs", "Jan 2024,2", "Feb 2024,1", "Mar 2024,0"))$time,
    c(31, 60, 91)
  )
})

test_that("GitHub's JSON is read without its pull requests", {
  skip_if_not_installed("jsonlite")
  issue <- function(n, day, labels, more = "") {
    labels <- toString(sprintf("{\"name\":\"%s\"}", labels))
    sprintf(
      paste0(
        '{"number":%d,"title":"]{",',
        '"created_at":"2025-03-%02dT10:00:00Z","labels":[%s]%s}'
      ),
      n, day, labels, more
    )
  }
  records <- c(
    issue(4, 9, c("bug", "major")),
    issue(3, 5, "bug", ",\"pull_request\":{\"url\":\"x\"}"),
    issue(2, 4, character()), issue(1, 3, c("minor", "bug"))
  )
  spellings <- list(
    paste0("[", toString(records), "]"), records,
    paste0("{\"items\":[", toString(records), "]}"),
    paste0("[", c(toString(records[1:2]), toString(records[3:4])), "]")
  )
  for (lines in spellings) {
    data <- read_lines(
      lines,
      filter = list(labels = "bug"), class = "labels",
      classes = c("minor", "major")
    )
    expect_identical(data$minor, c(1, 0, 0, 0, 0, 0, 0))
    expect_identical(data$major, c(0, 0, 0, 0, 0, 0, 1))
  }
  expect_error(read_lines("[{\"a\":"), "as JSON", class = "srgm_error_file")
})

test_that("an issue is an issue whatever its summary says", {
  lines <- c(
    "Summary,Bug ID,Opened,Changed", "Total is wrong,1,2025-03-14,2025-05-01",
    "# of items: 0,2,2025-03-15,2025-05-01"
  )
  expect_identical(read_lines(lines)$count, c(1, 1))
  expect_warning(
    read_lines(c(lines, lines[3])), "Issue \"2\" is in more than one row"
  )
})

test_that("a mistyped year is caught, and allocates nothing", {
  dates <- paste0("2025-03-", 13:19)
  expect_bad_data(
    as_failures(c(dates, "0225-03-20")), "more than 20,000 days.*mistyped year"
  )
  expect_warning(
    suppressMessages(as_failures(c(dates, "2052-03-20"))),
    "\"2052-03-20\" in row 8"
  )
})

test_that("filters and classes that cannot work are refused", {
  expect_warning(
    jira(filter = list(Priority = c("Minor", "Mayor"))), "No row has \"Mayor\""
  )
  expect_bad_data(jira(filter = ~ Priority == "None"), "keeps no row")
  expect_bad_argument(jira(filter = ~Priority), "TRUE or FALSE")
  expect_bad_argument(jira(filter = 1), "named list")
  expect_bad_data(
    jira(class = "Priority", classes = "Minor"), "exactly one of `classes`"
  )
  expect_bad_argument(jira(classes = "Minor"), "needs `class`")
  expect_bad_argument(jira(start = "soon"), "must be a date")
  expect_bad_argument(
    read_quietly(input("times-sfrat.csv"), class = 1), "for each issue"
  )
})

test_that("dates carry through to predictions, forecasts, release and plots", {
  data <- read_quietly(input("counts-week-ending.csv"))
  fit <- fit_srgm(data, "delayed_s")
  expect_identical(predict(fit)$date, as.Date("2025-01-10") + 7 * 0:11)
  later <- as.Date("2025-04-11")
  expect_equal(predict(fit, later), predict(fit, 14))
  expect_identical(forecast_failures(fit, later)$date, later)
  expect_identical(window(data, end = as.Date("2025-01-24"))$count, c(6, 3, 4))
  since <- window(data, start = as.Date("2025-01-25"))
  expect_identical(as_date(since$time[1], since), as.Date("2025-01-31"))
  release <- release_time(fit, intensity = 0.5, n = 20)
  expect_identical(
    release$date, as.Date("2025-01-04") + floor(7 * release$time)
  )
  expect_output(print(release), format(release$date, "on %d .* %Y, "))
  axis <- ggplot2::ggplot_build(autoplot(fit))$layout$panel_params[[1]]$x
  expect_identical(
    na.omit(axis$get_labels())[2],
    format(as.Date("2025-01-04") + 7 * na.omit(axis$get_breaks())[2])
  )
  expect_bad_argument(predict(fit_srgm(ohba), later), "the data have none")
})

test_that("every row of a long export with awkward quotes arrives", {
  summary <- c("\"Crash, then \"\"retry\"\"\"", "a 5\" disk", "\"two\nlines\"")
  days <- as.Date("2025-01-01") + seq_len(120000) %% 100
  data <- read_lines(
    c("Summary,Created,Labels", paste0(summary, ",", days, c(",ui", "")))
  )
  expect_identical(data$count, rep(1200, 100))
})

test_that("a filter compares numbers with strings as they were written", {
  rows <- paste0(c("1.1", "1.10", "1.10", "2.0"), ",2025-01-0", 1:4)
  kept <- function(filter) {
    sum(read_lines(c("Version,Created", rows), filter = filter)$count)
  }
  expect_equal(kept(~ Version == "1.10"), 2)
  expect_equal(kept(~ !Version %in% c("1.1", "2.0")), 2)
  expect_equal(kept(~ Version != "1.1" & Version < 2), 2)
})
