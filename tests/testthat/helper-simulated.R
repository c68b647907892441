# Awkward data, drawn without the package: short or long, even or uneven, barely
# begun or long finished, from curves in and outside the catalogue.
awkward_data <- function(seed) {
  withr::local_seed(seed)
  shape <- exp(runif(1, -0.7, 1.5))
  quantile <- sample(list(
    qexp, function(p) qweibull(p, shape), function(p) qlnorm(p, 0, 1 / shape),
    function(p) p, function(p) (1 - p)^-0.5 - 1, function(p) p + (p > 0.5)
  ), 1)[[1]]
  share <- sample(c(0.05, 0.3, 0.7, 0.95, 0.999), 1)
  end <- quantile(share) * if (share > 0.99) 4 else 1
  time <- sort(quantile(runif(sample(c(6, 12, 30, 100, 600), 1)) * share))
  if (runif(1) < 0.35) {
    return(failure_times(time, end = end))
  }
  n <- sample(c(4, 6, 10, 25, 120), 1)
  edges <- cumsum(if (runif(1) < 0.5) rep(1, n) else rexp(n))
  edges <- edges / edges[n] * end
  failure_counts(edges, tabulate(findInterval(time, c(0, edges)), n))
}
