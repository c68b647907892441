# Reading a tracker's export, against readr::read_csv() on one thread.

source("bench/common.R")

export <- function(rows) {
  set.seed(1)
  at <- as.POSIXct("2020-01-01", "UTC") + sort(runif(rows, 0, 1.5e8))
  stamp <- function(x) format(x, "%d/%b/%y %I:%M %p")
  path <- tempfile(fileext = ".csv")
  readr::write_csv(progress = FALSE, file = path, data.frame(
    Summary = paste("Lamp", sample(rows), "stays dark, even when pressed"),
    "Issue key" = paste0("AB-", seq_len(rows)),
    "Issue Type" = sample(c("Bug", "Task"), rows, TRUE),
    Status = "Done", Priority = sample(c("Major", "Minor"), rows, TRUE),
    Created = stamp(at), Resolved = stamp(at + rexp(rows, 1e-6)),
    check.names = FALSE
  ))
  path
}

cost <- vapply(c(2e4, 2e5), function(rows) {
  path <- export(rows)
  in_turns(list(function() {
    quietly(read_failures(path, filter = list("Issue Type" = "Bug")))
  }, function() {
    readr::read_csv(
      path,
      num_threads = 1, lazy = FALSE, show_col_types = FALSE, progress = FALSE
    )
  }))
}, numeric(2))

show("200,000 rows (targets: 3 and 12)", data.frame(
  srgm = cost[1, 2], readr = cost[2, 2], ratio = cost[1, 2] / cost[2, 2],
  over_a_tenth = cost[1, 2] / cost[1, 1]
))
