# Models that are given by a discrete hazard h(t): the chance that a remaining
# fault is found in interval number t.

named_hazard <- function(title, formula, shares = NULL, real = NULL) {
  list(title = title, formula = formula, shares = shares, real = real)
}

# The eight hazards of C-SFRAT, under its abbreviations. `shares` names the
# parameters that lie between 0 and 1, and `real` those that may be negative.
named_hazards <- list(
  GM = named_hazard("discrete geometric", quote(b), "b"),
  DW2 = named_hazard("discrete Weibull order 2", quote(1 - b^(2 * t - 1)), "b"),
  NB2 = named_hazard(
    "negative binomial order 2", quote(t * b^2 / (1 + b * (t - 1))), "b"
  ),
  DW3 = named_hazard(
    "discrete Weibull type III", quote(1 - exp(-c * t^b)),
    real = "b"
  ),
  S = named_hazard("S-distribution", quote(p * (1 - q^t)), c("p", "q")),
  TL = named_hazard(
    "discrete truncated logistic",
    quote((1 - exp(-1 / d)) / (1 + exp(-(t - c) / d))),
    real = "c"
  ),
  IFRSB = named_hazard("Salvia-Bollinger", quote(1 - c / t), "c"),
  IFRGSB = named_hazard(
    "generalised Salvia-Bollinger", quote(1 - c / ((t - 1) * alpha + 1)), "c"
  )
)

# The model of a named hazard, or NULL for any other name. find_model() searches
# the catalogue first, so "GM" finds SFRAT's model rather than C-SFRAT's.
find_hazard <- function(key) {
  at <- match(sub("^csfrat", "", key), tolower(names(named_hazards)))
  if (is.na(at)) {
    return(NULL)
  }
  name <- names(named_hazards)[at]
  if (is.null(lookup_cache[[name]])) {
    entry <- named_hazards[[at]]
    lower <- if (!is.null(entry$real)) stats::setNames(-Inf, entry$real)
    model <- hazard_model(entry$formula, lower, shares = entry$shares)
    model[c("name", "title")] <- list(name, entry$title)
    lookup_cache[[name]] <- model
  }
  lookup_cache[[name]]
}

# SFRAT's "GM" needs failure times, so for counts the name means C-SFRAT's.
name_for_data <- function(model, data) {
  if (identical(model, "GM") && is_counts(data)) "csfrat_gm" else model
}

names_for_data <- function(models, data) {
  several <- is.character(models) || is_plain_list(models)
  if (several && length(models) > 0) {
    models <- lapply(models, name_for_data, data)
  }
  models
}

is_hazard <- function(node) {
  !is.null(node$tape$interval_ends)
}

hazard_model <- function(expression, lower = NULL, upper = NULL,
                         shares = NULL) {
  check_formula_size(expression)
  own <- setdiff(all.vars(expression), c("t", "pi"))
  if ("a" %in% own || length(own) >= formula_limits[["parameters"]]) {
    refuse_formula(
      "of a hazard cannot use `a`, which is the total of faults, and may have ",
      "up to ", formula_limits[["parameters"]] - 1, " other parameters."
    )
  }
  table <- formula_ranges(c("a", own), lower, upper)
  table$role[1] <- "scale"
  table$may_be_zero <- !table$name %in% c("a", shares)
  read <- read_formula(expression, own, NULL, real_names(table))
  tape <- c(finish_tape(read$tape, read$mean, read$mean), list(
    kinds = ifelse(table$real, "real", "positive")[-1],
    time_powers = numeric(length(own)), count_powers = numeric(length(own)),
    finite = TRUE
  ))
  # A share is searched on a scale that resolves values near 1.
  tape$kinds[own %in% shares] <- "base_below_1"
  bases <- intersect(formula_bases(read), which(tape$kinds == "positive"))
  valid <- valid_hazard_trials(tape, parameter_rows(table, -1), bases)
  tape$kinds[bases] <- vapply(bases, base_kind, "", valid)
  text <- paste(trimws(deparse(expression, width.cutoff = 500)), collapse = " ")
  root <- list(
    kind = "formula", tape = c(tape, list(interval_ends = 1, later_width = 1)),
    index = seq_along(own) + 1L, formula = text,
    symbols = stats::setNames(seq_along(table$name), table$name)
  )
  new_model(shortened(paste("h =", text)), "user-defined", root, table, TRUE)
}

# The trial values of the parameters for which the hazard is a probability in
# each of the first three intervals, and is not 0 in all of them.
valid_hazard_trials <- function(tape, table, bases) {
  trials <- trial_parameters(table, bases, 40)
  trials <- rbind(trials, trials / 100)
  valid <- apply(trials, 1, function(parameters) {
    chances <- engine_formula(tape, parameters, 1:3)
    isTRUE(all(chances >= 0 & chances <= 1) && any(chances > 0))
  })
  if (!any(valid)) {
    refuse_formula(
      "of a hazard must give a chance, from 0 to 1, for the intervals t = 1, ",
      "2, 3 and so on. No values that were tried for its parameters do."
    )
  }
  trials[valid, , drop = FALSE]
}

# Tells each hazard in a model where the intervals of the data end.
bind_intervals <- function(node, data, effort) {
  if (!is.null(node$children)) {
    node$children <- lapply(node$children, bind_intervals, data, effort)
  } else if (is_hazard(node)) {
    if (interval_count(data) == 0 || !is.null(effort)) {
      abort(
        "data", "A discrete hazard belongs to intervals, so it needs counts, ",
        "and cannot run on a clock of effort. Use effort as a covariate."
      )
    }
    node$tape$interval_ends <- data$time
    node$tape$later_width <- usual_period(data)
  }
  node
}
