# Evaluates quantities on the paths of an assessment. The values are matrices
# with a row for each path and a column for each time.

path_values <- function(paths, kind, from, to) {
  wanted <- quantity(kind, from, to)
  engine_path_values(paths, kind, wanted$from, wanted$to)
}

# A negative binomial process with dispersion d is a Poisson process of clusters
# whose mean size is (d - 1) / log d. This returns the reciprocal of that size.
clusters_per_failure <- function(paths) {
  dispersion <- paths$dispersions
  ifelse(dispersion == 1, 1, log(dispersion) / (dispersion - 1))
}

# As path_values(), but with times and rates on the time scale of the data
# rather than on the clock of the paths.
assessed_values <- function(x, kind, from, to) {
  values <- path_values(x$paths, kind, on_clock(x, from), on_clock(x, to))
  if (kind != "rate") {
    return(values)
  }
  values * rep(clock_speed(x[["clock"]], to), each = nrow(values))
}

# The cumulative hazard: minus the log of the probability of no failure.
assessed_hazard <- function(x, from, to) {
  clusters_per_failure(x$paths) * assessed_values(x, "failures", from, to)
}

# The expected cumulative number of failures on each path. The past is rescaled
# so that every path equals the observed total at the end of the data.
assessed_means <- function(x, time) {
  end <- observed_until(x$data)
  past <- assessed_values(x, "failures", 0, c(end, pmin(time, end)))
  total_failures(x$data) * past[, -1, drop = FALSE] / past[, 1] +
    assessed_values(x, "failures", end, pmax(time, end))
}

# The quantiles of each column of `values`, in a row for each column. The shift
# keeps a probability that rounding has raised from moving on to the next path.
# They are NA if any path has no value, since the others are a biased sample.
path_quantiles <- function(values, probabilities) {
  quantiles <- engine_quantiles(values, probabilities - 1e-12)
  if (anyNA(values)) quantiles[colSums(is.na(values)) > 0, ] <- NA
  quantiles
}

# Calls `f` on the indices 1 to `n` in chunks, to limit the memory used.
in_chunks <- function(n, f) {
  do.call(rbind, lapply(split(seq_len(n), (seq_len(n) - 1) %/% 250), f))
}

#' @export
count_limits.srgm_assessment <- function(x, from, to, level, bursts = TRUE) {
  end <- observed_until(x$data)
  from <- pmax(rep_len(from, length(to)), end)
  ends <- in_chunks(length(to), function(i) {
    counts <- assessed_values(x, "count", from[i], pmax(to[i], end))
    path_quantiles(counts, c(0.5, tail_probabilities(level)))
  })
  c(
    as_count_limits(ends, level),
    list(weights = x$weights, bursts = mean(x$paths$dispersions > 1))
  )
}

# Forecasts the new failures by each time. The method is called directly because
# `x` may hold the paths without being a complete assessment.
assessed_forecast <- function(x, time, level) {
  count_limits.srgm_assessment(x, 0, time, level)
}
