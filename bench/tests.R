# How often each test rejects at 5%: under its null hypothesis, and under an
# alternative.

source("bench/common.R")

n <- as.integer(c(commandArgs(TRUE), 1000)[1])

draw <- function(model) simulate(model)[[1]]

# Counts whose means are gamma distributed, which doubles their variance.
draw_bursts <- function(model) {
  mean <- diff(c(0, fitted(model)))
  failure_counts(count = rnbinom(length(mean), mu = mean, size = mean))
}

# Failure times that come in pairs.
draw_pairs <- function(model) {
  time <- draw(model)$time
  time <- time[runif(length(time)) < 0.5]
  failure_times(sort(c(time, pmin(time + runif(time, 0, 0.01), 20))), end = 20)
}

rate <- function(p_value, source, model) {
  round(
    100 * mean(replicate_rows(n, function() p_value(source(model))) <= 0.05), 1
  )
}

row <- function(test, kind, p_value, null, other, other_source = draw) {
  data.frame(
    test = test, data = kind, size = rate(p_value, draw, null),
    power = rate(p_value, other_source, other)
  )
}

rows_for <- function(kind) {
  times <- kind == "times"
  exponential <- known_model("goel_okumoto", c(a = 150, b = 0.1), times = times)
  s_shaped <- known_model(
    "weibull", c(a = 140, b = 0.11, c = 1.5),
    times = times
  )
  changing <- known_model(
    with_change_points("goel_okumoto", 8), c(a = 150, b1 = 0.06, b2 = 0.15),
    times = times
  )
  gof <- function(statistic) {
    function(data) gof_test(fit_srgm(data), statistic, n = 199)$p.value
  }
  nested <- function(model, n) {
    function(data) anova(fit_srgm(data), fit_srgm(data, model), n = n)[2, 4]
  }
  rbind(
    row(
      "Laplace", kind, function(data) trend_test(data)$p.value,
      known_model("constant_rate", c(a = 6), times = times),
      known_model("goel_okumoto", c(a = 200, b = 0.05), times = times)
    ),
    row("Kolmogorov-Smirnov", kind, gof("ks"), exponential, s_shaped),
    row("Cramer-von Mises", kind, gof("cvm"), exponential, s_shaped),
    row(
      "dispersion", kind, gof("dispersion"), exponential, exponential,
      if (times) draw_pairs else draw_bursts
    ),
    row("anova, Weibull", kind, nested("weibull", 19), exponential, s_shaped),
    row(
      "anova, inflection S", kind, nested("inflection_s", 19), exponential,
      s_shaped
    ),
    if (!times) {
      row(
        "anova, change point", kind,
        nested(with_change_points("goel_okumoto", n = 1), 19), exponential,
        changing
      )
    }
  )
}

show(
  sprintf(
    "Rejections in %%, of %d replicates (error %.1f)", n, 100 * sqrt(0.0475 / n)
  ),
  rbind(rows_for("counts"), rows_for("times"))
)
