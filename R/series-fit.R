# Fits a model from with_series(). The result keeps a fit for each series, with
# the loadings of src/fit/series_fit.h, from which all its intervals come.

series_fit_format <- 1L

fit_series <- function(data, model, method, settings) {
  if (method != "mle" || !is.null(settings$start)) {
    abort(
      "argument", "Several series are fitted by maximum likelihood, without ",
      "`start`. For another method, fit each series alone."
    )
  }
  data <- check_series_data(data, model)
  problems <- Map(
    series_problem, data, names(data), list(model), list(settings)
  )
  ties <- series_ties(model, problems)
  found <- solve_series(problems, ties)
  fit <- list(
    format = series_fit_format, data = data, model = model, method = method,
    settings = problems[[1]]$settings, ties = ties
  )
  structure(
    c(fit, series_estimates(found, problems, ties)),
    class = "srgm_series_fit"
  )
}

check_series_data <- function(data, model) {
  if (!is_plain_list(data)) {
    refuse_argument(
      data, "data", "a named list of failure data, one per series"
    )
  }
  most <- if (model$carry_over) most_releases else most_series
  if (length(data) > most) {
    abort(
      "data", "`data` holds ", length(data), " series, and the limit is ",
      most, "."
    )
  }
  data <- as_data_sets(data)
  if (sum_label %in% names(data)) {
    abort(
      "data", "Results call the sum of the series ", quoted(sum_label),
      ". Give that series another name."
    )
  }
  if (sum(vapply(data, total_failures, 0)) == 0) check_some_failures(data[[1]])
  units <- unique(unlist(lapply(data, attr, "unit", exact = TRUE)))
  if (length(units) > 1) {
    abort(
      "data", "The series count time in ", in_words(quoted(units)),
      ". Give them all one unit."
    )
  }
  data
}

is_tied <- function(model) {
  length(model$shared) > 0 || !is.null(model$total) || model$carry_over
}

series_problem <- function(data, label, model, settings) {
  tryCatch(
    pose_problem(
      data_to_fit(data, "mle", is_negbin(settings)), model$base, "mle",
      settings,
      alone = !is_tied(model) && total_failures(data) > 0
    ),
    srgm_error_data = function(e) {
      abort("data", "In series ", quoted(label), ": ", conditionMessage(e))
    }
  )
}

check_tied <- function(model, problems) {
  first <- problems[[1]]
  table <- first$model$parameters
  free <- first$bounds$lower < first$bounds$upper
  if ("dispersion" %in% setdiff(model$shared, table$name)) {
    abort("argument", "A shared dispersion needs `family = \"negbin\"`.")
  }
  if (uses_history(first$model) || any(free & table$role == "change_point")) {
    abort(
      "model", "Series that are tied together need a smooth curve: no model ",
      "for the times between failures, and no estimated change point."
    )
  }
  if (!all_identical(lapply(problems, function(x) parameter_names(x$model)))) {
    abort("data", "The covariates must have the same levels in every series.")
  }
}

# What ties the series, in the engine's terms. The engine's coefficients are
# those of orthogonal columns, about a first guess.
series_ties <- function(model, problems) {
  if (is_tied(model)) check_tied(model, problems)
  first <- problems[[1]]
  table <- first$model$parameters
  free <- first$bounds$lower < first$bounds$upper
  shared <- which(table$name %in% model$shared & free & table$role != "scale")
  ties <- list(
    shared = shared + hidden_scales(first$model), carry_over = model$carry_over,
    design = matrix(0, length(problems), 0)
  )
  totals <- total_design(model, names(problems))
  if (is.null(totals)) {
    return(ties)
  }
  if (first$bounds$lower[1] > 0 || first$bounds$upper[1] < Inf) {
    abort(
      "argument", table$name[1],
      " cannot be fixed or bounded where the series' ",
      "totals are tied. Use an offset() in `total`."
    )
  }
  x <- totals$design
  parts <- qr(x)
  if (parts$rank < ncol(x)) {
    abort("model", "The terms of `total` are collinear on these series.")
  }
  seen <- vapply(problems, function(x) total_failures(x$data), 0)
  guess <- qr.coef(parts, log(1.3 * seen + 1) - totals$offset)
  basis <- diag(ncol(x))
  if (!is.null(model$total) && ncol(x) > 0) {
    basis <- sqrt(nrow(x)) * solve(qr.R(parts))
  }
  ties[c("design", "offset")] <- list(
    x %*% basis, totals$offset + drop(x %*% guess)
  )
  c(ties, list(terms = c(totals, list(guess = guess, basis = basis))))
}

# NULL where each series has a total of its own. `logged` marks coefficients
# that users see as totals.
total_design <- function(model, labels) {
  n <- length(labels)
  scale <- scale_name(model$base)
  terms <- function(design, names, logged, offset = numeric(n), series = NA) {
    list(
      design = unname(design), names = names, logged = logged, offset = offset,
      series = series
    )
  }
  total <- model$total
  if (!is.null(total$design)) {
    rows <- total_rows(total, labels)
    terms(
      total$design[rows, , drop = FALSE],
      sprintf("total_%s", colnames(total$design)), FALSE, total$offset[rows]
    )
  } else if (!is.null(total)) {
    terms(matrix(1, n), "total_(Intercept)", FALSE)
  } else if (any(scale %in% model$shared)) {
    terms(matrix(1, n), scale, TRUE)
  } else if (model$carry_over) {
    terms(diag(n), suffixed(scale, labels), TRUE, series = labels)
  }
}

solve_series <- function(problems, ties) {
  some <- vapply(problems, function(x) total_failures(x$data) > 0, NA)
  apart <- lapply(problems[some], best_result)
  problems <- lapply(problems, function(problem) {
    problem$description$shared <- ties$shared
    problem
  })
  jointly <- function(kept, ties) {
    links <- lapply(problems[kept], function(x) x$description$lower * NaN)
    found <- Filter(function(x) length(x$result$link) > 0, apart)
    known <- intersect(names(found), names(links))
    links[known] <- lapply(found[known], function(x) x$result$link)
    found <- engine_fit_series(
      problems[kept], links, ties, problems[[1]]$control$max_iterations
    )
    found$members <- Map(
      function(x, problem) c(x, list(problem = problem)),
      found$members, problems[kept][seq_along(found$members)]
    )
    found
  }
  if (length(ties$shared) > 0 || !is.null(ties$terms)) {
    return(jointly(TRUE, ties))
  }
  members <- vector("list", length(problems))
  members[some] <- lapply(apart, with_own_loadings)
  members[!some] <- lapply(which(!some), function(k) {
    jointly(k, replace(ties, "design", list(matrix(0, 1, 0))))$members[[1]]
  })
  list(members = members, loadings = matrix(0, 0, 0))
}

with_own_loadings <- function(member) {
  result <- member$result
  if (result$kind %in% c("smooth", "kink")) {
    member$own <- engine_loadings(
      c(member$problem["description"], result), member$problem$observations,
      which(result$roles == "free")
    )
    member$joint <- matrix(0, nrow(member$own), 0)
  }
  member
}

series_estimates <- function(found, problems, ties) {
  members <- lapply(found$members, function(x) {
    fit <- new_fit(x$problem, x$result)
    fit$loadings <- x[c("own", "joint")]
    fit
  })
  names(members) <- names(problems)[seq_along(members)]
  status <- vapply(members, `[[`, "", "status")
  if (length(members) == 0 || any(status == "failed")) {
    return(list(
      status = "failed", df = NA_integer_, loglik = NA_real_,
      reason = series_reason(members[status == "failed"]) %||%
        "no search reached an optimum"
    ))
  }
  totals <- total_coefficients(found, ties$terms)
  edge <- if (!is.null(totals)) from_link(totals$link, totals$real)
  edge <- stats::setNames(as.double(edge), totals$term)[
    !is.finite(totals$link)
  ]
  reason <- c(
    if (length(edge) > 0) paste("the best fit has", assignments(edge)),
    series_reason(members[status == "boundary"])
  )
  joint <- length(ties$shared) + !is.null(ties$terms)
  list(
    status = if (is.null(reason)) "converged" else "boundary",
    reason = if (is.null(reason)) {
      NA_character_
    } else {
      paste(reason, collapse = "; ")
    },
    df = as.integer(sum(vapply(members, member_df, 0, ties) - joint) +
      length(ties$shared) + ncol(ties$design)),
    loglik = sum(vapply(members, `[[`, 0, "loglik")), members = members,
    totals = totals
  )
}

# A series without failures says nothing of its own shape.
member_df <- function(member, ties) {
  if (total_failures(member$data) > 0) {
    return(member$df)
  }
  table <- member$model$parameters
  own <- !shown_parameters(member$model) %in% ties$shared & table$host == 0 &
    table$role != "scale" & !table$name %in% member$unidentified
  max(member$df - sum(own & is.na(coef(member))), 1 + length(ties$shared))
}

series_reason <- function(members) {
  if (length(members) == 0) {
    return(NULL)
  }
  reasons <- vapply(members, `[[`, "", "reason")
  groups <- split(names(members), factor(reasons, unique(reasons)))
  text <- paste0(
    "in ", vapply(groups, function(x) in_words(quoted(x)), ""), ", ",
    names(groups)
  )
  paste(
    c(
      utils::head(text, 3), if (length(text) > 3) "others are on a boundary too"
    ),
    collapse = "; "
  )
}

# A coefficient that differs at a probe of the optimum has no finite value.
total_coefficients <- function(found, terms) {
  if (is.null(terms)) {
    return(NULL)
  }
  own <- seq_along(terms$guess)
  at <- function(state) terms$guess + drop(terms$basis %*% state[own])
  link <- best <- at(found$state)
  size <- sqrt(colMeans(terms$design^2))
  for (p in seq_along(found$probes$noise)) {
    change <- best - at(found$probes$state[[p]])
    moved <- abs(change) * size > max(found$probes$noise[p], 0.01)
    link[moved] <- if (found$probes$approach[p]) change[moved] * Inf else NA
  }
  list(
    term = terms$names, series = rep_len(terms$series, length(own)),
    link = unname(link), real = rep(!terms$logged, length(own)),
    joint = terms$basis %*% found$loadings[own, , drop = FALSE]
  )
}
