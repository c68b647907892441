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

tables_html <- function(tables) {
  tags <- htmltools::tags
  lapply(unname(tables), function(table) {
    tags$section(
      tags$h2(table$title), lapply(table$lead, tags$p),
      if (length(table$columns) > 0) html_table(table$columns)
    )
  })
}

# `columns` is a named list of vectors; the first labels the rows. On a phone, a
# wide table shows each row as a block, so each cell carries its column's name.
html_table <- function(columns) {
  tags <- htmltools::tags
  rows <- lapply(seq_along(columns[[1]]), function(i) {
    cells <- Map(function(name, column) {
      tags$td(`data-label` = name, if (!is.na(column[[i]])) column[[i]])
    }, names(columns)[-1], columns[-1])
    tags$tr(tags$th(scope = "row", columns[[1]][[i]]), unname(cells))
  })
  tags$div(class = "scroll", tags$table(
    class = "findings", class = if (length(columns) > 4) "wide",
    tags$thead(tags$tr(lapply(names(columns), tags$th, scope = "col"))),
    tags$tbody(rows)
  ))
}
