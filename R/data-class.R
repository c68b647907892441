# The classes of failure data, and their accessors.

# The accessors run inside every fit, so they read columns with .subset2(),
# which skips the data frame methods. The classes are:
#
#   srgm_counts    counts in intervals
#     srgm_mixed     of which some are timed exactly
#   srgm_times     failure times
#     srgm_rounded   known only to a resolution
#
# Behaviour that differs between the classes is an S3 generic, which is defined
# where it is used.

# The version number of the storage format. Data are marked with the oldest
# version that can represent them.
failures_format <- function(data) {
  issues <- attr(data, "issues", exact = TRUE)
  if (!is.null(issues)) {
    added <- c(key = 4L, version = 5L, imported = 5L)
    return(max(3L, added[names(issues)], na.rm = TRUE))
  }
  newer <- inherits(data, c("srgm_mixed", "srgm_rounded")) ||
    isTRUE(attr(data, "corrections", exact = TRUE))
  if (newer) 2L else 1L
}

build_failures <- function(columns, class, unit, classes = character(),
                           covariates = character(), end = NULL, ...) {
  structure(
    columns,
    class = c(class, "srgm_data", "data.frame"),
    row.names = .set_row_names(length(columns[["time"]])),
    format = failures_format(structure(list(), class = class)),
    unit = unit,
    classes = classes,
    covariates = covariates,
    end = end,
    ...
  )
}

# Builds failure data from `columns` with the attributes of `like`, without
# validation. Failure times keep the end of observation of `like` unless `end`
# is given. The issues of `like` are dropped, as are any fault classes and
# covariates that `columns` lacks.
new_failures <- function(columns, like, end = NULL) {
  kept <- attributes(like)
  present <- names(columns)
  kept$names <- present
  kept$row.names <- .set_row_names(length(.subset2(columns, "time")))
  kept$classes <- kept$classes[kept$classes %in% present]
  kept$covariates <- kept$covariates[kept$covariates %in% present]
  if (!is.null(end) && !is.null(kept[["end"]])) kept$end <- end
  attributes(columns) <- kept
  if (is.null(kept[["issues"]])) columns else with_issues(columns, NULL)
}

is_counts <- function(data) {
  inherits(data, "srgm_counts")
}

last_time <- function(data) {
  time <- .subset2(data, "time")
  time[length(time)]
}

observed_until <- function(data) {
  UseMethod("observed_until")
}

#' @export
observed_until.srgm_counts <- function(data) {
  last_time(data)
}

#' @export
observed_until.srgm_times <- function(data) {
  attr(data, "end", exact = TRUE)
}

# The cumulative number of failures at the time of each row.
cumulative_failures <- function(data) {
  UseMethod("cumulative_failures")
}

#' @export
cumulative_failures.srgm_counts <- function(data) {
  cumsum(.subset2(data, "count"))
}

#' @export
cumulative_failures.srgm_times <- function(data) {
  as.double(seq_along(.subset2(data, "time")))
}

#' @export
cumulative_failures.srgm_rounded <- function(data) {
  as.double(findInterval(data$time, data$time))
}

total_failures <- function(data) {
  UseMethod("total_failures")
}

#' @export
total_failures.srgm_counts <- function(data) {
  sum(.subset2(data, "count"))
}

#' @export
total_failures.srgm_times <- function(data) {
  as.double(length(.subset2(data, "time")))
}

# The number of intervals, which is 0 for failure times.
interval_count <- function(data) {
  UseMethod("interval_count")
}

#' @export
interval_count.srgm_counts <- function(data) {
  length(.subset2(data, "time"))
}

#' @export
interval_count.srgm_times <- function(data) {
  0L
}

# TRUE when the time of every failure is known.
has_exact_times <- function(data) {
  UseMethod("has_exact_times")
}

#' @export
has_exact_times.srgm_data <- function(data) {
  FALSE
}

#' @export
has_exact_times.srgm_times <- function(data) {
  TRUE
}

#' @export
has_exact_times.srgm_rounded <- function(data) {
  FALSE
}

# The cumulative number of failures at each `time`. Counts are interpolated
# linearly within their intervals.
failures_until <- function(data, time) {
  UseMethod("failures_until")
}

#' @export
failures_until.srgm_counts <- function(data, time) {
  running_total_at(data, data$count, time)
}

#' @export
failures_until.srgm_times <- function(data, time) {
  findInterval(time, data$time)
}

running_total_at <- function(data, amounts, time) {
  stats::approx(c(0, data$time), c(0, cumsum(amounts)), time, rule = 2)$y
}

row_starts <- function(data) {
  c(0, data$time)[seq_along(data$time)]
}

time_label <- function(data) {
  unit <- attr(data, "unit", exact = TRUE)
  if (is.null(unit)) "Time" else paste0("Time (", unit, ")")
}

# The columns on which the failure rate can depend: effort and covariates.
driver_columns <- function(data) {
  c(
    if (interval_count(data) > 0) intersect("effort", names(data)),
    attr(data, "covariates", exact = TRUE)
  )
}

has_spent_effort <- function(data) {
  "effort" %in% driver_columns(data) && any(data$effort > 0)
}
