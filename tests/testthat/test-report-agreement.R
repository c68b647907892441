# With fewer paths, since the rules hold for any number of them.
light_figures <- function(data, ship, serious = NULL, ...) {
  x <- new_assessment(data, paths = 199L)
  x[c("trend", "record")] <- list(assessed_trend(x), data.frame())
  assessed_figures(x, NULL, 0.95, release_policy(...), ship, serious)
}

markdown_text <- function(figures) {
  gsub("[ |\n]+", " ", report_markdown(figures, "Title"))
}

# The names of the rules that the figures break, beyond those of their text.
disagreements <- function(figures) {
  counts <- figures$outlook$all
  ship <- figures$question$ship
  chart <- outlook_curves(figures, ship)
  drawn <- chart$estimate[chart$time == ship]
  rising <- figures$assessment$trend$state %in% c("relapse", "decay")
  holds <- c(
    finite = all(is.finite(unlist(counts))),
    remaining = counts$new[1] <= figures$remaining$estimate,
    rising = !rising || has_corrections(figures$data) ||
      figures$release$status != "passed",
    chart = drawn[1] == total_failures(figures$data) + counts$new[1] &&
      all(drawn[3] == counts$open[1])
  )
  names(which(!holds))
}

test_that("every real series and history gets sentences that agree", {
  broken <- lapply(real_questions(), function(question) {
    figures <- do.call(light_figures, question)
    c(contradictions(markdown_text(figures)), disagreements(figures))
  })
  expect_identical(unlist(broken), character())
})

test_that("the rules find sentences that contradict each other", {
  data <- read_quietly(input("failing/half-year.csv"), resolved = "Resolved")
  text <- markdown_text(light_figures(data, "2027-01-29", open = 3))
  changed <- function(from, to) contradictions(sub(from, to, text))
  expect_length(contradictions(text), 0)
  expect_identical(changed("Not on track", "On track"), "verdict")
  expect_identical(changed("Still open: 35", "Still open: 36"), "open_now")
  expect_identical(changed("February 2027 \\d+%", "February 2027 90%"), c(
    "later", "best"
  ))
  expect_identical(changed("about \\d+ more", "about 2 more"), c(
    "ordered", "total"
  ))
})

test_that("a count without a limit is never quoted as a number", {
  expect_null(range_text(Inf, Inf, 0.95))
  expect_identical(about(Inf, "bug"), "an unlimited number of bugs")
  expect_identical(likely_words(5, 2e9), "likely 5 or more")
})
