# Runs the stages of reading failure data, and reports what each stage did.

# Reading has three stages, and each passes a plain value to the next.
#
# 1. read_table() turns a file into a table, which is a named list of columns.
# 2. column_roles() says what each column means.
# 3. read_tracker() or read_periods() builds failure data from those columns,
#    and the result is checked for signs of a wrong guess.
#
# `settings` is the list of the user's arguments. A stage reports what it did
# with note(), and reported_reading() collects the notes into one message.

reading_settings <- function(..., .layout = list()) {
  settings <- as.list(formals(as_failures))[-1]
  given <- reading_arguments(...)
  labels <- names(given) %||% character(length(given))
  do.call(check_no_dots, given[!labels %in% names(settings)], quote = TRUE)
  settings[labels] <- given
  choices <- list(
    by = c("day", "week", "month"), date_order = c("dmy", "mdy", "ymd"),
    decimal = c(".", ",")
  )
  for (name in names(Filter(Negate(is.null), settings[names(choices)]))) {
    check_choice(check_string(settings[[name]], name), name, choices[[name]])
  }
  check_unit(settings$unit)
  check_statuses(settings$statuses)
  if (check_string(settings$tz, "tz") != "UTC" &&
    !settings$tz %in% OlsonNames()) {
    refuse_argument(settings$tz, "tz", "a time zone from OlsonNames()")
  }
  if (!is.null(.layout$skip)) check_whole(.layout$skip, "skip", 0, 1e4)
  if (!is.null(.layout$header)) check_flag(.layout$header, "header")
  .layout$format <- check_format(.layout$format)
  c(settings, .layout)
}

# Returns the `columns` of a file and, where known, the `separator` of its
# fields, its `unit` of time, and `paging`, which tells warn_of_full_page()
# which page sizes to check.
read_table <- function(path, settings) {
  if (is_workbook(path)) {
    return(read_workbook(path, settings))
  }
  if (!is.null(settings$sheet)) {
    abort("argument", "`sheet` applies only to a workbook.")
  }
  read_text(path, settings)
}

interpret_table <- function(file, settings) {
  table <- with_clean_names(file$columns)
  settings$unit <- settings$unit %||% file$unit
  settings$separator <- file$separator %||% ""
  table <- chosen_block(turned_table(table, settings), settings)
  format <- table_format_of(table, settings$format)
  roles <- column_roles(table, format, settings)
  table <- data_rows(table, roles)
  if (is_tracker(roles)) {
    warn_of_full_page(table, format, file$paging %||% "table")
    return(read_tracker(table, roles, format, settings))
  }
  if (!is.null(settings$imported)) {
    abort("argument", "`imported` needs a table with a row for each issue.")
  }
  settings$used <- unlist(roles)
  kept <- take_kept(table, kept_rows(table, settings))
  read <- if (identical(format$title, "AFL")) read_afl else read_periods
  data <- read(kept, roles, settings)
  note_unused_columns(table[-settings$used])
  check_reading(data, kept, roles, settings)
  data
}

with_clean_names <- function(table) {
  if (length(table) > most_columns) refuse_columns(length(table))
  labels <- clean_text(names(table))
  labels[is.na(labels)] <- paste0("V", which(is.na(labels)))
  stats::setNames(table, labels)
}

note_unused_columns <- function(unused) {
  listed <- function(chosen) in_words(cited(names(unused)[chosen]), most = 5)
  empty <- vapply(unused, is_empty_column, NA)
  named <- empty & !is.na(name_roles(names(unused)))
  if (any(named)) note("ignored the empty ", listed(named))
  if (!all(empty)) note("ignored ", listed(!empty))
}

note <- function(...) {
  signalCondition(srgm_condition("note", "condition", ...))
}

# Reports something that may mislead an analysis. The `finding` describes it
# without R code, the `advice` gives the R code that deals with it, and `remedy`
# is the same advice as a list, for the app. A `serious` finding becomes a
# warning, and any other a message.
point_out <- function(finding, advice, remedy = NULL, serious = FALSE) {
  type <- if (serious) "warning" else "condition"
  caution <- srgm_condition("data", type, finding, " ", advice)
  caution[c("finding", "remedy")] <- list(finding, remedy)
  if (serious) warning(caution) else signalCondition(caution)
}

# Arguments as a message suggests them. test-input-advice.R runs each suggestion
# on the input that raised it.
suggested <- function(...) {
  values <- vapply(list(...), function(x) {
    sub("^~", "~ ", deparse1(x, backtick = TRUE))
  }, "")
  backticked(paste(names(values), "=", values, collapse = ", "))
}

caution_record <- function(condition) {
  message <- trimws(conditionMessage(condition))
  list(
    message = message, finding = condition$finding %||% message,
    remedy = condition$remedy, serious = inherits(condition, "warning")
  )
}

# Evaluates `code`, which returns failure data, and reports in one message how
# the data were read. Data from a tracker keep the report in their attribute
# `source`.
reported_reading <- function(code, settings, file = NULL) {
  notes <- character()
  cautions <- list()
  remember <- function(x) cautions <<- c(cautions, list(caution_record(x)))
  data <- withCallingHandlers(
    code,
    srgm_condition_note = function(x) notes <<- union(notes, x$message),
    srgm_condition_data = remember, srgm_warning = remember,
    # A wrong guess at the encoding garbles the names of the columns.
    srgm_error_data = function(error) {
      if (any(grepl("Windows-1252", notes, fixed = TRUE))) {
        error$message <- paste(
          error$message, "If letters look wrong, give the file's `encoding`."
        )
        stop(error)
      }
    }
  )
  timed <- !is_plain_list(data) && has_exact_times(data)
  account <- paste0(
    "Read ", if (is.null(file)) "the data" else quoted(file), " as ",
    size_text(data), if (timed) " with their times", ": ",
    paste(notes, collapse = "; "), "."
  )
  inform("data", account)
  for (caution in Filter(function(x) !x$serious, cautions)) {
    said <- srgm_condition("data", "message", caution$message, "\n")
    said[c("finding", "remedy")] <- caution[c("finding", "remedy")]
    message(said)
  }
  with_source(data, list(
    file = file, filter = filter_text(settings$filter), account = account,
    cautions = cautions
  ))
}

# The arguments as a list. A filter without its tilde gets an error that says
# so.
reading_arguments <- function(...) {
  expressions <- as.list(substitute(list(...)))[-1]
  for (i in which(names(expressions) %in% c("filter", "imported"))) {
    with_tilde_hint(...elt(i), expressions[[i]], names(expressions)[i])
  }
  list(...)
}
