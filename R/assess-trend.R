# The trend of the failure rate within the data, and the back-test of an
# assessment on earlier parts of the same data.

# The mean of each covariate (rows) in each quarter of the data (columns). The
# quarters are equal on the clock of the paths.
by_quarter <- function(x) {
  edges <- on_clock(x, c(0, x$data$time))
  t(vapply(x$covariates, function(column) {
    sums <- c(0, cumsum(column[seq_len(nrow(x$data))] * diff(edges)))
    quarter <- max(edges) / 4
    diff(stats::approx(edges, sums, quarter * 0:4, rule = 2, ties = max)$y) /
      quarter
  }, numeric(4)))
}

# Classifies the trend by comparing, on each path, the expected failures in the
# four quarters of the time (or effort), with the effect of covariates removed.
assessed_trend <- function(x) {
  end <- on_clock(x, observed_until(x$data))
  quarters <- path_values(x$paths, "failures", end * 0:3 / 4, end * 1:4 / 4)
  if (length(x$covariates) > 0) {
    quarters <- quarters / exp(crossprod(x$paths$coefficients, by_quarter(x)))
  }
  last <- quarters[, 4]
  overall <- mean(last < rowMeans(quarters[, 1:3]))
  lately <- mean(last < quarters[, 3])
  # The larger of two probabilities is tested, so the threshold is 0.99 rather
  # than 0.95.
  from_peak <- max(lately, mean(last < quarters[, 2]))
  fell <- mean(quarters[, 3] < quarters[, 1]) > 0.9
  state <- if (nrow(x$data) < 3) {
    "unknown"
  } else if (fell && min(lately, chance_of_last_tenth(x)) < 0.025) {
    "relapse"
  } else if (overall > 0.95 || from_peak > 0.99) {
    rose <- mean(quarters[, 1] < quarters[, 2]) > 0.95
    if (rose || overall <= 0.95) "turned" else "growth"
  } else if (overall < 0.05) {
    "decay"
  } else {
    "flat"
  }
  list(state = state, chance = max(overall, if (state == "turned") from_peak))
}

# The probability of at least as many failures as were observed in the last
# tenth of the data, if the rate were that of the preceding four tenths. This
# detects a short burst, which barely moves the paths. Covariates may explain a
# burst, so the result is 1 when there are covariates.
chance_of_last_tenth <- function(x) {
  if (length(x$covariates) > 0) {
    return(1)
  }
  data <- clock_data(x)
  found <- if (is.null(data$count)) seq_along(data$time) else cumsum(data$count)
  seen <- max(found) - stats::approx(
    c(0, data$time), c(0, found), 0.9 * data$end,
    rule = 2, ties = "ordered"
  )$y
  before <- path_values(x$paths, "failures", data$end / 2, 0.9 * data$end)
  before <- pmax(before / 4, 1e-300)
  size <- before / (x$paths$dispersions - 1)
  mean(stats::pnbinom(seen - 1, size, mu = before, lower.tail = FALSE))
}

can_assess_cut <- function(x, past) {
  NROW(past) >= 4 && total_failures(past) >= 5 &&
    on_clock(x, observed_until(past)) > 0 &&
    (is.null(x$planned) || nrow(x$data) - nrow(past) <= most_planned)
}

# Assesses `past`, an initial part of the data. If `x` has a plan, the effort
# and covariates that were observed after `past` are put in front of that plan.
assessed_cut <- function(x, past, until = Inf) {
  planned <- if (!is.null(x$planned)) {
    later <- as.data.frame(x$data)[-seq_len(nrow(past)), names(x$planned)]
    utils::head(rbind(later, x$planned), most_planned)
  }
  idle <- idle_stretches(x[["clock"]])
  new_assessment(
    past, planned, idle, development_of(x),
    until = until, paths = length(x$paths$dispersions)
  )
}

# The back-test: forecasts to the end of the data from 50%, 65% and 80% of their
# length. An origin with too few earlier data, or no later testing, is skipped.
own_record <- function(x) {
  data <- x$data
  end <- observed_until(data)
  cuts <- lapply(c(0.5, 0.65, 0.8) * end, function(origin) {
    past <- tryCatch(
      suppressMessages(stats::window(data, end = origin)),
      srgm_error = function(e) NULL
    )
    tested <- function() diff(on_clock(x, c(observed_until(past), end))) > 0
    if (can_assess_cut(x, past) && tested()) past
  })
  cuts <- cuts[lengths(cuts) > 0]
  origin <- vapply(cuts, observed_until, 0)
  cuts <- cuts[!duplicated(origin)]
  ends <- vapply(cuts, function(past) {
    c(new_failure_limits(ensemble(assessed_cut(x, past, end)), end, 0.95))
  }, numeric(3))
  later <- total_failures(data) - vapply(cuts, total_failures, 0)
  data.frame(
    origin = unique(origin), estimate = ends[1, ], lower = ends[2, ],
    upper = ends[3, ], later = later,
    covered = ends[2, ] <= later & later <= ends[3, ]
  )
}

is_improving <- function(state) {
  state %in% c("growth", "turned")
}
