# forecast_failures() on real series, from a share of each to its end.

source("bench/common.R")

judge <- function(data, share) {
  counts <- inherits(data, "srgm_counts")
  total <- function(x) if (counts) sum(x$count) else nrow(x)
  end <- if (counts) max(data$time) else attr(data, "end")
  origin <- if (counts) data$time[floor(share * nrow(data))] else share * end
  past <- window(data, end = origin)
  took <- system.time(forecast <- forecast_failures(past, end), FALSE)
  later <- total(data) - total(past)
  outside <- max(forecast$lower - later, later - forecast$upper, 0)
  c(
    covered = outside == 0,
    score = (forecast$upper - forecast$lower + 40 * outside) / total(data),
    error = abs(forecast$estimate - later) / total(data),
    seconds = took[["elapsed"]]
  )
}

summarise <- function(series, sets, shares) {
  cases <- do.call(cbind, lapply(shares, function(x) sapply(sets, judge, x)))
  data.frame(
    series = series, shares = toString(shares), cases = ncol(cases),
    covered = sum(cases["covered", ]), score = mean(cases["score", ]),
    error = mean(cases["error", ]), longest_seconds = max(cases["seconds", ])
  )
}

show("95% forecasts of real series", rbind(
  summarise("17 of counts", peer_data("counts"), c(0.5, 0.75)),
  summarise("17 of counts", peer_data("counts"), c(0.4, 0.6, 0.9)),
  summarise("16 of times", peer_data("times"), c(0.4, 0.6, 0.8)),
  summarise("11 bundled", bundled_data(), c(0.4, 0.6, 0.8))
))
