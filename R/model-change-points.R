# with_change_points(): models whose curve changes at given or estimated times.

#' Let a model change at given or estimated times
#'
#' Cuts testing into pieces, each with its own curve. Within a piece, the
#' remaining faults are found at the hazard rate of that piece's curve. Time is
#' measured from the start of testing, and does not restart at a change point.
#' The total `a` is common to all pieces, and \eqn{m(t)} is continuous.
#'
#' Parameters take the number of their piece (`b1`, `b2`), and change points are
#' `tau` or `tau1`, `tau2`, and so on. Change points are on the time scale of
#' the data, even for a model on effort. A failure exactly at a change point
#' belongs to the earlier piece.
#'
#' The likelihood is not smooth in a change point, so estimation is a search
#' over every interval or failure time. The search is exact for one or two
#' change points between Goel-Okumoto pieces, fitted by Poisson maximum
#' likelihood to equal intervals or exact times (up to 1,500 of them for two
#' change points). Otherwise every placement is tried, if that takes no more
#' than a few thousand fits. A larger search uses a coarser grid, moves one
#' change point at a time, and gives a warning. An estimated change point counts
#' as a parameter. It has no standard error, and the standard errors of the
#' other parameters treat it as known.
#'
#' @param model A model or its name, or a list or character vector with one for
#'   each piece. Each needs a finite total.
#' @param at A numeric vector of known change points, in rising order; or
#'   dates, for data that have them. A `Date` means the end of that day.
#' @param n A whole number from 1 to 10: how many change points to estimate.
#'   Give `at` or `n`; with one model per piece, `n` is implied.
#' @param shared A character vector of parameters common to all pieces.
#' @param min_size A whole number: the least size of a piece next to an
#'   estimated change point. By default 2 intervals of counts, or 5 failure
#'   times. If this limit constrains the estimate, the fit has the status
#'   `"boundary"`.
#' @return An object of class `srgm_model`.
#' @templateVar cite zhao1993 kapur2007
#' @template references
#' @export
#' @examples
#' fit_srgm(t1, with_change_points("goel_okumoto", at = 12))
#' fit_srgm(ohba, with_change_points("goel_okumoto", n = 1))
#' with_change_points(c("goel_okumoto", "delayed_s"), at = 5, shared = "b")
with_change_points <- function(model, at = NULL, n = NULL, shared = NULL,
                               min_size = NULL) {
  single <- !is.character(model) && !identical(class(model), "list")
  parts <- lapply(if (single) list(model) else unname(as.list(model)), as_model)
  if (is_date_text(at)) at <- parsed_dates(at, "at")
  dates <- if (inherits(at, c("Date", "POSIXt"))) at
  if (!is.null(dates)) at <- as.numeric(dates)
  if (is.null(at) && is.null(n) && length(parts) > 1) n <- length(parts) - 1
  at <- if (given_one_of(at = at, n = n) == "n") {
    rep(NA_real_, check_whole(n, "n", most = 10))
  } else {
    check_change_points(at)
  }
  if (!length(parts) %in% c(1, length(at) + 1)) {
    abort(
      "argument", "`model` holds ", count_of(length(parts), "model"), ", but ",
      "the change points make ", length(at) + 1, " pieces. Give one model, or ",
      "one for each piece."
    )
  }
  check_parts(parts, "hazard per remaining fault to change")
  least <- if (is.null(min_size)) {
    c(2, 5)
  } else {
    rep(check_whole(min_size, "min_size"), 2)
  }
  pieces <- pieces_model(list(
    parts = rep_len(lapply(parts, without_effort), length(at) + 1), at = at,
    shared = shared, least = least
  ), dates)
  on_effort(pieces, common_effort(parts))
}

check_change_points <- function(at) {
  usable <- is.numeric(at) && length(at) %in% 1:100 && all(is.finite(at)) &&
    !is.unsorted(c(0, at), strictly = TRUE)
  if (!usable) {
    refuse_argument(at, "at", "from 1 to 100 positive times in rising order")
  }
  as.double(at)
}

# Converts change points that were given as dates to times of the data.
with_dated_changes <- function(model, data) {
  for (node in nodes_of(model$root, "pieces")) {
    if (is.null(node[["dates"]])) next
    at <- as_time(node$dates, data, "at")
    model$parameters$lower[node$index] <- at
    model$parameters$upper[node$index] <- at
  }
  model
}

pieces_model <- function(recipe, dates = NULL) {
  parts <- recipe$parts
  at <- recipe$at
  given <- !is.na(at)
  change_points <- parameter_table(
    if (length(at) == 1) "tau" else paste0("tau", seq_along(at)),
    "change_point",
    real = TRUE, lower = ifelse(given, at, 0), upper = ifelse(given, at, Inf)
  )
  whole <- finish_join(
    join_parts(parts, seq_along(parts), recipe$shared), change_points,
    kind = "pieces", least = recipe$least
  )
  whole$root$dates <- dates
  where <- if (!is.null(dates)) {
    paste("at", toString(dates))
  } else if (all(given)) {
    paste("at", toString(signif(at, 6)))
  } else {
    paste("n =", length(at))
  }
  new_model(
    paste0("change_points(", part_labels(parts, "name"), "; ", where, ")"),
    paste(part_labels(parts, "title", "then"), "change-point"),
    whole$root, whole$parameters,
    finite = TRUE, recipe = recipe
  )
}
