# phase_type_model(), its constraints and its starting values.

most_phases <- 50

#' A phase-type model
#'
#' A curve \eqn{m(t) = a F(t)} in which \eqn{F} is an acyclic phase-type
#' distribution. With enough phases it can follow any shape, so the data choose
#' the curve (Okamura and Dohi, 2006). Choose the number of phases by AIC, with
#' [compare_srgm()].
#'
#' With probability `p`\eqn{_i}, a fault starts in phase `i` and passes through
#' phases `i` down to 1 before it is found. The time spent in each phase is
#' exponential. The rates are ordered, `b1 >= b2 >= ...`. This is canonical form
#' 1, with the phases numbered from the end; Rphsrm numbers them from the start.
#' The model has `2 * phases` degrees of freedom.
#'
#' The best fit usually has equal rates or probabilities of 0, so its status is
#' `"boundary"`. The search starts from the fit with one phase fewer, so more
#' phases never fit worse. The likelihood has very many local optima, and the
#' search finds a good one but not always the best. The mean length of a phase
#' is at least 1/10,000 of the time observed, and a rate at that limit is
#' reported as `Inf`.
#'
#' `fixed` must give either all the rates or none of them. The probabilities can
#' be fixed only all together, and only if the rates are fixed too.
#'
#' @param phases A whole number from 1 to 50.
#' @return An object of class `srgm_model`.
#' @templateVar cite okamura2006 okamura2016
#' @template references
#' @export
#' @examples
#' phase_type_model(3)
#' compare_srgm(ohba, lapply(1:4, phase_type_model))
phase_type_model <- function(phases) {
  n <- check_whole(phases, "phases", most = most_phases)
  i <- seq_len(n)
  parameters <- Reduce(bind_parameters, list(
    parameter_table("a", "scale"),
    parameter_table(
      paste0("b", i),
      time_power = -1, below = ifelse(i > 1, i, 0L)
    ),
    parameter_table(paste0("p", i), "proportion", may_be_zero = TRUE, upper = 1)
  ))
  root <- list(
    kind = "phase_type", index = 1L + seq_len(2 * n),
    formula = paste0(
      "a PH(t; ", toString(unique(paste0("b", c(1, n)))), "; ",
      toString(unique(paste0("p", c(1, n)))), ")"
    ),
    symbols = stats::setNames(seq_along(parameters$name), parameters$name)
  )
  root$formula <- gsub(", ", if (n > 2) ", ..., " else ", ", root$formula)
  new_model(
    paste0("phase_type(", n, ")"), paste0(n, "-phase"), root, parameters, TRUE
  )
}

phase_count <- function(node) {
  length(node$index) / 2
}

phase_chances <- function(node) {
  utils::tail(node$index, phase_count(node))
}

# Checks the constraints on the initial probabilities. Returns the degrees of
# freedom that are lost because estimated probabilities must sum to 1.
check_phases <- function(model, bounds) {
  sum(vapply(nodes_of(model$root, "phase_type"), function(node) {
    chances <- phase_chances(node)
    fixed <- bounds$lower == bounds$upper
    if (any(fixed[chances]) && !all(fixed[node$index])) {
      abort(
        "argument", "The chances of a phase-type model can be fixed only all ",
        "together, and with all its rates."
      )
    }
    check_shares(chances, model, bounds)
  }, NA))
}

# Restores the initial probabilities that are positive at the optimum. The
# search coordinate of a probability depends on the rates, so when a rate tends
# to a limit, the probability can wrongly appear to tend to 0.
with_phase_chances <- function(values, link, model) {
  for (node in nodes_of(model$root, "phase_type")) {
    chances <- phase_chances(node)
    kept <- chances[exp(link[chances]) > 1e-6 & !is.na(values[chances])]
    values[kept] <- exp(link[kept])
  }
  values
}

# Converts a chain whose last rate is out of order to canonical form 1. Swapping
# phases i - 1 and i leaves the distribution unchanged if part of the initial
# probability of phase i - 1 moves to phase i (Cumani, 1982).
canonical_phases <- function(rates, chances) {
  for (i in rev(seq_along(rates)[-1])) {
    if (rates[i] <= rates[i - 1]) break
    kept <- chances[i - 1] * rates[i - 1] / rates[i]
    chances[i - 1:0] <- c(kept, chances[i] + chances[i - 1] - kept)
    rates[i - 1:0] <- rates[i - 0:1]
  }
  list(rates = rates, chances = chances)
}

# Starting values for `n` phases, from the estimate `link` for n - 1 phases. The
# first gives the same curve, and in the others the new phase changes the curve.
# `first` and `end` are the first and the last time of the data.
added_phase_starts <- function(link, n, first, end) {
  rates <- exp(link[1 + seq_len(n - 1)])
  chances <- exp(link[n + seq_len(n - 1)])
  start <- function(rates, chances) {
    c(link[1], log(rates), log(chances), link[-seq_len(2 * n - 1)])
  }
  # A chain with one very fast phase is cheap to evaluate, but one with two is
  # not, so the new rate is not based on an unusually fast first rate.
  usual <- if (n > 2 && rates[1] > 4 * rates[2]) rates[2] else rates[1]
  same <- canonical_phases(c(rates, 1.2 * usual), c(chances, 0))
  # Each fault's path is cut into more phases of about the same total length.
  place <- (seq_len(n) - 0.5) * (n - 1) / n + 0.5
  finer <- rates[round(place)] * n / (n - 1)
  moved <- tapply(
    chances, factor(round(seq_len(n - 1) * n / (n - 1)), seq_len(n)), sum,
    default = 0
  )
  brief <- min(0.5 / first, 3000 / end)
  starts <- list(
    start(same$rates, same$chances), start(finer, 0.98 * moved + 0.02 / n),
    # A brief last phase explains the very first failures.
    if (brief > 4 * rates[1]) start(c(brief, rates), c(0.01, chances + 1e-4)),
    if (n < 12 || n %% 2 == 0) {
      start(n / end * c(rep(5, n - 1), 0.5), rep(1 / n, n))
    }
  )
  if (n < 12) {
    longer <- c(seq_len(n - 1), n - 1)
    starts <- c(starts, list(
      start(rates[longer] * n / (n - 1), chances[longer] + 1e-3),
      start(c(rates[1], rates) * n / (n - 1), c(0.01, chances + 1e-3))
    ))
  }
  starts[lengths(starts) > 0]
}
