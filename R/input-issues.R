# Converts any tracker's export to a standard table of issues, which holds no
# text except keys and the names of classes, components and versions.

# A list with each issue's `row` in the export, the days on which it was `found`
# and `resolved`, its `class`, its `component`, its `version` and its `key`. The
# last five may be absent.
issue_table <- function(table, days, closed, roles, format, settings) {
  field <- function(name, most) {
    column <- field_column(table, name, format)
    cells <- if (!is.null(column)) column_values(table, column)
    if (length(cells$text) %in% seq_len(most)) cell_factor(cells)
  }
  Filter(Negate(is.null), list(
    row = row_numbers(table), found = as.vector(days),
    resolved = if (!is.null(closed)) {
      checked_closings(table, days, closed, roles$resolved)
    },
    class = if (is.null(roles$class)) {
      field("priority", most_classes)
    } else {
      issue_classes(table, roles$class, settings$classes)
    },
    component = field("component", most_series),
    version = field("version", most_series),
    key = issue_keys(table, c(field_column(table, "key", format), roles$key))
  ))
}

# A factor with a level for each combination of values in a cell. The values are
# sorted and joined by `value_mark`.
cell_factor <- function(cells) {
  joined <- vapply(cells$values, function(x) joined_values(sort(x)), "")
  cells$values <- as.list(joined)
  group_factor(value_groups(cells), length(cells$at))
}

group_factor <- function(groups, n) {
  code <- integer(n)
  rows <- unlist(groups, use.names = FALSE)
  code[rows] <- rep(seq_along(groups), lengths(groups))
  structure(code, levels = as.character(names(groups)), class = "factor")
}

checked_closings <- function(table, created, closed, column) {
  # A closing date without a time of day may equal the day of creation.
  earliest <- ifelse(closed == floor(closed), floor(created), created)
  cell_refuser(table, column)(
    closed < earliest, "Correct the date, or leave the row out with `filter`.",
    "has an issue fixed before it was found"
  )
  pmax(closed, created)
}

# The keys as text, from the first of `columns` that holds short codes with a
# digit. A column of titles or of people may have a key's name too.
issue_keys <- function(table, columns) {
  holds_keys <- function(cells) {
    code <- "^(\\pL+ )?[^ @]*[0-9][^ @]*$"
    isTRUE(mean(grepl(code, first_values(cells), perl = TRUE)) > 0.5)
  }
  keys <- Find(holds_keys, table[columns])
  if (is.numeric(keys)) {
    replace(sprintf("%.15g", as.double(keys)), is.na(keys), NA)
  } else if (!is.null(keys)) {
    as.character(keys)
  }
}

issue_classes <- function(table, column, classes) {
  cells <- column_values(table, column)
  name <- cited(names(table)[column])
  if (is.null(classes)) {
    groups <- value_groups(cells)
  } else if (is.character(unlist(classes))) {
    groups <- lapply(classes, function(x) which(has_value(cells, x)))
    listed <- vapply(classes, toString, "")
    names(groups) <- unique_labels(names(classes), listed)
  } else {
    refuse_argument(
      classes, "classes", "a character vector or a named list of them"
    )
  }
  check_group_count(
    groups, name, most_classes, "classes. Merge them with `classes`."
  )
  n <- length(cells$at)
  row <- which(tabulate(c(0, unlist(groups, use.names = FALSE)), n) != 1)[1]
  if (!is.na(row)) {
    held <- paste("holds", cited(cells$text[cells$at[row]]))
    refuse_cell(table, column, row, NULL, held, paste(
      "Put that in exactly one of `classes`,",
      "or leave the row out with `filter`."
    ))
  }
  note("classes from ", name)
  group_factor(groups, n)
}

imported_rows <- function(table, kept, settings) {
  imported <- kept & matching_rows(table, settings, "imported") %||% FALSE
  if (all(imported[kept])) {
    abort("data", "`imported` covers every issue, so none is left to count.")
  }
  if (!is.null(settings$imported)) {
    note("set aside ", count_of(sum(imported), "imported issue"))
  }
  imported
}

# The imported issues that were open at some time within the `edges`. One that
# was closed by the day of its import says nothing about the pace of fixing.
in_backlog <- function(imported, created, closed, edges) {
  if (is.null(closed) || !any(imported)) {
    return(FALSE)
  }
  imported & created < max(edges) &
    (is.na(closed) | closed >= pmax(floor(created) + 1, edges[1]))
}
