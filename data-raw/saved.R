# Saves one object of every kind, with what it predicts, for test-saved.R. Run
# it once for each new format. A file of an earlier format is never replaced.

library(srgm)

path <- sprintf("tests/testthat/saved/format-%d.rds", fit_srgm(ohba)$format)
stopifnot(!file.exists(path))

data <- list(
  counts = ohba, times = ntds, classes = misra,
  covariates = failure_counts(
    misra$time, misra$count,
    covariates = data.frame(hours = misra$effort)
  ),
  dated = read_failures("inst/extdata/weekly.csv"),
  mixed = failure_counts(1:5, c(9, 0, 4, 0, 1), exact = 1:5 %in% c(2, 4)),
  rounded = failure_times(ntds$time, resolution = 1)
)

catalogue <- lapply(setNames(nm = srgm_models()$name), fit_srgm, data = ntds)
fits <- c(catalogue, list(
  ohba = fit_srgm(ohba),
  boundary = fit_srgm(t1),
  squares = fit_srgm(ohba, "delayed_s", "lse"),
  bounded = fit_srgm(ohba, "weibull", fixed = c(a = 358), upper = c(c = 1.2)),
  dated = fit_srgm(data$dated, "delayed_s"),
  effort = fit_effort(t1, "burr_iii"),
  on_curve = fit_srgm(t1, with_effort("goel_okumoto", "burr_iii")),
  on_observed = fit_srgm(tandem, with_effort("goel_okumoto")),
  change = fit_srgm(ohba, with_change_points("goel_okumoto", n = 1)),
  by_class = fit_srgm(misra, severity_model("yamada", by_class = TRUE)),
  kapur = fit_srgm(brooks_motley, severity_model("kapur", c(3, 5, 11))),
  covariates = fit_srgm(
    data$covariates, with_covariates("goel_okumoto", ~ log(hours))
  ),
  negbin = fit_srgm(ohba, family = "negbin"),
  mixed = fit_srgm(data$mixed), rounded = fit_srgm(data$rounded),
  formula = fit_srgm(tandem, ~ a * (1 - exp(-b * t))^c),
  # Every operation of a tape.
  long_formula = fit_srgm(tandem, ~ a * pgamma(b * t, 2) + ifelse(
    t < 5, 0, pnorm(log(t / 5)) - 0.5
  ) + pmin(t, 3)^2 - expm1(-t))
))

set.seed(1)
ranking <- compare_srgm(ohba, c("goel_okumoto", "weibull", "inflection_s"))
results <- list(
  ranking = ranking, average = average_srgm(ranking),
  forecast = forecast_failures(fits$ohba, 25),
  release = release_time(fits$ohba, 0.9, 0.1),
  validation = validate_srgm(tandem, "goel_okumoto", c(12, 16)),
  trend = trend_test(ohba), gof = gof_test(fits$ohba, n = 19),
  profile = profile(fits$ohba), study = study_srgm(fits$ohba, n = 5)
)

saveRDS(compress = "xz", file = path, list(
  data = data, fits = fits, results = results,
  bootstrap = bootstrap_srgm(fits$ohba, 50),
  predictions = lapply(fits, predict)
))
