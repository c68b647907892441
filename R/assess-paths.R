# What the paths of an assessment say: a row per path, and a column per time.

path_values <- function(paths, kind, from, to) {
  wanted <- quantity(kind, from, to)
  engine_path_values(paths, kind, wanted$from, wanted$to)
}

# Negative binomial failures come in clusters, of mean size (d - 1) / log d.
clusters_per_failure <- function(paths) {
  dispersion <- paths$dispersions
  ifelse(dispersion == 1, 1, log(dispersion) / (dispersion - 1))
}

# The values of the paths at times of the data.
assessed_values <- function(x, kind, from, to) {
  values <- path_values(x$paths, kind, on_clock(x, from), on_clock(x, to))
  if (kind != "rate") {
    return(values)
  }
  values * rep(clock_speed(x, to), each = nrow(values))
}

# Minus the log of the chance of no failure.
assessed_hazard <- function(x, from, to) {
  clusters_per_failure(x$paths) * assessed_values(x, "failures", from, to)
}

# Expected failures from the start, tied to the total that was seen.
assessed_means <- function(x, time) {
  end <- observed_until(x$data)
  past <- assessed_values(x, "failures", 0, c(end, pmin(time, end)))
  total_failures(x$data) * past[, -1, drop = FALSE] / past[, 1] +
    assessed_values(x, "failures", end, pmax(time, end))
}

# A row per column of `values`. Infinite values keep their rank.
path_quantiles <- function(values, probabilities) {
  rows <- pmax(1, ceiling(probabilities * nrow(values) - 1e-9))
  sorted <- matrix(values[order(col(values), values)], nrow(values))
  t(sorted[rows, , drop = FALSE])
}

# Calls `f` on a few hundred positions at a time, to bound the memory.
in_chunks <- function(n, f) {
  do.call(rbind, lapply(split(seq_len(n), (seq_len(n) - 1) %/% 250), f))
}

# In the form of the engine's forecast from a fit.
assessed_forecast <- function(x, time, level) {
  tails <- c(0.5, (1 - level) / 2, (1 + level) / 2)
  ends <- in_chunks(length(time), function(i) {
    counts <- assessed_values(x, "count", observed_until(x$data), time[i])
    path_quantiles(counts, tails)
  })
  list(
    median = ends[, 1], lower = ends[, 1 + seq_along(level), drop = FALSE],
    upper = ends[, -seq_len(1 + length(level)), drop = FALSE],
    weights = x$weights, bursts = mean(x$paths$dispersions > 1)
  )
}
