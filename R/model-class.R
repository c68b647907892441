# The model class, its table of parameters, and srgm_model().

# A model is a tree of nodes, which the engine reads, and a table of parameters,
# to which each node's `index` refers. The first parameter is the scale, if
# there is one. A composed model also keeps its `recipe`, from which the simpler
# models nested in it can be built.

new_model <- function(name, title, root, parameters, finite, ...) {
  structure(
    list(
      name = name, title = title, root = root, parameters = parameters,
      finite = finite, ...
    ),
    class = "srgm_model"
  )
}

# A list of columns, with a row per parameter.
#   role          "scale", "curve", "proportion", "change_point",
#                 "coefficient", "dispersion", "delay", or "inside" for one that
#                 acts only through the parameter numbered `host`
#   symbol        its name in its own curve's formula
#   lower, upper  equal for a value that the model itself sets
#   below         the number of a rate that it may not exceed, or 0
parameter_table <- function(name, role = "curve", symbol = name, real = FALSE,
                            time_power = 0, may_be_zero = FALSE,
                            lower = ifelse(real, -Inf, 0), upper = Inf,
                            below = 0L, host = 0L) {
  columns <- list(
    name = name, role = role, symbol = symbol, real = real,
    time_power = time_power, may_be_zero = may_be_zero, lower = lower,
    upper = upper, below = below, host = host
  )
  lapply(columns, rep_len, length(name))
}

bind_parameters <- function(first, second) {
  Map(c, first, second)
}

parameter_rows <- function(parameters, rows) {
  lapply(parameters, `[`, rows)
}

# These accessors run many times in a fit, so they use .subset2(), which avoids
# the S3 dispatch of `$`.
parameter_names <- function(model) {
  .subset2(model, "parameters")$name
}

parameter_roles <- function(model) {
  .subset2(model, "parameters")$role
}

# The engine takes the logarithm of every parameter that must be positive.
to_link <- function(values, real) {
  values[!real] <- log(values[!real])
  values
}

from_link <- function(link, real) {
  link[!real] <- exp(link[!real])
  link
}

# All the nodes of the given kind in a model's tree, outermost first.
nodes_of <- function(node, kind) {
  inner <- if (!is.null(node$children)) {
    unlist(lapply(node$children, nodes_of, kind), recursive = FALSE)
  }
  c(if (node$kind == kind) list(node), inner)
}

as_model <- function(model, argument = "model") {
  if (is_string(model)) {
    return(find_model(model, argument))
  }
  if (inherits(model, "srgm_model")) {
    return(without_dispersion(model))
  }
  if (inherits(model, "formula")) {
    return(announced_formula(model))
  }
  refuse_joint(model, argument)
  refuse_argument(
    model, argument, "a model, a formula or a name from srgm_models()"
  )
}

srgm_model <- function(model, lower = NULL, upper = NULL, name = NULL) {
  if (!is.null(name)) {
    name <- valid_text(check_string(name, "name"))
    named <- srgm_model(model, lower, upper)
    named[c("name", "title")] <- name
    return(named)
  }
  if (inherits(model, "formula")) {
    return(announced_formula(model, lower, upper))
  }
  if (length(lower) + length(upper) > 0) {
    abort("argument", "Give the bounds of a catalogue model to fit_srgm().")
  }
  as_model(model)
}

# TRUE for a catalogue curve or a formula, which has no parts.
is_one_curve <- function(model) {
  any(.subset2(model, "root")$kind == c("curve", "formula"))
}

uses_history <- function(model) {
  isTRUE(.subset2(model, "uses_history"))
}

is_by_class <- function(model) {
  by_class <- .subset2(model, "by_class")
  !is.null(by_class) && !isFALSE(by_class)
}

is_series_model <- function(model) {
  any(class(model) == "srgm_series_model")
}

is_joint_model <- function(model) {
  inherits(model, c("srgm_series_model", "srgm_correction_model"))
}

# As as_model(), for a caller that also takes series and corrections.
as_any_model <- function(model, argument = "model") {
  if (is_joint_model(model)) model else as_model(model, argument)
}

refuse_joint <- function(model, argument) {
  if (is_joint_model(model)) {
    abort(
      "argument", backticked(argument), " is for several series or has ",
      "corrections, but this takes one curve. Apply with_correction() and ",
      "then with_series() last."
    )
  }
}

has_dispersion <- function(model) {
  any(.subset2(model, "parameters")$role == "dispersion")
}

with_dispersion <- function(model) {
  if ("dispersion" %in% parameter_names(model)) {
    abort(
      "model", "The model has a parameter named \"dispersion\", which ",
      "`family = \"negbin\"` needs for its own. Rename it."
    )
  }
  model$parameters <- bind_parameters(
    model$parameters, parameter_table("dispersion", "dispersion", lower = 1)
  )
  model
}

without_dispersion <- function(model) {
  kept <- .subset2(model, "parameters")$role != "dispersion"
  if (!all(kept)) model$parameters <- parameter_rows(model$parameters, kept)
  model
}
