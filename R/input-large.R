# Shorter ways through a large export, which give the same table.

large_text <- 1e6

# Of a tracker's export, the columns that reading it can use; NULL for all.
needed_columns <- function(lines, layout, reading) {
  rows <- lapply(
    lines[seq_along(lines) > layout$skip], split_line, layout$delimiter
  )
  sample <- with_header(
    lapply(seq_len(layout$width), function(j) vapply(rows, `[`, "", j)),
    layout$has_header
  )
  asked <- mget(column_arguments, reading)
  labels <- names(sample)
  role <- name_roles(labels)
  if (sum(role %in% "created") != 1 || any(vapply(asked, is.numeric, NA))) {
    return(NULL)
  }
  named <- c(
    unlist(asked), "pullrequest", "ispullrequest",
    filter_columns(reading$filter)
  )
  keys <- name_key(labels)
  if (!all(
    name_key(setdiff(named, c("pullrequest", "ispullrequest"))) %in% keys
  )) {
    return(NULL)
  }
  wanted <- role %in% c("created", "key") | keys %in% name_key(named) |
    grepl(type_names, keys) | grepl(outcome_names, keys)
  # Without a key, only the first column can tell an issue from an empty row.
  replace(wanted, 1, wanted[1] || !any(role %in% "key"))
}

# The separator under which a first line names a column of creation dates.
export_delimiter <- function(line) {
  Find(function(delimiter) {
    labels <- split_line(line, delimiter)
    length(labels) > 2 && "created" %in% name_roles(labels)
  }, c("\t", ";", "|", ","))
}

# By readr's fast reader, which would join rows at a stray quotation mark. So it
# is used only where there is none, and every row is whole. Otherwise NULL.
regular_columns <- function(text, above, layout, wanted) {
  if (is.null(wanted) || above > 0) {
    return(NULL)
  }
  edge <- paste0("[^\\n\\Q", layout$delimiter, "\\E]")
  stray <- paste0(
    "\"(?:(?<!", edge, "\")(?:[^\"]++|\"\")*+\"(?!", edge, ")(*SKIP)(*F))?"
  )
  if (grepl(stray, text, perl = TRUE, useBytes = TRUE)) {
    return(NULL)
  }
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(charToRaw(text), path)
  table <- suppressWarnings(readr::read_delim(
    path, layout$delimiter,
    col_names = paste0("x", seq_along(wanted)), na = character(),
    col_types = paste(ifelse(wanted, "c", "_"), collapse = ""), trim_ws = TRUE,
    locale = readr::locale(), num_threads = 1, lazy = FALSE, progress = FALSE
  ))
  if (nrow(readr::problems(table)) == 0) unname(lapply(table, clean_text))
}
