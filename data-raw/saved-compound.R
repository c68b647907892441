# Saves the objects that saved.R does not, with what they predict, for
# test-saved.R. When any of their formats changes, run it with the next number.

library(srgm)

path <- "tests/testthat/saved-compound/set-1.rds"
stopifnot(!file.exists(path))

bugs <- failure_counts(
  count = c(14, 11, 12, 7, 6, 6, 3, 4, 1, 2),
  corrected = c(3, 7, 9, 10, 7, 7, 6, 4, 4, 2)
)
releases <- list(r1 = tandem, r2 = tandem_2)
objects <- list(
  assessment = assess_srgm(tandem),
  bayes = fit_srgm(
    tandem, "weibull", "bayes",
    prior = a ~ gamma(1, 0.002), control = list(draws = 400)
  ),
  phase_type = fit_srgm(ohba, phase_type_model(3)),
  equation = fit_srgm(ohba, dm / dt ~ (p + q * m / a) * (a - m)),
  logit = fit_srgm(tandem, with_covariates("goel_okumoto", ~effort, "logit")),
  shared = fit_srgm(releases, with_series("weibull", "c")),
  carried = fit_srgm(releases, with_series("delayed_s", carry_over = TRUE)),
  correction = fit_srgm(bugs, with_correction("goel_okumoto", "gamma"))
)

saveRDS(compress = "xz", file = path, list(
  objects = objects, predictions = lapply(objects, predict, c(5, 10))
))
