# The failure data class and its accessors. They run inside every fit, so
# they read columns with .subset2(), which skips the data frame methods.

failures_format <- 1L

build_failures <- function(columns, class, unit, classes = character(),
                           covariates = character(), end = NULL) {
  structure(
    columns,
    class = c(class, "srgm_data", "data.frame"),
    row.names = .set_row_names(length(columns[["time"]])),
    format = failures_format,
    unit = unit,
    classes = classes,
    covariates = covariates,
    end = end
  )
}

# Unchecked. Failure times keep the end of `like` unless `end` is given, and
# fault classes and covariates that `columns` lacks are forgotten.
new_failures <- function(columns, like, end = NULL) {
  kept <- attributes(like)
  present <- names(columns)
  kept$names <- present
  kept$row.names <- .set_row_names(length(.subset2(columns, "time")))
  kept$classes <- kept$classes[kept$classes %in% present]
  kept$covariates <- kept$covariates[kept$covariates %in% present]
  if (!is.null(end) && !is_counts(like)) kept$end <- end
  attributes(columns) <- kept
  columns
}

is_counts <- function(data) {
  inherits(data, "srgm_counts")
}

last_time <- function(data) {
  time <- .subset2(data, "time")
  time[length(time)]
}

observed_until <- function(data) {
  if (is_counts(data)) last_time(data) else attr(data, "end", exact = TRUE)
}

cumulative_failures <- function(data) {
  if (is_counts(data)) {
    cumsum(.subset2(data, "count"))
  } else {
    as.double(seq_along(.subset2(data, "time")))
  }
}

total_failures <- function(data) {
  if (is_counts(data)) {
    sum(.subset2(data, "count"))
  } else {
    as.double(length(.subset2(data, "time")))
  }
}

time_label <- function(data) {
  unit <- attr(data, "unit", exact = TRUE)
  if (is.null(unit)) "Time" else paste0("Time (", unit, ")")
}
