# Restricts an assessment to some of its failures, such as the blockers or those
# of one component. On each path they are a share of the new faults that changes
# with time, and they are fixed at a separate pace.

# Shares are estimated for at most this many groups. The smallest are pooled.
most_share_groups <- 60

# `class` is matched without regard to letter case. A name that is not in the
# data is treated as a class in which no fault has been found yet.
#' @export
for_class.srgm_assessment <- function(x, class) {
  if (!is.character(class) || length(class) == 0 || anyNA(class)) {
    refuse_argument(class, "class", "a character vector of fault classes")
  }
  issues <- issues_of(x$data)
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
    for_columns(x, known, named, empty)
  } else {
    chosen <- list(issues$class %in% known[named])
    for_issues(x, issues$class, chosen, cbind(named), empty)[[1]]
  }
  replace(part, "class", list(class))
}

# Restricts the assessment to those of the data's count `columns` that are
# `named`.
for_columns <- function(x, columns, named, empty) {
  data <- x$data
  counts <- .subset(data, columns)
  time <- on_clock(x, data$time)
  groups <- lapply(counts, function(count) list(time = time, count = count))
  count <- Reduce(`+`, counts[named], 0 * time)
  part <- new_failures(list(time = data$time, count = count), data)
  with_shares(x, list(part), groups, cbind(named), empty)[[1]]
}

# A list of assessments, one for each logical vector over the issues in
# `chosen`. The factor `field` divides the issues into groups, and `membership`
# says which of its levels (rows) belong to each part (columns).
for_issues <- function(x, field, chosen, membership, empty = 0) {
  found <- on_clock(x, issues_of(x$data)$found)
  size <- tabulate(field, nlevels(field))
  pool <- pmin(rank(-size, ties.method = "first"), most_share_groups)
  weight <- pmax(size, 1)
  parts <- with_shares(
    x, lapply(chosen, issue_subset, x$data),
    lapply(split(found, factor(pool)[field]), function(at) list(time = at)),
    rowsum(weight * membership, pool) / c(rowsum(weight, pool)), empty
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
  issues <- issues_of(data)[chosen, , drop = FALSE]
  columns <- if (is_counts(data)) {
    counted <- function(times) as.double(interval_counts(times, data))
    c(
      list(time = data$time, count = counted(issues$found)),
      if (has_corrections(data)) list(corrected = counted(issues$resolved))
    )
  } else {
    list(time = issues$found)
  }
  with_issues(new_failures(columns, data), issues)
}

# Thins the paths of `x` to each of `parts`, which are failure data. `groups`
# and `membership` are as for draw_shares() in src/assess/shares.h, and `empty`
# more groups without failures belong to every part.
with_shares <- function(x, parts, groups, membership, empty) {
  whole <- clock_data(x)
  knots <- x$paths$knots
  shares <- if (has_earlier_method(x)) {
    lapply(parts, outdated_shares, x = x)
  } else {
    groups <- c(groups, rep(list(list()), empty))
    engine_shares(
      whole, lapply(groups, c, whole["end"]),
      rbind(1 * membership, matrix(1, empty, length(parts))),
      share_prior(constants_of(x)), knots / whole$end,
      length(x$paths$dispersions)
    )
  }
  now <- findInterval(whole$end, knots)
  Map(function(data, shares) {
    x$paths$shares <- shares
    x$paths$dispersions <- 1 + (x$paths$dispersions - 1) * shares[now, ]
    x$data <- data
    x
  }, parts, shares)
}
