# The findings as Markdown, with the tables of GitHub's dialect.

report_markdown <- function(analysis, title) {
  assessed <- !is.null(analysis$assessment)
  found <- Filter(length, page_findings(analysis))
  tables <- if (assessed) finding_tables(analysis)
  blocks <- c(
    markdown_heading(title, 1),
    as_markdown(c(filter_words(analysis$data), doubts_text(analysis$warnings))),
    if (assessed) first_screen_markdown(analysis),
    unlist(lapply(tables, function(table) {
      c(
        markdown_heading(table$title), as_markdown(table$lead),
        if (length(table$columns) > 0) markdown_table(table$columns)
      )
    })),
    markdown_list("What was counted", c(analysis$warnings, analysis$notes)),
    markdown_list(
      if (assessed) "In more detail" else "Findings",
      paste0(capitalised(names(found)), ": ", found)
    ),
    markdown_table(forecast_columns(analysis$forecast, analysis$data)),
    markdown_list("Caveats", page_caveats(analysis)),
    if (!assessed) {
      c(markdown_heading("Models"), markdown_table(ranking_columns(analysis)))
    }
  )
  paste0(paste(blocks[nzchar(blocks)], collapse = "\n\n"), "\n")
}

first_screen_markdown <- function(figures) {
  verdict <- ship_verdict(figures)
  cards <- headline_figures(figures)
  c(
    markdown_heading(verdict$headline), as_markdown(verdict$detail),
    markdown_table(list(
      Figure = cards$label, Number = cards$value, Range = cards$note
    )),
    as_markdown(headline_note(figures))
  )
}

# Escapes what Markdown, or a wiki's extensions of it, would take for markup: a
# tag, emphasis, a link, a formula, a template, an emoji or the end of a cell.
# No line starts with the user's text, so markers of lists need no escape.
as_markdown <- function(text) {
  text <- gsub("[[:cntrl:]\u2028\u2029]+", " ", valid_text(text))
  text <- gsub("([][\\\\`*_{}|#~$@^])", "\\\\\\1", text)
  text <- gsub("(:(?=\\S*[/:])|(?<=www)[.])", "\\\\\\1", text, perl = TRUE)
  entities <- c("&" = "&amp;", "<" = "&lt;", ">" = "&gt;")
  for (mark in names(entities)) {
    text <- gsub(mark, entities[[mark]], text, fixed = TRUE)
  }
  text
}

markdown_heading <- function(text, level = 2) {
  paste(strrep("#", level), as_markdown(text))
}

markdown_list <- function(title, items) {
  if (length(items) > 0) {
    c(markdown_heading(title), paste("-", as_markdown(items), collapse = "\n"))
  }
}

markdown_table <- function(columns) {
  cells <- Map(function(name, values, rule) {
    c(as_markdown(name), rule, as_markdown(replace(values, is.na(values), "")))
  }, names(columns), columns, c(":--", rep("--:", length(columns) - 1)))
  rows <- do.call(paste, c(unname(cells), sep = " | "))
  paste("|", rows, "|", collapse = "\n")
}
