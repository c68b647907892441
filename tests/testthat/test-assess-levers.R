severe <- c("Blocker", "Critical")
rows <- read.csv(system.file("extdata", "jira.csv", package = "srgm"))
bugs <- function(rows) unsaid(as_failures(rows, resolved = "Resolved"))

lever_chances <- function(x, ...) {
  levers <- summary(x, ...)$levers
  stats::setNames(levers$chance, levers$lever)
}

# The chance of no open fault, from the documented model of the backlog. On each
# path the faults of `ages` stay open independently, and the new faults that are
# still open are negative binomial with the mean that is given.
none_open <- function(x, wait, ages, speed = 1) {
  faults <- open_faults_of(x)
  hazard <- function(age) approx(faults$hazard_ages, faults$hazards, age)$y
  paces <- speed * faults$paces
  stay <- exp(-outer(paces, hazard(ages + wait) - hazard(ages)))
  edges <- observed_until(x$data) + wait * 0:200 / 200
  found <- path_values(x$paths, "failures", edges[-201], edges[-1])
  kept <- exp(-outer(paces, hazard(wait * (199.5:0.5) / 200)))
  new <- rowSums(found * kept)
  dispersion <- 1 + (x$paths$dispersions - 1) * new / rowSums(found)
  no_new <- dnbinom(0, new / (dispersion - 1), mu = new)
  mean(apply(1 - stay, 1, prod) * no_new)
}

test_that("a lever equals the analysis with its change made by hand", {
  x <- assess(bugs(rows))
  ship <- as.Date("2025-07-15")
  by_hand <- function(x, ship, open) {
    release_chance(x, ship, open = open, class = severe)$chance
  }
  levers <- lever_chances(x, ship = ship, open = 0, serious = severe)
  expect_equal(levers[3:7], c(
    allow_1 = by_hand(x, ship, 1), allow_2 = by_hand(x, ship, 2),
    later_2 = by_hand(x, ship + 14, 0), later_4 = by_hand(x, ship + 28, 0),
    freeze = by_hand(update(x, development = FALSE), ship, 0)
  ))
  coming <- update(x, development = TRUE)
  expect_equal(
    lever_chances(coming, ship = ship, open = 0, serious = severe)[["freeze"]],
    levers[["freeze"]]
  )
  rate <- lever_chances(x, ship = ship, intensity = 3 / 7)
  expect_named(rate, c("allow_1", "allow_2", "later_2", "later_4", "freeze"))
  expect_equal(rate[[2]], release_chance(x, ship, intensity = 5 / 7)$chance)
})

test_that("deferring and faster fixing agree with a direct computation", {
  withr::local_seed(2)
  created <- c(3, 9, 95, sort(100 * rexp(80, 4) %% 1))
  fixed <- created + c(Inf, Inf, Inf, rexp(80, 1 / 3))
  start <- as.Date("2025-01-01")
  issues <- data.frame(
    key = paste0("A-", seq_along(created)), created = start + floor(created),
    closed = start + floor(replace(fixed, fixed > 99, NA))
  )
  data <- unsaid(as_failures(issues, resolved = "closed", end = start + 99))
  x <- assess(data)
  end <- observed_until(data)
  s <- summary(x, ship = end + 60, open = 0)
  expect_setequal(s$risks$key, issues$key[is.na(issues$closed)])
  ages <- s$risks$age
  expect_equal(max(ages), 96.5)
  direct <- c(
    none_open(x, 60, numeric()), none_open(x, 60, ages[ages <= 28]),
    none_open(x, 60, ages, 1.5), none_open(x, 60, ages)
  )
  # The chances are shares of 2,000 draws.
  said <- c(s$levers$chance[c(1, 2, 8)], s$outlook$chance)
  expect_lt(max(abs(said - direct)), 0.025)
  expect_gt(said[2] - said[4], 0.3)
  expect_identical(s$levers$assumed, s$levers$lever == "fix_faster")
  staying <- 1 - vapply(ages, function(age) none_open(x, 60, age), 0) /
    none_open(x, 60, numeric())
  expect_lt(max(abs(s$risks$chance - staying)), 0.02)
})

test_that("the risks are the open serious bugs, and one lever is named", {
  x <- assess(bugs(rows))
  s <- summary(x, ship = "2025-07-15", open = 0, serious = c("major", severe))
  open <- rows[rows$Resolved == "" & rows$Priority != "Minor", ]
  open <- open[match(s$risks$key, open$Issue.key), ]
  expect_equal(nrow(open), s$outlook$serious$open_now)
  expect_identical(s$risks$class, open$Priority)
  expect_identical(s$risks$component, open$Component.s)
  realistic <- s$levers[!s$levers$assumed, ]
  best <- realistic$change[which.max(realistic$chance)]
  expect_match(best_lever_text(s), substring(best, 2), fixed = TRUE)

  today <- lever_chances(x, open = 0, serious = "Major")
  expect_equal(today[c("clear_open", "freeze")], c(clear_open = 1, freeze = 0))
  none <- summary(x, ship = "2025-07-15", open = 0, serious = "Highest")
  expect_equal(nrow(none$risks), 0)
  expect_match(printed(none), "No serious bug is open")
  expect_null(c(summary(x)$risks, summary(x)$levers))
})

test_that("a lever is left out if it is stated already, or beyond the plan", {
  planned <- data.frame(time = 21:25, effort = 300)
  x <- assess_srgm(tandem, planned, development = FALSE)
  expect_named(
    lever_chances(x, ship = 22, intensity = 1),
    c("allow_1", "allow_2", "later_2")
  )
})

test_that("the usual serious priorities are known in each tracker's scheme", {
  schemes <- list(
    c("Blocker", "Critical", "", "Major", "High", "Non-critical"),
    c("Highest", "High", "", "Medium", "Lowest"),
    c("Immediate", "Urgent", "High", "", "Normal"),
    c("P0", "P1", "", "P2", "P10"), c("1 - Critical", "", "2 - High")
  )
  for (names in schemes) {
    serious <- names[seq_len(match("", names) - 1)]
    expect_identical(usually_serious(names), serious)
  }
})
