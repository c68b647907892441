skip_if_not_installed("jsonlite")

export <- normalizePath(input("failing/half-year.csv"))

settings_file <- function(..., frame = parent.frame()) {
  path <- withr::local_tempfile(fileext = ".json", .local_envir = frame)
  writeLines(
    paste0("{", paste(c("\"format\": 1", ...), collapse = ", "), "}"), path
  )
  path
}

# What the command writes to standard error, if its status is 2.
refusal <- function(...) {
  said <- capture_messages(expect_identical(run_command(c(...)), 2L))
  expect_no_match(said, "`|\\(\\)")
  said
}

test_that("the exit status gives the verdict, and 2 an error", {
  folder <- withr::local_tempdir()
  srgm <- function(...) run_srgm(..., folder = folder)
  help <- srgm("--help")
  expect_equal(help$status, 0)
  expect_match(help$stdout, "^Usage: srgm EXPORT")

  title <- settings_file("\"title\": \"Gr\\u00f6\\u00dfe\"")
  late <- srgm(
    export, "--ship=2027-01-29", "--open", "0", "--settings", title,
    "--serious", "Blocker, critical", "--out", "a.json", "--out", "a.md"
  )
  expect_equal(late$status, 1)
  expect_match(late$stdout, "^Not on track to ship on 29 January 2027")
  expect_match(late$stderr, "warning: The rows are of several issue types")
  files <- file.path(folder, c("a.json", "a.md"))
  before <- lapply(files, readLines, encoding = "UTF-8")
  expect_identical(before[[2]][1], "# Gr\u00f6\u00dfe")
  expect_identical(jsonlite::read_json(files[1])$risks[[1]]$key, "SHOP-638")

  past <- srgm(
    export, "--ship", "2020-01-01", "--out", "a.json", "--out", "a.md"
  )
  expect_equal(past[c("status", "stdout")], list(status = 2L, stdout = ""))
  expect_match(past$stderr, "^srgm: error: \"Ship date\" must")
  expect_identical(lapply(files, readLines, encoding = "UTF-8"), before)
  expect_setequal(
    list.files(folder, all.files = TRUE, no.. = TRUE), basename(files)
  )

  status <- function(...) {
    capture.output(status <- suppressMessages(run_command(c(export, ...))))
    status
  }
  expect_identical(c(status(), status("--open", "40")), c(0L, 0L))
})

test_that("a wrong command line is refused with its cause", {
  expect_match(refusal(character()), "Name the export")
  expect_match(refusal(export, "--shp", "x"), "no option \"--shp\"")
  expect_match(refusal(export, "--ship", "--open", "1"), "--ship needs a value")
  expect_match(refusal(export, "--serious"), "--serious needs a value")
  expect_match(refusal(export, export), "More than one \"export\"")
  expect_match(refusal(export, "--open", "few"), "whole number")
  expect_match(refusal(export, "--out", "a.pdf"), ".html, .md or .json")
  expect_match(refusal("missing.csv"), "missing.csv")
  settings <- settings_file()
  expect_match(
    refusal(export, "--settings", settings, "--out", settings),
    "of the settings"
  )
})

test_that("no filter or target is skipped in silence", {
  with <- function(..., file = export) {
    refusal(file, "--settings", settings_file(...))
  }
  rule <- r"("rules": [{"kind": "drop", "column": "Team", "values": "x"}])"
  expect_match(with(rule), "lacks the column \"Team\"")
  expect_match(with("\"serious\": [\"Blokker\"]"), "priority \"Blokker\"")
  expect_match(with("\"planned\": {\"effort\": 3}"), "no column \"effort\"")
  expect_match(with("\"mission\": 3"), "needs \"reliability\"")
  weekly <- input("counts-clean.csv")
  expect_match(with("\"open\": 0", file = weekly), "dates on which bugs were")
  expect_match(with("\"serious\": \"High\"", file = weekly), "no priorities")
  expect_match(
    with(sub("drop.*Team", r"(keep", "column": "Priority)", rule)), "value"
  )
  expect_match(with(r"("serious": ["Highest", "High"])"), "\"Highest\" or")
  for (start in c("\"start\"", "\"read_start\"")) {
    cut <- with("\"open\": 0", paste0(start, ": \"2026-12-05\""))
    expect_match(cut, "25 bugs from before the start are still open")
  }
  expect_match(with("\"open\": null"), "\"open\" must be a number")
  expect_match(with("\"ship\": \"\""), "\"ship\" must be a date")
  expect_match(with("\"cost_field\": 5"), "all three costs")
  expect_match(with("\"opne\": 0"), "no setting \"opne\"")
  expect_match(with("\"end\": \"2026-12-01\""), "read to its own end")
  expect_match(with("\"open\": 0", "\"open\": 9"), "given twice")
  expect_match(with("\"open\": \"0\""), "\"open\" must be a number")
  expect_match(with("\"read_by\": \"year\""), "\"day\", \"week\" or")
  expect_match(with("\"rules\": [{\"kind\": \"drop\"}]"), "array of rules")
  expect_match(with("\"open\": "), "not JSON")
  expect_match(refusal(export, "--settings", file_of("[1]")), "\"format\": 1")
})

test_that("a settings file cannot run code", {
  mark <- chartr("\\", "/", withr::local_tempfile())
  code <- sprintf("file.create('%s')", mark)
  path <- file_of(csv_lines(created = as.Date("2025-03-03") + 0:19, x = "a"))
  lines <- readLines(path)
  writeLines(c(paste0("created,", code), lines[-1]), path)
  rules <- sprintf(
    r"("rules": [{"kind": "%s", "column": "%s", "%s": ["%s", "%s"]}])",
    c("drop", "import"), code, c("values", "ends"), code, code
  )
  typed <- c("title", "ship", "pauses", "serious", "column_date", "read_sheet")
  for (setting in c(rules, sprintf("\"%s\": \"%s\"", typed, code))) {
    settings <- settings_file(setting)
    capture.output(
      suppressMessages(run_command(c(path, "--settings", settings)))
    )
    expect_false(file.exists(mark))
  }
  expect_match(refusal(path, "--settings", file_of(code)), "not JSON")
})

test_that("a complete export is followed to its last closing, every week", {
  skip_if_not_installed("shiny")
  days <- as.Date("2025-03-03") + 0:19
  week <- function(delay) csv_lines(created = days, closed = days + delay)
  saved <- withr::local_tempfile()
  first <- file_of(week(90))
  shiny::testServer(srgm_app(), session = lazy_session(), {
    session$setInputs(source = "upload", file = uploaded(first))
    expect_no_match(html_of(output$subject), "Apply all")
    session$setInputs(remedy = 1)
    file.copy(output$save_settings, saved)
    expect_no_match(readLines(output$script), "2025")
  })
  expect_no_match(readLines(saved), "2025")
  later <- file_of(week(97))
  data <- settled_steps(later, read_settings(saved))$data$value
  expect_equal(as_date(observed_until(data), data), max(days) + 97)
})

test_that("saved settings of every kind give the app's answer", {
  skip_if_not_installed("shiny")
  path <- input("counts-clean.csv")
  shiny::testServer(srgm_app(), session = lazy_session(), {
    session$setInputs(source = "upload", file = uploaded(path))
    session$setInputs(
      ship = "14", reliability = 0.5, mission = 1, development = "FALSE",
      pauses = "13 to 13.5", start = "1", use_costs = TRUE, cost_testing = 1,
      cost_field = 50, cost_effort = 2, read_delimiter = ",", open = 3
    )
    do.call(session$setInputs, setNames(list(5), plan_ids("effort")))
    again <- settled_steps(path, read_settings(output$save_settings))
    shown <- run_script(output$script, dirname(path))$answer
    parts <- c("outlook", "levers", "question", "development")
    expect_equal(again$answer$value[parts], shown[parts])
  })
})

test_that("settings may be saved by any editor", {
  for (encoding in c("UTF-8", "UTF-16LE")) {
    path <- withr::local_tempfile()
    text <- "\ufeff{\"format\": 1,\r\n\"title\": \"\u00e9\", \"rules\": []}"
    writeBin(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], path)
    expect_equal(read_settings(path), list(format = 1, title = "\u00e9"))
  }
})

test_that("settings of the first format keep their meaning", {
  settings <- read_settings(test_path("saved-settings", "format-1.json"))
  answer <- settled_steps(export, settings)$answer$value
  rows <- read.csv(export)
  real <- rows$Issue.Type == "Bug" &
    !rows$Resolution %in% c("Duplicate", "Cannot Reproduce")
  imported <- rows$Created == "21/Oct/26 2:02 PM"
  expect_equal(total_failures(answer$data), sum(real & !imported))
  expect_equal(answer$outlook$all$open_now, sum(real & rows$Status == "Open"))
  expect_equal(unlist(answer$assessment$pauses), c(start = 33, end = 47))
  expect_equal(answer$question$ship, 208)
  expect_false(answer$development)
})
