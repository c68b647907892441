# Validates failure data each time they are used.

# Failure data are data frames, so users can edit them after they are built.
# This checks them again, and restores doubles where integers were assigned.
check_failures <- function(data, name = "data") {
  if (!inherits(data, c("srgm_counts", "srgm_times"))) {
    return(converted_failures(data, name))
  }
  format <- attr(data, "format", exact = TRUE)
  if (!identical(format, failures_format(data))) {
    refuse_edited(name, "is not in the format of this version of srgm")
  }
  recheck(data, name)
}

# The method for data frames is in input-read.R, and calls as_failures().
converted_failures <- function(data, name) {
  UseMethod("converted_failures")
}

#' @export
converted_failures.default <- function(data, name) {
  refuse_argument(
    data, name, "a data frame, or data from failure_counts() or failure_times()"
  )
}

recheck <- function(data, name) {
  UseMethod("recheck")
}

refuse_edited <- function(name, ...) {
  abort(
    "data", backticked(name), " ", ...,
    ". Build the data again with failure_counts() or failure_times()."
  )
}

recheck_column <- function(data, column, check, name) {
  values <- .subset2(data, column)
  if (is.null(values)) {
    refuse_edited(name, "has lost its column ", backticked(column))
  }
  checked <- check(values, paste0(name, "$", column))
  if (length(checked) != .row_names_info(data, 2L)) {
    refuse_edited(name, "has columns of different lengths")
  }
  if (is.double(values) && is.null(attributes(values))) {
    return(data)
  }
  columns <- unclass(data)
  columns[[column]] <- checked
  oldClass(columns) <- oldClass(data)
  columns
}

#' @export
recheck.srgm_counts <- function(data, name) {
  data <- recheck_column(data, "time", check_interval_ends, name)
  data <- recheck_column(data, "count", check_counts, name)
  check_some_intervals(length(.subset2(data, "time")), name)
  if (!is.null(.subset2(data, "effort"))) {
    data <- recheck_column(data, "effort", check_amounts, name)
  }
  if (has_corrections(data)) {
    data <- recheck_column(data, "corrected", check_counts, name)
    check_backlog(data$corrected, data$count, paste0(name, "$corrected"))
  }
  for (column in attr(data, "covariates", exact = TRUE)) {
    data <- recheck_column(data, column, check_covariate, name)
  }
  classes <- attr(data, "classes", exact = TRUE)
  if (length(classes) > 0) recheck_classes(data, classes, name) else data
}

recheck_classes <- function(data, classes, name) {
  total <- 0
  for (column in classes) {
    data <- recheck_column(data, column, check_counts, name)
    total <- total + .subset2(data, column)
  }
  differs <- total != .subset2(data, "count")
  if (any(differs)) {
    refuse_rows(
      differs, paste0(name, "$count"), "not the sum of the fault classes",
      "Change the total and the classes together."
    )
  }
  data
}

#' @export
recheck.srgm_times <- function(data, name) {
  data <- recheck_column(data, "time", check_failure_times, name)
  end <- attr(data, "end", exact = TRUE)
  if (!is_number(end) || end <= 0 || end == Inf) {
    refuse_edited(name, "has lost its end of observation")
  }
  if (any(last_time(data) > end)) {
    refuse_edited(
      name, "has a failure in row ", match(TRUE, .subset2(data, "time") > end),
      " after observation ended at ", show_number(end)
    )
  }
  data
}

#' @export
recheck.srgm_mixed <- function(data, name) {
  data <- recheck_column(NextMethod(), "at_end", check_counts, name)
  check_at_end(data$at_end, data$count, paste0(name, "$at_end"))
  data
}

#' @export
recheck.srgm_rounded <- function(data, name) {
  resolution <- resolution_of(data)
  if (!is_number(resolution) || resolution <= 0) {
    refuse_edited(name, "has lost its resolution")
  }
  NextMethod()
}
