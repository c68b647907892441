# Runs `job` on each item.
map_jobs <- function(items, job, ...) {
  lapply(items, job, ...)
}

# One data frame from a list of rows, each a named list of single values.
bind_records <- function(records) {
  columns <- names(records[[1]])
  list2DF(lapply(stats::setNames(nm = columns), function(column) {
    unlist(lapply(records, `[[`, column), use.names = FALSE)
  }))
}
