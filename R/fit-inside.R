# Parameters that act only inside another, as in p = eta1 alpha - tau. The
# engine fits p. When all but one of them are fixed, that one is a straight-line
# function of p; otherwise the data cannot tell them apart.

# For the one open parameter: its value as intercept + slope * p.
inside_line <- function(open, known) {
  gain <- prod(known[intersect(c("eta1", "alpha"), names(known))])
  if (open == "tau") {
    return(c(intercept = gain, slope = -1))
  }
  c(intercept = sum(known[names(known) == "tau"]) / gain, slope = 1 / gain)
}

# Moves what `bounds` say about inside parameters on to their hosts, and adds
# `lines`: a row for each parameter that is identified through its host.
resolve_inside <- function(bounds, parameters) {
  for (host in unique(parameters$host[parameters$host > 0])) {
    rows <- which(parameters$host == host)
    open <- rows[bounds$lower[rows] < bounds$upper[rows]]
    if (length(open) > 1) {
      refuse_inside_bounds(bounds, parameters, open, host)
      next
    }
    # With all fixed, any one of them serves to work out the host.
    target <- if (length(open) == 1) open else rows[1]
    known <- setdiff(rows, target)
    line <- inside_line(
      parameters$symbol[target],
      stats::setNames(bounds$lower[known], parameters$symbol[known])
    )
    ends <- c(bounds$lower[target], bounds$upper[target])
    range <- sort((ends - line[["intercept"]]) / line[["slope"]])
    bounds$lower[host] <- max(bounds$lower[host], range[1])
    bounds$upper[host] <- min(bounds$upper[host], range[2])
    if (bounds$lower[host] > bounds$upper[host] || bounds$upper[host] <= 0) {
      abort(
        "argument", "The values given for ", in_words(parameters$name[rows]),
        " leave no positive value for ", parameters$name[host], "."
      )
    }
    if (length(open) == 1) {
      bounds$lines <- rbind(bounds$lines, c(row = open, host = host, line))
    }
  }
  bounds
}

refuse_inside_bounds <- function(bounds, parameters, open, host) {
  if (any(bounds$lower[open] > 0 | bounds$upper[open] < Inf)) {
    abort(
      "argument", "Data identify ", in_words(parameters$name[open]),
      " only through ", parameters$name[host], ", so a bound on one has no ",
      "effect. Bound ", parameters$name[host], ", or fix all but one of them."
    )
  }
}

# `values` has a column per parameter.
fill_inside <- function(values, parameters, bounds) {
  open <- parameters$host > 0 & bounds$lower < bounds$upper
  values[, open] <- NA
  for (i in seq_len(NROW(bounds$lines))) {
    line <- bounds$lines[i, ]
    values[, line[["row"]]] <- line[["intercept"]] + line[["slope"]] *
      values[, line[["host"]]]
  }
  values
}

fill_inside_covariance <- function(covariance, bounds) {
  for (i in seq_len(NROW(bounds$lines))) {
    line <- bounds$lines[i, ]
    covariance[line[["row"]], ] <- line[["slope"]] *
      covariance[line[["host"]], ]
    covariance[, line[["row"]]] <- line[["slope"]] *
      covariance[, line[["host"]]]
  }
  covariance
}
