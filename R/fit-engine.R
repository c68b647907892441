# Translates the data, model and settings of a fit into a "problem" for the C++
# engine, and calls the engine to solve it.

# `alone = FALSE` marks data that are one part of a larger fit. Such data may
# have fewer observations than the model has parameters.
pose_problem <- function(data, model, method, settings,
                         observations = engine_data(data, model),
                         alone = TRUE) {
  settings <- c(list(), settings[lengths(settings) > 0])
  delayed <- if (has_delay(model)) model
  if (!is.null(delayed)) check_correction_data(data, model)
  model <- without_dispersion(curve_model(model))
  check_formula_names(model, data, settings)
  if (length(settings) > 0) model <- model_for_settings(model, settings)
  if (depends_on_design(model)) {
    data <- with_named_covariates(data, model)
    model <- bound_to_data(model, data)
  }
  if (is_negbin(settings)) model <- with_dispersion(model)
  if (!is.null(delayed)) model <- with_delay(model, delayed)
  parameters <- .subset2(model, "parameters")
  given <- if (length(settings) > 0) check_settings(settings, parameters$name)
  bounds <- parameter_bounds(parameters, given$fixed, given$lower, given$upper)
  if (any(parameters$host > 0)) bounds <- resolve_inside(bounds, parameters)
  estimated <- bounds$lower < bounds$upper
  df <- sum(estimated & parameters$host == 0)
  if (uses_history(model)) check_history(model, data, method, bounds)
  if (!is_one_curve(model)) {
    df <- df - check_mixtures(model, bounds) - check_phases(model, bounds)
    check_pieces(model, bounds, observations, df)
  }
  of_delay <- sum(estimated & parameters$role == "delay")
  if (alone) check_enough_data(observations, model, df - of_delay)
  on_effort <- !is.null(.subset2(model, "effort"))
  stage <- if (on_effort) effort_stage(model, data)
  list(
    data = data, model = model, method = method, settings = settings,
    observations = observations, bounds = bounds, df = df, subject = "faults",
    control = check_control(settings$control), effort_fit = stage,
    class_columns = names(observations$class_counts),
    starts = if (!is.null(given$start)) {
      hidden <- numeric(hidden_scales(model))
      list(c(hidden, user_start(given$start, parameters, bounds)))
    },
    description = engine_description(
      model, bounds, if (on_effort) engine_effort(data, stage), data
    )
  )
}

# A formula cannot read the data, so a column's name in it would be estimated as
# a new parameter.
check_formula_names <- function(model, data, settings) {
  nodes <- if (length(data) > 2) nodes_of(model$root, "formula")
  if (length(nodes) == 0) {
    return(invisible())
  }
  symbols <- unlist(lapply(nodes, function(node) names(node$symbols)))
  named <- setdiff(intersect(symbols, names(data)), names(settings$fixed))
  if (length(named) > 0) {
    abort(
      "model", "The formula uses ", backticked(named[1]), ", which is a ",
      "column of the data, but a formula holds only `t` and parameters. ",
      if (named[1] == "effort") {
        "Write it in `t`, and run it on the effort by with_effort(model)."
      } else {
        "Add a covariate by with_covariates(model, ~ name)."
      },
      " If it is a parameter, rename it."
    )
  }
}

depends_on_design <- function(model) {
  root <- .subset2(model, "root")
  !is.null(root$children) || !is.null(.subset2(model, "covariates")) ||
    is_hazard(root)
}

# Gives a composed model or a discrete hazard what it takes from the data: the
# values of covariates, the intervals, and the times of dated change points.
bound_to_data <- function(model, data) {
  if (!is.null(model$covariates)) model <- bind_covariates(model, data)
  model$root <- bind_intervals(model$root, data, model$effort)
  if (is.null(model$root$children)) model else with_dated_changes(model, data)
}

engine_description <- function(model, bounds, effort = NULL, data = NULL) {
  parameters <- .subset2(model, "parameters")
  hidden <- rep(0, hidden_scales(model))
  description <- list(
    root = .subset2(model, "root"), effort = effort,
    lower = c(hidden, to_link(bounds$lower, parameters$real)),
    upper = c(hidden, to_link(bounds$upper, parameters$real)),
    below = c(hidden, rate_order(parameters, bounds)),
    history = if (uses_history(model)) data$time
  )
  role <- parameters$role
  if (any(role == "dispersion")) {
    description$dispersion <- which(role == "dispersion") + length(hidden)
  }
  if (any(role == "delay")) {
    description$delay <- list(
      kind = model$delay, index = which(role == "delay") + length(hidden)
    )
  }
  description
}

check_history <- function(model, data, method, bounds) {
  if (!has_exact_times(data) || !has_likelihood(method)) {
    abort(
      "model", "The ", model$title, " model is one for the times between ",
      "failures. It needs failure times, and maximum likelihood or Bayes.",
      if (!is.null(resolution_of(data))) " Leave out their `resolution`."
    )
  }
  if (any(bounds$upper[parameter_names(model) == "N"] < nrow(data))) {
    abort(
      "argument", "N cannot be less than the ", count_of(nrow(data), "failure"),
      " seen."
    )
  }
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

engine_data <- function(data, model = NULL) {
  UseMethod("engine_data")
}

#' @export
engine_data.srgm_counts <- function(data, model = NULL) {
  list(
    time = .subset2(data, "time"), count = .subset2(data, "count"),
    class_counts = if (is_by_class(model)) {
      .subset(data, class_columns(model, data))
    },
    end = last_time(data),
    corrected = if (has_delay(model)) .subset2(data, "corrected")
  )
}

#' @export
engine_data.srgm_mixed <- function(data, model = NULL) {
  c(NextMethod(), list(at_end = data$at_end))
}

#' @export
engine_data.srgm_times <- function(data, model = NULL) {
  # Called for its check: failure times cannot be fitted by class.
  if (is_by_class(model)) class_columns(model, data)
  list(time = .subset2(data, "time"), end = observed_until(data))
}

#' @export
engine_data.srgm_rounded <- function(data, model = NULL) {
  c(NextMethod(), list(resolution = resolution_of(data)))
}

check_enough_data <- function(observations, model, df) {
  time <- observations$time
  grouped <- !is.null(observations$count)
  # The first few times usually hold enough distinct values. Looking for ties
  # among a million times would cost more than the fit.
  first <- time[seq_len(min(length(time), 2 * df))]
  if (sum(first != c(0, first[-length(first)])) >= df) {
    return(invisible())
  }
  available <- length(unique(time))
  if (available * max(1, length(observations$class_counts)) < df) {
    abort(
      "data", "The ", model$title, " model has ", df, " parameters to ",
      "estimate, but `data` holds only ",
      count_of(available, if (grouped) "interval" else "distinct failure time"),
      ". Choose a smaller model, or hold parameters with `fixed`."
    )
  }
}

solve_problem <- function(problem, known = new.env()) {
  root <- problem$description$root
  starts <- problem$starts
  # With corrections, the fit to the failures alone has used these starts.
  nests <- problem$df > 0 && is.null(problem$description$delay)
  if (nests && !is.null(root$children)) {
    starts <- c(starts, nested_starts(problem, known))
  }
  phases <- root$kind == "phase_type"
  if (nests && phases) starts <- c(starts, phase_type_starts(problem, known))
  # With many phases, random starting values seldom improve on the given ones.
  given_only <- phases && problem$control$starts == 0 && phase_count(root) > 3
  engine_fit(
    problem$description, problem$observations, problem$method, starts,
    problem$control$starts, problem$control$max_iterations, given_only
  )
}

fit_observations <- function(fit) {
  if (is_effort_fit(fit)) {
    effort_data(fit$data)
  } else {
    c(engine_data(fit$data, fit$model), batch_factor = fit[["batches"]])
  }
}
