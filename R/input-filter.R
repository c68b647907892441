# Which rows `filter` keeps.

# Whether each row has any of the values, in any column of that name. A cell may
# list several labels.
has_value <- function(table, column, values) {
  wanted <- tolower(clean_text(values))
  found <- lapply(
    table[names(table) == names(table)[column]], for_distinct,
    function(cells) {
      cells <- tolower(cells)
      cells %in% wanted | vapply(
        strsplit(cells, " ?[,;] ?"), function(x) any(x %in% wanted), NA
      )
    }
  )
  Reduce(`|`, found)
}

kept_rows <- function(table, reading) {
  filter <- reading$filter
  n <- length(table[[1]])
  kept <- if (is.null(filter)) {
    rep(TRUE, n)
  } else if (inherits(filter, "formula") && length(filter) == 2) {
    formula_rows(table, filter)
  } else if ((is.list(filter) || is.character(filter)) &&
    length(names(filter)) > 0) {
    Reduce(`&`, Map(listed_rows, list(table), names(filter), filter))
  } else {
    refuse_argument(
      filter, "filter", "a named list of values, or a one-sided formula"
    )
  }
  if (!any(kept)) abort("data", "`filter` keeps no row.")
  if (!all(kept)) note(reading, "kept ", sum(kept), " of ", count_of(n, "row"))
  kept
}

listed_rows <- function(table, name, values) {
  column <- chosen_columns(table, name, "filter")
  kept <- logical(length(table[[column]]))
  for (value in as.list(values)) {
    found <- has_value(table, column, value)
    if (!any(found)) {
      seen <- unique(table[[column]])
      warn(
        "data", "No row has ", cited(value), " in column ", cited(name),
        ", which holds ",
        in_words(cited(utils::head(seen, 50))), "."
      )
    }
    kept <- kept | found
  }
  kept
}

formula_rows <- function(table, filter) {
  used <- table[intersect(all.vars(filter), names(table))]
  used <- lapply(used, function(x) {
    if (is.character(x)) utils::type.convert(x, as.is = TRUE) else x
  })
  kept <- tryCatch(
    eval(filter[[2]], used, environment(filter)),
    error = function(e) {
      abort("argument", "`filter` fails: ", conditionMessage(e))
    }
  )
  if (!is.logical(kept) || length(kept) != length(table[[1]])) {
    abort("argument", "`filter` must give TRUE or FALSE for each row.")
  }
  kept %in% TRUE
}

filtered <- function(table, reading) {
  take_table_rows(table, which(kept_rows(table, reading)))
}
