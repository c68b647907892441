# Whether the bootstrap's brief searches give the results of full ones, on
# models with several optima. Both refit the same simulated data.

source("bench/common.R")

replicates <- 300
cases <- list(
  "three phases, tandem" = list(tandem, phase_type_model(3)),
  "four phases, ohba" = list(ohba, phase_type_model(4)),
  "Burr XII, ohba" = list(ohba, "burr_xii"),
  "exponentiated Weibull, tandem" = list(tandem, "exponentiated_weibull"),
  "Pham-Zhang, tandem" = list(tandem, "pham_zhang"),
  "a mixture, t1_hourly" = list(
    t1_hourly, mix_models("goel_okumoto", "erlang_3")
  )
)

# Of the largest gap between the cumulative shares of the data and of the fit.
distance <- function(fit) {
  counted <- cumsum(fit$data$count)
  max(abs(counted - fitted(fit))) / sqrt(max(counted))
}

agreement <- function(case) {
  fit <- quietly(fit_srgm(case[[1]], case[[2]]))
  ahead <- 1.5 * max(fit$data$time)
  set.seed(1)
  data <- simulate(fit, replicates)
  full <- lapply(data, function(x) quietly(fit_srgm(x, case[[2]])))
  set.seed(1)
  brief <- quietly(predict(bootstrap_srgm(fit, replicates), time = ahead))
  means <- vapply(full, function(x) predict(x, ahead)$estimate, 0)
  ends <- quantile(means, c(0.025, 0.975), type = 1)
  set.seed(1)
  data.frame(
    brief_p = quietly(gof_test(fit, n = replicates))$p.value,
    full_p = (1 + sum(vapply(full, distance, 0) >= distance(fit))) /
      (1 + replicates),
    brief_lower = brief$lower, full_lower = ends[[1]],
    brief_upper = brief$upper, full_upper = ends[[2]]
  )
}

rows <- parallel::mclapply(cases, agreement, mc.cores = cores)
show(
  "The p-value of gof_test(), and the interval of m(t) past the data",
  data.frame(case = names(cases), do.call(rbind, rows))
)

tests <- list(
  cases[["three phases, tandem"]], cases[["a mixture, t1_hourly"]],
  list(misra, mix_models("goel_okumoto", "weibull")),
  list(t1_times, mix_models("goel_okumoto", "weibull"))
)

# The p-values of a test against the Goel-Okumoto model.
p_values <- function(case) {
  statistic <- function(data) {
    2 * c(logLik(fit_srgm(data, case[[2]])) - logLik(fit_srgm(data)))
  }
  small <- fit_srgm(case[[1]])
  set.seed(1)
  table <- anova(small, fit_srgm(case[[1]], case[[2]]))
  set.seed(1)
  full <- vapply(simulate(small, 499), statistic, 0)
  data.frame(
    model = rownames(table)[2], anova = table[2, "Pr(>Chisq)"],
    full = mean(c(TRUE, full >= statistic(case[[1]])), na.rm = TRUE)
  )
}

rows <- parallel::mclapply(
  tests, function(case) quietly(p_values(case)),
  mc.cores = cores
)
show("The p-value of anova()", do.call(rbind, rows))
