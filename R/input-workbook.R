# Excel workbooks.

is_workbook <- function(path) {
  bytes <- readBin(path, "raw", 4)
  starts_with_bytes(bytes, c(0x50, 0x4b, 3, 4)) ||
    starts_with_bytes(bytes, c(0xd0, 0xcf, 0x11, 0xe0))
}

read_workbook <- function(path, sheet, reading) {
  need_package("readxl", "Reading a workbook")
  zipped <- readBin(path, "raw", 1) == 0x50
  # readxl goes by the file's extension, which need not be right.
  copy <- tempfile(fileext = if (zipped) ".xlsx" else ".xls")
  on.exit(unlink(copy))
  file.copy(path, copy)
  as_file_error(what = "a workbook", {
    if (zipped) {
      check_file_size(
        sum(utils::unzip(copy, list = TRUE)$Length), 4 * largest_file
      )
    }
    sheets <- readxl::excel_sheets(copy)
    chosen <- choose_sheet(copy, sheets, sheet, reading)
    if (length(sheets) > 1) note(reading, "sheet ", cited(sheets[chosen]))
    columns <- sheet_columns(copy, chosen)
  })
  header <- sheet_header(columns, reading)
  columns <- lapply(columns, function(x) x[seq_along(x) > header$skip])
  with_header(columns, header$has_header)
}

sheet_header <- function(columns, reading) {
  if (length(columns) == 0) abort("file", "The sheet is empty.")
  top <- seq_len(min(150, length(columns[[1]])))
  find_header(lapply(top, function(i) vapply(columns, `[`, "", i)), reading)
}

choose_sheet <- function(path, sheets, sheet, reading) {
  listed <- in_words(cited(sheets), "or", most = 30)
  if (!is.null(sheet)) {
    chosen <- if (is_string(sheet)) {
      match(sheet, sheets)
    } else if (is_number(sheet)) {
      match(sheet, seq_along(sheets))
    } else {
      NA
    }
    if (is.na(chosen)) {
      refuse_argument(sheet, "sheet", paste("the name or number of", listed))
    }
    return(chosen)
  }
  known <- vapply(seq_along(sheets), function(i) {
    columns <- sheet_columns(path, i, 150)
    if (length(columns) == 0) {
      return(-1)
    }
    values <- any(looks_like_value(unlist(columns)))
    if (values) min(sheet_header(columns, reading)$known, 1) else -1
  }, 0)
  best <- which(known == max(known))
  if (length(best) > 1 && max(known) >= 0) {
    abort(
      "file", "Several sheets hold data. Choose ",
      in_words(cited(sheets[best]), "or", most = 30), " with `sheet`."
    )
  }
  best[1]
}

# As text, like any other file. Numbers are spelt with an exponent, so that
# their decimal point cannot be taken for a thousands separator.
sheet_columns <- function(path, sheet, rows = Inf) {
  cells <- readxl::read_excel(
    path, sheet,
    col_names = FALSE, col_types = "list", n_max = rows,
    .name_repair = "minimal", progress = FALSE
  )
  unname(lapply(cells, function(column) {
    text <- rep(NA_character_, length(column))
    words <- vapply(column, is.character, NA)
    dates <- vapply(column, is.object, NA)
    numbers <- !dates & vapply(column, is.numeric, NA)
    text[words] <- unlist(column[words])
    value <- as.double(unlist(column[numbers]))
    text[numbers] <- ifelse(
      value == round(value) & abs(value) < 1e15, sprintf("%.0f", value),
      sprintf("%.15e", value)
    )
    moments <- .POSIXct(round(as.double(unlist(column[dates]))), "UTC")
    text[dates] <- format(
      moments,
      if (all(unclass(moments) %% 86400 == 0)) {
        "%Y-%m-%d"
      } else {
        "%Y-%m-%d %H:%M:%S"
      }
    )
    clean_text(text)
  }))
}
