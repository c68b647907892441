# Shows the package's messages in the app. Its users see controls rather than
# function arguments, so the messages are reworded to name the controls.

# The label of each control, named by the argument that the control sets.
control_labels <- c(
  ship = "Ship date", serious = "Priorities that are serious",
  development = "Does new code keep coming, or only fixes?",
  open = "Target: most open bugs (serious ones, if any are ticked)",
  intensity = "Target: most new bugs per week (without dates, per time unit)",
  pauses = "Pauses in testing, one on each line",
  reliability = "Target: chance of no new bug",
  mission = "Time for which that chance counts", until = "Forecast up to",
  costs = "Weigh costs", life_cycle = "Use ends at",
  planned = "In each period to come", budget = "Budget to allocate among them",
  mtbf = "Objective: mean time between failures",
  ratio = "Discrimination ratio", alpha = "Supplier's risk",
  beta = "Customer's risk", sheet = "Sheet", filter = "Leave out rows by",
  start = "Testing began at", end = "Testing was observed until",
  skip = "Lines above the table"
)

# Replaces each argument name in a message by the label of its control. Advice
# that the app's users cannot follow is dropped: any later sentence that names a
# function, a formula, or an argument or column that has no control. `labels`
# replaces some of the usual labels.
without_code <- function(text, labels = NULL) {
  labels <- c(labels, control_labels, column_questions, reading_questions)
  labels <- sub(" [(].*", "", labels)
  reword <- function(sentences) {
    at <- gregexpr("`[^`]+`", sentences)
    code <- lapply(regmatches(sentences, at), function(x) gsub("`", "", x))
    label <- lapply(code, function(x) labels[sub("[ $].*", "", x)])
    usable <- !vapply(label, anyNA, NA) &
      !grepl("\\b[a-z_]+\\(\\)|= (~|list\\()", sentences)
    regmatches(sentences, at) <- Map(control_words, code, label)
    in_sentences(sentences[usable | seq_along(usable) == 1])
  }
  text <- gsub("window()", quoted(window_labels[["start"]]), text, fixed = TRUE)
  vapply(strsplit(text, "(?<=[.]) (?=[A-Z`])", perl = TRUE), reword, "")
}

# `code` is a name, or a name with its value such as "start = 20".
control_words <- function(code, label) {
  value <- sub("^[^=]*(= (.*))?$", "\\2", code)
  choices <- c(reading_choices("date_order"), reading_choices("delimiter"))
  shown <- names(choices)[match(value, quoted(choices))]
  renamed <- grepl("^(date_order|delimiter) ", code) & !is.na(shown)
  value <- sub("(.+)", "\\1 under ", ifelse(renamed, quoted(shown), value))
  ifelse(
    is.na(label), sprintf("\"%s\"", code), sprintf("%s\"%s\"", value, label)
  )
}

window_labels <- c(
  start = "Use only the data from", end = "Use only the data up to"
)

alerts <- function(texts, kind, labels = NULL) {
  lapply(
    without_code(as.character(unique(texts)), labels), shiny::div,
    class = paste0("alert alert-", kind), role = "alert"
  )
}

# A button that sets the input `id` to `number` on every click.
numbered_button <- function(id, number, label, class = NULL) {
  shiny::tags$button(
    label,
    class = c("btn btn-default btn-sm", class), type = "button",
    onclick = sprintf(
      "Shiny.setInputValue('%s', %d, {priority: 'event'})", id, number
    )
  )
}

remedy_labels <- c(
  keep = "Count only bugs", drop = "Leave these out",
  import = "Set these aside",
  pause = "Treat it as a pause", end = "Include those fixes",
  column = "Read them as running totals", as_open = "Count it as open",
  as_closed = "Count it as closed"
)

caution_alerts <- function(cautions, data) {
  each <- lapply(seq_along(cautions), function(i) {
    caution <- cautions[[i]]
    kind <- caution$remedy$kind %||% "other"
    remedied <- kind %in% names(remedy_labels)
    level <- if (caution$serious) "warning" else "info"
    text <- if (remedied) caution$finding else without_code(caution$message)
    shiny::div(
      class = paste0("alert alert-", level), role = "alert",
      in_bug_words(text, data),
      if (remedied) {
        numbered_button("remedy", i, remedy_labels[[kind]], paste0("to-", kind))
      }
    )
  })
  list(each, if (length(routine_remedies_in(cautions)) > 0) {
    shiny::p(numbered_button(
      "all_remedies", 1, "Apply all remedies", "btn-primary to-all"
    ))
  })
}
