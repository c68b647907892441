# Saves failure data that keep a tracker's issues, for test-saved.R. When their
# format changes, run this with the next number.

library(srgm)

path <- "tests/testthat/saved-issues/format-5.rds"
stopifnot(!file.exists(path))

issues <- data.frame(
  key = paste0("AB-", 1:5),
  created = as.POSIXct("2025-03-03 09:00", "UTC") + 86400 * c(0, 1, 3, 8, 16),
  resolved = as.Date(c("2025-03-05", NA, "2025-03-18", "2025-03-11", NA)),
  resolution = c("Fixed", "", "Duplicate", "Fixed", ""),
  priority = c("High", "Low", "Low", "High", "Low"),
  components = c("api", "api, ui", "ui", "ui", "api"),
  version = c("1.0", "1.0", "1.1", "1.1", "1.1")
)
read <- function(...) suppressWarnings(as_failures(issues, ...))

saveRDS(compress = "xz", file = path, list(
  times = read(filter = ~ priority == "Low"),
  weekly = read(by = "week", resolved = "resolved", class = "priority"),
  imported = read(resolved = "resolved", imported = list(key = "AB-2")),
  series = read(by = "week", series = "components")
))
