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

# Jira repeats a column for each label. A comparison then holds if it does in
# any of them, and `!=` if it does in all.
test_rows <- function(test, columns, home) {
  operator <- if (is.call(test)) deparse(test[[1]])[1] else ""
  labels <- intersect(all.vars(test), names(columns))
  copies <- max(1, table(names(columns))[labels])
  if (copies == 1) {
    return(eval(test, columns[labels], home))
  }
  if (operator %in% c("(", "!", "&", "|")) {
    return(
      do.call(operator, lapply(as.list(test)[-1], test_rows, columns, home))
    )
  }
  results <- lapply(seq_len(copies), function(k) {
    own <- lapply(labels, function(name) {
      rep_len(columns[names(columns) == name], k)[[k]]
    })
    eval(test, stats::setNames(own, labels), home) %in% (operator != "!=")
  })
  xor(Reduce(`|`, results), operator == "!=")
}

text_name <- function(name) {
  sprintf("%s (text)", name)
}

compares_with_text <- function(test) {
  deparse(test[[1]])[1] %in% c("==", "!=", "%in%") && is.name(test[[2]]) &&
    all(all.names(test[[3]]) == "c") && is.character(eval(test[[3]], baseenv()))
}

# A column of numbers that is compared with strings is compared as it was
# written, so that version "1.10" is not "1.1".
with_text_comparisons <- function(test, numbers) {
  if (!is.call(test)) {
    return(test)
  }
  if (compares_with_text(test) && as.character(test[[2]]) %in% numbers) {
    test[[2]] <- as.name(text_name(as.character(test[[2]])))
    return(test)
  }
  inner <- vapply(as.list(test), is.call, NA)
  test[inner] <- lapply(as.list(test)[inner], with_text_comparisons, numbers)
  test
}

formula_rows <- function(table, filter) {
  written <- table[names(table) %in% all.vars(filter)]
  used <- lapply(written, function(x) {
    if (is.character(x)) utils::type.convert(x, as.is = TRUE) else x
  })
  written <- written[vapply(used, is.numeric, NA)]
  filter[[2]] <- with_text_comparisons(filter[[2]], names(written))
  used <- c(used, stats::setNames(written, text_name(names(written))))
  kept <- tryCatch(
    test_rows(filter[[2]], used, environment(filter)),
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

filter_columns <- function(filter) {
  if (inherits(filter, "formula")) all.vars(filter) else names(filter)
}
