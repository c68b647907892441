skip_if_not_installed("htmltools")

sample_file <- system.file("extdata", "jira.csv", package = "srgm")
severe <- c("Blocker", "Critical")

first_screen <- function(page) sub("<img.*", "", sub(".*</head>", "", page))

test_that("the first screen answers for the ship date, in a manager's words", {
  data <- unsaid(read_failures(
    sample_file,
    resolved = "Resolved", filter = ~ !Resolution %in% "Duplicate"
  ))
  x <- assess_srgm(data)
  ship <- as.Date("2025-07-15")
  page <- report_text(data, ship = ship, open = 0, serious = severe)
  chance <- release_chance(x, ship, open = 0, class = severe)$chance
  first <- first_screen(page)
  expect_match(first, "to ship on 15 July 2025")
  expect_match(first, paste0("on that day is ", floor(100 * chance), "%"))
  expect_match(first, "where Resolution is not \"Duplicate\"")
  expect_no_match(first, "mission|interval|[0-9][.][0-9]")
  safe <- summary(x, ship = ship, open = 0, serious = severe)$outlook$safe_from
  around <- release_chance(x, safe - 1:0, open = 0, class = severe)$chance
  expect_true(around[1] < 0.8 && around[2] >= 0.8)
  expect_match(page, "By component.*By priority.*changed.*counted.*of curves")
  expect_no_match(page, "Release on|No target or costs")
})

test_that("without a date or a target, neither is invented", {
  page <- suppressWarnings(report_text(sample_file))
  expect_match(first_screen(page), "1 problem.*no verdict.*Bugs open now")
  expect_match(page, "What was counted.*is \"Duplicate\" in \\d+ rows")
  expect_no_match(page, "Release on|chance that it holds")
  expect_bad_argument(report_text(ohba, ship = 5), "must lie between")
  expect_bad_argument(report_text(ohba, ship = 25, models = "GO"), "assessment")
  expect_bad_argument(report_text(ohba, open = 0), "`resolved`")
})

test_that("earlier answers are those of the export as it then stood", {
  read <- function(...) {
    assess(unsaid(read_failures(sample_file, resolved = "Resolved", ...)))
  }
  ship <- as.Date("2025-07-15")
  now <- summary(read(by = "week", end = "2025-05-22"), ship = ship, open = 9)
  then <- read(by = "week", end = "2025-05-15")
  expect_equal(
    now$earlier$chance[1], release_chance(then, ship, open = 9)$chance
  )
  expect_equal(
    now$earlier$expected[1],
    forecast_failures(then, as.Date("2025-05-22"))$estimate
  )
  rows <- read.csv(sample_file)
  rows <- rows[rows$Created < "2025-05-23", ]
  open <- rows$Resolved == "" | rows$Resolved > "2025-05-23"
  open <- table(rows$Component.s[open])
  expect_equal(now$components$open, as.vector(open[now$components$group]))
  expect_identical(now$priorities$group, c(severe, "Major", "Minor"))
})

test_that("text from the file stays text in the new parts of the page", {
  rows <- read.csv(sample_file)[1:150, c("Created", "Resolved")]
  rows$Component <- c("<b>x</b>", "{{ stop() }}")
  rows$Priority <- c("<i>", "<u>", "<s>")
  page <- report_text(
    rows,
    filter = ~ Priority != "<s>", serious = "<i>", open = 1
  )
  expect_no_match(page, "<(b|i|u|s)>")
  expect_match(page, "is not \"&lt;s&gt;\".*open &lt;i&gt; bug.*\\{\\{ stop")
})

test_that("a page for a tracker has one word for a bug, and plain dates", {
  page <- suppressWarnings(report_text(
    input("failing/half-year.csv"),
    ship = "2027-01-29", open = 0, serious = severe, intensity = 1,
    costs = c(testing = 1, field = 50, effort = 10), life_cycle = "2028-01-01"
  ))
  text <- gsub("<[^>]*>|issue types", " ", sub(".*</head>", "", page))
  expect_no_match(tolower(text), "\\b(failure|fault|issue|defect)s?\\b")
  expect_no_match(text, "time [0-9]|[0-9][.][0-9]+ days")
  expect_match(text, "2 versions are pooled.*SHOP-638.*Serious open now")
  alts <- regmatches(page, gregexpr("alt=\"[^\"]*", page))[[1]]
  expect_identical(substring(alts[1:3], 6), unname(chart_titles))
  dated <- read_quietly(sample_file)
  expect_identical(
    in_bug_words("Of an issue in \"Fault \\\" fault\", by default.", dated),
    "Of a bug in \"Fault \\\" fault\", by default."
  )
})

test_that("the charts show the chance, the serious bugs and the versions", {
  rows <- read.csv(input("failing/half-year.csv"), check.names = FALSE)
  x <- assess(unsaid(as_failures(rows, resolved = "Resolved")))
  s <- summary(x, ship = "2027-01-29", open = 2, serious = severe)
  layer <- function(type, i) ggplot2::layer_data(autoplot(s, type), i)
  expect_equal(layer("chance", 1)$yintercept, 0.8)
  line <- layer("chance", 2)
  direct <- release_chance(x, line$x, open = 2, class = severe)
  expect_equal(line$y, direct$chance)
  expect_equal(layer("chance", 3)$xintercept, 208)
  serious <- subset(layer("bugs", 2), PANEL == 3)
  expect_equal(tail(serious$y, 1), 1)
  found <- tapply(layer("versions", 1)$y, layer("versions", 1)$group, max)
  expect_equal(
    c(found), sort(c(table(rows[["Affects Version/s"]])), TRUE),
    ignore_attr = TRUE
  )
  open <- rows$Status == "Open" & rows$Priority %in% severe
  expect_identical(
    s$components$group[s$components$serious == 1], rows[open, "Component/s"]
  )
  expect_bad_argument(autoplot(summary(x), "chance"), "with a target")
})

test_that("a warning on the end of an export is dropped with that end", {
  days <- as.Date("2025-03-03") + 0:19
  issues <- data.frame(created = days, closed = days + 90)
  data <- unsaid(as_failures(issues, resolved = "closed"))
  warnings <- function(data) reading_account(list(data = data), NULL)$warnings
  expect_match(warnings(data), "stop with the last new bug on 2025-03-22")
  expect_length(warnings(window(data, end = 10)), 0)
})

test_that("the verdict names open bugs that its priorities leave out", {
  rows <- read.csv(input("failing/half-year.csv"), check.names = FALSE)
  rows$Priority[rows$Status == "Open" & rows$Priority == "Trivial"] <- ""
  data <- unsaid(as_failures(rows, resolved = "Resolved"))
  expect_identical(uncounted_text("Blokcer", data), c(
    "No bug so far is Blokcer.",
    "The target leaves out 7 open bugs whose priority is not set or Critical."
  ))
})
