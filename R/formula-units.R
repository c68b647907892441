# Works out from a formula's form which parameter is its scale, and the units of
# the others, which tell the search what sizes are plausible.

# The power to which a formula is proportional to a parameter; NA for none.
degree_in <- function(read, parameter) {
  degrees <- numeric(read$mean)
  for (i in seq_len(read$mean)) {
    step <- read$tape$steps[[i]]
    x <- degrees[step$arguments]
    # The constant 0 is proportional to anything.
    agreed <- function(keep) {
      x <- unique(x[keep][step$arguments[keep] != 1])
      if (length(x) > 1) NA else sum(x)
    }
    degrees[i] <- switch(step$operation,
      parameter = step$number == parameter - 1,
      add = ,
      subtract = agreed(1:2),
      multiply = sum(x),
      divide = x[1] - x[2],
      power = if (all(x %in% 0)) {
        0
      } else {
        x[1] * constant_at(read$tape, step$arguments[2])
      },
      less = ,
      less_or_equal = 0 * agreed(1:2),
      choose = agreed(2:3) + x[1],
      if (all(x %in% 0)) 0 else NA
    )
  }
  degrees[read$mean]
}

# A unit is a vector of powers: of each of `n` parameters, and last of time. The
# formula forces some to be nothing; `rules` has a row for each of those.
formula_units <- function(read, n) {
  steps <- read$tape$steps
  units <- matrix(0, read$mean, n + 1)
  rules <- list(numeric(n + 1))
  for (i in seq_len(read$mean)) {
    step <- steps[[i]]
    x <- units[step$arguments, , drop = FALSE]
    literal <- !is.na(vapply(step$arguments, constant_at, 0, tape = read$tape))
    alike <- switch(step$operation,
      add = ,
      subtract = ,
      less = ,
      less_or_equal = 1:2,
      choose = 2:3
    )
    if (!is.null(alike)) {
      # A number beside a plain time is a time itself.
      timed <- x[alike, n + 1] != 0
      bare <- rowSums(x[alike, -(n + 1), drop = FALSE] != 0) == 0
      untold <- any(step$arguments[alike] == 1) ||
        (any(literal[alike]) && any(timed & bare))
      if (!untold) rules <- c(rules, list(x[alike[1], ] - x[alike[2], ]))
      units[i, ] <- x[alike[which.min(literal[alike])], ]
    }
    pure <- switch(step$operation,
      exp = ,
      pnorm = 1,
      power = 2,
      pgamma = 1:2
    )
    rules <- c(rules, lapply(pure, function(k) x[k, ]))
    units[i, ] <- switch(step$operation,
      parameter = seq_len(n + 1) == step$number + 1,
      time = seq_len(n + 1) == n + 1,
      multiply = x[1, ] + x[2, ],
      divide = x[1, ] - x[2, ],
      power = x[1, ] * typical_power(read$tape, step$arguments[2]),
      units[i, ]
    )
  }
  list(rules = do.call(rbind, rules), result = units[read$mean, ])
}

# An exponent that is a parameter is taken as 1, and its negative as -1.
typical_power <- function(tape, position) {
  step <- tape$steps[[position]]
  if (step$operation == "constant") {
    step$number
  } else if (step$operation == "subtract" && step$arguments[1] == 1) {
    -1
  } else {
    1
  }
}

# The shortest solution in least squares, to the nearest half.
solve_powers <- function(left, right) {
  if (ncol(left) == 0) {
    return(numeric())
  }
  parts <- svd(left)
  kept <- parts$d > 1e-9
  along <- crossprod(parts$u[, kept, drop = FALSE], right) / parts$d[kept]
  solution <- parts$v[, kept, drop = FALSE] %*% along
  round(2 * drop(solution)) / 2
}

# The power of time, and of the number of failures, in each parameter's unit.
# Without a scale, the parameters themselves must make m(t) a count.
parameter_powers <- function(read, n, scaled) {
  units <- formula_units(read, n)
  rules <- rbind(units$rules, if (!scaled) units$result)
  own <- rules[, seq_len(n), drop = FALSE]
  list(
    time = solve_powers(own, -rules[, n + 1]),
    count = solve_powers(own, !scaled & seq_len(nrow(rules)) == nrow(rules))
  )
}

# The parameters that are taken from the logarithm of time.
beside_log_time <- function(read) {
  steps <- read$tape$steps
  operation <- function(i) steps[[i]]$operation
  is_log_time <- function(i) {
    operation(i) == "log" && operation(steps[[i]]$arguments) == "time"
  }
  unlist(lapply(steps, function(step) {
    x <- step$arguments
    if (step$operation == "subtract" && is_log_time(x[1]) &&
      operation(x[2]) == "parameter") {
      steps[[x[2]]]$number + 1
    }
  }))
}
