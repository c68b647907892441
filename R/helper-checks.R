# Checks on the arguments of exported functions. Each error names the argument.

describe_value <- function(x) {
  plain <- is.vector(x) && is.atomic(x)
  if (is.null(x)) {
    "NULL"
  } else if (plain && length(x) == 1) {
    if (is.character(x)) quoted(x) else format(x)
  } else if (all(plain, is.numeric(x), length(x) %in% 2:6)) {
    labels <- if (!is.null(names(x))) paste(names(x), "= ")
    paste0("c(", toString(paste0(labels, signif(x, 6))), ")")
  } else {
    paste0("a value of class ", class(x)[1], " and length ", length(x))
  }
}

refuse_argument <- function(x, name, wanted) {
  abort(
    "argument", backticked(name), " must be ", wanted, ", not ",
    describe_value(x), "."
  )
}

is_number <- function(x) {
  is.numeric(x) && length(x) == 1 && !is.na(x)
}

is_string <- function(x) {
  is.character(x) && length(x) == 1 && !is.na(x)
}

are_strings <- function(x) {
  is.character(x) && length(x) > 0 && !anyNA(x)
}

check_string <- function(x, name) {
  if (!is_string(x)) refuse_argument(x, name, "a single string")
  x
}

check_flag <- function(x, name) {
  if (!isTRUE(x) && !isFALSE(x)) refuse_argument(x, name, "TRUE or FALSE")
  x
}

check_positive <- function(x, name, finite = TRUE) {
  if (!is_number(x) || x <= 0 || (finite && is.infinite(x))) {
    refuse_argument(x, name, "a single positive number")
  }
  as.numeric(x)
}

check_whole <- function(x, name, least = 1, most = 1e7) {
  if (!is_number(x) || x != round(x) || x < least || x > most) {
    limit <- format(most, big.mark = big_mark(), scientific = FALSE)
    refuse_argument(x, name, paste("a whole number from", least, "to", limit))
  }
  as.integer(x)
}

check_probability <- function(x, name) {
  if (!is_number(x) || x <= 0 || x >= 1) {
    refuse_argument(x, name, "a single number between 0 and 1")
  }
  as.numeric(x)
}

# As in match.arg(), the whole vector of choices selects the first choice.
check_choice <- function(x, name, choices) {
  if (identical(x, choices)) {
    return(choices[1])
  }
  if (!is_string(x) || !x %in% choices) {
    refuse_argument(x, name, in_words(quoted(choices), "or", most = 20))
  }
  as.vector(x)
}

check_class <- function(x, name, class, wanted) {
  if (!inherits(x, class)) refuse_argument(x, name, wanted)
  x
}

# A misspelt argument must not vanish into the dots of a method.
check_no_dots <- function(...) {
  if (...length() == 0) {
    return(invisible())
  }
  named <- setdiff(...names(), c("", NA))
  abort(
    "argument",
    if (length(named) > 0) {
      paste("Unknown argument", in_words(backticked(named)))
    } else {
      "Too many unnamed arguments"
    },
    ". See the help page for the arguments that apply."
  )
}

check_named_numbers <- function(x, name, example) {
  labels <- names(x)
  usable <- is.numeric(x) && !is.null(labels) && !anyNA(labels) &&
    all(nzchar(labels)) && !anyDuplicated(labels)
  if (!usable) {
    refuse_argument(
      x, name, paste("numbers with a different name each, such as", example)
    )
  }
  x
}

need_package <- function(name, purpose) {
  if (!requireNamespace(name, quietly = TRUE)) {
    abort(
      "package", purpose, " needs the package ", name, ". Install it with ",
      "install.packages(\"", name, "\")."
    )
  }
}

most_values <- 1e7

check_length <- function(x, name) {
  if (length(x) > most_values) {
    abort(
      "argument", backticked(name), " has ", plain_numbers(length(x)),
      " values, and the limit is ", plain_numbers(most_values), "."
    )
  }
}

check_probabilities <- function(x, name) {
  check_length(x, name)
  if (!is.numeric(x) || length(x) == 0 || !isTRUE(all(x > 0 & x < 1))) {
    refuse_argument(x, name, "numbers between 0 and 1")
  }
  as.double(x)
}

# Returns `value`. If the user's `expression` for it is a test or a sum that R
# cannot evaluate, the error says that a formula needs a tilde.
with_tilde_hint <- function(value, expression, name) {
  if (!is.call(expression) || !is_operation(expression)) {
    return(value)
  }
  tryCatch(value, error = function(e) {
    if (inherits(e, "srgm_error")) stop(e)
    abort(
      "argument", backticked(name), " cannot be evaluated: ",
      conditionMessage(e), ". If it is a formula, start it with a tilde, as ",
      "in ~ ", deparse1(expression), "."
    )
  })
}

is_operation <- function(expression) {
  operators <- "^([-+*/^!&|(<>]|[=!<>]=|%in%|exp|log|is[.]na|grepl)$"
  grepl(operators, deparse(expression[[1]])[1])
}
