# Everything that a report states, computed before any of it is written.

# Among many flexible curves, the winner is too often one that stops with the
# data, and so promises that no fault is left.
report_models <- c(
  "goel_okumoto", "delayed_s", "inflection_s", "weibull", "gamma",
  "log_logistic", "musa_okumoto", "constant_rate"
)

# A model further behind the best, in AIC, has little support.
supported_delta <- 4
most_ranked <- 8

analyse <- function(data, models, targets, until, level, planned) {
  ranking <- unsaid(compare_srgm(data, models %||% report_models, "mle"))
  fits <- distinct_fits(ranking, "models")
  best <- check_failure_fit(fits[[1]], "models")
  forecast <- forecast_failures(
    if (is.null(models)) data else ranking, forecast_times(until, data), level,
    planned = planned
  )
  release <- function(fit, level) {
    if (length(targets) > 0) {
      unsaid(do.call(release_time, c(
        list(fit, level = level, planned = plan_for(fit, planned)), targets
      )))
    }
  }
  list(
    data = data, level = level, planned = planned, best = best,
    best_name = model_name(best, names(fits)[1]), ranking = ranking,
    leaders = leading_models(ranking, fits, release), forecast = forecast,
    release = release(best, level),
    remaining = predict(
      best, observed_until(data), "remaining",
      interval = "confidence", level = level
    ),
    trend = tryCatch(trend_test(data), srgm_error_data = function(e) NULL),
    p_values = vapply(c(shape = "cvm", bursts = "dispersion"), function(test) {
      unsaid(with_seed(1, gof_test(best, test, n = 199)))$p.value
    }, 0)
  )
}

# The page says in its own words what these conditions would.
unsaid <- function(code) {
  suppressMessages(suppressWarnings(code, "srgm_warning"), "srgm_message")
}

plan_for <- function(fit, planned) {
  if (needs_plan(fit)) planned
}

forecast_times <- function(until, data) {
  if (is.null(until)) {
    return(NULL)
  }
  end <- observed_until(data)
  until <- check_until(until, data)
  if (until <= end) {
    abort(
      "argument", "`until` must be after the data, which stop at ",
      time_text(end, data), "."
    )
  }
  seq(end, until, length.out = 11)[-1]
}

# The user's label for a model, or else its title.
model_name <- function(fit, label) {
  if (label == fit$model$name) fit$model$title else label
}

leading_models <- function(ranking, fits, release) {
  fits <- utils::head(fits, most_ranked)
  rows <- as.data.frame(ranking)[match(names(fits), ranking$model), ]
  rows$name <- unlist(Map(model_name, fits, names(fits)))
  rows$supported <- rows$delta <= supported_delta
  rows$release <- vapply(fits, function(x) release(x, NULL)$time %||% NA, 0)
  rows
}
