# Shortcuts that read a large export faster without changing the result.

large_text <- 1e6

# For each column of a tracker's export, whether the reader may need it. Returns
# NULL for any other table. The attribute `glimpsed` holds the first cells of an
# unused column of resolution dates, which are enough to point the column out to
# the user.
needed_columns <- function(lines, layout, settings) {
  rows <- split_lines(lines[seq_along(lines) > layout$skip], layout$delimiter)
  sample <- with_clean_names(with_header(
    lapply(seq_len(layout$width), function(j) vapply(rows, `[`, "", j)),
    layout$has_header
  ))
  asked <- settings[column_arguments]
  role <- name_roles(names(sample))
  named <- c(
    vapply(as.character(unlist(asked)), named_column, 0L, table = sample),
    filter_columns(sample, settings$filter),
    filter_columns(sample, settings$imported)
  )
  if (sum(role %in% "created") != 1 || anyNA(named)) {
    return(NULL)
  }
  keys <- name_key(names(sample))
  format <- table_format_of(sample)
  fields <- c(
    lapply(
      setdiff(names(issue_fields), "resolved"), field_column,
      table = sample, format = format
    ),
    outcome_columns(sample),
    if (!is.null(settings$resolved)) state_columns(sample, format)
  )
  wanted <- role %in% c("created", "key") | grepl(type_names, keys) |
    keys %in% c(keys[c(named, unlist(fields))], pull_request_names) |
    field_key(names(sample)) %in% unlist(format$signs)
  # Without a key, only the first column can tell an issue from an empty row.
  wanted[1] <- wanted[1] || !any(role %in% "key")
  resolved <- setdiff(field_column(sample, "resolved", format), which(wanted))
  structure(wanted, names = names(sample), glimpsed = sample[resolved])
}

# The separator that splits the first line into column names of which one is a
# name for creation dates.
export_delimiter <- function(line) {
  Find(function(delimiter) {
    labels <- split_lines(line, delimiter)[[1]]
    length(labels) > 2 && "created" %in% name_roles(labels)
  }, c("\t", ";", "|", ","))
}

# Splits out the `wanted` columns in C++. Returns NULL unless every row is
# complete and every quotation mark is correctly placed.
regular_columns <- function(text, layout, wanted) {
  if (is.null(wanted) || layout$skip > 0 || grepl(" ", layout$delimiter)) {
    return(NULL)
  }
  columns <- engine_split_records(text, layout$delimiter, wanted, 1)
  if (is.null(columns)) {
    return(NULL)
  }
  names(columns) <- names(which(wanted))
  glimpsed <- lapply(attr(wanted, "glimpsed"), `length<-`, length(columns[[1]]))
  columns <- lapply(columns, function(cells) {
    odd <- attr(cells, "odd")
    cells[odd] <- for_distinct(cells[odd], function(x) {
      clean_text(gsub("\"\"", "\"", x, fixed = TRUE))
    })
    as.vector(cells)
  })
  c(columns, glimpsed)
}
