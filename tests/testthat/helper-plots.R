# One plot of every type, for test-plot-size.R and tools/contact-sheet.R.
every_plot <- function() {
  withr::local_seed(1)
  suppressMessages(suppressWarnings(
    c(plots_of_fits(), plots_of_comparisons(), plots_of_projects())
  ))
}

plots_by_type <- function(name, x, types, ...) {
  plots <- lapply(types, function(type) autoplot(x, type = type, ...))
  stats::setNames(plots, paste(name, types))
}

plots_of_fits <- function() {
  fit <- fit_srgm(tandem)
  bayes <- fit_srgm(ohba, "weibull", method = "bayes")
  sets <- list(first = tandem, second = tandem_2, third = tandem_3)
  series <- fit_srgm(sets, with_series("goel_okumoto"))
  costs <- c(testing = 1, field = 50, effort = 10)
  curves <- c("cumulative", "intensity")
  c(
    plots_by_type(
      "fit", fit, c(curves, "reliability", "mtbf"),
      interval = "confidence", until = 30
    ),
    plots_by_type("fit", fit, c("residuals", "duane")),
    plots_by_type("bayes", bayes, c("posterior", "predictive")),
    plots_by_type("series", series, curves),
    list(
      credible = autoplot(bayes, interval = "confidence"),
      boundary = autoplot(fit_srgm(t1)),
      classes = autoplot(fit_srgm(misra, severity_model()), by_class = TRUE),
      model = autoplot(srgm_model("weibull"), c(a = 9, b = 1, c = 2), 3),
      forecast = autoplot(forecast_failures(fit, 30)),
      release = autoplot(release_time(fit, 0.9, 1, costs, 200)),
      profile = autoplot(profile(fit)),
      sensitivity = autoplot(sensitivity_srgm(fit, time = 30)),
      gof = autoplot(gof_test(fit, n = 99)),
      demonstration = autoplot(demonstration_test(ntds, mtbf = 20))
    )
  )
}

plots_of_comparisons <- function() {
  models <- c(
    "goel_okumoto", "delayed_s", "inflection_s", "weibull", "log_logistic",
    "musa_okumoto", "gamma"
  )
  ranking <- compare_srgm(tandem, models)
  validation <- validate_srgm(tandem, models[1:3])
  grid <- data.frame(a = c(50, 200), b = 0.1, end = 30)
  study <- study_srgm("goel_okumoto", grid, models[c(1, 4)], n = 20)
  c(
    plots_by_type("comparison", ranking, c("intensity", "ranking", "duane")),
    plots_by_type("comparison", ranking, "cumulative", interval = "confidence"),
    plots_by_type("validation", validation, c(
      "relative_error", "sse", "log_score", "likelihood_ratio", "u", "y",
      "coverage"
    )),
    plots_by_type(
      "study", study, c("bias", "rmse", "coverage", "boundary", "selected")
    ),
    plots_by_type("trend", trend_test(tandem_4), c("laplace", "mean")),
    list(average = autoplot(average_srgm(ranking), interval = "confidence"))
  )
}

plots_of_projects <- function() {
  rows <- read.csv(system.file("extdata", "jira.csv", package = "srgm"))
  rows$Version <- ifelse(rows$Created < "2025-03", "4.1", "4.2")
  data <- as_failures(rows, resolved = "Resolved", by = "week")
  x <- assess_srgm(data)
  findings <- summary(x, ship = "2025-07-15", open = 2, serious = "Major")
  fixes <- fit_srgm(data, with_correction("weibull"))
  c(
    plots_by_type("assessment", x, c("intensity", "reliability")),
    plots_by_type("summary", findings, c("chance", "bugs", "versions")),
    list(
      "assessed release" = autoplot(release_time(x, intensity = 1)),
      correction = autoplot(fixes, until = 30, interval = "confidence")
    )
  )
}
