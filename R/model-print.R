capitalised <- function(text) {
  paste0(toupper(substring(text, 1, 1)), substring(text, 2))
}

# A curve's formula with the names that its parameters have in the whole model.
curve_text <- function(node, labels) {
  text <- node$formula
  places <- gregexpr("[[:alpha:].][[:alnum:]._]*", text)
  regmatches(text, places) <- lapply(regmatches(text, places), function(word) {
    own <- word %in% names(node$symbols)
    word[own] <- labels[node$symbols[word[own]]]
    word
  })
  text
}

# From "a (...)" to "...", for a curve that is a distribution function.
without_scale <- function(text) {
  text <- sub("^a [*]? ?", "", sub("^a /", "1 /", text))
  characters <- strsplit(text, "")[[1]]
  depth <- cumsum((characters == "(") - (characters == ")"))
  enclosed <- all(depth[-length(depth)] > 0)
  if (enclosed) substring(text, 2, nchar(text) - 1) else text
}

node_equations <- function(node, labels, symbol) {
  if (node$kind == "curve") {
    return(paste0(symbol, "(t) = ", without_scale(curve_text(node, labels))))
  }
  inner <- suffixed(symbol, seq_along(node$children))
  own <- labels[node$index]
  line <- if (node$kind == "mixture") {
    paste0("= ", paste0(own, " ", inner, "(t)", collapse = " + "))
  } else {
    stretches <- paste0(inner, c(paste(" up to", own), ""))
    paste("has the hazard of", paste(stretches, collapse = ", then of "))
  }
  c(
    paste0(symbol, "(t) ", line),
    unlist(Map(node_equations, node$children, list(labels), inner))
  )
}

model_equations <- function(model, symbol = "m") {
  labels <- parameter_names(model)
  effort <- model$effort
  base <- if (is.null(effort)) symbol else "m0"
  c(
    if (!is.null(effort)) {
      paste0(
        "m(t) = m0(W(t)), with W the ",
        effort_curve(effort)$title %||% "observed", " cumulative effort"
      )
    },
    if (model$root$kind == "curve") {
      paste0(base, "(t) = ", curve_text(model$root, labels))
    } else {
      c(paste0(base, "(t) = a F(t)"), node_equations(model$root, labels, "F"))
    },
    order_text(model$parameters)
  )
}

order_text <- function(parameters) {
  lower <- which(parameters$below > 0)
  if (length(lower) > 0) {
    toString(
      paste(
        parameters$name[parameters$below[lower]], ">=", parameters$name[lower]
      )
    )
  }
}

write_equations <- function(model, symbol = "m") {
  writeLines(
    strwrap(
      model_equations(model, symbol), getOption("width"),
      indent = 2, exdent = 6
    )
  )
}

#' @export
print.srgm_model <- function(x, ...) {
  table <- x$parameters
  given <- table$lower == table$upper
  write_wrapped(capitalised(x$title), " model")
  write_equations(x)
  write_wrapped("Parameters: ", toString(table$name[!given]))
  if (any(given)) {
    write_wrapped(
      "Given: ", assignments(stats::setNames(table$lower, table$name)[given])
    )
  }
  invisible(x)
}
