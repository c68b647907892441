# A tape lists operations, each on the results of earlier ones. The builder
# reuses an operation that it has already, and skips those that do nothing.

# Position 1 holds the constant 0, and stands for an argument that is not used.
new_tape <- function() {
  tape <- new.env(parent = emptyenv())
  tape$known <- new.env(parent = emptyenv())
  tape$steps <- list()
  constant(tape, 0)
  tape
}

record <- function(tape, operation, arguments = integer(), number = 0) {
  key <- paste(operation, toString(arguments), sprintf("%a", number))
  if (is.null(tape$known[[key]])) {
    timed <- operation == "time" ||
      any(vapply(arguments, is_timed, NA, tape = tape))
    tape$steps[[length(tape$steps) + 1]] <- list(
      operation = operation, arguments = arguments, number = number,
      timed = timed
    )
    tape$known[[key]] <- length(tape$steps)
  }
  tape$known[[key]]
}

constant <- function(tape, number) {
  record(tape, "constant", number = as.double(number))
}

# Working out `position` may itself add to the tape, so that comes first.
step_at <- function(tape, position) {
  force(position)
  tape$steps[[position]]
}

is_timed <- function(tape, position) {
  step_at(tape, position)$timed
}

# The value of a constant; NA for anything else.
constant_at <- function(tape, position) {
  step <- step_at(tape, position)
  if (step$operation == "constant") step$number else NA
}

arithmetic <- function(tape, operation, a, b) {
  x <- constant_at(tape, a)
  y <- constant_at(tape, b)
  if (!anyNA(c(x, y))) {
    return(constant(tape, switch(operation,
      add = x + y,
      subtract = x - y,
      multiply = x * y,
      divide = x / y,
      power = x^y
    )))
  }
  neutral <- if (operation %in% c("add", "subtract")) 0 else 1
  if (y %in% neutral) {
    return(a)
  }
  if (x %in% neutral && operation %in% c("add", "multiply")) {
    return(b)
  }
  vanishes <- switch(operation,
    multiply = 0 %in% c(x, y),
    divide = x %in% 0,
    FALSE
  )
  if (vanishes) constant(tape, 0) else record(tape, operation, c(a, b))
}

# The position of the derivative in time of the result at `last`.
differentiate <- function(tape, last) {
  slopes <- integer(last)
  for (i in seq_len(last)) {
    slopes[i] <- if (is_timed(tape, i)) {
      slope_of(tape, i, slopes)
    } else {
      constant(tape, 0)
    }
  }
  slopes[last]
}

slope_of <- function(tape, i, slopes) {
  step <- tape$steps[[i]]
  x <- step$arguments
  dx <- slopes[x]
  do <- function(operation, a, b) arithmetic(tape, operation, a, b)
  times <- function(a, b) do("multiply", a, b)
  switch(step$operation,
    time = constant(tape, 1),
    add = ,
    subtract = do(step$operation, dx[1], dx[2]),
    multiply = do("add", times(dx[1], x[2]), times(x[1], dx[2])),
    divide = do("divide", do("subtract", dx[1], times(i, dx[2])), x[2]),
    power = do(
      "add",
      times(
        times(x[2], do("power", x[1], do("subtract", x[2], constant(tape, 1)))),
        dx[1]
      ),
      if (is_timed(tape, x[2])) {
        times(times(i, record(tape, "log", x[1])), dx[2])
      } else {
        dx[2]
      }
    ),
    exp = times(i, dx),
    log = do("divide", dx, x),
    pnorm = times(
      record(tape, "exp", times(times(x, x), constant(tape, -0.5))),
      times(dx, constant(tape, 1 / sqrt(2 * pi)))
    ),
    pgamma = times(record(tape, "dgamma", x), dx[1]),
    choose = record(tape, "choose", c(x[1], dx[2:3])),
    constant(tape, 0)
  )
}

# The tape as vectors, for the engine.
finish_tape <- function(tape, mean) {
  results <- c(mean, differentiate(tape, mean))
  steps <- tape$steps
  list(
    codes = vapply(steps, `[[`, "", "operation"),
    arguments = t(
      vapply(steps, function(x) c(x$arguments, 1L, 1L, 1L)[1:3], integer(3))
    ),
    numbers = vapply(steps, `[[`, 0, "number"), results = results
  )
}
