# What a report says about the reading of its data: the filter, the notes and
# the cautions.

filter_words <- function(data) {
  filter <- source_of_data(data)$filter
  if (!is.null(filter)) {
    # A deparsed filter may fail to parse if it held objects other than
    # constants. Its text is then shown unchanged.
    words <- tryCatch(test_words(str2lang(filter)), error = function(e) filter)
    paste0("Counted only where ", words, ".")
  }
}

operator_words <- c(
  "==" = "is", "%in%" = "is", "!=" = "is not", "&" = "and", "|" = "or",
  "<" = "is below", "<=" = "is at most", ">" = "is above", ">=" = "is at least"
)

# Translates a filter's condition into words. Any part with an operator that has
# no wording here is shown as R code.
test_words <- function(test) {
  if (!is.call(test)) {
    return(if (is.character(test)) quoted(test) else as.character(test))
  }
  operator <- deparse(test[[1]])[1]
  if (operator == "!" && identical(all.names(test)[2], "%in%")) {
    return(test_words(call("!=", test[[2]][[2]], test[[2]][[3]])))
  }
  parts <- vapply(as.list(test)[-1], test_words, "")
  if (operator %in% names(operator_words)) {
    return(paste(parts[1], operator_words[[operator]], parts[2]))
  }
  switch(operator,
    "(" = paste0("(", parts, ")"),
    c = in_words(parts, "or", most = Inf),
    deparse1(test)
  )
}

doubts_text <- function(warnings) {
  if (length(warnings) > 0) {
    paste0(
      "The data have ", count_of(length(warnings), "problem"), " that may ",
      "distort every figure. See \"What was counted\" below."
    )
  }
}

# The `warnings` about the data, and the `notes` on how they were read. Data
# from a tracker store theirs, so they are available even if the file was read
# long before. `heard` holds those that were given during this call, and may
# have a function by which their R code is `reworded`.
reading_account <- function(analysis, heard) {
  data <- analysis$data
  source <- source_of_data(data)
  cautions <- open_cautions(
    unique(c(source$cautions, heard$cautions)), data,
    analysis$assessment[["pauses"]]
  )
  said <- vapply(cautions, `[[`, "", "finding")
  serious <- vapply(cautions, `[[`, NA, "serious")
  notes <- c(union(source$account, heard$notes), pauses_text(analysis))
  lapply(
    list(warnings = unique(said[serious]), notes = c(notes, said[!serious])),
    function(text) in_bug_words((heard$reworded %||% c)(text), data)
  )
}

pauses_text <- function(analysis) {
  pauses <- idle_stretches(analysis$assessment[["clock"]])
  day <- function(time) vapply(time, day_words, "", analysis$data)
  if (!is.null(pauses)) {
    start <- pauses$start + 1e-6 * (pauses$end - pauses$start)
    stretches <- paste(day(start), "to", day(pauses$end))
    paste0("Work is taken to pause from ", in_words(stretches), ".")
  }
}

# The cautions that still apply. One about a gap in the log is dropped if the
# midpoint of the gap lies within a declared pause, and one about the end of the
# export if the data have since been cut short.
open_cautions <- function(cautions, data, pauses) {
  Filter(function(caution) {
    remedy <- caution$remedy
    if (!is.null(remedy$newest) && !is.null(data)) {
      return(as_date(observed_until(data), data) >= as.Date(remedy$newest))
    }
    if (!identical(remedy$kind, "pause") || is.null(pauses)) {
      return(TRUE)
    }
    days <- lapply(remedy[c("start", "end")], as.Date)
    middle <- as_time(days$start + (days$end - days$start) / 2, data, "pauses")
    any(findInterval(middle, c(rbind(pauses$start, pauses$end))) %% 2 == 0)
  }, cautions)
}
