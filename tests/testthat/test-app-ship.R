skip_if_not_installed("shiny")

run_in <- function(browser, script) {
  browser$send("execute/sync", list(args = list(), script = script))
}

test_that("three actions give a verdict, and the command gives it every week", {
  folder <- withr::local_tempdir()
  browser <- local_browser(folder)
  exports <- file.path(folder, c("half-year-week-before.csv", "half-year.csv"))
  file.copy(input(file.path("failing", basename(exports))), exports)
  rows <- read.csv(exports[2], check.names = FALSE)
  real <- rows[["Issue Type"]] == "Bug" &
    !rows$Resolution %in% c("Duplicate", "Cannot Reproduce")
  counted <- real & rows$Created != "21/Oct/26 2:02 PM"
  browser$shows("#subject", "100 failures")

  browser$type("#file", exports[1])
  browser$click("#subject .to-all")
  browser$shows("#answer_prose", "no open Blocker or Critical bug")
  expect_identical(
    run_in(browser, "return document.activeElement.id"), "subject"
  )
  browser$click("#ship")
  # The calendar opens at the end of the data, or in some versions at today.
  while ((month <- browser$text(".datepicker-switch")) != "January 2027") {
    browser$click(if (grepl("2026", month)) "th.next" else "th.prev")
  }
  browser$click(".datepicker-days tr:nth-child(5) td:nth-child(5)")
  browser$shows("#answer_prose", "to ship on 29 January 2027")
  wait_for(function() !grepl("No bug was", browser$text("#subject")), "pause")
  expect_no_match(browser$text("body"), "`|\\(\\)|[Ff]ailure|[Ff]ault")

  expect_match(
    browser$text("#answer_prose"), "Nobody has said whether new code"
  )
  browser$type("#title", "Shop <4.2>")
  browser$click("#development input[value='FALSE']")
  browser$shows("#answer_prose", "as stated, that only fixes come")
  settings <- browser$download("#save_settings", "settings.json")
  expect_no_match(readLines(settings), "2026-12")

  # A newer export keeps the filters, and the import's open bugs stay open.
  browser$type("#file", exports[2])
  browser$shows("#subject", paste("half-year.csv", sum(counted), "bugs"))
  first <- browser$shows("#answer_prose", "data run to 18 December 2026")
  open <- real & rows$Status == "Open"
  expect_match(first, paste0("\nBugs open now\n", sum(open), "\n"))
  expect_match(first, "Bugs found in the 4 weeks after shipping\n\\d+")
  tables <- browser$shows("#tables_prose", "Since 11 December 2026")
  worst <- names(which.max(table(rows[open, "Component/s"])))
  expect_match(tables, paste("The most open bugs are in", worst))
  lately <- sum(counted & grepl("^1[2-8]/Dec", rows$Created))
  expect_match(tables, paste("Since 11 December 2026,", lately, "new bugs"))
  risks <- browser$shows("#risks_prose", "SHOP-638 Critical Search 18")
  levers <- browser$text("#levers_prose")

  ran <- run_srgm(
    exports[2], "--settings", settings, "--out", "week.json",
    "--out", "week.md", folder = folder
  )
  expect_equal(ran[c("status", "stderr")], list(status = 1L, stderr = ""))
  json <- jsonlite::fromJSON(file.path(folder, "week.json"))
  expect_identical(
    json[c("title", "as_of")], list(title = "Shop <4.2>", as_of = "2026-12-18")
  )
  markdown <- gsub(
    "[ |\n]+", " ", readr::read_file(file.path(folder, "week.md"))
  )
  for (text in unlist(strsplit(c(first, tables, risks, levers), "\n"))) {
    expect_match(markdown, text, fixed = TRUE)
  }
  expect_equal(
    read.csv(browser$download("#levers_csv", "levers.csv")), json$levers
  )
  report <- readLines(browser$download("#report", "report.html"), warn = FALSE)
  expect_match(report, "<h1>Shop &lt;4.2&gt;</h1>", all = FALSE)
  expect_match(report, json$text$detail[1], all = FALSE, fixed = TRUE)
  run <- run_script(browser$download("#script", "analysis.R"))
  expect_equal(run$assessment$pauses$end - run$assessment$pauses$start, 14)
  expect_equal(run$answer$levers, json$levers)

  expect_length(run_in(browser, "
    return [...document.querySelectorAll('input[id], select, textarea')]
      .filter(x => !x.labels.length && !x.hasAttribute('aria-labelledby'))
  "), 0)
  browser$send("window/rect", list(width = 400, height = 800))
  expect_true(run_in(browser, "
    const top = css => document.querySelector(css).getBoundingClientRect().top;
    return top('.verdict') < top('#ship') &&
      top('#ship') < top('#levers_prose') &&
      [...document.querySelectorAll('.active .scroll')]
        .every(x => x.scrollWidth <= x.clientWidth)
  "))

  # The settings may be loaded before their export.
  browser$send("refresh", list(now = TRUE))
  browser$shows("#subject", "100 failures")
  browser$type("#load_settings", settings)
  wait_for(function() run_in(browser, "return $('#open').val() == '0'"), "load")
  browser$type("#file", exports[2])
  browser$shows("#subject", paste("half-year.csv", sum(counted), "bugs"))
  browser$click("a[data-value='Answer']")
  expect_identical(browser$shows("#answer_prose", json$text$detail[1]), first)
})

test_that("every tab gives the same turning point", {
  data <- failure_counts(count = c(1, 2, 9, 20, 30, 22, 12, 5, 2, 1))
  shiny::testServer(srgm_app(data), session = lazy_session(), {
    session$setInputs(source = "given")
    turn <- function(html) sub(".*grown since (time [0-9.]*\\d).*", "\\1", html)
    expect_match(turn(html_of(output$trend_prose)), "^time")
    expect_identical(
      turn(html_of(output$trend_prose)), turn(html_of(output$detail_prose))
    )
  })
})

test_that("no message of the reader names what the app does not show", {
  labels <- c(control_labels, column_questions, reading_questions)
  paths <- list.files(
    test_path("inputs"), "[.](csv|txt|dat)$", full.names = TRUE,
    recursive = TRUE
  )
  said <- unlist(lapply(paths, function(path) {
    step <- run_step(function(x) call("read_failures", path))
    plain <- Filter(function(x) is.null(x$remedy), step$cautions)
    c(step$error, lapply(plain, `[[`, "message"))
  }))
  shown <- without_code(said)
  expect_no_match(shown, "`|\\w\\(\\)|~")
  arguments <- c(names(formals(as_failures)), names(formals(read_failures)))
  for (name in setdiff(arguments, c("...", names(labels)))) {
    naming <- grepl(paste0("`", name, "[` ]"), said)
    expect_false(any(grepl(paste0("\"", name, "[\" ]"), shown[naming])))
  }
  expect_match(shown, "\"day first\" under \"Order in dates\"", all = FALSE)
  expect_identical(
    without_code("Of 5 fits, 1 failed. The column `reason` says why."),
    "Of 5 fits, 1 failed."
  )
})

test_that("the sample, several filters and the chart of acceptance work", {
  rows <- read.csv(eval(sample_export))
  shiny::testServer(srgm_app(), session = lazy_session(), {
    session$setInputs(source = "sample")
    session$setInputs(drop_column = "Priority", drop_values = "Minor")
    session$setInputs(keep_rule = 1)
    session$setInputs(drop_column = "Component/s", drop_values = "Search")
    left <- sum(rows$Priority != "Minor" & rows$Component.s != "Search")
    expect_match(html_of(output$subject), paste(left, "bugs"))
    expect_match(html_of(output$trend_prose), "reliability is growing")
    expect_match(html_of(output$answer_prose), "Bugs open now")
    session$setInputs(undo_rule = 1, mtbf = 2, start = "2025-05-01")
    expect_match(output$demonstration_text, "MTBF of 2 days")
    session$setInputs(pauses = "soon to later")
    expect_match(html_of(output$answer_notes), "Pauses in testing")
  })
})

test_that("the app tries subsets of covariates, and stays on this computer", {
  data <- read_quietly(system.file("extdata/covariates.csv", package = "srgm"))
  app <- srgm_app(data)
  expect_identical(app$options$host, "127.0.0.1")
  shiny::testServer(app, session = lazy_session(), {
    session$setInputs(
      source = "given", models = c("GM", "DW2"), covariates = c("E", "F"),
      subsets = TRUE
    )
    expect_setequal(
      read.csv(output$ranking_csv)$covariates, c("none", "E", "F", "E + F")
    )
  })
})

test_that("a doubtful status is settled by its remedy", {
  days <- as.Date("2025-03-03") + 0:19
  path <- file_of(csv_lines(
    created = days, status = c("Done", "With QA"),
    closed = replace(format(days), c(2, 4, 6), "")
  ))
  shiny::testServer(srgm_app(), session = lazy_session(), {
    session$setInputs(
      source = "upload", file = list(name = "bugs.csv", datapath = path)
    )
    expect_match(html_of(output$subject), "Count it as closed")
    session$setInputs(remedy = 1)
    expect_no_match(html_of(output$subject), "Count it as closed")
    expect_match(html_of(output$rules), "Counted as closed: With QA")
  })
})
