# Restricts an assessment to some of its failures, such as the blockers or those
# of one component. On each path they are a share of the new faults that changes
# with time, and they are fixed at a separate pace.

# `class` is matched without regard to letter case. A name that is not in the
# data is treated as a class in which no fault has been found yet.
#' @export
for_class.srgm_assessment <- function(x, class) {
  if (!are_strings(class)) {
    refuse_argument(class, "class", "a character vector of fault classes")
  }
  issues <- issues_of(x$data, imported = TRUE)
  known <- known_classes(x$data)
  if (length(known) == 0) {
    abort(
      "argument", "`class` needs data with fault classes. Read them with ",
      "`class`, the column that holds each issue's priority."
    )
  }
  unseen <- class[!tolower(class) %in% tolower(known)]
  if (length(unseen) > 0) {
    inform(
      "data", "No fault so far is ", in_words(cited(unseen), "or"),
      ". The data have ", in_words(cited(known)), "."
    )
  }
  named <- tolower(known) %in% tolower(class)
  # Each class without faults becomes one more group, which has no failures.
  empty <- length(unique(tolower(unseen)))
  part <- if (is.null(issues$class)) {
    data <- class_data(x$data, named)
    with_shares(x, list(data), "class", cbind(named), empty)[[1]]
  } else {
    chosen <- list(issues$class %in% known[named])
    for_issues(x, "class", chosen, cbind(named), empty)[[1]]
  }
  replace(part, "class", list(class))
}

# The failure data of those of the known classes that are `named`.
class_data <- function(data, named) {
  classes <- known_classes(data)[named]
  issues <- issues_of(data, imported = TRUE)
  if (!is.null(issues$class)) {
    return(issue_subset(issues$class %in% classes, data))
  }
  count <- Reduce(`+`, .subset(data, classes), 0 * data$time)
  new_failures(list(time = data$time, count = count), data)
}

# A list of assessments, one for each logical vector over the issues in
# `chosen`. The other arguments are as for group_shares().
for_issues <- function(x, field, chosen, membership, empty = 0) {
  parts <- with_shares(
    x, lapply(chosen, issue_subset, x$data), field, membership, empty
  )
  if (has_corrections(x$data)) {
    for (i in seq_along(parts)) {
      parts[[i]]$open_faults <- open_faults_of(x, chosen[[i]])
    }
  }
  parts
}

# The failure data of the issues for which `chosen` is TRUE.
issue_subset <- function(chosen, data) {
  issues <- issues_of(data, imported = TRUE)[chosen, , drop = FALSE]
  own <- without_imported(issues)
  columns <- if (is_counts(data)) {
    counted <- function(times) as.double(interval_counts(times, data))
    c(
      list(time = data$time, count = counted(own$found)),
      if (has_corrections(data)) list(corrected = counted(own$resolved))
    )
  } else {
    list(time = issues$found)
  }
  with_issues(new_failures(columns, data), issues)
}

# Thins the paths of `x` to each of `parts`, which are failure data. The other
# arguments are as for group_shares().
with_shares <- function(x, parts, field, membership, empty) {
  shares <- if (has_outdated_method(x)) {
    lapply(parts, outdated_shares, x = x)
  } else {
    group_shares(x, field, membership, empty)
  }
  if (field == "class") shares <- with_excess(shares, x$paths, membership)
  now <- findInterval(on_clock(x, observed_until(x$data)), x$paths$knots)
  Map(function(data, shares) {
    x$paths$shares <- shares
    x$paths$dispersions <- 1 + (x$paths$dispersions - 1) * shares[now, ]
    x$data <- data
    x
  }, parts, shares)
}
