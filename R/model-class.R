# A model is a tree of nodes that the engine reads, and a table of parameters to
# which the nodes' `index` refers. The first parameter is always the scale.
# A composed model also keeps its `recipe`, from which simpler models that it
# contains can be built.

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
#   role          "scale", "curve", "proportion", "change_point", or "inside"
#                 for one that acts only through the parameter numbered `host`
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

parameter_names <- function(model) {
  model$parameters$name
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

# Every node of one kind, outermost first.
nodes_of <- function(node, kind) {
  inner <- unlist(lapply(node$children, nodes_of, kind), recursive = FALSE)
  c(if (node$kind == kind) list(node), inner)
}

as_model <- function(model, argument = "model") {
  if (inherits(model, "srgm_model")) {
    return(model)
  }
  if (!is_string(model)) {
    refuse_argument(model, argument, "a model or a name from srgm_models()")
  }
  find_model(model, argument)
}

#' Describe a model
#'
#' Looks a model up in the catalogue. Printing it shows its mean value function
#' \eqn{m(t)}, the expected number of failures by time \eqn{t}, and its
#' parameters. Throughout, `a` is the scale of \eqn{m}, `b` a rate, and `c` and
#' `d` shapes.
#'
#' @section Learning models:
#' `chiu_huang`, `chiu_negligence`, `two_type_learning` and
#' `two_type_negligence` all solve \eqn{F' = (p + qF)(1 - F)}, and data identify
#' only `a`, \eqn{p} and \eqn{q}. The last three write \eqn{p} with two or three
#' parameters. Fits show `p` itself, report those parameters as `NA`, and count
#' 3 degrees of freedom. Fix all but one of them to identify it.
#'
#' @param model A string: a name or alias from [srgm_models()].
#' @return An object of class `srgm_model`.
#' @seealso [with_effort()], [with_change_points()], [mix_models()] and
#'   [severity_model()] to compose models.
#' @export
#' @examples
#' srgm_model("weibull")
#' srgm_model("Duane")
srgm_model <- function(model) {
  as_model(model)
}
