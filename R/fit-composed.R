# Checks the constraints and the data for a composed model (a mixture, change
# points and so on), and finds starting values from simpler, nested models.

# Checks the proportions of each mixture. Returns the degrees of freedom that
# are lost because estimated proportions must sum to 1.
check_mixtures <- function(model, bounds) {
  sum(vapply(nodes_of(model$root, "mixture"), function(node) {
    check_shares(node$index, model, bounds)
  }, NA))
}

# The order constraints (`below`) to pass to the engine. If the ordered rates
# are all fixed, their order is checked here and the engine gets no constraint.
rate_order <- function(parameters, bounds) {
  below <- parameters$below
  if (all(below == 0)) {
    return(below)
  }
  slower <- which(below > 0)
  tied <- unique(c(below[slower], slower))
  if (all(bounds$lower[tied] == 0 & bounds$upper[tied] == Inf)) {
    return(below)
  }
  in_order <- all(bounds$lower[tied] == bounds$upper[tied]) &&
    all(bounds$lower[slower] <= bounds$lower[below[slower]])
  if (!in_order) {
    abort(
      "argument", "The ordered rates ", in_words(parameters$name[tied]),
      " must be all free, or all fixed in their order. Leave out `ordered` to ",
      "constrain them singly."
    )
  }
  below * 0L
}

check_pieces <- function(model, bounds, observations, df) {
  nodes <- nodes_of(model$root, "pieces")
  if (length(nodes) == 0) {
    return(invisible())
  }
  grouped <- !is.null(observations$count)
  changing <- Filter(function(node) !all_identical(node$children), nodes)
  points <- function(nodes) unlist(lapply(nodes, `[[`, "index"))
  idle <- setdiff(points(nodes), points(changing))
  if (any(bounds$lower[idle] < bounds$upper[idle])) {
    abort(
      "model",
      "With one curve and every parameter shared, nothing changes, so there ",
      "is no change point to estimate. Share fewer."
    )
  }
  for (node in nodes) {
    fixed <- bounds$lower[node$index] == bounds$upper[node$index]
    at <- bounds$lower[node$index][fixed]
    if (is.unsorted(c(0, at), strictly = TRUE)) {
      abort("argument", "Fixed change points must be positive and rising.")
    }
    if (df > 0 && any(at >= observations$end)) {
      abort(
        "data", "The change point at ", format(max(at)), " is not before the ",
        "end of the data at ", format(observations$end), ", so nothing shows ",
        "what follows it. Choose an earlier one."
      )
    }
    least <- node$least[if (grouped) 1 else 2]
    needed <- least * sum(c(!fixed, FALSE) | c(FALSE, !fixed))
    if (length(observations$time) < needed) {
      abort(
        "data", "These pieces need at least ",
        count_of(needed, if (grouped) "interval" else "failure"),
        ", but `data` holds ", length(observations$time), ". Estimate fewer ",
        "change points, or lower `min_size`."
      )
    }
  }
}

# The name of the data's column for each class of a model fitted by class.
class_columns <- function(model, data) {
  wanted <- model$by_class
  present <- attr(data, "classes", exact = TRUE)
  if (isTRUE(wanted)) {
    wanted <- if (setequal(model$classes, present)) model$classes else present
  }
  if (length(present) != length(model$classes) || !setequal(wanted, present)) {
    abort(
      "data", "A fit by class needs counts for exactly the model's ",
      length(model$classes), " classes, but `data` has ",
      if (length(present) > 0) in_words(quoted(present)) else "none",
      ". Give failure_counts() a data frame with a column for each."
    )
  }
  wanted
}

# Starting values from the fit of each model that is nested in this one. The
# environment `known` caches those fits, because the recursion can reach the
# same nested model by several routes.
nested_starts <- function(problem, known) {
  starts <- lapply(nested_models(problem$model), function(nested) {
    model <- without_dispersion(nested$model)
    if (has_dispersion(problem$model)) model <- with_dispersion(model)
    source <- nested_fit(problem, model, known)
    if (length(source) > 0) {
      blank <- rep(NaN, length(problem$description$lower))
      blank[problem$description$dispersion] <- source[length(source)]
      graft(
        blank, problem$model$root, nested$model$root, source, nested$pairing
      )
    }
  })
  starts[lengths(starts) > 0]
}

phase_type_starts <- function(problem, known) {
  n <- phase_count(problem$model$root)
  if (n == 1) {
    return(NULL)
  }
  fewer <- phase_type_model(n - 1)
  if (has_dispersion(problem$model)) fewer <- with_dispersion(fewer)
  link <- nested_fit(problem, fewer, known)
  time <- problem$observations$time
  if (length(link) > 0) {
    added_phase_starts(link, n, time[1], problem$observations$end)
  }
}

nested_fit <- function(problem, model, known) {
  key <- model[c("root", "parameters")]
  place <- Position(function(x) identical(x, key), known$keys)
  if (!is.na(place)) {
    return(known$links[[place]])
  }
  bounds <- model$parameters[c("lower", "upper")]
  simpler <- problem
  simpler[c("model", "bounds", "starts")] <- list(model, bounds, NULL)
  simpler$description <- engine_description(
    model, bounds, problem$description$effort
  )
  link <- solve_problem(simpler, known)$link
  known$keys <- c(known$keys, list(key))
  known$links <- c(known$links, list(link))
  link
}
