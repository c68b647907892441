# Writes the example files in inst/extdata. Both are made up: the failures are
# drawn from a Weibull curve.

set.seed(2025)
start <- as.POSIXct("2025-01-06", tz = "UTC")
days <- sort(rweibull(190, 1.4, 55))
days <- days[days < 140]

weekly <- data.frame(
  "Week ending" = format(as.Date(start) + 7 * 1:20 - 1),
  "Defects found" = tabulate(ceiling(days / 7), 20),
  "Test hours" = round(runif(20, 60, 110), 1),
  check.names = FALSE
)
write.csv(weekly, "inst/extdata/weekly.csv", row.names = FALSE, quote = FALSE)

created <- sort(c(days, runif(25, 0, 140)))
priorities <- c("Minor", "Major", "Blocker")
tracker <- data.frame(
  "Issue key" = paste0("APP-", seq_along(created)),
  "Issue Type" = ifelse(created %in% days, "Bug", "Story"),
  Priority = sample(priorities, length(created), TRUE, c(6, 3, 1)),
  Created = format(start + created * 86400, "%Y-%m-%d %H:%M"),
  check.names = FALSE
)
write.csv(
  tracker[rev(seq_along(created)), ], "inst/extdata/tracker.csv",
  row.names = FALSE, quote = FALSE
)
