skip_if_not_installed("shiny")

test_that("a browser goes from a bad file to a report and its script", {
  skip_on_cran()
  skip_if(!nzchar(Sys.which("chromedriver")), "chromedriver is not installed")
  for (name in c("callr", "curl", "jsonlite")) skip_if_not_installed(name)
  folder <- withr::local_tempdir()
  browser <- local_browser(folder)
  browser$shows("#data_text", "100 failures")

  browser$type("#file", normalizePath(input("failing/time-typo.csv")))
  browser$shows("#data_notes", "rows 4 and 5")
  export <- system.file("extdata", "tracker.csv", package = "srgm")
  browser$type("#file", export)
  browser$shows("#data_notes", "several issue types")
  browser$click("#types input[value='Bug']")
  bugs <- sum(read.csv(export)$Issue.Type == "Bug")
  browser$shows("#data_text", paste(bugs, "failures"))

  browser$click("a[data-value='Answer']")
  on_screen <- c(
    browser$shows("#assessment_prose", as.character(bugs)),
    browser$shows("#release_prose", "[Rr]elease")
  )
  download <- function(css, name) {
    browser$click(css)
    path <- file.path(folder, name)
    wait_for(function() file.size(path) > 0, name)
    path
  }
  report <- readLines(download("#report", "report.html"), warn = FALSE)
  expect_match(report, paste(bugs, "failures"), all = FALSE)
  forecast <- read.csv(download("#forecast_csv", "forecast.csv"))
  expect_identical(
    readBin(download("#forecast_pdf", "forecast.pdf"), "raw", 4),
    charToRaw("%PDF")
  )

  browser$click("a[data-value='Models']")
  browser$type("#formula", "a * t + stop('<b>x</b>')")
  expect_match(browser$shows("#ranking_notes", "uses `stop`"), "formula")
  browser$click("a[data-value='Answer']")

  script <- download("#script", "analysis.R")
  file.copy(export, folder)
  run <- new.env()
  printed <- withr::with_dir(folder, capture.output(
    suppressWarnings(suppressMessages(source(script, run)))
  ))
  figures <- function(text) unlist(regmatches(text, gregexpr("[0-9]+", text)))
  for (line in unlist(strsplit(on_screen, "\n"))) {
    expect_match(toString(figures(printed)), toString(figures(line)))
  }
  expect_equal(run$forecast$upper, forecast$upper)
})

test_that("the models' controls become the calls that they name", {
  data <- read_quietly(input("failing/covariates-unused.csv"))
  shiny::testServer(srgm_app(data), {
    session$setInputs(
      source = "given", models = "goel_okumoto", covariates = c("E", "F"),
      formula = "", budget = 5, end = 12
    )
    direct <- compare_srgm(
      window(data, end = 12),
      with_covariates("goel_okumoto", reformulate(c("E", "F")))
    )
    expect_match(output$ranking_text, format(direct$AIC, digits = 4))
    expect_match(output$allocation_table, "<table")
  })
})

test_that("users' text stays text", {
  odd <- "x\"); stop(\"run"
  call <- reading_call("f.csv", list(column_date = odd), list(columns = odd))
  script <- parse(text = script_lines(list(all_data = call)))
  expect_identical(script[[2]][[3]]$date, odd)
  expect_error(typed_formula("t; q()"), class = "srgm_error_model")
  path <- withr::local_tempfile()
  write_inert_csv(data.frame("=a" = "@b", n = -1, check.names = FALSE), path)
  expect_identical(readLines(path), c("'=a,n", "'@b,-1"))
  expect_match(format(step_notes(list(error = "<b>"))), "&lt;b&gt;")
})
