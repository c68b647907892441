# Learns the constants of R/assess-prior.R from real series: once from all of
# them, and once without each fold of related groups, for bench/assessment.R.
# SRGM_FORECASTS names the folder of series.csv and its scorer, score.R.
#   Rscript data-raw/assessment-prior.R [FOLD...]      (0 is all series)

source("bench/real-series.R")

path <- "data-raw/assessment-prior.csv"
# One less than a multiple of 40, so that each quantile is one of the paths.
paths <- 119L

# Where the search starts, and its first steps. Those with `log` move by
# factors.
search_space <- read.table(header = TRUE, row.names = 1, text = "
  constant             start  step  log
  power                 0.4   0.15   FALSE
  slope                -1.4   0.15   FALSE
  drift_sd              1.5   0.15  TRUE
  future_drift_sd       0.3   0.3   TRUE
  drift_time            1     0.25  TRUE
  shift_most            0     0.25  FALSE
  shift_fall            0.8   0.2   TRUE
  shift_per_log_count  -0.5   0.15  FALSE
  steady_weight         1     0.4   TRUE
  steady_slope         -0.3   0.08  FALSE
  steady_drift_sd       0.5   0.2   TRUE
  power_law_weight      0.03  0.3   TRUE
  curve_weight          0.015 0.4   TRUE
  exponential_weight    0.04  0.4   TRUE
")

as_constants <- function(x) {
  setNames(ifelse(search_space$log, exp(x), x), rownames(search_space))
}

draw_paths <- function(case, constants, until) {
  data <- list(time = case$time, count = case$count, end = max(case$time))
  prior <- srgm:::rate_prior(sum(case$count), constants)
  srgm:::engine_assess(data, NULL, prior, paths, until)
}

count_quantiles <- function(drawn, from, to) {
  counts <- srgm:::engine_path_values(drawn, "count", from + 0 * to, to)
  sorted <- matrix(counts[order(col(counts), counts)], paths)
  t(sorted[round(scorer$probs * (paths + 1)), , drop = FALSE])
}

# A row per case. Up to 24 later periods stand for all of them.
judge <- function(cases, constants) {
  t(vapply(cases, function(case) {
    end <- max(case$time)
    drawn <- draw_paths(case, constants, max(case$ahead))
    q <- count_quantiles(drawn, end, case$ahead)
    error <- log1p(case$actual) - log1p(q)
    n <- length(case$later$time)
    rows <- ceiling(n * (1:24 - 0.5) / 24)
    expected <- srgm:::path_values(
      drawn, "failures", c(end, case$later$time)[rows], case$later$time[rows]
    )
    quiet <- colMeans(exp(-srgm:::clusters_per_failure(drawn) * expected))
    miss <- quiet - (case$later$count[rows] == 0)
    c(
      n = nrow(q), periods = n,
      score = 2 * sum(
        error * (rep(scorer$probs, each = nrow(q)) - (error < 0))
      ) / 7,
      held = sum(case$actual >= q[, 1] & case$actual <= q[, 7]),
      held_80 = sum(case$actual >= q[, 2] & case$actual <= q[, 6]),
      brier = n * mean(miss^2), sure = n * mean(quiet > 0.8),
      sure_miss = n * mean(miss * (quiet > 0.8))
    )
  }, numeric(8)))
}

# Other draws than those that the benchmark judges.
made_up <- scorer$made_up_series(20, seed = 11)
hardest <- vapply(made_up, `[[`, "", "group") %in% c("floor", "rising")
made_up <- made_up[hardest | seq_along(made_up) %% 5 == 0]
known <- scorer$cut_series(made_up)
known_rate <- vapply(known, `[[`, "", "group")
exponential <- scorer$made_up_series(20, seed = 12)[1:20]

# The score over the naive rule's, plus a penalty for each other aim missed.
objective <- function(constants, cases, baseline) {
  real <- as.list(colSums(judge(cases, constants)))
  rates <- rowsum(judge(known, constants), known_rate)
  classic <- colSums(rates[c("exponential", "delayed_s", "weibull"), ])
  upper <- vapply(exponential, function(x) {
    count_quantiles(draw_paths(x, constants, Inf), 40, Inf)[7]
  }, 0)
  above <- function(x, limit) sum(pmax(x - limit, 0))
  real$score / baseline +
    3 * above(abs(real$held / real$n - 0.95), 0.012) +
    2 * above(abs(real$held_80 / real$n - 0.81), 0.025) +
    10 * above(real$brier / real$periods, 0.196) +
    2 * above(abs(real$sure_miss) / max(real$sure, 1), 0.038) +
    above(classic[["score"]] / classic[["n"]], 0.205) +
    above(1 - rates[, "held"] / rates[, "n"], 0.06) +
    0.05 * above(log(min(median(upper), 1e4)), log(45))
}

# An evolution strategy with mirrored samples and a step for each constant.
learn <- function(cases, generations = 14, pairs = 9) {
  set.seed(1)
  baseline <- sum(scorer$score_cases(cases, scorer$recent_rate)$score)
  x <- search_space$start
  x[search_space$log] <- log(x[search_space$log])
  step <- search_space$step
  for (generation in seq_len(generations)) {
    z <- matrix(rnorm(pairs * length(x)), length(x))
    z <- cbind(z, -z)
    values <- unlist(parallel::mclapply(seq_len(ncol(z)), function(j) {
      objective(as_constants(x + step * z[, j]), cases, baseline)
    }, mc.cores = cores))
    weights <- pmax(log(0.75 * pairs) - log(rank(values)), 0)
    weights <- weights / sum(weights)
    x <- x + step * drop(z %*% weights)
    step <- 0.95 * step * exp(0.15 * (drop(z^2 %*% weights) - 1))
  }
  with_margin(as_constants(x))
}

# The search meets the aims on made-up series only narrowly, on few draws of
# them. These weights are raised so that the aims hold on other draws too.
with_margin <- function(constants) {
  factors <- c(
    curve_weight = 2.86, power_law_weight = 1.5, exponential_weight = 1.5,
    steady_weight = 1.1
  )
  constants[names(factors)] <- constants[names(factors)] * factors
  signif(constants, 3)
}

folds <- as.integer(commandArgs(TRUE))
if (length(folds) == 0) folds <- 0:max(case_folds)
for (fold in folds) {
  learnt <- data.frame(fold, as.list(learn(real_cases[case_folds != fold])))
  kept <- if (file.exists(path)) read.csv(path)
  table <- rbind(kept[kept$fold != fold, ], learnt)
  write.csv(table[order(table$fold), ], path, row.names = FALSE)
}
