skip_if_not_installed("jsonlite")

written <- function(ending, ...) {
  path <- withr::local_tempfile(fileext = ending)
  unsaid(report_srgm(..., file = path))
  readr::read_file(path)
}

sample_rows <- read.csv(system.file("extdata", "jira.csv", package = "srgm"))

test_that("JSON holds the summary's figures, in the documented layout", {
  x <- assess(unsaid(as_failures(sample_rows, resolved = "Resolved")))
  asked <- list(x, ship = "2025-07-15", open = 1, serious = "Major")
  s <- do.call(summary, asked)
  json <- jsonlite::fromJSON(do.call(written, c(".json", asked)))
  expect_equal(json[c("format", "ship", "chance")], list(
    format = 1, ship = "2025-07-15", chance = s$outlook$chance
  ))
  last <- max(substr(c(sample_rows$Created, sample_rows$Resolved), 1, 10))
  expect_identical(json$as_of, last)
  expect_identical(json$verdict, as.character(cut(
    json$chance, c(0, 0.5, 0.8, 2), c("not_on_track", "at_risk", "on_track"),
    right = FALSE
  )))
  expect_equal(json[c("levers", "risks")], s[c("levers", "risks")])
  expect_equal(
    unlist(json$serious$open), s$outlook$serious$open, ignore_attr = TRUE
  )
  expect_equal(json$target, list(open = 1, serious = "Major"))

  help <- paste(tools::Rd_db("srgm")$report_srgm.Rd, collapse = "")
  for (name in names(json)) expect_match(help, paste0("code\\{", name, "\\}"))
  for (other in list(list(tandem), list(ohba, models = "GO", intensity = 1))) {
    text <- do.call(written, c(".json", other))
    expect_identical(names(jsonlite::parse_json(text)), names(json))
    expect_match(
      text, "\"as_of\": (20|19),.*\"verdict\": null,.*\"risks\": \\[\\]"
    )
  }
})

test_that("keys, components and titles stay text in every format", {
  skip_if_not_installed("commonmark")
  skip_if_not_installed("xml2")
  odd <- paste0(
    "<b>x</b>|*a*_b_[l](http://u)`c`\\&amp;", "{{y}}#1~~s~~$m$www.x.org\u00e9\""
  )
  rows <- sample_rows[c("Issue.key", "Created", "Resolved")]
  rows$Issue.key <- paste0("=", odd, seq_len(nrow(rows)))
  rows$Component <- rep_len(c(odd, "- fault"), nrow(rows))
  rows$Priority <- "<i>"
  x <- assess(unsaid(as_failures(rows, resolved = "Resolved")))
  title <- paste("# ", odd, "#")
  as <- function(ending) {
    written(ending, x, open = 0, serious = "<i>", title = title)
  }
  s <- summary(x, open = 0, serious = "<i>")
  pages <- list(
    as(".html"), commonmark::markdown_html(as(".md"), extensions = TRUE)
  )
  for (page in lapply(pages, xml2::read_html)) {
    texts <- function(path) xml2::xml_text(xml2::xml_find_all(page, path))
    expect_identical(texts("//h1"), title)
    expect_true(
      all(c(s$risks$key[1], odd, "- fault", "<i>") %in% texts("//th|//td"))
    )
    expect_length(texts("//b|//i|//em|//a|//code|//del|//script"), 0)
  }
  json <- jsonlite::fromJSON(as(".json"))
  expect_identical(json$title, title)
  expect_setequal(json$risks$key, rows$Issue.key[rows$Resolved == ""])
  path <- withr::local_tempfile()
  write_inert_csv(step_table("risks", s), path)
  csv <- read.csv(path, encoding = "UTF-8")
  expect_identical(csv$key, paste0("'", s$risks$key))
  expect_setequal(csv$component, c(odd, "'- fault"))
})

test_that("Markdown gives the page's sentences, for models too", {
  text <- written(".md", ohba, models = "GO", reliability = 0.9, mission = 0.1)
  expect_match(text, "about 185 more faults.*## Caveats.*\\| Goel-Okumoto \\|")
})

test_that("no file is replaced unless all can be", {
  folder <- withr::local_tempdir()
  first <- file.path(folder, "first.md")
  writeLines("earlier", first)
  files <- c(first, file.path(folder, "gone", "second.md"))
  expect_error(replace_files(c("a", "b"), files), class = "srgm_error_file")
  expect_identical(readLines(first), "earlier")
  expect_identical(
    list.files(folder, all.files = TRUE, no.. = TRUE), "first.md"
  )
})
