# Checks on single columns. Valid input needs only a few vectorised tests; the
# slower search for the faulty row runs only if a test fails.

# Formats a number with enough digits to identify it, so that a message that
# calls 3 + 4e-16 fractional does not show it as 3.
show_number <- function(x) {
  if (!is.finite(x)) {
    return(format(x))
  }
  text <- sprintf("%.15g", x)
  if (as.numeric(text) == x) text else sprintf("%.17g", x)
}

refuse_rows <- function(bad, name, problem, remedy) {
  rows <- which(bad)
  abort(
    "data", backticked(name), " is ", problem, " in ",
    if (length(rows) == 1) "row " else "rows ", in_words(rows), ". ", remedy
  )
}

refuse_column_type <- function(x, name) {
  dated <- inherits(x, c("Date", "POSIXt")) ||
    is.atomic(x) && any(grepl("^ *\\d+[-/.]\\w+[-/.]\\d+", utils::head(x)))
  remedy <- if (dated) {
    paste(
      "Give the time since testing began as a plain number, or give the dates",
      "to as_failures(), alone or in a data frame."
    )
  } else if (is.factor(x)) {
    "Convert it with as.numeric(as.character(x))."
  } else if (inherits(x, "difftime")) {
    "Give the time since testing began as a plain number."
  } else if (is.data.frame(x)) {
    "Give a single column, or give the data frame to as_failures()."
  } else if (is.list(x) || is.array(x)) {
    "Give a single column."
  } else {
    "Convert it with as.numeric()."
  }
  abort(
    "data", backticked(name), " must be a numeric vector, not ",
    describe_value(x), ". ", if (!dated) first_word_among_numbers(x), remedy
  )
}

# One stray word makes read.csv() return a whole column as text.
first_word_among_numbers <- function(x) {
  if (!is.character(x) && !is.factor(x)) {
    return(NULL)
  }
  row <- match(NA, suppressWarnings(as.numeric(as.character(x))))
  if (!is.na(row)) {
    paste0("Row ", row, " holds ", quoted(x[row]), ", which is no number. ")
  }
}

check_complete <- function(x, name) {
  if (anyNA(x)) {
    refuse_rows(
      is.na(x), name, "missing",
      "Fill in what was observed: a missing value is not taken for 0."
    )
  }
}

refuse_infinite <- function(x, name) {
  refuse_rows(is.infinite(x), name, "infinite", "Give finite values.")
}

# Finite numbers of 0 or more, returned as a bare double vector.
check_amounts <- function(x, name) {
  if (!is.numeric(x) || length(dim(x)) > 1) refuse_column_type(x, name)
  x <- as.double(x)
  if (!anyNA(x) && min(x, 0) == 0 && max(x, 0) < Inf) {
    return(x)
  }
  check_complete(x, name)
  if (max(x) == Inf) refuse_infinite(x, name)
  refuse_rows(x < 0, name, "negative", "Give values of 0 or more.")
}

check_counts <- function(x, name) {
  x <- check_amounts(x, name)
  fractional <- x != trunc(x)
  if (any(fractional)) {
    refuse_rows(
      fractional, name, "fractional",
      paste0(
        "Give whole numbers of failures, not ",
        show_number(x[fractional][1]), "."
      )
    )
  }
  x
}

check_rising <- function(x, name, remedy, strictly = FALSE) {
  if (is.unsorted(x, strictly = strictly)) {
    step <- diff(x)
    row <- which(if (strictly) step <= 0 else step < 0)[1] + 1L
    change <- if (step[row - 1] == 0) " stays at " else " falls from "
    abort(
      "data", backticked(name), change, show_number(x[row - 1]),
      if (step[row - 1] < 0) paste(" to", show_number(x[row])),
      " in row ", row, ". ", remedy
    )
  }
  x
}

check_interval_ends <- function(x, name) {
  x <- check_amounts(x, name)
  if (length(x) > 0 && x[1] == 0) {
    refuse_rows(
      x == 0, name, "0",
      "Give the end of each interval: the first starts at 0 and ends later."
    )
  }
  check_rising(
    x, name,
    "Give the end of each interval once, in order, counted from the start.",
    strictly = TRUE
  )
}

check_failure_times <- function(x, name) {
  x <- check_amounts(x, name)
  if (length(x) > 0 && x[1] == 0) {
    refuse_rows(
      cumsum(x) == 0, name, "0",
      "Count time from the start of testing, before the first failure."
    )
  }
  check_rising(
    x, name,
    "Sort the times, or give times between failures as `between`."
  )
}

check_covariate <- function(x, name) {
  usable <- is.numeric(x) || is.factor(x) || is.character(x) || is.logical(x)
  if (!usable || length(dim(x)) > 1) {
    abort(
      "data", backticked(name), " must be a numeric, factor, character or ",
      "logical vector, not ", describe_value(x), ". Convert it or leave it out."
    )
  }
  check_complete(x, name)
  if (any(is.infinite(x))) refuse_infinite(x, name)
  x
}

check_rows <- function(x, name, n, reference) {
  if (length(x) != n) {
    abort(
      "data", backticked(name), " has ", count_of(length(x), "value"),
      " but ", backticked(reference), " has ", n,
      ". Give one value for each interval."
    )
  }
  x
}

# The name of whichever of two alternative arguments was given.
given_one_of <- function(..., required = TRUE) {
  given <- ...names()[!vapply(list(...), is.null, NA)]
  if (length(given) > 1 || (required && length(given) == 0)) {
    abort(
      "argument", "Give ", in_words(backticked(...names()), "or"),
      if (length(given) > 1) ", not both", "."
    )
  }
  given
}

check_unit <- function(unit) {
  if (!is.null(unit) && !(is_string(unit) && nzchar(unit))) {
    refuse_argument(unit, "unit", "NULL or a name such as \"weeks\"")
  }
  if (!is.null(unit)) valid_text(unit)
}
