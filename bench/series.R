# Joint fits to several series: cover in simulation, growth with their number,
# and speed beside msrat, which must be installed already.

source("bench/common.R")

modules <- function(n) {
  metrics <- data.frame(LOC = exp(seq(8, 10, length.out = n)))
  a <- exp(-2) * metrics$LOC^0.75
  b <- rep_len(c(0.12, 0.16, 0.2), n)
  list(metrics = metrics, a = a, b = b, draw = function() {
    stats::setNames(Map(function(a, b) {
      failure_counts(count = rpois(20, a * diff(pweibull(0:20, 1.4, 1 / b))))
    }, a, b), paste0("m", seq_len(n)))
  })
}
regression <- function(x) with_series("weibull", "c", ~ log(LOC), x$metrics)

# `truth` holds some parameters, and then the faults left in `series`.
cover <- function(label, draw, model, truth, series) {
  rows <- replicate_rows(1000, function() {
    fit <- fit_srgm(draw(), model)
    left <- predict(fit, 20, "remaining", NULL, "confidence", series = series)
    terms <- head(names(truth), -1)
    ends <- rbind(confint(fit, terms), c(left$lower, left$upper))
    c(
      c(coef(fit)[terms], left$estimate),
      (ends[, 1] <= truth & truth <= ends[, 2]) %in% TRUE
    )
  })
  own <- seq_along(truth)
  data.frame(
    model = label, term = names(truth), truth,
    median = apply(rows[, own], 2, median), cover = 100 * colMeans(rows[, -own])
  )
}

six <- modules(6)
left <- sum(six$a * pweibull(20, 1.4, 1 / six$b, lower.tail = FALSE))
carried <- Reduce(
  function(last, a) a + last * exp(-2.4), c(150, 120, 90),
  accumulate = TRUE
)
show("Recovery, and cover of 95% intervals", rbind(
  cover(
    "regression", six$draw, regression(six),
    c("total_log(LOC)" = 0.75, c = 1.4, b_m2 = 0.16, left = left), "total"
  ),
  cover(
    "shared shape", six$draw, with_series("weibull", "c"),
    c(a_m1 = six$a[1], c = 1.4, b_m2 = 0.16, left = left), "total"
  ),
  cover(
    "carry-over", function() {
      lapply(setNames(carried, 1:3), function(a) {
        failure_counts(count = rpois(20, a * diff(pexp(0:20, 0.12))))
      })
    }, with_series("goel_okumoto", "b", carry_over = TRUE),
    c(a1 = 150, a3 = 90, b = 0.12, left = carried[3] * exp(-2.4)), "3"
  )
))

set.seed(1)
cost <- vapply(c(20, 200), function(n) {
  x <- modules(n)
  data <- x$draw()
  seconds(function() quietly(fit_srgm(data, regression(x))))
}, 0)
show("Seconds by the number of modules (target: a ratio of 12)", data.frame(
  for_20 = cost[1], for_200 = cost[2], ratio = cost[2] / cost[1]
))

suppressMessages(library(msrat))
folder <- Sys.getenv("SRGM_PEER_DATA")
counts <- read.csv(file.path(folder, "tomcat5-counts.csv"))
counts <- split(counts, counts$module)
metrics <- read.csv(file.path(folder, "tomcat5-metrics.csv"), row.names = 1)
tomcat <- lapply(counts, function(x) failure_counts(cumsum(x$days), x$count))

race <- function(curve, total) {
  theirs <- function() {
    alone <- lapply(counts, function(x) {
      Rsrat::fit.srm.nhpp(time = x$days, fault = x$count, srm.names = curve)
    })
    msrat::fit.srm.poireg(as.formula(total), metrics, alone)
  }
  ours <- function() {
    fit_srgm(tomcat, with_series(curve, NULL, as.formula(total), metrics))
  }
  peer <- system.time(result <- quietly(theirs()))[["elapsed"]]
  data.frame(
    curve, total,
    msrat = peer, srgm = seconds(ours), gain = ours()$loglik - result$llf
  )
}
cases <- expand.grid(
  total = c("~ 1", "~ LOC", "~ log(LOC)", "~ LOC + St"),
  curve = c("exp", "gamma"), stringsAsFactors = FALSE
)
runs <- do.call(rbind, Map(race, cases$curve, cases$total))
runs$ratio <- runs$msrat / runs$srgm
show("Tomcat, in seconds (target: a ratio of 20)", runs)
show("In total", data.frame(ratio = sum(runs$msrat) / sum(runs$srgm)))
