test_that("every file of counts gives the same counts and effort", {
  clean <- read.csv(input("counts-clean.csv"))
  with_effort <- c(
    "clean.csv", "paper-table.txt", "semicolon-cp1252.csv", "utf16.txt"
  )
  for (name in list.files(test_path("inputs"), "^counts-")) {
    messages <- capture_messages(data <- read_failures(input(name)))
    expect_length(messages, 1)
    expect_identical(data$count, weekly_counts)
    expect_equal(data$time, 1:12)
    expect_equal(
      data$effort, if (sub("counts-", "", name) %in% with_effort) clean$effort
    )
  }
  expect_message(
    read_failures(input("counts-total-row.csv")), "left out 1 total row"
  )
})

test_that("the layouts of SFRAT and Rsrat give their times", {
  time <- c(9, 21, 32, 36, 43, 45, 50, 58, 63, 70, 70, 76)
  expect_identical(read_quietly(input("times-sfrat.csv")), failure_times(time))
  expect_identical(
    read_quietly(input("times-rsrat.csv")), failure_times(time, end = 90)
  )
  expect_identical(
    suppressMessages(as_failures(c(diff(c(0, time)), -14))),
    failure_times(time, end = 90)
  )
  expect_identical(read_lines(c("IF", diff(c(0, time)))), failure_times(time))
  expect_identical(read_lines(diff(c(0, time))), failure_times(time))
  expect_identical(
    read_lines(c("time,fault", "1,4", "2,3", "1,0")),
    failure_counts(c(1, 3, 4), c(4, 3, 0))
  )
  expect_identical(
    read_lines(c("time,fault,type", "2,1,0", "3,2,1", "0,0,1")),
    failure_counts(c(2, 5), c(1, 2), exact = c(0, 2))
  )
  expect_identical(
    attr(read_lines(c("T,FC,E,F", "1,4,0.5,3", "2,1,0.25,0")), "covariates"),
    c("E", "F")
  )
})

test_that("files that are wrong or ambiguous name the place and the cause", {
  expect_bad_data(
    read_failures(input("refuse-cumulative-falls.csv")),
    "falls from 9 to 8.*week 3"
  )
  expect_bad_data(
    read_failures(input("refuse-missing-count.csv")), "missing.*week 3"
  )
  expect_bad_data(
    read_failures(input("refuse-columns-disagree.csv")), "disagree in row 3"
  )
  expect_bad_data(
    read_failures(input("refuse-time-falls.csv")), "to 3.4 in row 4"
  )
  expect_bad_data(
    read_failures(input("refuse-day-or-month.csv")),
    "day-first and month-first.*`date_order"
  )
  expect_warning(
    read_quietly(input("warn-looks-cumulative.csv")),
    "look cumulative.*`cumulative = ",
    class = "srgm_warning_data"
  )
})

test_that("the argument that a message names settles it", {
  expect_identical(
    read_quietly(
      input("warn-looks-cumulative.csv"),
      cumulative = "failures"
    )$count, weekly_counts
  )
  expect_no_warning(read_quietly(input("warn-looks-cumulative.csv"), count = 2))
  expect_identical(
    read_quietly(input("refuse-columns-disagree.csv"), count = "FC")$count,
    c(6, 3, 4, 7)
  )
  days <- function(order) {
    nrow(read_quietly(input("refuse-day-or-month.csv"), date_order = order))
  }
  expect_identical(c(days("dmy"), days("mdy")), c(64L, 123L))

  late <- c("week,bugs", paste0(23:26, ",", 4:1))
  expect_bad_data(read_lines(late), "`start = 22`")
  expect_equal(read_lines(late, start = 22)$time, 1:4)
  two <- c("week,minor faults,major faults", "1,4,1", "2,2,0")
  expect_bad_data(read_lines(two), "could be the count")
  expect_identical(read_lines(two, count = 2:3)$count, c(5, 2))
  marks <- c("week;bugs;effort", "1;4;1,250", "2;2;3,500", "3;1;2,125")
  expect_bad_data(read_lines(marks), "`decimal`")
  expect_identical(read_lines(marks, decimal = ",")$effort, c(1.25, 3.5, 2.125))
  expect_identical(read_lines(marks, decimal = ".")$effort, c(1250, 3500, 2125))
  expect_bad_data(read_lines(c("x,y", "1,4", "2,2")), "by name or number")
  expect_identical(
    read_lines(c("1,4", "3,2"), time = 1, count = 2),
    failure_counts(c(1, 3), c(4, 2))
  )
})

test_that("encodings, line ends and surroundings change nothing", {
  lines <- c(
    "Rapport qualit\u00e9 2025", "", " WEEK ; Bugs\u00a0found ; Effort ; Notes",
    ";;h;", "1;1 200;1.234,5;", "", "2;3;0,5;\"a;b\"", "Total;1203;;",
    "Source: the test team"
  )
  expected <- failure_counts(
    1:2, c(1200, 3),
    effort = c(1234.5, 0.5), unit = "weeks"
  )
  for (encoding in c("UTF-8", "CP1252", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
    for (end in c("\n", "\r\n", "\r")) {
      expect_identical(read_quietly(file_of(lines, encoding, end)), expected)
    }
  }
  expect_identical(read_lines(c("\ufeffsep=;", lines[-(1:2)])), expected)
})

test_that("tables as people paste them are read", {
  expected <- failure_counts(
    1:3, c(16, 8, 3),
    effort = c(519, 449, 462), unit = "weeks"
  )
  spellings <- list(
    c(
      "Week  Cumulative CPU hours  Cumulative defects", "1  519  16",
      "2  968  24", "3  1,430  27"
    ),
    c(
      "| Week | Failures | Effort |", "|---|---|---|", "| 3 | 3 | 462 |",
      "| 2 | 8 | 449 |", "| 1 | 16 | 519 |"
    ),
    c(
      "# release 1", "week faults effort", "0 0 0", "1 16 519", "2 8 449",
      "3 3 462"
    ),
    c(
      "weekNo,bugsFixed,bugsFound,testHours", "W1,1,16,519", "W2,2,8,449",
      "W3,9,3,462", ",12,27,1430"
    )
  )
  for (lines in spellings) expect_identical(read_lines(lines), expected)
})

test_that("redundant times agree within their rounding, and no further", {
  expect_equal(
    read_lines(c("IF,FT", "1.2,1.2", "1.2,2.5", "1.3,3.7"))$time,
    c(1.2, 2.5, 3.7)
  )
  expect_bad_data(
    read_lines(c("IF,FT", "1.2,1.2", "1.2,2.7")), "disagree in row 2"
  )
  expect_bad_data(read_lines(c("FN,IF", "1,4", "3,2")), "goes from 1 to 3")
})

test_that("cells and rows that cannot be read are never dropped", {
  bad <- function(row, text) {
    expect_bad_data(read_lines(c("week,bugs", "1,4", row, "3,1")), text)
  }
  bad("2,many", "holds \"many\" in row 2")
  bad("2,-1", "0 or more")
  bad("2,1.5", "whole numbers")
  bad("#DIV/0!,2", "holds \"#DIV/0!\"")
  bad("1,2", "stays at 1")
  expect_bad_data(
    read_lines(c("Week ending,Defects", "2025-01-10,", "2025-01-17,")),
    "\"Defects\" is missing"
  )
  expect_bad_data(
    read_lines(c("Week ending", "2025-01-10")), "no column holds their failures"
  )
  expect_bad_data(read_lines("week,bugs"), "no rows")
  broken <- function(lines, text) {
    expect_error(read_lines(lines), text, class = "srgm_error_file")
  }
  broken(c("week,bugs", paste0(1:9, ",4"), "10,1,200"), "Row 10 .* more fields")
  broken(
    c("week  bugs  effort", paste0(1:9, "  4  2"), "10  3"),
    "Row 10 .* fewer fields"
  )
  broken(c("week,bugs,note", "1,4,\"open", "2,3,x"), "never closed")
  broken("", "empty")
  expect_error(
    read_failures("https://example.invalid/x.csv"), "no file",
    class = "srgm_error_file"
  )
  expect_error(
    check_file_size(6e8, largest_file), "limit is 500 MB",
    class = "srgm_error_file"
  )
  expect_error(
    read_failures(file_of("\u00e9t\u00e9", "CP1252"), encoding = "UTF-8"),
    "right one",
    class = "srgm_error_file"
  )
  expect_bad_argument(read_lines("x", cont = 1), "`cont`")
  expect_bad_argument(
    read_lines(c("week,bugs", "1,4"), count = "faults"),
    "among \"week\" and \"bugs\""
  )
})

test_that("any sheet of a workbook is read, by name or number", {
  skip_if_not_installed("readxl")
  skip_if_not_installed("openxlsx")
  path <- withr::local_tempfile(fileext = ".xlsx")
  weeks <- data.frame(
    as.Date("2025-01-10") + 7 * 0:2, c(6, 3, 4), c(1.125, 2.25, 1000)
  )
  names(weeks) <- c("Week ending", "Defects", "Effort")
  sheets <- list(
    About = data.frame(Notes = "None"), Weeks = weeks,
    Times = data.frame(FT = c(9, 21))
  )
  openxlsx::write.xlsx(sheets, path, startRow = 3)
  expect_error(
    read_failures(path), "\"Weeks\" or \"Times\" with `sheet`",
    class = "srgm_error_file"
  )
  data <- read_quietly(path, sheet = "Weeks")
  expect_equal(
    as.data.frame(data),
    data.frame(time = 1:3, count = weeks$Defects, effort = weeks$Effort)
  )
  expect_identical(as_date(data$time, data), weeks[[1]])
  expect_identical(read_quietly(path, sheet = 3), failure_times(c(9, 21)))
  expect_bad_argument(read_failures(path, sheet = 4), "name or number")
})

test_that("a missing package is named", {
  expect_error(
    need_package("not.installed", "This"),
    "install.packages\\(\"not.installed\"\\)",
    class = "srgm_error_package"
  )
})

test_that("a plain data frame goes the same way", {
  table <- data.frame(week = 1:19, cum_faults = cumsum(ohba$count))
  expect_message(fit <- fit_srgm(table), "cumulative from \"cum_faults\"")
  expect_printed(coef(fit)[1], "513.147")
  expect_identical(
    suppressMessages(as_failures(as.data.frame(ohba), unit = "weeks")), ohba
  )
  expect_identical(as_failures(ohba), ohba)
})

test_that("text from a file stays text", {
  name <- "{stop(1)} 100% %s `bugs`"
  expect_message(
    read_failures(file_of(c(paste0("week,", name), "1,4"))), name,
    fixed = TRUE
  )
  lines <- c(
    "created,kind",
    paste0("2025-03-", c(13, 14, 14, 17, 19, 25), ",", c(name, "50%d"))
  )
  data <- read_lines(lines, class = "kind")
  expect_setequal(attr(data, "classes"), c(name, "50%d"))
  model <- do.call(
    mix_models,
    c(setNames(list("go", "go"), attr(data, "classes")), by_class = TRUE)
  )
  plot <- ggplot2::ggplot_build(
    autoplot(quiet_fit(data, model), by_class = TRUE)
  )
  expect_setequal(
    plot$plot$scales$get_scales("colour")$get_labels(), c(name, "50%d")
  )
})

test_that("periods with counts under an unusual name are not failure times", {
  tickets <- c(30, 22, 15, 9, 5, 3)
  for (table in list(
    data.frame(Week = 1:6, Tickets = tickets),
    data.frame(Week = 1:6, Critical = c(2, 1, 0, 1, 0, 0), Minor = tickets),
    data.frame(time = c(5, 10, 20, 25, 40, 50), n = tickets),
    data.frame(Week = 1:6, Fixed = tickets), data.frame(Sprint = 1:6)
  )) {
    expect_bad_data(as_failures(table), "looks like periods.*`count`.*`time")
    expect_equal(
      suppressMessages(as_failures(table, time = 1))$time, table[[1]]
    )
  }
  days <- data.frame(row = 1:4, Day = c(2, 3, 9, 20), Severity = c(1, 3, 1, 2))
  expect_equal(suppressMessages(as_failures(days))$time, days$Day)
})

test_that("messages about dated data speak in dates", {
  data <- read_quietly(system.file("extdata", "weekly.csv", package = "srgm"))
  expect_bad_argument(
    window(data, start = as.Date("2025-01-19")),
    "is 2025-01-19.*Choose 2025-01-13 or 2025-01-20"
  )
})

test_that("a date may be a string wherever it may be a Date", {
  data <- read_quietly(system.file("extdata", "weekly.csv", package = "srgm"))
  fit <- fit_srgm(data)
  x <- assess(data)
  calls <- list(
    function(as) window(data, as("2025-01-13"), as("2025-03-30")),
    function(as) predict(fit, as(c("2025-03-30", "2025-07-01"))),
    function(as) forecast_failures(fit, as("2025-07-01"))$upper,
    function(as) release_chance(x, as("2025-07-01"), intensity = 1),
    function(as) printed(x, ship = as("2025-07-01"), until = as("2025-08-01")),
    function(as) {
      coef(fit_srgm(data, with_change_points("GO", as("2025-03-02"))))
    },
    function(as) validate_srgm(data, "GO", as("2025-04-13"))$estimate,
    function(as) {
      costs <- c(testing = 1, field = 50, effort = 10)
      release_time(fit, costs = costs, life_cycle = as("2027-01-01"))$time
    },
    function(as) {
      pause <- data.frame(start = as("2025-06-02"), end = as("2025-06-08"))
      check_pauses(pause, data)
    }
  )
  for (call in calls) expect_equal(unsaid(call(c)), unsaid(call(as.Date)))
  for (text in c("19/01/2025", "2025-02-30", "2025-01-19 x")) {
    expect_bad_argument(window(data, end = text), "date such as 2025-03-31")
  }
  expect_bad_argument(window(ohba, end = "2025-01-19"), "the data have none")
})

test_that("grouping a table of counts is refused with its cause", {
  expect_bad_argument(
    read_lines(c("time,count", "1,5", "2,3"), by = "week"), "Leave `by` out"
  )
})

test_that("a last column without a name is left out", {
  rows <- c("Week,Failures,Note,", "1,12,2,x", "2,10,3,x", "3,9,1,x")
  data <- read_lines(rows)
  expect_equal(data$count, c(12, 10, 9))
})
