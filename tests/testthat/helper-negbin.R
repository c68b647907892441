negbin_fit <- function(...) quiet_fit(..., family = "negbin")

negbin_loglik <- function(count, mean, dispersion) {
  sum(dnbinom(count, size = mean / (dispersion - 1), mu = mean, log = TRUE))
}

# The best of several plain searches over positive parameters.
best_by_optim <- function(loglik, starts) {
  loss <- function(x) {
    value <- suppressWarnings(-loglik(exp(x)))
    if (is.finite(value)) value else 1e100
  }
  -min(vapply(starts, function(start) {
    first <- optim(log(start), loss, control = list(reltol = 1e-12))
    optim(first$par, loss, control = list(reltol = 1e-14))$value
  }, 0))
}
