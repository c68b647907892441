# Turns `fixed`, `start`, `lower`, `upper` and `control` into what the engine
# takes.

check_parameter_values <- function(values, argument, known, finite = TRUE) {
  if (is.list(values) && all(vapply(values, is_number, NA))) {
    values <- unlist(values)
  }
  if (length(values) == 0) {
    return(NULL)
  }
  check_named_numbers(values, argument, paste0("c(", known[1], " = 100)"))
  unknown <- setdiff(names(values), known)
  if (length(unknown) > 0) {
    abort(
      "argument", backticked(argument), " names ", in_words(quoted(unknown)),
      ", but the model's parameters are ", in_words(known, most = 40), "."
    )
  }
  bad <- is.na(values) | (finite & is.infinite(values))
  if (any(bad)) {
    refuse_value(values[bad][1], argument, "Give a finite number.")
  }
  values
}

refuse_value <- function(value, argument, remedy) {
  abort(
    "argument", backticked(argument), " gives ", names(value), " = ",
    format(unname(value)), ". ", remedy
  )
}

# Returns the rows of the named parameters. `touching = TRUE` allows the value 0
# for a positive parameter, because 0 is a valid lower bound.
check_in_range <- function(values, argument, parameters, touching = FALSE) {
  at <- match(names(values), parameters$name)
  zero_allowed <- touching | parameters$may_be_zero[at]
  outside <- !parameters$real[at] & (values < 0 | (values == 0 & !zero_allowed))
  if (any(outside)) {
    refuse_value(values[outside][1], argument, "That parameter is positive.")
  }
  at
}

check_within_bounds <- function(values, argument, bounds, at) {
  outside <- which(values < bounds$lower[at] | values > bounds$upper[at])
  if (length(outside) > 0) {
    j <- at[outside[1]]
    refuse_value(
      values[outside[1]], argument,
      paste0(
        "Keep it between its bounds, ", format(bounds$lower[j]), " and ",
        format(bounds$upper[j]), "."
      )
    )
  }
}

# The bounds of each parameter on its natural scale. A fixed parameter has equal
# lower and upper bounds.
parameter_bounds <- function(parameters, fixed, lower, upper) {
  bounds <- list(lower = parameters$lower, upper = parameters$upper)
  if (!is.null(lower)) {
    lower[lower == -Inf & !names(lower) %in% real_names(parameters)] <- 0
    at <- check_in_range(lower, "lower", parameters, touching = TRUE)
    bounds$lower[at] <- pmax(bounds$lower[at], lower)
  }
  if (!is.null(upper)) {
    at <- check_in_range(upper, "upper", parameters)
    bounds$upper[at] <- pmin(bounds$upper[at], upper)
  }
  empty <- bounds$lower > bounds$upper | bounds$lower == Inf |
    bounds$upper == -Inf
  if (any(empty)) {
    abort(
      "argument", "`lower` and `upper` leave no value for ",
      in_words(parameters$name[empty]), ". Keep `lower` below `upper`."
    )
  }
  if (!is.null(fixed)) {
    at <- check_in_range(fixed, "fixed", parameters)
    check_within_bounds(fixed, "fixed", bounds, at)
    bounds$lower[at] <- bounds$upper[at] <- fixed
  }
  bounds
}

real_names <- function(parameters) {
  parameters$name[parameters$real]
}

# The user's starting values on the link scale, with NaN for each parameter
# whose starting value the engine chooses.
user_start <- function(start, parameters, bounds) {
  at <- check_in_range(start, "start", parameters)
  check_within_bounds(start, "start", bounds, at)
  point <- ifelse(bounds$lower == bounds$upper, bounds$lower, NaN)
  point[at] <- start
  to_link(point, parameters$real)
}

default_control <- list(
  starts = 0L, max_iterations = 200L, draws = 4000L, seed = 1L
)

check_control <- function(control) {
  if (length(control) == 0) {
    return(default_control)
  }
  known <- names(default_control)
  if (!is.list(control) || is.null(names(control)) ||
    !all(names(control) %in% known)) {
    abort(
      "argument", "`control` must be a list with elements named ",
      in_words(backticked(known), "or"), "."
    )
  }
  checked <- default_control
  checked[names(control)] <- Map(
    check_whole, control, paste0("control$", names(control)),
    most = 1e5
  )
  checked
}
