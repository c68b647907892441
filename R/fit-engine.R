# The way into the engine: what a fit is asked, in the engine's terms.

pose_problem <- function(data, model, method, settings,
                         observations = engine_data(data)) {
  parameters <- model$parameters
  given <- check_settings(settings, parameter_names(model))
  bounds <- parameter_bounds(parameters, given$fixed, given$lower, given$upper)
  df <- sum(bounds$lower < bounds$upper)
  check_enough_data(observations, model, df)
  list(
    data = data, model = model, method = method, settings = settings,
    observations = observations, bounds = bounds, df = df,
    control = check_control(settings$control),
    seeds = if (!is.null(given$start)) {
      list(start_seed(given$start, parameters, bounds))
    },
    description = list(
      root = model$root,
      lower = to_link(bounds$lower, parameters$real),
      upper = to_link(bounds$upper, parameters$real)
    )
  )
}

check_settings <- function(settings, known) {
  given <- list()
  for (name in c("fixed", "start", "lower", "upper")) {
    if (is.null(settings[[name]])) next
    given[[name]] <- check_parameter_values(
      settings[[name]], name, known,
      finite = name %in% c("fixed", "start")
    )
  }
  given
}

engine_data <- function(data) {
  list(
    time = .subset2(data, "time"),
    count = if (is_counts(data)) .subset2(data, "count"),
    end = observed_until(data)
  )
}

check_enough_data <- function(observations, model, df) {
  time <- observations$time
  grouped <- !is.null(observations$count)
  # Looking for ties among a million times would cost more than the fit.
  if (length(unique(time[seq_len(min(length(time), 2 * df))])) >= df) {
    return(invisible())
  }
  available <- length(unique(time))
  if (available < df) {
    abort(
      "data", "The ", model$title, " model has ", df, " parameters to ",
      "estimate, but `data` holds only ",
      count_of(available, if (grouped) "interval" else "distinct failure time"),
      ". Choose a smaller model, or hold parameters with `fixed`."
    )
  }
}

solve_problem <- function(problem) {
  engine_fit(
    problem$description, problem$observations, problem$method, problem$seeds,
    problem$control$starts, problem$control$max_iterations
  )
}
