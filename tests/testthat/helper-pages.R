# Checks that the sentences of a rendered report agree with each other.

# The numbers that the groups of `pattern` match in the text, or NULL. "over
# 99%" reads as 100, and "under 1%" as 0.
numbers_in <- function(text, pattern) {
  text <- gsub("under 1%", "0%", gsub("over 99%", "100%", text))
  pattern <- gsub("#", "([0-9][0-9,]*(?:[.][0-9]+)?)", pattern, fixed = TRUE)
  found <- regmatches(text, gregexec(pattern, text, perl = TRUE))[[1]]
  if (length(found) > 0) as.numeric(gsub(",", "", found[-1, ]))
}

dates_in <- function(text, before) {
  pattern <- paste0(
    before, "(?:(\\d+) ([A-Z]\\w+) (\\d{4})|time ([0-9,.]*\\d))"
  )
  found <- regmatches(text, gregexec(pattern, text, perl = TRUE))[[1]]
  if (length(found) == 0) {
    return(NULL)
  }
  day <- ISOdate(found[4, ], match(found[3, ], month.name), found[2, ])
  ifelse(is.na(day), as.numeric(gsub(",", "", found[5, ])), as.numeric(day))
}

# The names of the rules that the text of a report with a verdict breaks. Its
# table cells are separated by spaces.
contradictions <- function(text) {
  says <- function(pattern) grepl(pattern, text)
  number <- function(pattern) numbers_in(text, pattern)
  chance <- number("holds on that day is #%")
  ship <- dates_in(text, "to ship (?:on|at) ")
  safe <- dates_in(text, "next safe date is ")
  if (says("no later date in sight")) safe <- Inf
  later <- dates_in(text, "Move the date by [^,]*, to ")
  later_chances <- number("Move the date by [^%]*? #%")
  levers <- number("(?:Fix or defer|Defer the|Allow at|Freeze the)[^%]*? #%")
  best <- number("which gives a chance of #%")
  open <- number("Bugs open on [^%]*? # likely")[1]
  new <- number("New (?:bugs|failures) by [^%]*? # likely")[1]
  ranges <- matrix(c(number(" # likely # to #"), numeric()), 3)
  spans <- number("about # [^%]*? The 95% interval runs from # to #")
  spans <- matrix(c(spans, numeric()), 3)
  total <- number("about # more \\w+ in all")
  relaxed <- number("(?:Fix or defer|Defer the|Allow at|Fix bugs)[^%]*? #%")
  repeated <- c(number("With none, the chance is #%"), number("is #% now"))
  most_open <- number("target is at most # open bugs?[.]")
  open_now <- c(number("Still open: #"), number("# bugs? (?:is|are) open now"))
  ends <- cbind(ranges, spans)
  holds <- list(
    worded = !says("\\b(NA|NaN|Inf|NULL)\\b|(at|about|to|from) no limit"),
    verdict = c(says("Not on track"), says("It is risky"), says("On track")) ==
      (1:3 == findInterval(chance, c(50, 80)) + 1),
    same_chance = repeated == chance,
    safe = c(is.null(safe) == (chance >= 80), safe > ship),
    later = c(
      safe <= later[later_chances >= 80], !safe %in% later[later_chances < 80]
    ),
    in_sight = chance < 80 || !says("in sight"),
    best = best == max(levers, later_chances),
    no_help = !says("No realistic change") ||
      max(levers, later_chances) <= chance + 1,
    relaxed = relaxed >= chance,
    ordered = c(ends[2, ] <= ends[1, ], ends[1, ] <= ends[3, ]),
    total = c(new, number("expect about # new")) <= total,
    median = (open <= most_open) == (chance >= 50),
    open_now = open_now == number("Bugs open now #"),
    serious = number("# serious bugs? (?:is|are) open") ==
      number("Serious bugs open now #"),
    trend = !says("rarely, so reliability") ||
      !says("more frequent|risen again")
  )
  names(holds)[!vapply(holds, all, NA)]
}

# The real histories as failure data, each with a ship date and a target.
real_questions <- function() {
  series <- shared_file("SRGM_FORECASTS", "series.csv")
  counted <- lapply(split(series, series$series), function(rows) {
    data <- failure_counts(rows$time, rows$count)
    end <- observed_until(data)
    list(data, ship = 1.1 * end, intensity = 0.3 * total_failures(data) / end)
  })
  bugs <- rbind(
    shared_file("SRGM_FORECASTS", "bugs.csv"),
    shared_file("SRGM_FORECASTS", "whole.csv")
  )
  start <- as.Date("2020-01-06")
  tracked <- lapply(split(bugs, bugs$series), function(rows) {
    issues <- data.frame(
      created = start + rows$found, closed = start + rows$resolved
    )
    graded <- any(rows$serious %in% 1)
    if (graded) issues$priority <- ifelse(rows$serious %in% 1, "Blocker", "Low")
    data <- unsaid(as_failures(issues, resolved = "closed", by = "week"))
    ship <- as_date(1.1 * observed_until(data), data)
    list(data, ship = ship, open = 3, serious = if (graded) "Blocker")
  })
  c(counted, tracked)
}
