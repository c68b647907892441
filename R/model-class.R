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
    class = c("srgm_model", "srgm_object")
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

#' Describe a model
#'
#' Takes a model from the catalogue or from a formula. Printing it shows its
#' mean value function \eqn{m(t)}, the expected number of failures by time
#' \eqn{t}, and its parameters. Throughout, `a` is the scale of \eqn{m}, `b` a
#' rate, and `c` and `d` shapes.
#'
#' @section Formulas:
#' Write \eqn{m(t)} in `t` and parameters of any name, as papers print it. The
#' curve must rise. If it is above 0 at `t = 0`, as a logistic curve is, the
#' failures expected at time 0 count in the first interval. A formula may use
#'
#' * `+ - * / ^`, `pi`, `exp()`, `expm1()`, `log()`, `log1p()`, `log2()`,
#'   `log10()`, `sqrt()` and `abs()`;
#' * `sin()`, `cos()`, `atan()`, `sinh()`, `cosh()` and `tanh()`;
#' * `gamma()`, `lgamma()`, `erf()` and `erfc()`;
#' * `pexp()`, `pweibull()`, `pgamma()`, `pnorm()`, `plnorm()`, `plogis()` and
#'   `pbeta()`;
#' * `pmin()`, `pmax()`, `ifelse()`, and comparisons, which count as 0 or 1.
#'
#' The formula is translated for the package's C++ engine and never run as R
#' code, so it cannot see your variables. The engine's arithmetic does not
#' overflow, and tracks its rounding error: a value that it cannot compute is
#' `NA`. The limits are 30 parameters, 2,000 terms and 100 levels of nesting.
#'
#' A formula of the form `a * F(t)`, with `F` rising to 1, can be used in
#' mixtures and with change points. A fit warns of parameters that the data
#' cannot identify, shows them as `NA`, and leaves them out of the degrees of
#' freedom.
#'
#' @section Differential equations:
#' `dm / dt ~ b * (a - m)` gives the rate in `t`, `m` and parameters, with the
#' same functions. The engine solves it from \eqn{m(0) = 0}, to a relative error
#' of about \eqn{10^{-8}}, whether or not it is stiff. A parameter to which the
#' solution is proportional, such as `a` here, is detected and treated as the
#' scale. An equation whose solution falls, stays at 0 or blows up is refused.
#' An expected number of failures below about \eqn{10^{-13}} times \eqn{m} is
#' reported as 0.
#'
#' A solution may reach its total in finite time, as that of
#' `dm / dt ~ b * (a - m)^c` does for `c < 1`. It then stays at `a`:
#' the intensity and the faults remaining are 0 from that time on. If `c` may be
#' large, write `b * (1 - m / a)^c`, whose limit at `c = Inf` the search can
#' reach.
#'
#' @section Discrete hazards:
#' `h ~ 1 - exp(-c * t^b)` gives the chance that a remaining fault is found in
#' interval number `t`, for counts. The intervals are the rows of the data,
#' whatever their lengths, and intervals after the data have the median of those
#' lengths. By the end of interval \eqn{i},
#' \eqn{m = a (1 - \prod_{j \le i} (1 - h(j)))}. Within an interval, each
#' remaining fault is found at a constant rate. The faults remaining are
#' \eqn{a - m}, even for a hazard that falls too fast for all of them to be
#' found.
#'
#' The eight hazards of the tool C-SFRAT can be given by name. They are not in
#' the default comparison. For failure times, and outside [fit_srgm()] and
#' [compare_srgm()], `"GM"` is SFRAT's geometric model, so write `"csfrat_gm"`
#' there.
#'
#' | name | hazard |
#' |---|---|
#' | `"GM"` | `b` |
#' | `"DW2"` | `1 - b^(2 * t - 1)` |
#' | `"NB2"` | `t * b^2 / (1 + b * (t - 1))` |
#' | `"DW3"` | `1 - exp(-c * t^b)` |
#' | `"S"` | `p * (1 - q^t)` |
#' | `"TL"` | `(1 - exp(-1 / d)) / (1 + exp(-(t - c) / d))` |
#' | `"IFRSB"` | `1 - c / t` |
#' | `"IFRGSB"` | `1 - c / ((t - 1) * alpha + 1)` |
#'
#' @section Models for times between failures:
#' `jelinski_moranda`, `moranda_geometric` and `littlewood_verrall` need failure
#' times, and cannot be composed or fitted by least squares. Their likelihoods
#' compare with those of the other models. Within the data, \eqn{m(t)} is the
#' cumulative hazard given the observed failure times. After the data,
#' \eqn{m(t)} adds the expected number of further failures, given the observed
#' ones. This expectation is exact for Jelinski-Moranda. For Littlewood-Verrall
#' it comes from 400 simulated paths (to about 2%), and for the geometric model
#' from treating the number of failures as continuous. Reliability from the end
#' of the data is exact for all three, and forecasts simulate each model without
#' approximation.
#'
#' @section Learning models:
#' `chiu_huang`, `chiu_negligence`, `two_type_learning` and
#' `two_type_negligence` all solve \eqn{F' = (p + qF)(1 - F)}, and data identify
#' only `a`, \eqn{p} and \eqn{q}. The last three write \eqn{p} with two or three
#' parameters. Fits show `p` itself, report those parameters as `NA`, and count
#' 3 degrees of freedom. If all but one of those parameters are fixed, the last
#' is identified.
#'
#' @param model A string with a name or alias from [srgm_models()], or a
#'   formula.
#' @param lower,upper For a formula, named numeric vectors of bounds. A
#'   parameter is positive unless `lower` is negative or `upper` at most 0.
#' @param name A string by which tables, plots and messages call the model.
#' @return An object of class `srgm_model`.
#' @seealso [with_effort()], [with_change_points()], [mix_models()],
#'   [with_covariates()] and [severity_model()] to compose models.
#' @templateVar cite dormand1980 nagaraju2020 chiu2008 iqbal2016
#' @template references
#' @export
#' @examples
#' srgm_model("weibull")
#' srgm_model("Duane")
#'
#' mine <- srgm_model(~ a * (1 - exp(-b * t))^c)
#' compare_srgm(tandem, list(mine = mine, "weibull", "delayed_s"))
#' srgm_model(dm / dt ~ b * (a * (1 + g * t) - m))
#' srgm_model(~ a * pnorm(log(t), mu, sigma), lower = c(mu = -Inf))
srgm_model <- function(model, lower = NULL, upper = NULL, name = NULL) {
  model <- with_tilde_hint(model, substitute(model), "model")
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
  any(parameter_roles(model) == "dispersion")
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
  kept <- parameter_roles(model) != "dispersion"
  if (!all(kept)) model$parameters <- parameter_rows(model$parameters, kept)
  model
}
