# How often 95% intervals hold the truth, in simulation from the model.

source("bench/common.R")

n <- as.integer(c(commandArgs(TRUE), 1000)[1])

settings <- list(
  list("goel_okumoto", c(a = 140, b = 0.08)),
  list("goel_okumoto", c(a = 500, b = 0.06)),
  list("goel_okumoto", c(a = 200, b = 0.1), times = TRUE),
  list("delayed_s", c(a = 200, b = 0.15)),
  list("weibull", c(a = 400, b = 0.055, c = 1.6)),
  list("musa_okumoto", c(a = 100, b = 0.5)),
  list(with_change_points("goel_okumoto", 8), c(a = 400, b1 = 0.03, b2 = 0.1))
)

holds <- function(limits, truth) limits$lower <= truth & truth <= limits$upper

coverage <- function(setting) {
  truth <- do.call(known_model, setting)
  mean <- predict(truth, c(20, 30))$estimate
  release <- quietly(release_time(truth, intensity = 1))$time
  hits <- replicate_rows(n, function() {
    fit <- fit_srgm(simulate(truth)[[1]], setting[[1]])
    a <- confint(fit, "a")
    c(
      a = a[1] <= setting[[2]][["a"]] && setting[[2]][["a"]] <= a[2],
      mean = holds(predict(fit, 30, interval = "confidence"), mean[2]),
      forecast = holds(forecast_failures(fit, 30), rpois(1, diff(mean))),
      release = holds(release_time(fit, intensity = 1, n = 200), release)
    )
  })
  data.frame(
    model = truth$model$name,
    data = if (length(setting) > 2) "times" else "counts",
    failures = round(mean[1]), as.list(100 * colMeans(hits))
  )
}

show(
  sprintf(
    "Coverage in %%, of %d replicates (error %.1f)", n, 100 * sqrt(0.0475 / n)
  ),
  do.call(rbind, lapply(settings, coverage))
)

# Profile intervals of both families, on negative binomial counts.
overdispersed <- function(model, parameters, weeks) {
  design <- failure_counts(count = rep(1, weeks))
  truth <- fit_srgm(design, model, fixed = parameters, family = "negbin")
  mean <- predict(truth, 1.5 * weeks)$estimate
  hits <- replicate_rows(n, function() {
    data <- simulate(truth)[[1]]
    fit <- fit_srgm(data, model, family = "negbin")
    inside <- function(x, truth) x[, 1] <= truth & truth <= x[, 2]
    band <- predict(fit, 1.5 * weeks, interval = "confidence")
    c(
      inside(confint(fit), parameters)[c("a", "b", "dispersion")],
      mean = holds(band, mean),
      poisson_a = inside(confint(fit_srgm(data, model), "a"), parameters[[1]])
    )
  })
  data.frame(
    model, weeks,
    true_dispersion = parameters[["dispersion"]],
    as.list(100 * colMeans(hits))
  )
}

show("Coverage in % on overdispersed counts", rbind(
  overdispersed("goel_okumoto", c(a = 500, b = 0.09, dispersion = 8), 12),
  overdispersed("goel_okumoto", c(a = 586, b = 0.043, dispersion = 8.4), 19),
  overdispersed("goel_okumoto", c(a = 500, b = 0.05, dispersion = 3), 40),
  overdispersed("delayed_s", c(a = 300, b = 0.12, dispersion = 5), 30),
  overdispersed("weibull", c(a = 400, b = 0.055, c = 1.6, dispersion = 4), 20),
  overdispersed("weibull", c(a = 480, b = 0.025, c = 1.5, dispersion = 6), 111)
))
