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
  ranking <- unsaid(compare_srgm(data, models %||% report_models))
  fits <- distinct_fits(ranking, "models")
  best <- check_failure_fit(fits[[1]], "models")
  refuse_bayes(best, "A report", "Give its model.")
  if (!by_likelihood(best)) {
    abort(
      "argument", "A report ranks by likelihood, so `models` cannot hold ",
      "least-squares fits. Give their models."
    )
  }
  trend <- tryCatch(trend_test(data), srgm_error_data = function(e) NULL)
  figures <- if (is.null(models)) {
    x <- unsaid(assess_srgm(data, planned))
    c(assessed_figures(x, until, level, targets), state = x$trend$state)
  } else {
    fitted_figures(ranking, fits, targets, until, level, planned, trend)
  }
  leaders <- leading_models(ranking, fits)
  leaders$release <- figures$leader_times
  c(figures, list(
    best = best, best_name = model_name(best, names(fits)[1]),
    ranking = ranking, leaders = leaders, trend = trend,
    backlog = backlog_figures(data, level)
  ))
}

# The figures of the best of the user's own models.
fitted_figures <- function(ranking, fits, targets, until, level, planned,
                           trend) {
  best <- fits[[1]]
  data <- best$data
  time <- forecast_times(until %||% planned_until(planned, data), data)
  forecast <- forecast_failures(ranking, time, level, planned = planned)
  release <- function(fit, level) {
    if (length(targets) > 0) {
      unsaid(do.call(release_time, c(
        list(fit, level = level, planned = plan_for(fit, planned)), targets
      )))
    }
  }
  list(
    data = data, level = level, forecast = forecast,
    release = release(best, level),
    leader_times = vapply(utils::head(fits, most_ranked), function(x) {
      release(x, NULL)$time %||% NA
    }, 0),
    remaining = predict(
      best, observed_until(data), "remaining",
      interval = "confidence", level = level
    ),
    state = trend_state(trend),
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

usual_period <- function(data) {
  UseMethod("usual_period")
}

#' @export
usual_period.srgm_counts <- function(data) {
  stats::median(diff(c(0, data$time)))
}

#' @export
usual_period.srgm_times <- function(data) {
  if (is.null(calendar_of(data))) observed_until(data) / 10 else 1
}

# Up to five times, in whole periods where the data have them.
forecast_times <- function(until, data) {
  end <- observed_until(data)
  step <- usual_period(data)
  until <- check_until(until %||% (end + step * round_up(end / step / 2)), data)
  if (until <= end) {
    abort(
      "argument", "`until` must be after the data, which stop at ",
      time_text(end, data), "."
    )
  }
  time <- end + step * round_up((until - end) / step / 5) * 1:4
  c(time[time < until - step / 2], until)
}

round_up <- function(x) {
  max(ceiling(x - 1e-9), 1)
}

# The user's label for a model, or else its title.
model_name <- function(fit, label) {
  if (label == fit$model$name) fit$model$title else valid_text(label)
}

leading_models <- function(ranking, fits) {
  fits <- utils::head(fits, most_ranked)
  rows <- as.data.frame(ranking)[match(names(fits), ranking$model), ]
  rows$name <- unlist(Map(model_name, fits, names(fits)))
  rows$supported <- rows$delta <= supported_delta
  rows
}
