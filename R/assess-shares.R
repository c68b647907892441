# The shares that classes and components take of each path's failure rate. Each
# is a matrix with a row for each knot of the paths and a column for each path.

# Shares are estimated for at most this many groups. The smallest are pooled.
most_share_groups <- 60

# A class has outgrown the others if its share has risen over the second half of
# the data with more than this probability.
outgrown_chance <- 0.95

# The failures are divided into groups by `field`, "class" or "component".
# `membership` says which groups (rows) belong to each part (columns), and
# `empty` more groups without failures belong to every part. Returns the shares
# of each part, at the clock readings `knots`.
group_shares <- function(x, field, membership, empty = 0,
                         knots = x$paths$knots) {
  issues <- issues_of(x$data)
  membership <- 1 * membership
  if (is.null(issues[[field]])) {
    time <- on_clock(x, x$data$time)
    groups <- lapply(.subset(x$data, known_classes(x$data)), function(count) {
      list(time = time, count = count)
    })
  } else {
    size <- pmax(tabulate(issues[[field]], nrow(membership)), 1)
    pool <- pmin(rank(-size, ties.method = "first"), most_share_groups)
    found <- split(on_clock(x, issues$found), factor(pool)[issues[[field]]])
    groups <- lapply(found, function(time) {
      list(time = time, count = rep(1, length(time)))
    })
    membership <- rowsum(size * membership, pool) / c(rowsum(size, pool))
  }
  whole <- clock_data(x)
  engine_shares(
    whole, lapply(c(groups, rep(list(list()), empty)), c, whole["end"]),
    rbind(membership, matrix(1, empty, ncol(membership))),
    share_prior(constants_of(x)), knots / whole$end,
    length(x$paths$dispersions)
  )
}

# A class that has outgrown the others need not fall with them, but as a share
# it could never exceed the falling whole. Such a class is therefore assessed
# alone, by `draw(data)`. Wherever it then does worse than its share, the excess
# is added to the whole, and kept as a share of it in the paths' `excess`, under
# the number of the class.
with_outgrown_classes <- function(x, draw) {
  classes <- known_classes(x$data)
  if (length(classes) < 2) {
    return(x)
  }
  paths <- x$paths
  end <- clock_data(x)$end
  future <- which(paths$knots >= end)
  shares <- group_shares(
    x, "class", diag(length(classes)), 0, c(end / 2, paths$knots[future])
  )
  # The floor keeps the shares of a rate that underflows from being 0 / 0.
  whole <- pmax(exp(paths$log_rates[future, ]), .Machine$double.xmin)
  excess <- list()
  for (i in seq_along(classes)) {
    # The share of the paths on which the class stands alone grows from 0 to 1.
    risen <- mean(shares[[i]][2, ] > shares[[i]][1, ])
    weight <- (risen - outgrown_chance) / (1 - outgrown_chance)
    alone <- path_levels(x, 17) < weight
    data <- if (any(alone)) class_data(x$data, i)
    if (is.null(data) || total_failures(data) == 0) next
    own <- draw(data)
    rates <- exp(own$log_rates[own$knots >= end, ])
    excess[[as.character(i)]] <- pmax(rates - shares[[i]][-1, ] * whole, 0) *
      rep(alone, each = length(future))
    slopes <- pmax(paths$tail_slopes, own$tail_slopes)
    paths$tail_slopes[alone] <- slopes[alone]
  }
  if (length(excess) > 0) {
    raised <- Reduce(`+`, excess, whole)
    paths$log_rates[future, ] <- log(raised)
    past <- matrix(0, future[1] - 1, ncol(whole))
    paths$excess <- lapply(excess, function(rates) rbind(past, rates / raised))
  }
  replace(x, "paths", list(paths))
}

# Gives each part the excess of the classes that belong to it.
with_excess <- function(shares, paths, membership) {
  excess <- paths[["excess"]]
  rest <- 1 - Reduce(`+`, excess, 0)
  lapply(seq_along(shares), function(part) {
    own <- excess[membership[as.integer(names(excess)), part]]
    Reduce(`+`, own, shares[[part]] * rest)
  })
}
