# A model is a tree of nodes that the engine reads, and a table of parameters to
# which the nodes' `index` refers. The first parameter is always the scale.

new_model <- function(name, title, root, parameters, finite) {
  structure(
    list(
      name = name, title = title, root = root, parameters = parameters,
      finite = finite
    ),
    class = "srgm_model"
  )
}

# A list of columns. `lower` and `upper` are equal for a value that the model
# itself sets.
parameter_table <- function(name, real = FALSE, time_power = 0,
                            may_be_zero = FALSE,
                            lower = ifelse(real, -Inf, 0), upper = Inf) {
  columns <- list(
    name = name, real = real, time_power = time_power,
    may_be_zero = may_be_zero, lower = lower, upper = upper
  )
  lapply(columns, rep_len, length(name))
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
#' @param model A string: a name or alias from [srgm_models()].
#' @return An object of class `srgm_model`.
#' @export
#' @examples
#' srgm_model("weibull")
#' srgm_model("Duane")
srgm_model <- function(model) {
  as_model(model)
}
