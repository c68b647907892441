# Everything that a report states, computed before any of it is written.

# The default models are few on purpose. Among many flexible curves, the best
# fit too often levels off at the end of the data and predicts no more faults.
report_models <- c(
  "goel_okumoto", "delayed_s", "inflection_s", "weibull", "gamma",
  "log_logistic", "musa_okumoto", "constant_rate"
)

# A model whose AIC exceeds the best by more than this has little support.
supported_delta <- 4
most_ranked <- 8

analyse <- function(input, models, policy, until, level, planned, asked) {
  given <- input[["result"]]
  assessment <- if (is_assessment(given)) {
    settings <- asked[intersect(names(asked), c("pauses", "development"))]
    changes <- c(settings, Filter(length, list(planned = planned)))
    given <- check_assessment(given, "data")
    if (length(changes) > 0) {
      unsaid(do.call(stats::update, c(list(given), changes)))
    } else {
      given
    }
  } else if (is.null(given) && is.null(models)) {
    development <- asked$development %||% NA
    unsaid(assess_srgm(input$data, planned, asked$pauses, development))
  } else if (length(asked) > 0) {
    abort(
      "argument", backticked(names(asked)[1]), " needs the assessment. Give ",
      "failure data without `models`, or a result of assess_srgm()."
    )
  }
  if (!is.null(assessment)) {
    return(assessed_analysis(detailed_figures(assessed_figures(
      assessment, until, level, policy, asked$ship, asked$serious
    ))))
  }
  ranking <- report_ranking(input$data, models, given)
  fits <- distinct_fits(ranking, "models")
  check_failure_fit(fits[[1]], if (is.null(given)) "models" else "data")
  figures <- fitted_figures(ranking, fits, policy, until, level, planned)
  with_ranking(figures, ranking)
}

# `figures` is the summary of an assessment.
assessed_analysis <- function(figures) {
  ranking <- report_ranking(figures$data, NULL, NULL)
  with_ranking(c(figures, state = figures$trend$state), ranking)
}

with_ranking <- function(figures, ranking) {
  fits <- distinct_fits(ranking, "models")
  leaders <- leading_models(ranking, fits)
  leaders$release <- figures$leader_times
  c(figures, list(
    best = fits[[1]], best_name = model_name(fits[[1]], names(fits)[1]),
    ranking = ranking, leaders = leaders
  ))
}

report_ranking <- function(data, models, given) {
  if (inherits(given, "srgm_comparison")) {
    return(given)
  }
  if (is_fit(given)) {
    return(unsaid(compare_srgm(list(check_estimated(given, "data")))))
  }
  ranking <- unsaid(compare_srgm(data, models %||% report_models))
  best <- refuse_bayes(get_fit(ranking), "A report", "Give its model.")
  if (!by_likelihood(best)) {
    abort(
      "argument", "A report ranks by likelihood, so `models` cannot hold ",
      "least-squares fits. Give their models."
    )
  }
  ranking
}

# The figures of a report that is based on the user's models or fits rather than
# on an assessment.
fitted_figures <- function(ranking, fits, policy, until, level, planned) {
  best <- fits[[1]]
  part <- release_part(best)
  data <- part$data
  trend <- tryCatch(laplace_test(data), srgm_error_data = function(e) NULL)
  time <- forecast_times(until %||% planned_until(planned, data), data)
  series <- utils::tail(names(result_parts(best)), 1)
  forecast <- unsaid(forecast_failures(
    if (is.null(series)) ranking else best, time, level,
    planned = planned, series = series
  ))
  release <- function(fit, level) {
    if (is_decidable(policy)) {
      unsaid(release_of(fit, policy, level, planned = plan_for(fit, planned)))
    }
  }
  list(
    data = data, level = level, forecast = forecast,
    release = release(best, level),
    backlog = unsaid(
      open_forecast(part, time, level, planned = plan_for(best, planned))
    ),
    leader_times = vapply(utils::head(fits, most_ranked), function(x) {
      release(x, NULL)$time %||% NA
    }, 0),
    remaining = unsaid(predict_result(
      part, observed_until(data), "remaining", NULL, "confidence", level
    )),
    trend_test = trend, state = trend_state(trend),
    p_values = vapply(c(shape = "cvm", bursts = "dispersion"), function(test) {
      if (is_bayes(best)) {
        return(1)
      }
      unsaid(with_seed(1, gof_test(best, test, n = 199)))$p.value
    }, 0)
  )
}

# The user's label for a model, or else its title.
model_name <- function(fit, label) {
  if (label == fit$model$name) fit$model$title else valid_text(label)
}

leading_models <- function(ranking, fits) {
  fits <- utils::head(fits, most_ranked)
  rows <- as.data.frame(ranking)[match(names(fits), ranking$model), ]
  rows$name <- unlist(Map(model_name, fits, names(fits)))
  rows$supported <- is.na(rows$delta) | rows$delta <= supported_delta
  rows
}
