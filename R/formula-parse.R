# Reads the expression of a formula on to a tape. Nothing in it is evaluated.

formula_limits <- c(terms = 2000, depth = 100, parameters = 30)

# The arguments of each function that a formula may use, with their defaults.
formula_functions <- list(
  exp = list(x = NULL), expm1 = list(x = NULL), log = list(x = NULL, base = NA),
  log1p = list(x = NULL), sqrt = list(x = NULL),
  pnorm = list(q = NULL, mean = 0, sd = 1, lower.tail = TRUE),
  pgamma = list(q = NULL, shape = NULL, rate = 1, scale = 1, lower.tail = TRUE),
  pmin = list(x = NULL, y = NULL), pmax = list(x = NULL, y = NULL),
  ifelse = list(test = NULL, yes = NULL, no = NULL)
)

formula_operators <- c(
  "+" = "add", "-" = "subtract", "*" = "multiply", "/" = "divide", "^" = "power"
)

refuse_formula <- function(...) {
  abort("model", "The formula ", ...)
}

# Level by level, so that no nesting can exhaust the stack.
check_formula_size <- function(expression) {
  level <- list(expression)
  terms <- 0
  for (depth in seq_len(formula_limits[["depth"]])) {
    terms <- terms + length(level)
    if (terms > formula_limits[["terms"]]) {
      refuse_formula(
        "has more than ", formula_limits[["terms"]], " terms. Simplify it."
      )
    }
    calls <- level[vapply(level, is.call, NA)]
    level <- unlist(
      lapply(calls, function(x) as.list(x)[-1]),
      recursive = FALSE
    )
    if (length(level) == 0) {
      return(invisible())
    }
  }
  refuse_formula(
    "is nested more than ", formula_limits[["depth"]], " deep. Simplify it."
  )
}

shown <- function(expression) {
  backticked(
    strtrim(paste(deparse(expression, nlines = 2), collapse = " "), 60)
  )
}

# `symbols` maps each parameter's name to a position on the tape.
read_term <- function(term, tape, symbols) {
  if (is.call(term)) {
    read_call(term, tape, function(x) read_term(x, tape, symbols))
  } else if (is.name(term) && nzchar(as.character(term))) {
    switch(as.character(term),
      t = record(tape, "time"),
      pi = constant(tape, pi),
      symbols[[as.character(term)]]
    )
  } else if (is_number(term) && is.finite(term)) {
    constant(tape, term)
  } else {
    refuse_formula(
      "holds ", shown(term), ", which is no finite number or parameter."
    )
  }
}

read_call <- function(term, tape, read) {
  name <- paste(deparse(term[[1]], nlines = 1, backtick = FALSE), collapse = "")
  if (name == "(" && length(term) == 2) {
    read(term[[2]])
  } else if (name %in% c("+", "-") && length(term) == 2) {
    arithmetic(
      tape, formula_operators[[name]], constant(tape, 0), read(term[[2]])
    )
  } else if (name %in% names(formula_operators) && length(term) == 3) {
    arithmetic(
      tape, formula_operators[[name]], read(term[[2]]), read(term[[3]])
    )
  } else {
    read_function(name, function_arguments(name, term), tape, read)
  }
}

function_arguments <- function(name, term) {
  defaults <- formula_functions[[name]]
  if (is.null(defaults)) {
    refuse_formula(
      "uses ", backticked(name),
      ", which is no function that it may use here. ",
      "Write it with + - * / ^ and ",
      in_words(names(formula_functions), "or", most = 20),
      ". A product needs its `*`, and a comparison belongs in ifelse()."
    )
  }
  pattern <- as.function(c(defaults, list(NULL)))
  given <- tryCatch(
    as.list(match.call(pattern, term))[-1],
    error = function(e) NULL
  )
  arguments <- defaults
  arguments[names(given)] <- given
  if (any(vapply(arguments, is.null, NA))) {
    refuse_formula(
      "calls ", shown(term), ", but ", name, "() takes the arguments ",
      in_words(names(defaults)), "."
    )
  }
  arguments
}

read_function <- function(name, given, tape, read) {
  do <- function(operation, a, b) arithmetic(tape, operation, a, b)
  one <- constant(tape, 1)
  if (name == "ifelse") {
    return(
      record(
        tape, "choose",
        c(read_test(given$test, tape, read), read(given$yes), read(given$no))
      )
    )
  }
  x <- read(given[[1]])
  log_of <- function(x) record(tape, "log", x)
  value <- switch(name,
    exp = record(tape, "exp", x),
    expm1 = do("subtract", record(tape, "exp", x), one),
    log = if (identical(given$base, NA)) {
      log_of(x)
    } else {
      do("divide", log_of(x), log_of(read(given$base)))
    },
    log1p = log_of(do("add", one, x)),
    sqrt = do("power", x, constant(tape, 0.5)),
    pnorm = record(
      tape, "pnorm",
      do("divide", do("subtract", x, read(given$mean)), read(given$sd))
    ),
    pgamma = read_gamma(
      do("divide", do("multiply", x, read(given$rate)), read(given$scale)),
      read(given$shape), tape
    ),
    {
      y <- read(given$y)
      record(
        tape, "choose",
        c(
          record(tape, "less_or_equal", c(x, y)),
          if (name == "pmin") c(x, y) else c(y, x)
        )
      )
    }
  )
  lower_tail <- given$lower.tail %||% TRUE
  if (!isTRUE(lower_tail) && !isFALSE(lower_tail)) {
    refuse_formula("needs TRUE or FALSE for `lower.tail`.")
  }
  if (lower_tail) value else do("subtract", one, value)
}

read_gamma <- function(x, shape, tape) {
  if (is_timed(tape, shape)) {
    refuse_formula(
      "has `t` in the shape of pgamma(). Keep `t` to its other arguments."
    )
  }
  record(tape, "pgamma", c(x, shape))
}

# A test is 1 where it holds, and 0 elsewhere.
read_test <- function(test, tape, read) {
  name <- if (is.call(test) && is.name(test[[1]])) {
    as.character(test[[1]])
  } else {
    ""
  }
  if (name == "(") {
    return(read_test(test[[2]], tape, read))
  }
  if (length(test) != 3 || !name %in% c("<", "<=", ">", ">=", "&", "|")) {
    refuse_formula(
      "tests ", shown(test),
      ". Compare with <, <=, > or >=, and join with & or |."
    )
  }
  if (name %in% c("&", "|")) {
    both <- c(
      read_test(test[[2]], tape, read), read_test(test[[3]], tape, read)
    )
    return(
      record(tape, "choose", c(both[1], if (name == "&") rev(both) else both))
    )
  }
  sides <- c(read(test[[2]]), read(test[[3]]))
  record(
    tape, if (nchar(name) == 1) "less" else "less_or_equal",
    if (startsWith(name, ">")) rev(sides) else sides
  )
}

# The tape of an expression, with the position of its result. The parameter
# `scale` is read as 1.
read_formula <- function(expression, parameters, scale = NULL) {
  tape <- new_tape()
  own <- setdiff(parameters, scale)
  symbols <- lapply(
    seq_along(own) - 1, function(i) record(tape, "parameter", number = i)
  )
  names(symbols) <- own
  symbols[scale] <- list(constant(tape, 1))
  list(tape = tape, mean = read_term(expression, tape, symbols))
}
