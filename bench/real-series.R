# The real series on which the assessment is learnt and judged, with the scorer
# that comes with them. SRGM_FORECASTS names their folder.

source("bench/common.R")

series_folder <- Sys.getenv("SRGM_FORECASTS")
if (!nzchar(series_folder)) stop("Set SRGM_FORECASTS to the folder of score.R.")
scorer <- new.env()
for (file in c("score.R", "rolling.R")) {
  source(file.path(series_folder, file), scorer)
}

histories <- scorer$read_bugs(file.path(series_folder, "bugs.csv"))
real_cases <- scorer$rolling_cases(
  histories, scorer$read_series(file.path(series_folder, "series.csv"))
)

map <- function(x, f) parallel::mclapply(x, f, mc.cores = cores)

backlog_cases <- c(
  scorer$backlog_cases(histories), scorer$backlog_cases(histories, TRUE)
)
backlog_baseline <- scorer$score_backlog(backlog_cases, scorer$same_backlog)
backlog_baseline$kind <- rep(
  ifelse(vapply(backlog_cases, `[[`, NA, "serious"), "serious", "all"),
  each = 2
)

backlog_data <- function(case) {
  start <- as.Date("2024-01-01")
  issues <- data.frame(
    created = start + case$bugs$found, resolved = start + case$bugs$resolved,
    priority = ifelse(case$bugs$serious %in% 1, "serious", "other")
  )
  quietly(as_failures(
    issues,
    resolved = "resolved", by = "week", start = start,
    end = start + case$now - 1
  ))
}

open_quantiles <- function(x, case, constants) {
  if (case$serious) {
    serious <- srgm:::issues_of(x$data)$class == "serious"
    x <- srgm:::for_issues(x, serious, constants)
  } else {
    x$open_faults <- srgm:::open_faults_of(x, NULL, constants)
  }
  draws <- srgm:::backlog_draws(x, "open", case$ahead / 7)
  srgm:::path_quantiles(draws, scorer$probs)
}
