failures_in <- function(name, ...) {
  total_failures(suppressWarnings(failing(name, ...)))
}

test_that("an empty cell is empty text, and NA is text", {
  blank <- function(filter) failures_in("blank-resolution.csv", filter = filter)
  expect_equal(blank(~ Resolution != "Duplicate"), 6)
  expect_equal(blank(~ !Resolution %in% "duplicate"), 6)
  expect_equal(blank(~ Resolution == ""), 3)
  expect_equal(blank(~ is.na(Resolution)), 3)
  expect_equal(blank(~ !grepl("Dup", Resolution)), 6)
  expect_equal(blank(list(Resolution = c("", "Done"))), 6)
  region <- function(filter) failures_in("region-na.csv", filter = filter)
  expect_equal(region(~ Region == "NA"), 3)
  expect_equal(region(~ Region == "T"), 3)
  expect_equal(region(~ !is.na(Region)), 9)
  votes <- c("Created,Votes", paste0("2025-03-14,", c(1, "", 3, 10)))
  expect_equal(sum(read_lines(votes, filter = ~ Votes != 3)$count), 3)
  expect_equal(sum(read_lines(votes, filter = ~ Votes > 2)$count), 2)
})

test_that("a cell of several values means the same in every argument", {
  labels <- function(filter) failures_in("several-labels.csv", filter = filter)
  wanted <- "ui"
  expect_equal(labels(~ Labels == "bug"), 6)
  expect_equal(labels(~ "bug" == Labels & Labels != wanted), 3)
  expect_equal(labels(~ startsWith(Labels, "u")), 3)
  expect_equal(labels(list(Labels = "bug,ui")), 3)
  by_label <- failing("several-labels.csv", series = "Labels")
  expect_equal(
    vapply(by_label, total_failures, 0), c(bug = 6, docs = 3, ui = 3)
  )
  expect_bad_data(
    failing("several-labels.csv", class = "Labels"), "exactly one of `classes`"
  )
  named_with_commas <- read_lines(series = "Component", c(
    "Created,Component", "2025-03-13,\"Images, Video\"", "2025-03-14,Forms"
  ))
  expect_named(named_with_commas, c("Forms", "Images, Video"))
})

test_that("series that overlap say so, and have no sum", {
  expect_message(
    sets <- read_failures(
      input("failing/two-components.csv"),
      series = "Component/s", by = "week"
    ),
    "9 failures in 3 series.*overlap in 6 issues"
  )
  expect_equal(vapply(sets, total_failures, 0), c(api = 6, db = 3, ui = 6))
  fit <- fit_srgm(sets, with_series("goel_okumoto", "b"))
  expect_identical(levels(predict(fit, 4)$series), names(sets))
  expect_bad_argument(predict(fit, 4, series = "total"), "count twice")
  expect_bad_argument(release_time(fit, remaining = 1), "count twice")
})

test_that("versions and dates are ordered as such", {
  expect_named(
    failing("versions.csv", series = "Version"), c("1.2", "1.9", "1.10")
  )
  expect_equal(failures_in("versions.csv", filter = ~ Version >= "1.9"), 6)
  versions <- c("v1.9", "v1.10-rc2", "v1.10-rc10", "v1.10", "v1.10.1", "v2")
  expect_equal(version_ranks(versions), 1:6)
  expect_equal(
    failures_in("two-components.csv", filter = ~ Created < "2025-03-07"), 3
  )
})

with_numbered_keys <- function(data) {
  attr(data, "issues")$key <- sub("AB-", "", attr(data, "issues")$key)
  without_source(data)
}

test_that("every tracker's export of the same issues gives the same data", {
  skip_if_not_installed("jsonlite")
  skip_if_not_installed("xml2")
  for (seed in 1:3) {
    x <- withr::with_seed(seed, random_issues())
    has <- function(values, one) vapply(values, function(y) one %in% y, NA)
    kept <- x$resolution != "Duplicate" & !has(x$labels, "docs")
    weekly <- function(time) {
      tabulate(as.numeric(as.Date(time) - as.Date("2025-02-03")) %/% 7 + 1, 9)
    }
    read <- function(path, ...) {
      read_quietly(
        path, ...,
        filter = ~ resolution != "Duplicate" & labels != "docs",
        resolved = "resolved", class = "priority", series = "component",
        by = "week", start = "2025-02-03", end = "2025-04-06"
      )
    }
    paths <- lapply(tracker_writers, function(write) {
      file_of(write(x), frame = teardown_env())
    })
    all <- lapply(paths, read)
    rows <- x[kept & has(x$component, "db"), ]
    expect_equal(all$jira_csv$db$count, weekly(rows$created))
    expect_equal(all$jira_csv$db$corrected, weekly(rows$resolved))
    expect_equal(
      all$jira_csv$db$High, weekly(rows$created[rows$priority == "High"])
    )
    for (name in names(all)) {
      expect_equal(
        lapply(all[[name]], with_numbered_keys),
        lapply(all$jira_csv, with_numbered_keys),
        label = name
      )
      whole <- unsaid(read_failures(paths[[name]], resolved = "resolved"))
      expect_equal(open_now(whole), sum(x$open), label = name)
    }
  }
})

test_that("Linear, YouTrack, XML and GraphQL samples are read", {
  expect_identical(
    dates_of(failing("linear.csv")), c("2025-02-04", "2025-03-21")
  )
  expect_identical(
    dates_of(failing("youtrack-ru.csv")), c("2025-02-04", "2025-03-20")
  )
  expect_equal(failures_in("linear.csv", format = "linear"), 10)
  expect_equal(failures_in("youtrack-ru.csv", filter = ~ type != "Task"), 11)
  skip_if_not_installed("jsonlite")
  expect_equal(
    failures_in("graphql-edges.json", filter = list(labels = "bug")), 9
  )
  expect_warning(failing("mantis-page.json"), "50 issues.*one full page")
  skip_if_not_installed("xml2")
  expect_equal(failures_in("jira-rss.xml"), 6)
  expect_equal(failures_in("bugzilla.xml"), 5)
})

test_that("XML is read without entities, and says what is missing from it", {
  skip_if_not_installed("xml2")
  secret <- file_of("2025-03-14")
  expect_error(class = "srgm_error_file", regexp = "entities", read_lines(c(
    sprintf("<!DOCTYPE bugzilla [<!ENTITY x SYSTEM \"%s\">]>", secret),
    "<bugzilla><bug><creation_ts>&x;</creation_ts></bug></bugzilla>"
  )))
  expect_error(read_lines("<?xml version=\"1.0\"?><a/>"), "holds no issues")
  jira <- readLines(input("failing/jira-rss.xml"))
  expect_warning(read_lines(sub("total=\"6", "total=\"60", jira)), "6 of 60")
  custom <- sub("<customfieldvalue>.*</customfieldvalue>", paste0(
    "<customfield><customfieldname>Team</customfieldname><customfieldvalues>",
    "<customfieldvalue>Red</customfieldvalue></customfieldvalues></customfield>"
  ), jira)
  expect_named(read_lines(custom, series = "Team"), "Red")
  bugzilla <- readLines(input("failing/bugzilla.xml"))
  withheld <- "<bug error=\"NotPermitted\"><bug_id>9</bug_id></bug>"
  expect_warning(read_lines(append(bugzilla, withheld, 2)), "place of 1 bug")
})

test_that("AFL's logs give crashes by the time since the run began", {
  for (data in list(
    failing("afl-unix-time.txt"),
    failing("afl-unix-time.txt", cumulative = "unique_crashes")
  )) {
    expect_size(data, 9, 1700413393 - 1700412347)
    expect_named(data, c("time", "count"))
  }
  expect_size(failing("aflpp-plot-data.txt"), 7, 205)
  lines <- readLines(input("failing/aflpp-plot-data.txt"))
  last_again <- sub("%, 7,", "%, 8,", lines[length(lines)])
  expect_size(read_lines(c(lines, last_again)), 8, 205)
})

test_that("no identifier is a count, and no Unix time is elapsed time", {
  expect_bad_data(failing("running-number.csv"), "numbers the failures")
  expect_bad_data(failing("alm-no-dates.csv"), "12 rows of issues.*no column")
  expect_bad_data(failing("workitems-sprint.csv"), "\"new\".*with `date`")
  expect_equal(failures_in("workitems-sprint.csv", date = "new"), 12)
  ids <- c(1205, 1209, 1218, 1225, 1233)
  dates <- paste0(",2025-03-", c(13, 14, 18, 25, 26))
  for (name in c("Defect number", "Bug #", "Defect", "Error code")) {
    data <- read_lines(c(paste0(name, ",Date"), paste0(ids, dates)))
    expect_equal(total_failures(data), 5, label = name)
    expect_bad_data(read_lines(c(paste0(name, ",Text"), paste0(ids, ",x"))), "")
  }
  log <- c("Time,Failures", paste0(1.7e9 + 3600 * c(1, 2, 4, 9), ",", 4:1))
  expect_bad_data(read_lines(log), "Unix time.*`date`.*`start`")
  expect_size(read_lines(log, start = 1.7e9), 10, 9 * 3600)
})

test_that("a table beside another is chosen by a column's number", {
  lines <- c(
    "Week,Failures,,FN,Elapsed,Gap", "1,3,,1,3,3", "2,2,,2,5,2", ",,,3,9,4",
    ",,,4,20,11", ",,,5,21,1"
  )
  expect_equal(read_lines(lines, between = 6)$time, c(3, 5, 9, 20, 21))
  expect_equal(read_lines(lines, count = 2)$count, c(3, 2))
  skip_if_not_installed("readxl")
  expect_equal(failing("durations-1904.xlsx")$time, c(1, 3, 7, 12, 20, 31))
})

test_that("the fast reader of dates agrees with R's calendar", {
  time <- as.POSIXct("1999-12-25", "UTC") + 60 * 9973 * 0:3000
  for (format in c("%Y-%m-%dT%H:%M:%S.000+0000", "%Y-%m-%d %H:%M")) {
    read <- engine_timestamps(stamp(time, format))
    expect_equal(read$seconds, as.numeric(time))
  }
  jira <- stamp(time[-(1:2)], "%d/%b/%y %I:%M %p")
  expect_equal(engine_timestamps(jira)$seconds, as.numeric(time[-(1:2)]))
  for (text in c("2100-02-29", "2025-13-01", "31/Apr/25", "2025-01-01 9:61")) {
    expect_null(engine_timestamps(text))
  }
})

test_that("an import is no failure, but its open bugs stay open", {
  rows <- read.csv(input("failing/half-year.csv"), check.names = FALSE)
  bulk <- rows$Created == "21/Oct/26 2:02 PM"
  read <- function(...) unsaid(as_failures(rows, resolved = "Resolved", ...))
  data <- read(imported = ~ Created == "21/Oct/26 2:02 PM", class = "Priority")
  dropped <- read(filter = ~ Created != "21/Oct/26 2:02 PM", class = "Priority")
  expect_equal(plain_data_frame(data), plain_data_frame(dropped))

  x <- assess(data)
  expect_identical(x$paths, assess(dropped)$paths)
  open <- rows$Status == "Open"
  expect_gt(sum(open & bulk), 0)
  s <- summary(x, open = sum(open) - 1)
  expect_equal(s$outlook$all$open_now, sum(open))
  expect_equal(s$outlook$chance, 0)
  expect_gt(s$release$time, observed_until(data))
  expect_equal(c(sum(s$components$open), sum(s$components$found)), c(35, 609))
  now <- observed_until(data) + c(0, 1e-6)
  minor <- predict(x, now, "open", class = "Minor")$estimate
  expect_equal(minor, rep(sum(open & rows$Priority == "Minor"), 2))

  earlier <- window(data, end = "2026-10-22")
  expect_equal(open_at_end(earlier), open_at_end(read(end = "2026-10-22")))
  expect_bad_data(fit_srgm(data, with_correction("GO")), "imported")
})

test_that("an import before the first bug is open from the start", {
  start <- as.Date("2025-03-03")
  issues <- data.frame(
    created = start + c(0, 0, 0, 5:12), old = rep(c("y", "n"), c(3, 8)),
    closed = start + c(NA, 2, 8, 7:13, NA)
  )
  read <- function(...) unsaid(as_failures(issues, date = "created", ...))
  data <- read(resolved = "closed", imported = list(old = "y"))
  expect_equal(data$count, c(rep(1, 8), 0))
  expect_equal(imported_open(data, c(1, 4, 9)), c(2, 1, 1))
  expect_equal(total_failures(read(imported = ~ old == "y")), 8)
  expect_bad_data(read(imported = ~ old != "x"), "every issue")
  expect_bad_argument(read(imported = "y"), "`imported` must be")
  expect_bad_argument(
    as_failures(data.frame(week = 1:3, bugs = 3:1), imported = ~ week == 1),
    "row for each issue"
  )
})
