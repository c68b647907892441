skip_if_not_installed("shiny")

export <- system.file("extdata", "tracker.csv", package = "srgm")

test_that("a browser goes from a bad file to a report and its script", {
  folder <- withr::local_tempdir()
  browser <- local_browser(folder)
  browser$shows("#subject", "100 failures")

  browser$type("#file", normalizePath(input("failing/time-typo.csv")))
  browser$shows("#subject", "rows 4 and 5")
  copy <- file.path(folder, "Jira (1) & more.csv")
  file.copy(export, copy)
  browser$type("#file", copy)
  browser$shows("#subject", "several issue types")
  browser$click("#types input[value='Bug']")
  bugs <- sum(read.csv(export)$Issue.Type == "Bug")
  browser$shows("#subject", paste(bugs, "bugs"))

  browser$click("a[data-value='Answer']")
  browser$click("#more_targets")
  browser$type("#reliability", "0.8")
  browser$type("#mission", "7")
  browser$type("#until", "2025-12-31")
  on_screen <- c(
    browser$shows("#detail_prose", "bugs by 31 December 2025"),
    browser$shows("#release_prose", "mission of 7 days")
  )
  report <- readLines(browser$download("#report", "report.html"), warn = FALSE)
  expect_match(report, paste(bugs, "bugs"), all = FALSE)
  expect_match(report, "2025-12-31", all = FALSE)
  forecast <- read.csv(browser$download("#forecast_csv", "forecast.csv"))
  expect_identical(
    readBin(browser$download("#forecast_pdf", "forecast.pdf"), "raw", 4),
    charToRaw("%PDF")
  )

  browser$click("a[data-value='Models']")
  browser$type("#formula", "a * t + stop('<b>x</b>')")
  expect_match(browser$shows("#ranking_notes", "uses \"stop\""), "formula")

  run <- run_script(browser$download("#script", "analysis.R"))
  figures <- function(text) unlist(regmatches(text, gregexpr("[0-9]+", text)))
  for (line in unlist(strsplit(on_screen, "\n"))) {
    expect_match(toString(figures(run$printed)), toString(figures(line)))
  }
  expect_equal(run$forecast$upper, forecast$upper)
})

test_that("answers for one file are not kept for the next", {
  browser <- local_browser(withr::local_tempdir())
  browser$shows("#subject", "100 failures")
  browser$type("#file", export)
  browser$click("#read_by option[value='week']")
  browser$type("#end", "4")
  browser$shows("#subject", "in 4 intervals")
  browser$type("#file", file_of(c("Week,Failures", paste0(21:28, ",", 8:1))))
  browser$shows("#subject", "20 under \"Testing began at\"")
  browser$type("#read_start", "20")
  expect_match(browser$shows("#subject", "36 failures"), "in 8 intervals")

  skip_if_not_installed("openxlsx")
  weeks <- data.frame(Week = 1:4, Failures = c(9, 5, 2, 1))
  for (other in c("B", "C")) {
    book <- file.path(withr::local_tempdir(), paste0(other, ".xlsx"))
    openxlsx::write.xlsx(setNames(list(weeks, weeks), c("A", other)), book)
    browser$type("#file", book)
    browser$shows("#subject", paste0("Several sheets.*", other))
    browser$click("#read_sheet option[value='A']")
    expect_match(browser$shows("#subject", "17 failures"), basename(book))
  }
})

test_that("the reader's questions have controls that settle them", {
  rows <- c(
    "Key,Type,Resolution,Created", "A-1,Bug,Fixed,2025-01-02 10:00 IST",
    "A-2,Bug,Duplicate,2025-01-03 10:00 IST", "A-3,Story,,2025-01-04 10:00 IST",
    "A-4,Bug,,2025-01-05 10:00 IST", "A-5,Bug,Fixed,2025-01-06 10:00 IST"
  )
  issues <- uploaded(file_of(rows))
  shiny::testServer(srgm_app(), session = lazy_session(), {
    session$setInputs(source = "upload", file = issues)
    expect_match(html_of(output$subject), "Name it with \"Time zone\"")
    session$setInputs(read_tz = "Asia/Kolkata", types = "Bug")
    expect_match(html_of(output$subject), "4 bugs")
    session$setInputs(
      drop_column = "Resolution", drop_values = c("Duplicate", "(empty)")
    )
    expect_match(html_of(output$subject), "2 bugs")
    session$setInputs(
      file = uploaded(input("failing/block-above.csv")), read_tz = "",
      read_skip = 6, column_time = "Input Event When Observed"
    )
    expect_match(html_of(output$subject), "6 failures, up to time 1,150")
  })
})

test_that("the report of part of a file keeps the file's warnings", {
  shiny::testServer(srgm_app(), session = lazy_session(), {
    session$setInputs(
      source = "upload", file = uploaded(export), end = "2025-04-30"
    )
    report <- readLines(output$report, warn = FALSE)
    expect_match(report, "several issue types", all = FALSE)
    created <- as.Date(read.csv(export)$Created)
    found <- paste(sum(created <= "2025-04-30"), "bugs")
    expect_match(report, found, all = FALSE)
    session$setInputs(reliability = 80)
    expect_error(output$report, "`reliability`")
  })
})

test_that("the models' controls become the calls that they name", {
  data <- read_quietly(input("failing/covariates-unused.csv"))
  direct <- fit_srgm(
    window(data, end = 12),
    with_covariates("goel_okumoto", reformulate(c("log1p(E)", "log1p(F)")))
  )
  shiny::testServer(srgm_app(data), session = lazy_session(), {
    session$setInputs(
      source = "given", models = "goel_okumoto", covariates = c("E", "F"),
      diminishing = TRUE, budget = 5, end = "12", fit_type = "reliability"
    )
    expect_equal(read.csv(output$ranking_csv)$AIC, AIC(direct))
    expect_equal(sum(read.csv(output$allocation_csv)$cost), 5)
    expect_equal(coef(run_script(output$script)$fit), coef(direct))
    # Covariates that were chosen for other data do not apply.
    session$setInputs(source = "ohba", end = "")
    expect_equal(coef(run_script(output$script)$fit), coef(fit_srgm(ohba)))
  })
})

test_that("planned effort reaches the answer", {
  planned <- data.frame(time = 21:200, effort = 900)
  direct <- forecast_failures(assess_srgm(tandem, planned), 25)
  shiny::testServer(srgm_app(), session = lazy_session(), {
    session$setInputs(source = "tandem", until = "25", reliability = 0.8)
    do.call(session$setInputs, setNames(list(900), plan_ids("effort")))
    expect_equal(tail(read.csv(output$forecast_csv)$upper, 1), direct$upper)
  })
})

test_that("every bundled set has every panel, with the first settings", {
  shiny::testServer(srgm_app(), session = lazy_session(), {
    session$setInputs(
      reliability = 0.8, use_costs = TRUE, cost_testing = 1, cost_field = 50,
      cost_effort = 10, models = c("goel_okumoto", "weibull")
    )
    for (name in bundled_names()) {
      session$setInputs(source = name)
      expect_no_match(readLines(output$script), "is left out")
    }
  })
})

test_that("a wrong entry is one message, in its own place", {
  shiny::testServer(srgm_app(), session = lazy_session(), {
    session$setInputs(source = "ohba", until = "soon", models = "weibull")
    expect_match(html_of(output$answer_notes), "a number, or a date")
    expect_no_match(html_of(output$forecast_notes), "alert")
    session$setInputs(drawn_until = "-1")
    expect_match(html_of(output$fit_plot_notes), "up to\" must be")
    session$setInputs(models = NULL)
    expect_match(html_of(output$ranking_notes), "Choose a model")
  })
})

test_that("a column's name is never code, in a plan or in the script", {
  odd <- c("a`=stop(6),`b", "QA\\hours", "row.names")
  covariates <- list2DF(setNames(
    list(c(3, 8, 2, 9, 3, 9, 1, 8), c(2, 1, 1, 4, 0, 5, 2, 6), rep(1:2, 4)), odd
  ))
  data <- failure_counts(
    count = c(9, 14, 6, 12, 4, 8, 2, 5), covariates = covariates
  )
  shiny::testServer(srgm_app(data), session = lazy_session(), {
    session$setInputs(
      source = "given", models = "goel_okumoto", covariates = odd[1:2],
      budget = 3, capped = TRUE, reliability = 0.8, mission = 4
    )
    do.call(session$setInputs, setNames(list(2, 2, 2), plan_ids(odd)))
    run <- run_script(output$script)
    expect_identical(run$allocation$allocation$activity, odd[1:2])
    expect_named(run$plan, c("time", odd))
    expect_equal(run$release$policy$mission, 4)
  })
})

test_that("users' text stays text", {
  odd <- "x`\"); stop(\"run"
  call <- reading_call(
    "f.csv", list(column_date = odd, drop_column = odd, drop_values = odd),
    setNames(list(odd), odd)
  )
  script <- parse(text = script_lines(list(all_data = list(call = call))))
  expect_identical(script[[2]][[3]]$date, odd)
  expect_identical(all.vars(script[[2]][[3]]$filter), odd)
  expect_error(typed_formula("t; q()"), class = "srgm_error_model")
  expect_bad_argument(typed_time("q()", "end"), "a number, or a date")
  path <- withr::local_tempfile()
  write_inert_csv(data.frame("=a" = "@b", n = -1, check.names = FALSE), path)
  expect_identical(readLines(path), c("'=a,n", "'@b,-1"))
  expect_match(format(step_notes(list(error = "<b>"))), "&lt;b&gt;")
})
