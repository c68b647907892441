# mix_models(): mixtures of curves over classes of faults.

#' Mix models over classes of faults
#'
#' Gives \eqn{m(t) = a \sum_i p_i F_i(t)}: each class has its own curve and
#' holds the proportion \eqn{p_i} of all faults. Parameters take the name or the
#' number of their class (`b_simple` or `b1`). [predict()][predict.srgm_fit] and
#' [plot()][autoplot.srgm_fit] can show the classes apart.
#'
#' @param ... Two or more models or their names, each with a finite total.
#'   Argument names become the names of the classes.
#' @param proportions `NULL` to estimate them, or a positive numeric vector that
#'   sums to 1, in the order of the classes or named after them.
#' @param shared A character vector of parameters common to all classes.
#' @param ordered `TRUE` to keep each rate at most that of the class before.
#' @param by_class `FALSE` to fit the total counts. `TRUE` to fit the counts of
#'   each class jointly, taking the data's classes by name, or else in order. Or
#'   a character vector naming the data's column for each class. The likelihood
#'   of a fit by class cannot be compared with that of a fit to the total
#'   counts.
#' @return An object of class `srgm_model`.
#' @seealso [severity_model()] for published mixtures.
#' @templateVar cite kapur2007
#' @template references
#' @export
#' @examples
#' two <- mix_models(easy = "goel_okumoto", hard = "erlang_3")
#' two
#' fit <- fit_srgm(t1_hourly, two)
#' predict(fit, time = 25, type = "remaining", by_class = TRUE)
mix_models <- function(..., proportions = NULL, shared = NULL, ordered = FALSE,
                       by_class = FALSE) {
  if (...length() > most_classes) {
    abort(
      "argument", "The mixture has ", ...length(),
      " classes, and the limit is ",
      most_classes, "."
    )
  }
  parts <- lapply(list(...), as_model, "...")
  if (length(parts) < 2) {
    abort(
      "argument", "A mixture needs at least two models, one for each class."
    )
  }
  check_parts(parts, "share of the faults to mix")
  classes <- class_names(names(parts), length(parts))
  mixture <- mixture_model(list(
    parts = unname(lapply(parts, without_effort)), classes = classes,
    proportions = check_proportions(proportions, classes), shared = shared,
    ordered = check_flag(ordered, "ordered"),
    by_class = check_by_class(by_class, length(parts))
  ))
  on_effort(mixture, common_effort(parts))
}

class_names <- function(given, n) {
  classes <- as.character(seq_len(n))
  classes[nzchar(given)] <- given[nzchar(given)]
  if (anyDuplicated(classes)) {
    abort("argument", "Give each class of a mixture a different name.")
  }
  classes
}

check_proportions <- function(proportions, classes) {
  if (is.null(proportions)) {
    return(NULL)
  }
  n <- length(classes)
  if (!is.numeric(proportions) || length(proportions) != n ||
    !all(is.finite(proportions) & proportions > 0)) {
    refuse_argument(
      proportions, "proportions",
      paste(n, "positive numbers, one for each class")
    )
  }
  if (abs(sum(proportions) - 1) > 1e-6) {
    abort(
      "argument", "`proportions` sums to ", format(sum(proportions)),
      ", not 1. Divide it by its sum."
    )
  }
  if (any(names(proportions) %in% classes)) {
    if (!setequal(names(proportions), classes)) {
      refuse_argument(
        proportions, "proportions", paste("named", in_words(quoted(classes)))
      )
    }
    proportions <- proportions[classes]
  }
  as.vector(proportions / sum(proportions))
}

check_by_class <- function(by_class, n) {
  columns <- is.character(by_class) && length(by_class) == n &&
    !anyDuplicated(by_class)
  if (!columns && !isTRUE(by_class) && !isFALSE(by_class)) {
    refuse_argument(
      by_class, "by_class", paste("TRUE, FALSE or", n, "different column names")
    )
  }
  by_class
}

mixture_model <- function(recipe) {
  parts <- recipe$parts
  joined <- join_parts(parts, recipe$classes, recipe$shared)
  if (recipe$ordered) joined$parameters <- order_rates(joined, parts)
  # Two-type learning models have a parameter named p.
  stem <- if ("p" %in% joined$parameters$symbol) "share" else "p"
  whole <- finish_join(
    joined,
    parameter_table(
      suffixed(stem, recipe$classes), "proportion",
      lower = recipe$proportions %||% 0, upper = recipe$proportions %||% 1
    ),
    kind = "mixture"
  )
  new_model(
    paste0("mixture(", toString(vapply(parts, `[[`, "", "name")), ")"),
    paste0(length(parts), "-class ", part_labels(parts, "title"), " mixture"),
    whole$root, whole$parameters,
    finite = TRUE, recipe = recipe, classes = recipe$classes,
    by_class = recipe$by_class
  )
}

# Constrains each rate to be at most the rate of the same name in the previous
# class.
order_rates <- function(joined, parts) {
  table <- joined$parameters
  for (k in seq_along(parts)[-1]) {
    own <- parts[[k]]$parameters
    before <- match(sharing_key(own), sharing_key(parts[[k - 1]]$parameters))
    rates <- which(
      own$time_power < 0 & !own$real & own$role == "curve" & own$below == 0 &
        !is.na(before)
    )
    rows <- joined$maps[[k]][rates]
    above <- joined$maps[[k - 1]][before[rates]]
    if (!any(rows != above)) {
      abort(
        "model", "Classes ", k - 1, " and ", k, " have no separate rates of ",
        "the same name and unit, so there is nothing to order. Leave out ",
        "`ordered`."
      )
    }
    table$below[rows[rows != above]] <- above[rows != above]
  }
  table
}

# The rows of each set of parameters that sum to 1.
proportion_groups <- function(model) {
  c(
    lapply(nodes_of(model$root, "mixture"), `[[`, "index"),
    lapply(nodes_of(model$root, "phase_type"), phase_chances)
  )
}

# Checks the constraints on a set of proportions that must sum to 1. Returns
# TRUE if any of the proportions is estimated.
check_shares <- function(index, model, bounds) {
  lower <- bounds$lower[index]
  upper <- bounds$upper[index]
  fixed <- lower == upper
  refuse <- function(...) {
    labels <- in_words(parameter_names(model)[index])
    abort("argument", "The proportions ", labels, ...)
  }
  if (any(!fixed & (lower > 0 | upper < 1))) {
    refuse(" can be fixed, but not bounded.")
  }
  rest <- 1 - sum(lower[fixed])
  if (if (all(fixed)) abs(rest) > 1e-6 else rest <= 0) {
    refuse(
      " must sum to 1, but those that are fixed sum to ", format(1 - rest), "."
    )
  }
  !all(fixed)
}
