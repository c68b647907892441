# 2,000 bootstrap refits of the Weibull curve to Tohma's data, against plain R:
# optim() with BFGS, the scale profiled out, from the estimate.

source("bench/common.R")

data <- peer_data("counts")$tohma
fit <- fit_srgm(data, "weibull")
n <- 2000

plain_r <- function() {
  time <- c(0, data$time)
  mean <- diff(c(0, fitted(fit)))
  start <- log(coef(fit)[-1])
  for (i in seq_len(n)) {
    count <- rpois(length(mean), mean)
    seen <- count > 0
    misfit <- function(x) {
      left <- exp(-(exp(x[1]) * time)^exp(x[2]))
      share <- left[-length(left)] - left[-1]
      sum(count) * log(sum(share)) - sum(count[seen] * log(share[seen]))
    }
    optim(start, misfit, method = "BFGS")
  }
}

set.seed(1)
plain <- seconds(function() quietly(plain_r()))
one <- seconds(function() bootstrap_srgm(fit, n), 0.2, 9)
two <- seconds(function() bootstrap_srgm(fit, n, threads = 2), 0.2, 9)

show("2,000 refits", data.frame(
  way = c("plain R", "one thread", "two threads"), seconds = c(plain, one, two),
  times_faster_than_above = c(NA, plain / one, one / two),
  target = c(NA, 10, 1.7)
))
