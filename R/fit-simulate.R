#' Simulate failure data from a fit
#'
#' Draws data from the fitted model on the design of the data: the same
#' intervals for counts, and the same end of observation for failure times. To
#' simulate from parameters of your choice, fit with all of them `fixed`.
#'
#' @param object A result of [fit_srgm()].
#' @param nsim A whole number: how many data sets to draw.
#' @param seed `NULL` to go on with the current random numbers, or a number for
#'   [set.seed()], in which case the current ones are left as they were.
#' @param ... Unused.
#' @return A list of `nsim` data sets of the same kind as the fitted data. One
#'   of them may hold no failures.
#' @importFrom stats simulate
#' @export
#' @examples
#' fit <- fit_srgm(tandem)
#' again <- simulate(fit, seed = 1)[[1]]
#' coef(fit_srgm(again))
simulate.srgm_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  check_estimated(object, "object")
  nsim <- check_whole(nsim, "nsim")
  simulate_failures(object, with_seed(seed, draw_seeds(nsim)))
}

simulate_failures <- function(fit, seeds) {
  check_simulation_size(fit, length(seeds))
  data <- fit$data
  draws <- engine_simulate(
    fit$engine, simulation_design(fit), fit$method, seeds
  )
  if (is_effort_fit(fit)) {
    return(
      lapply(draws, function(draw) replace(data, "effort", list(draw$count)))
    )
  }
  lapply(draws, simulated_failures, data, fit$class_columns)
}

simulation_design <- function(fit) {
  design <- fit_observations(fit)
  if (is_effort_fit(fit)) design$effort_shapes <- effort_shapes(fit)
  design
}

simulated_failures <- function(draw, like, classes) {
  if (!is_counts(like)) {
    return(new_failures(draw["time"], like))
  }
  kept <- intersect(c("time", "count", "effort"), names(like))
  columns <- unclass(like)[c(kept, classes, attr(like, "covariates"))]
  columns[classes] <- draw$class_counts
  columns$count <- draw$count
  new_failures(columns, like)
}

check_simulation_size <- function(fit, held_at_once = 1) {
  expected <- expected_failures(fit, 0, observed_until(fit$data))
  rows <- held_at_once * if (is_counts(fit$data)) nobs(fit) else expected
  if (!isTRUE(rows <= 5e8 && expected <= 1e15)) {
    abort(
      "argument", "The model expects ", format(expected), " failures in each ",
      "of ", count_of(held_at_once, "data set"), ", which is too much to ",
      "simulate. Check the parameters, or draw fewer sets at a time."
    )
  }
}

# One seed of 52 bits for each replicate, from R's own generator.
draw_seeds <- function(n) {
  halves <- matrix(floor(stats::runif(2 * n) * 2^26), 2)
  halves[1, ] * 2^26 + halves[2, ]
}

with_seed <- function(seed, code) {
  if (is.null(seed)) {
    return(code)
  }
  largest <- .Machine$integer.max
  seed <- check_whole(seed, "seed", least = -largest, most = largest)
  home <- globalenv()
  before <- home$.Random.seed
  on.exit(
    if (is.null(before)) {
      rm(".Random.seed", envir = home)
    } else {
      home[[".Random.seed"]] <- before
    }
  )
  set.seed(seed)
  code
}
