# failure_counts(), which builds failure data from counts in intervals.

#' Failures counted in intervals
#'
#' Builds failure data from the number of failures in each day, week or other
#' interval of testing. The first interval starts at time 0 and each later one
#' starts where the one before it ends.
#'
#' Intervals may differ in length and may hold no failures or no effort. Keep
#' failure-free intervals at the end: they are evidence that the software has
#' improved. Invalid values raise an error of class `srgm_error` that names
#' the row; no row is ever dropped.
#'
#' @param time Numeric vector: the end of each interval, positive and strictly
#'   increasing. The default is 1, 2, 3 and so on.
#' @param count Numeric vector of whole numbers: the failures in each
#'   interval. Or a data frame or matrix with one named column for each fault
#'   class, such as a severity.
#' @param cumulative As `count`, but holding the failures up to the end of
#'   each interval. Give exactly one of the two.
#' @param effort Numeric vector, optional: the testing effort, such as CPU
#'   hours, spent in each interval.
#' @param cumulative_effort As `effort`, but holding the effort up to the end
#'   of each interval. Give at most one of the two.
#' @param covariates Data frame or matrix, optional, with a row for each
#'   interval and named numeric, factor, character or logical columns.
#' @param unit String, optional: the unit of time, such as `"weeks"`. It
#'   labels output and changes no result.
#' @param exact Logical vector, optional: `TRUE` where one more failure, in
#'   addition to those in `count`, occurred exactly at the end of the interval.
#'   Give whole numbers if several did. The likelihood then uses the exact times
#'   of these failures. Unlike `count`, `cumulative` must include them. `exact`
#'   cannot be combined with fault classes.
#' @param corrected Numeric vector of whole numbers, optional: the faults fixed
#'   in each interval, for [with_correction()]. It becomes a column of the data.
#'   The cumulative number fixed must never exceed the cumulative number found.
#'
#' @return A data frame of class `srgm_counts` and `srgm_data`. Its columns
#'   are `time`, `count`, `effort` if given, then the fault classes and the
#'   covariates. Counts and effort are per interval, and `count` is the total
#'   over the classes. With `exact` the data are also of class `srgm_mixed`:
#'   `count` then holds all the failures of each interval, and a column `at_end`
#'   says how many of them fell on its end.
#' @family failure data
#' @examples
#' failure_counts(count = c(12, 9, 5, 0, 2), unit = "weeks")
#'
#' # Four failures by time 3, then one at time 5 exactly
#' failure_counts(c(3, 5, 9), count = c(4, 0, 2), exact = c(FALSE, TRUE, FALSE))
#'
#' failure_counts(
#'   time = c(5, 10, 20),
#'   cumulative = data.frame(minor = c(8, 13, 15), major = c(2, 3, 3)),
#'   cumulative_effort = c(40, 75, 160),
#'   covariates = data.frame(testers = c(2, 2, 3))
#' )
#' @export
failure_counts <- function(time = NULL, count = NULL, cumulative = NULL,
                           effort = NULL, cumulative_effort = NULL,
                           covariates = NULL, unit = NULL, exact = NULL,
                           corrected = NULL) {
  if (!is.null(time) && is.null(count) && is.null(cumulative)) {
    abort(
      "argument", "Give `count` or `cumulative`. The first argument is ",
      "`time`, so write failure_counts(count = k) for a vector of counts, ",
      "and as_failures(df) for a data frame."
    )
  }
  source <- given_one_of(count = count, cumulative = cumulative)
  counts <- count_columns(if (is.null(count)) cumulative else count, source)
  n <- length(counts$total)
  check_some_intervals(n, source)
  time <- check_interval_ends(if (is.null(time)) seq_len(n) else time, "time")
  columns <- list(
    time = check_rows(time, "time", n, source),
    count = counts$total
  )
  columns$effort <- effort_column(effort, cumulative_effort, n, source)
  classes <- as.character(names(counts$classes))
  columns$at_end <- exact_column(exact, counts, source)
  mixed <- !is.null(columns$at_end)
  if (mixed && source == "count") {
    columns$count <- columns$count + columns$at_end
  }
  covariates <- covariate_columns(
    covariates, c(classes, names(columns)), n, source
  )
  data <- build_failures(
    c(columns, counts$classes, covariates),
    c(if (mixed) "srgm_mixed", "srgm_counts"), check_unit(unit),
    classes = classes, covariates = as.character(names(covariates))
  )
  with_corrected(data, corrected)
}

# The number of failures that occurred exactly at the end of each interval, or
# NULL if there are none.
exact_column <- function(exact, counts, source) {
  if (is.null(exact)) {
    return(NULL)
  }
  if (!is.logical(exact) && !is.numeric(exact)) {
    refuse_argument(exact, "exact", "TRUE or FALSE for each interval")
  }
  at_end <- check_rows(
    check_counts(exact + 0, "exact"), "exact", length(counts$total), source
  )
  if (all(at_end == 0)) {
    return(NULL)
  }
  if (!is.null(counts$classes)) {
    abort(
      "argument", "`exact` does not say of which class each timed failure ",
      "is. Give the total counts, or leave out `exact`."
    )
  }
  if (source == "cumulative") check_at_end(at_end, counts$total, "exact")
  at_end
}

check_at_end <- function(at_end, count, name) {
  if (any(at_end > count)) {
    refuse_rows(
      at_end > count, name, "more than the failures of its interval",
      "Those include the failures that fall on its end."
    )
  }
}

check_some_intervals <- function(n, name) {
  if (n == 0) {
    abort("data", backticked(name), " is empty. Give at least one interval.")
  }
}

count_columns <- function(x, source) {
  per_interval <- function(values, name) {
    values <- check_counts(values, name)
    if (source == "count") values else increments(values, name, "count")
  }
  if (!is.data.frame(x) && !is.matrix(x)) {
    return(list(total = per_interval(x, source), classes = NULL))
  }
  classes <- named_columns(x, source)
  labels <- sprintf("%s$%s", source, names(classes))
  classes <- Map(per_interval, classes, labels)
  list(total = Reduce(`+`, classes), classes = classes)
}

effort_column <- function(effort, cumulative_effort, n, source) {
  name <- given_one_of(
    effort = effort, cumulative_effort = cumulative_effort, required = FALSE
  )
  if (length(name) == 0) {
    return(NULL)
  }
  values <- if (is.null(effort)) {
    increments(check_amounts(cumulative_effort, name), name, "effort")
  } else {
    check_amounts(effort, name)
  }
  check_rows(values, name, n, source)
}

covariate_columns <- function(covariates, classes, n, source) {
  if (is.null(covariates)) {
    return(NULL)
  }
  if (!is.data.frame(covariates) && !is.matrix(covariates)) {
    refuse_argument(covariates, "covariates", "a data frame or a matrix")
  }
  columns <- named_columns(covariates, "covariates", taken = classes)
  for (column in names(columns)) {
    name <- paste0("covariates$", column)
    check_rows(check_covariate(columns[[column]], name), name, n, source)
  }
  columns
}

increments <- function(totals, name, alternative) {
  check_rising(
    totals, name,
    paste0(
      "A running total cannot fall: correct it, or give values per interval ",
      "as ", backticked(alternative), "."
    )
  )
  diff(c(0, totals))
}

named_columns <- function(table, name, taken = character()) {
  labels <- as.character(colnames(table))
  if (length(labels) != ncol(table) || anyNA(labels) || !all(nzchar(labels))) {
    abort(
      "argument", "Every column of ", backticked(name),
      " needs a name. Set the names with colnames()."
    )
  }
  clash <- duplicated(labels) | labels %in% c("time", "count", "effort", taken)
  if (any(clash)) {
    abort(
      "argument", backticked(name), " has a column named ",
      quoted(labels[clash][1]), ", a name already in use. Rename it: fault ",
      "classes and covariates need names of their own, other than \"time\", ",
      "\"count\" and \"effort\"."
    )
  }
  column <- function(j) {
    if (is.matrix(table)) as.vector(table[, j]) else .subset2(table, j)
  }
  structure(lapply(seq_along(labels), column), names = labels)
}
