# A model from a user's formula.

formula_expression <- function(formula) {
  if (length(formula) != 2) {
    refuse_formula(
      "must have nothing left of `~`, as in `~ a * (1 - exp(-b * t))`."
    )
  }
  formula[[2]]
}

formula_parameters <- function(expression) {
  check_formula_size(expression)
  symbols <- all.vars(expression)
  if (!"t" %in% symbols) {
    refuse_formula(
      "does not use `t`. Write the expected number of failures by time `t`."
    )
  }
  parameters <- setdiff(symbols, c("t", "pi"))
  if (!length(parameters) %in% seq_len(formula_limits[["parameters"]])) {
    refuse_formula(
      "has ", count_of(length(parameters), "parameter"),
      ", but needs from 1 to ",
      formula_limits[["parameters"]], "."
    )
  }
  parameters
}

# The parameters that these bounds allow to be negative.
made_real <- function(lower, upper) {
  c(names(lower)[lower < 0], names(upper)[upper <= 0])
}

formula_ranges <- function(parameters, lower, upper) {
  lower <- check_parameter_values(lower, "lower", parameters, finite = FALSE)
  upper <- check_parameter_values(upper, "upper", parameters, finite = FALSE)
  real <- parameters %in% made_real(lower, upper)
  table <- parameter_table(parameters, real = real)
  table[c("lower", "upper")] <- parameter_bounds(table, NULL, lower, upper)
  table
}

formula_model <- function(expression, lower = NULL, upper = NULL) {
  parameters <- formula_parameters(expression)
  table <- formula_ranges(parameters, lower, upper)
  whole <- read_formula(expression, parameters)
  factors <- which(
    vapply(seq_along(parameters), degree_in, 0, read = whole) %in% 1 &
      !table$real
  )
  scale <- factors[which.max(parameters[factors] == "a")]
  own <- setdiff(seq_along(parameters), scale)
  read <- read_formula(expression, parameters, parameters[scale])
  powers <- parameter_powers(read, length(own), length(scale) > 0)
  table$time_power[own] <- powers$time
  table$role[scale] <- "scale"
  table$may_be_zero <- table$role != "scale"
  kinds <- c("positive", "real")[1 + table$real[own]]
  of_log_time <- seq_along(own) %in% beside_log_time(read)
  kinds[kinds == "real" & of_log_time] <- "log_time"
  tape <- c(
    finish_tape(read$tape, read$mean),
    list(
      kinds = kinds, time_powers = powers$time,
      count_powers = powers$count * (kinds == "positive"), finite = FALSE
    )
  )
  tape$finite <- check_formula_curve(tape, parameter_rows(table, own)) &&
    length(scale) > 0
  table <- parameter_rows(table, c(scale, own))
  text <- paste(trimws(deparse(expression, width.cutoff = 500)), collapse = " ")
  root <- list(
    kind = "formula", tape = tape, index = seq_along(own) + 1L, formula = text,
    symbols = stats::setNames(seq_along(table$name), table$name)
  )
  new_model(
    shortened(text), "user-defined", root, table, tape$finite,
    source = list(expression = expression, lower = lower, upper = upper)
  )
}

# Values of the parameters with no special relation to each other; a row each.
trial_parameters <- function(table, trials = 12) {
  n <- length(table$name)
  share <- outer(
    seq_len(trials),
    sqrt(c(2, 3, 5, 7, 11, 13, 17)[(seq_len(n) - 1) %% 7 + 1]) + seq_len(n) / pi
  ) %% 1
  low <- pmax(table$lower, pmin(ifelse(table$real, -2, 0.3), table$upper - 1))
  high <- pmin(table$upper, pmax(3, table$lower + 1))
  t(low + t(share) * (high - low))
}

# Refuses a formula that no trial parameters make a mean value function. Returns
# whether it always rises to 1.
check_formula_curve <- function(tape, table) {
  time <- c(0, 10^seq(-4, 9, by = 0.125))
  trials <- trial_parameters(table)
  curves <- apply(
    trials, 1, engine_formula,
    tape = tape, times = c(time, 1e-200, 1e30, 1e100)
  )
  inside <- curves[seq_along(time), , drop = FALSE]
  at_zero <- ifelse(
    is.nan(inside[1, ]), curves[length(time) + 1, ], inside[1, ]
  )
  size <- apply(
    abs(inside[time > 0 & time <= 10, , drop = FALSE]), 2, max, 1e-300,
    na.rm = TRUE
  )
  defined <- colSums(is.na(inside[time > 0 & time <= 1, , drop = FALSE])) == 0
  if (!any(defined)) {
    refuse_formula(
      "cannot be worked out at small times: it takes the logarithm or a root ",
      "of a negative number, or divides 0 by 0."
    )
  }
  if (!isTRUE(all((abs(at_zero) <= 1e-9 * size)[defined]))) {
    refuse_formula(
      "is not 0 at `t = 0`, though no failures come before testing starts. ",
      "Subtract its value at 0."
    )
  }
  falls <- colSums(
    diff(inside) < -1e-7 * abs(inside[-1, , drop = FALSE]),
    na.rm = TRUE
  ) > 0
  rises <- defined & !falls & colSums(inside > 0, na.rm = TRUE) > 0
  if (!any(rises)) {
    refuse_formula(
      "falls, or never rises, as `t` grows. Write the cumulative number of ",
      "failures, not their rate, or set `lower` and `upper` so that it rises."
    )
  }
  ends <- curves[length(time) + 2:3, rises, drop = FALSE]
  isTRUE(all(abs(ifelse(is.nan(ends[2, ]), ends[1, ], ends[2, ]) - 1) < 1e-6))
}

# The engine always has a scale. Where a formula has none, the engine's is fixed
# at 1 and comes before the parameters that users see.
hidden_scales <- function(model) {
  as.integer(parameter_roles(model)[1] != "scale")
}

# The model as a fit's settings need it. Bounds can make a formula's parameter
# real, and a curve that takes a parameter relative to its scale cannot hold it.
model_for_settings <- function(model, settings) {
  source <- .subset2(model, "source")
  if (is.null(source)) {
    return(model)
  }
  table <- model$parameters
  lower <- unlist(settings$lower)
  upper <- unlist(settings$upper)
  freed <- intersect(made_real(lower, upper), table$name[!table$real])
  held <- model$root$kind == "curve" &&
    source$relative %in% c(names(settings$fixed), names(lower), names(upper))
  if (!held && (length(freed) == 0 || model$root$kind != "formula")) {
    return(model)
  }
  lower <- c(
    source$lower[setdiff(names(source$lower), freed)],
    stats::setNames(rep(-Inf, length(freed)), freed)
  )
  rebuilt <- formula_model(source$expression, lower, source$upper)
  rebuilt[c("name", "title")] <- without_effort(model)[c("name", "title")]
  on_effort(rebuilt, model$effort)
}
