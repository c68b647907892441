# Recovery and cover for models with corrections, on faults simulated one by
# one: Goel-Okumoto with a = 200 and b = 0.12, over 20 weeks.

source("bench/common.R")

cover <- function(delay, truth, draw, cdf, replicates) {
  open <- integrate(function(s) {
    200 * dexp(s, 0.12) * (1 - cdf(25 - s, truth[1], truth[2]))
  }, 0, 25)$value
  all <- c(a = 200, b = 0.12, truth, open_at_25 = open)
  rows <- replicate_rows(replicates, function() {
    found <- rexp(rpois(1, 200), 0.12)
    fixed <- found + draw(length(found), truth[1], truth[2])
    data <- failure_counts(
      count = tabulate(ceiling(found), 20),
      corrected = tabulate(ceiling(fixed), 20)
    )
    fit <- fit_srgm(data, with_correction("goel_okumoto", delay))
    ahead <- predict(fit, 25, "open", interval = "confidence")
    ends <- rbind(confint(fit), c(ahead$lower, ahead$upper))
    c(
      coef(fit), ahead$estimate, (ends[, 1] <= all & all <= ends[, 2]) %in% TRUE
    )
  })
  own <- seq_along(all)
  data.frame(
    delay,
    term = names(all), truth = all, median = apply(rows[, own], 2, median),
    cover = 100 * colMeans(rows[, -own])
  )
}

show("Recovery, and cover of 95% intervals", rbind(
  cover(
    "exponential", c(delay_rate = 0.4), function(n, rate, none) rexp(n, rate),
    function(x, rate, none) pexp(x, rate), 1000
  ),
  cover("gamma", c(delay_shape = 2, delay_rate = 0.7), rgamma, pgamma, 500),
  cover(
    "lognormal", c(delay_meanlog = 0.5, delay_sdlog = 1), rlnorm, plnorm, 500
  )
))
