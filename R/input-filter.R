# Applies `filter`. In a list or a formula, a row passes a test if any value in
# its cell passes, except that `!=` must hold for all the values.

kept_rows <- function(table, settings) {
  n <- length(table[[1]])
  kept <- matching_rows(table, settings, "filter") %||% rep(TRUE, n)
  if (!any(kept)) abort("data", "`filter` keeps no row.")
  if (!all(kept)) note("kept ", sum(kept), " of ", count_of(n, "row"))
  kept
}

# Whether each row passes the argument `name`, or NULL if that is not given.
matching_rows <- function(table, settings, name) {
  filter <- settings[[name]]
  if (is.null(filter)) {
    return(NULL)
  }
  rows <- if (inherits(filter, "formula") && length(filter) == 2) {
    tryCatch(
      tested_rows(filter[[2]], table, environment(filter), settings),
      error = function(e) {
        if (inherits(e, "srgm_error")) stop(e)
        abort("argument", backticked(name), " fails: ", conditionMessage(e))
      }
    )
  } else if (mode(filter) %in% c("list", "character") &&
    length(names(filter)) > 0) {
    Reduce(`&`, Map(listed_rows, list(table), names(filter), filter, name))
  } else {
    refuse_argument(
      filter, name, "a named list of values, or a one-sided formula"
    )
  }
  if (!is.logical(rows) || length(rows) != length(table[[1]])) {
    abort(
      "argument", backticked(name), " must give TRUE or FALSE for each row."
    )
  }
  rows
}

listed_rows <- function(table, name, values, argument) {
  cells <- column_values(table, chosen_columns(table, name, argument))
  found <- lapply(as.list(values), has_value, cells = cells)
  for (value in values[!vapply(found, any, NA)]) {
    warn(
      "data", "No row has ", cited(value), " in column ", cited(name),
      ", which holds ",
      in_words(cited(utils::head(unique(unlist(cells$values)), 50))), "."
    )
  }
  Reduce(`|`, found, logical(length(cells$at)))
}

# The positions of the columns that an expression uses, named as in the
# expression. A variable of the user's takes precedence over a column, unless
# the column has exactly the same name.
formula_columns <- function(test, table, home) {
  at <- vapply(all.vars(test), function(name) {
    own <- get0(name, home)
    hidden <- !name %in% names(table) && !is.null(own) && !is.function(own)
    if (hidden) NA_integer_ else named_column(table, name)
  }, 0L)
  at[!is.na(at)]
}

tested_rows <- function(test, table, home, settings) {
  operator <- if (is.call(test)) deparse(test[[1]])[1] else ""
  parts <- as.list(test)[-1]
  if (operator %in% c("(", "!", "&", "|")) {
    return(do.call(operator, lapply(parts, tested_rows, table, home, settings)))
  }
  if (operator == "!=") {
    test[[1]] <- quote(`==`)
    return(!tested_rows(test, table, home, settings))
  }
  columns <- formula_columns(test, table, home)
  is_column <- function(x) is.name(x) && as.character(x) %in% names(columns)
  side <- which(vapply(parts, is_column, NA))
  compared <- length(side) == 1 && length(columns) == 1 &&
    operator %in% c("==", "%in%", "<", "<=", ">", ">=") &&
    !names(columns) %in% all.vars(parts[[3 - side]])
  rows <- if (compared) {
    other <- eval(parts[[3 - side]], home)
    compared_rows(table, columns, operator, other, side == 2, settings)
  }
  rows %||% evaluated_rows(test, table, columns, home)
}

# Compares a column with strings or dates without converting it to numbers, so
# that version "1.10" differs from "1.1". Returns NULL for any other comparison,
# which is left to R's usual rules.
compared_rows <- function(table, column, operator, other, reversed, settings) {
  single <- length(other) == 1
  if (!inherits(other, c("character", "factor", "Date", "POSIXt")) ||
    !(single || (operator == "%in%" && !reversed))) {
    return(NULL)
  }
  if (operator %in% c("==", "%in%")) {
    return(has_value(column_values(table, column), other))
  }
  compare <- function(x, y) {
    do.call(operator, if (reversed) list(y, x) else list(x, y)) %in% TRUE
  }
  date <- compared_date(table[[column]], other, settings)
  if (!is.null(date)) {
    return(compare(kept_dates(table, column, TRUE, settings), date))
  }
  any_value(column_values(table, column), function(x) {
    ranks <- version_ranks(c(as.character(other), x))
    compare(ranks[-1], ranks[1]) & nzchar(x)
  })
}

# `other` in days since 1970, if it is a date and the cells hold dates, which
# may be numbers such as Unix times. Otherwise NULL.
compared_date <- function(cells, other, settings) {
  dated <- holds_dates(cells) ||
    (grepl("^\\d{4}-\\d\\d-", other) && holds_numbers(first_values(cells)))
  if (dated) single_date(other, settings)
}

# Evaluates a test once for each combination of a row's values.
evaluated_rows <- function(test, table, columns, home) {
  row <- seq_along(table[[1]])
  mask <- list()
  for (name in names(columns)) {
    values <- table[[columns[[name]]]][row]
    if (is.character(values)) {
      cells <- column_values(table, columns[[name]])
      own <- cells$values[cells$at[row]]
      mask <- lapply(mask, rep, lengths(own))
      row <- rep(row, lengths(own))
      values <- typed_values(unlist(own))
    }
    mask[[name]] <- values
  }
  mask$is.na <- function(x) is.na(x) | x %in% ""
  holds <- eval(test, mask, home)
  if (!is.logical(holds) || length(holds) != length(row)) {
    return(holds)
  }
  seq_along(table[[1]]) %in% row[holds %in% TRUE]
}

# Converts text to numbers or logical values if every value allows it. Otherwise
# the text is unchanged, so that "NA" does not become a missing value.
typed_values <- function(text) {
  typed <- utils::type.convert(text, as.is = TRUE)
  if (is.character(typed) || all(is.na(typed))) text else typed
}

# The positions of the columns that `filter` looks at.
filter_columns <- function(table, filter) {
  if (inherits(filter, "formula")) {
    formula_columns(filter, table, environment(filter))
  } else {
    vapply(names(filter), named_column, 0L, table = table)
  }
}

# The filter as a formula's right-hand side, joined by `&` to the extra test
# `more`.
filter_test <- function(filter, more = NULL) {
  tests <- if (inherits(filter, "formula")) {
    list(filter[[2]])
  } else {
    Map(among_values, names(filter), filter)
  }
  joined_tests(c(tests, more), "&")
}

joined_tests <- function(tests, operator) {
  Reduce(function(x, y) call(operator, x, y), tests)
}

filter_text <- function(filter) {
  if (!is.null(filter)) deparse1(filter_test(filter), backtick = TRUE)
}

among_values <- function(name, values) {
  call("%in%", as.name(name), unname(unlist(values)))
}
