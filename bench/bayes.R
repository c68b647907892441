# Simulation-based calibration of Bayesian fits, and their speed beside JAGS.
# The packages rjags and posterior must be installed already.

source("bench/common.R")

# Each true value's rank among 99 draws is uniform if the sampler is right.
calibrate <- function(label, model, prior, draw, n, fixed = NULL) {
  ranks <- replicate_rows(n, function() {
    truth <- draw()
    data <- simulate(known_model(model, c(truth, fixed)))[[1]]
    fit <- fit_srgm(
      data, model, "bayes",
      prior = prior, fixed = fixed,
      control = list(draws = 400, seed = sample.int(1e5, 1))
    )
    kept <- fit$posterior$draws[4 * 1:99, names(truth)]
    colSums(t(t(kept) < truth))
  })
  data.frame(
    model = label, parameter = colnames(ranks), replicates = nrow(ranks),
    in_central_90 = colMeans(ranks >= 5 & ranks < 95),
    uniform_p = apply(ranks, 2, function(x) {
      chisq.test(tabulate(x %/% 10 + 1, 10))$p.value
    })
  )
}

show("Simulation-based calibration", rbind(
  calibrate(
    "Weibull", "weibull",
    list(a ~ gamma(8, 0.06), b ~ lognormal(-2.3, 0.5), c ~ uniform(0.7, 2)),
    function() {
      c(a = rgamma(1, 8, 0.06), b = rlnorm(1, -2.3, 0.5), c = runif(1, 0.7, 2))
    }, 1000
  ),
  calibrate(
    "Goel-Okumoto with a change point",
    with_change_points("goel_okumoto", n = 1),
    list(
      a ~ gamma(8, 0.04), b1 ~ lognormal(-3, 0.5), b2 ~ lognormal(-2, 0.5),
      tau ~ uniform(5, 15)
    ),
    function() {
      c(
        a = rgamma(1, 8, 0.04), b1 = rlnorm(1, -3, 0.5),
        b2 = rlnorm(1, -2, 0.5), tau = runif(1, 5, 15)
      )
    }, 300
  )
))

tohma <- peer_data("counts")$tohma
least_ess <- function(draws) {
  min(posterior::summarise_draws(draws, "ess_bulk")$ess_bulk)
}
own_fit <- function() {
  fit_srgm(tohma, "weibull", "bayes", prior = list(
    a ~ gamma(1, 0.002), b ~ gamma(1, 10), c ~ gamma(1, 1)
  ))
}
jags_fit <- function() {
  code <- textConnection("model {
    for (i in 1:(n + 1)) { left[i] <- exp(-pow(b * time[i], c)) }
    for (i in 1:n) { count[i] ~ dpois(a * (left[i] - left[i + 1])) }
    a ~ dgamma(1, 0.002)
    b ~ dgamma(1, 10)
    c ~ dgamma(1, 1)
  }")
  on.exit(close(code))
  model <- rjags::jags.model(
    code, list(n = nrow(tohma), time = c(0, tohma$time), count = tohma$count),
    list(a = 480, b = 0.03, c = 1.5),
    n.chains = 4, n.adapt = 100, quiet = TRUE
  )
  rjags::coda.samples(model, c("a", "b", "c"), 1000, progress.bar = "none")
}
samplers <- list(srgm = own_fit, JAGS = jags_fit)
runs <- lapply(samplers, function(run) {
  draws <- posterior::as_draws_df(run())
  data.frame(
    effective = least_ess(draws), a = mean(draws$a), b = mean(draws$b),
    c = mean(draws$c)
  )
})
table <- cbind(
  sampler = names(runs), seconds = in_turns(samplers), do.call(rbind, runs)
)
table$per_second <- table$effective / table$seconds
table$ratio <- table$per_second / table$per_second[2]
show("Weibull on Tohma's counts, 4,000 draws (target: a ratio of 20)", table)
