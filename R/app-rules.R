# Rules by which the app's user says how rows count. A rule gives values to
# `keep` or `drop` in a column, the time span of a bulk `import` of issues, a
# status to count `as_open` or `as_closed`, or says that the export is complete
# up to its `end`. A remedy that the reader proposes is such a rule, a `pause`,
# or the role of a `column`.

# The remedies that "Apply all remedies" takes. Each of the others could hide
# open bugs or feign a quiet time, so the user must choose it.
routine_remedies <- c("keep", "drop", "import", "pause", "as_open")

# The rules, with those that the controls hold at present. Rules for columns
# that the table lacks are ignored.
active_rules <- function(input, table, rules) {
  type <- type_column_name(table)
  types <- entered_among(input$types, listed_values(table, type))
  chosen <- list(
    if (!is.null(types)) list(kind = "keep", column = type, values = types),
    typed_rule(input, table)
  )
  Filter(
    function(rule) !is.null(rule) && all(rule$column %in% names(table)),
    c(rules, chosen)
  )
}

# The arguments of read_failures() that the rules give.
rule_arguments <- function(rules) {
  kinds <- vapply(rules, `[[`, "", "kind")
  formula <- function(tests, operator) {
    if (length(tests) > 0) call("~", joined_tests(tests, operator))
  }
  filters <- lapply(rules[kinds %in% c("keep", "drop")], function(rule) {
    test <- among_values(rule$column, without_empty_label(rule$values))
    if (rule$kind == "drop") call("!", test) else test
  })
  spans <- lapply(rules[kinds == "import"], function(rule) {
    span_test(rule$column, rule$ends)
  })
  list(
    filter = formula(filters, "&"), imported = formula(spans, "|"),
    end = if ("end" %in% kinds) "latest"
  )
}

without_empty_label <- function(values) {
  replace(values, values == empty_value, "")
}

# The rule that the two controls hold at present, or NULL.
typed_rule <- function(input, table) {
  offered <- listed_values(table, input$drop_column)
  values <- entered_among(input$drop_values, offered)
  if (!is.null(values)) {
    list(kind = "drop", column = input$drop_column, values = values)
  }
}

# The argument `statuses`, or NULL if no rule is about a status.
ruled_statuses <- function(rules) {
  rules <- Filter(function(rule) !is.null(rule$status), rules)
  field <- function(name) vapply(rules, `[[`, "", name)
  if (length(rules) > 0) split(field("status"), sub("as_", "", field("kind")))
}

rule_text <- function(rule) {
  values <- in_words(rule$values, "or")
  switch(rule$kind,
    keep = paste("Counted only:", rule$column, "is", values),
    drop = paste("Left out:", rule$column, "is", values),
    import = paste(
      "Set aside:", rule$column, "from", rule$ends[1], "to", rule$ends[2]
    ),
    end = "Taken as complete up to its last closing",
    paste0("Counted ", chartr("_", " ", rule$kind), ": ", rule$status)
  )
}

routine_remedies_in <- function(cautions) {
  remedies <- lapply(cautions, `[[`, "remedy")
  Filter(function(remedy) isTRUE(remedy$kind %in% routine_remedies), remedies)
}

# `rules` is a reactive value, and `cautions()` returns the cautions on display.
serve_rules <- function(input, output, session, rules, table, cautions) {
  add <- function(rule) rules(unique(c(rules(), list(rule))))
  take <- function(remedy) {
    switch(remedy$kind,
      column = set_control(
        session, paste0("column_", remedy$role), remedy$column
      ),
      pause = set_control(session, "pauses", paste(
        c(entered(input$pauses), paste(remedy$start, "to", remedy$end)),
        collapse = "\n"
      )),
      add(remedy[c("kind", rule_members[[remedy$kind]])])
    )
  }
  shiny::observeEvent(input$keep_rule, {
    add(shiny::req(typed_rule(input, table())))
    set_control(session, c("drop_column", "drop_values"))
  })
  shiny::observeEvent(input$undo_rule, rules(rules()[-input$undo_rule]))
  shiny::observeEvent(input$remedy, {
    take(shiny::req(cautions()[input$remedy][[1]]$remedy))
  })
  # One remedy can bring another problem to light, so the data are read again
  # until no new rule comes.
  shiny::observeEvent(input$all_remedies, {
    repeat {
      before <- rules()
      lapply(routine_remedies_in(cautions()), take)
      if (identical(rules(), before)) break
    }
    shiny::updateTabsetPanel(session, "tab", "Answer")
  })
  output$rules <- shiny::renderUI(lapply(seq_along(rules()), function(i) {
    shiny::p(
      class = "rule", rule_text(rules()[[i]]),
      numbered_button("undo_rule", i, "Undo")
    )
  }))
}
