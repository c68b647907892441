# The findings as pieces of HTML, which the report and the app both show.
# htmltools escapes every string.

findings_style <- function() {
  path <- system.file("report", "findings.css", package = "srgm")
  htmltools::includeCSS(path)
}

first_screen_html <- function(figures) {
  tags <- htmltools::tags
  verdict <- ship_verdict(figures)
  card <- function(label, value, note) {
    tags$div(
      class = "figure", tags$p(label), tags$p(class = "value", value),
      tags$p(class = "aside", note)
    )
  }
  cards <- headline_figures(figures)
  htmltools::tagList(
    tags$section(
      class = paste("verdict", verdict$tone),
      tags$h2(verdict$headline), lapply(verdict$detail, tags$p)
    ),
    tags$div(class = "figures", unname(do.call(Map, c(card, cards)))),
    tags$p(class = "aside", headline_note(figures))
  )
}

tables_html <- function(figures) {
  tags <- htmltools::tags
  lapply(finding_tables(figures), function(table) {
    tags$section(
      tags$h2(table$title), lapply(table$lead, tags$p),
      html_table(table$columns)
    )
  })
}

# `columns` is a named list of vectors; the first labels the rows.
html_table <- function(columns) {
  tags <- htmltools::tags
  rows <- lapply(seq_along(columns[[1]]), function(i) {
    cells <- unname(lapply(columns, `[[`, i))
    tags$tr(tags$th(scope = "row", cells[[1]]), lapply(cells[-1], tags$td))
  })
  tags$div(class = "scroll", tags$table(
    class = "findings",
    tags$thead(tags$tr(lapply(names(columns), tags$th, scope = "col"))),
    tags$tbody(rows)
  ))
}

filter_html <- function(filter) {
  if (!is.null(filter)) {
    # A deparsed filter may fail to parse if it held objects other than
    # constants. Its text is then shown unchanged.
    words <- tryCatch(test_words(str2lang(filter)), error = function(e) filter)
    htmltools::p(class = "aside", paste0("Counted only where ", words, "."))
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

doubts_html <- function(cautions) {
  serious <- sum(vapply(cautions, `[[`, NA, "serious"))
  if (serious > 0) {
    htmltools::tags$p(
      class = "warning", role = "alert", paste0(
        "The data have ", count_of(serious, "problem"), " that may distort ",
        "every figure. See \"What was counted\" below."
      )
    )
  }
}

counted_html <- function(analysis) {
  tags <- htmltools::tags
  pauses <- idle_stretches(analysis$assessment[["clock"]])
  day <- function(time) vapply(time, day_words, "", analysis$data)
  htmltools::tagList(
    lapply(analysis$notes, tags$p),
    if (!is.null(pauses)) {
      start <- pauses$start + 1e-6 * (pauses$end - pauses$start)
      stretches <- paste(day(start), "to", day(pauses$end))
      tags$p(paste0("Work is taken to pause from ", in_words(stretches), "."))
    },
    lapply(open_cautions(analysis$cautions, analysis$assessment), function(x) {
      tags$p(class = if (x$serious) "warning", x$finding)
    })
  )
}

# The cautions that still apply. A caution about a gap in the log is dropped if
# the midpoint of the gap lies within a declared pause.
open_cautions <- function(cautions, assessment) {
  pauses <- assessment[["pauses"]]
  Filter(function(caution) {
    if (!identical(caution$remedy$kind, "pause") || is.null(pauses)) {
      return(TRUE)
    }
    days <- lapply(caution$remedy[c("start", "end")], as.Date)
    middle <- days$start + (days$end - days$start) / 2
    middle <- as_time(middle, assessment$data, "pauses")
    any(findInterval(middle, c(rbind(pauses$start, pauses$end))) %% 2 == 0)
  }, cautions)
}
