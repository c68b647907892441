# Explains why a fit is on a boundary or has failed, and gives the warnings.

statuses <- c("converged", "boundary", "failed")

describe_edge <- function(problem, values, roles) {
  model <- problem$model
  parameters <- model$parameters
  estimated <- problem$bounds$lower < problem$bounds$upper &
    parameters$host == 0
  bounded <- roles == "bound" & !is.na(values)
  extreme <- estimated & !bounded & !is.na(values) &
    (is.infinite(values) | values == 0)
  open <- estimated & is.na(values)
  tied <- bounded & parameters$below > 0
  cramped <- bounded & parameters$role == "change_point"
  limit <- limiting_curve(model, values, extreme | open)
  clause <- function(applies, ...) if (any(applies)) paste(...)
  clauses <- c(
    clause(
      (model$finite && !is.finite(values[[1]])) || isTRUE(values["N"] == Inf),
      "these data do not bound the total",
      if (problem$subject == "effort") "effort" else "number of faults"
    ),
    clause(!is.na(limit), "the fit equals", limit_title(limit)),
    clause(extreme, "the best fit has", assignments(values[extreme])),
    clause(
      bounded & !tied & !cramped, "the best fit is on the bound",
      assignments(values[bounded & !tied & !cramped])
    ),
    clause(
      bounded & parameters$role == "dispersion" & values %in% 1,
      "the counts vary no more than Poisson counts"
    ),
    clause(tied, "the order of the rates makes", in_words(paste(
      names(values)[tied], "=", names(values)[parameters$below[tied]]
    ))),
    clause(
      cramped, "the change at", assignments(values[cramped]),
      "is as far as its bounds and `min_size` allow"
    ),
    clause(open, "the data do not determine", in_words(names(values)[open]))
  )
  if (length(clauses) == 0) clauses <- "many parameter values fit equally well"
  list(reason = paste(clauses, collapse = "; "), limit = limit)
}

# The name or description of the curve to which a catalogue model reduces when
# its `degenerate` parameters reach their limits. Returns NA if none is listed.
limiting_curve <- function(model, values, degenerate) {
  degenerate[parameter_roles(model) == "delay"] <- FALSE
  degenerate <- names(values)[-1][degenerate[-1]]
  has_total <- model$finite && is.finite(values[[1]])
  applies <- function(candidate) {
    required <- candidate$at[!is.na(candidate$at)]
    unbounded <- isFALSE(catalogue_models()[[candidate$is]]$finite)
    all(degenerate %in% names(candidate$at), !(unbounded & has_total)) &&
      isTRUE(all(values[names(required)] == required))
  }
  Find(applies, model$root$limits)$is %||% NA_character_
}

# The reason why a fit has failed, or NULL if it has not.
failure_reason <- function(problem, result) {
  kind <- result$kind
  if (kind == "smooth" || kind == "kink") {
    return(formula_reason(problem, result))
  }
  if (identical(problem$model[["delay"]], "constant")) {
    return(paste(
      "no such delay can give these corrections. Choose another `delay`, or",
      "`method = \"lse\"`"
    ))
  }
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

# The reason why the optimum of a formula is no fit, or NULL if it is one.
formula_reason <- function(problem, result) {
  if (!is.nan(result$falls_near)) {
    return(paste0(
      "the best curve falls, or is undefined, near time ",
      format(result$falls_near), ". Set `lower` and `upper` so that it rises"
    ))
  }
  # The search can mistake the edge of a formula's domain for a limit of the
  # model. A total of 0 faults reveals this, because no true limit has that
  # total.
  undefined <- identical(result$log_total, -Inf) &&
    length(nodes_of(problem$description$root, "formula")) > 0 &&
    total_failures(problem$data) > 0
  if (undefined) {
    paste(
      "the search stopped where the formula ceases to be defined. Keep it",
      "defined, as pmax(1 - b * t, 0)^c does for (1 - b * t)^c"
    )
  }
}

is_periodic <- function(node) {
  if (node$kind == "formula") {
    return(has_wave(node$tape))
  }
  !is.null(node$children) && any(vapply(node$children, is_periodic, NA))
}

# Caveats about a search that did give an estimate, or NULL if there are none.
search_note <- function(problem, result) {
  notes <- c(
    if (problem$df > 0 && is_periodic(problem$description$root)) {
      paste(
        "the sine or cosine gives many optima, of which the search may have",
        "missed the best. Try several values of `start`"
      )
    },
    if (result$spike) {
      "a higher likelihood, from a spike on single failure times, was set aside"
    },
    if (result$coarse) {
      "the search for change points was coarse, and may have missed better fits"
    }
  )
  if (length(notes) > 0) paste(notes, collapse = "; ")
}

# Gives at most one warning, which covers both the fit and its effort curve.
warn_of_status <- function(fit) {
  parts <- unclass(fit)
  if (parts$status == "failed") {
    return(
      warn("failed", "The ", fit_title(fit), " fit failed: ", fit$reason, ".")
    )
  }
  # An effort fit that the user made has given its warning already.
  stage <- parts$effort_fit
  found <- list(
    boundary = c(
      if (!is.null(stage) && identical(fit$model$effort$kind, "curve")) {
        boundary_text(stage)
      },
      if (parts$status == "boundary") boundary_text(fit)
    ),
    unidentified = if (length(parts$unidentified) > 0) unidentified_text(fit),
    search = if (!is.null(parts$search_note)) {
      paste0("In the ", fit_title(fit), " fit, ", fit$search_note, ".")
    },
    sampling = if (!is.null(parts$posterior)) sampling_text(fit)
  )
  text <- c(found, recursive = TRUE, use.names = FALSE)
  if (length(text) > 0) {
    warn(names(found)[lengths(found) > 0], paste(text, collapse = " "))
  }
}

boundary_text <- function(fit) {
  if (identical(fit$status, "boundary")) {
    paste0("The ", fit_title(fit), " fit is on a boundary: ", fit$reason, ".")
  }
}

fit_title <- function(fit) {
  paste0(fit$model$title, if (is_effort_fit(fit)) " effort")
}
