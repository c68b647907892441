# Says in words what a boundary or a failure means.

describe_edge <- function(problem, values, total, roles) {
  model <- problem$model
  estimated <- problem$bounds$lower < problem$bounds$upper
  bounded <- roles == "bound"
  extreme <- estimated & !bounded & !is.na(values) &
    (is.infinite(values) | values == 0)
  open <- estimated & is.na(values)
  limit <- limiting_curve(model, values, extreme | open)
  clauses <- c(
    if (model$finite && !is.finite(total)) {
      "these data do not bound the total number of faults"
    },
    if (!is.na(limit)) paste("the fit equals", limit_title(limit)),
    if (any(extreme)) {
      paste("the best fit has", assignments(values[extreme]))
    },
    if (any(bounded)) {
      paste("the best fit is on the bound", assignments(values[bounded]))
    },
    if (any(open)) {
      paste("the data do not determine", in_words(names(values)[open]))
    }
  )
  if (length(clauses) == 0) clauses <- "many parameter values fit equally well"
  list(reason = paste(clauses, collapse = "; "), limit = limit)
}

assignments <- function(values) {
  in_words(paste(names(values), "=", signif(values, 6)), most = 20)
}

# The name or description of the curve that a catalogue model has become.
limiting_curve <- function(model, values, degenerate) {
  degenerate <- names(values)[-1][degenerate[-1]]
  for (candidate in catalogue[[model$name]]$limits) {
    at <- candidate$at
    required <- at[!is.na(at)]
    matches <- all(degenerate %in% names(at)) &&
      isTRUE(all(values[names(required)] == required))
    unbounded <- isFALSE(catalogue_models()[[candidate$is]]$finite)
    if (matches && !(unbounded && is.finite(values[[1]]))) {
      return(candidate$is)
    }
  }
  NA_character_
}

limit_title <- function(limit) {
  entry <- catalogue[[limit]]
  if (is.null(entry)) limit else paste("the", entry$title, "model")
}

failure_reason <- function(problem, kind) {
  if (kind == "unbounded") {
    return(paste(
      "the likelihood grows without bound as the curve piles its mass on",
      "single failure times. Choose a smaller model, bound its shape with",
      "`upper`, or fit the failures as counts"
    ))
  }
  paste(
    "no search reached an optimum within",
    count_of(problem$control$max_iterations, "iteration"),
    "from a point where the model can explain the data. Raise",
    "`control$max_iterations`, or check `fixed`, `lower` and `upper`"
  )
}

warn_of_status <- function(fit) {
  if (fit$status == "boundary") {
    warn(
      "boundary", "The ", fit$model$title, " fit is on a boundary: ",
      fit$reason, "."
    )
  } else if (fit$status == "failed") {
    warn("failed", "The ", fit$model$title, " fit failed: ", fit$reason, ".")
  }
}
