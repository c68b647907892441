# The ranked table for the fits to one set of data.

information_criteria <- c("AIC", "AICc", "BIC")

check_ranking <- function(rank_by, method, total) {
  if (!is.null(total)) check_positive(total, "total")
  by_likelihood <- c(information_criteria, "logLik")
  default <- c(mle = "AIC", bayes = "log_marginal")[method]
  rank_by <- check_choice(
    rank_by %||% if (is.na(default)) "mse_adj" else unname(default), "rank_by",
    c(
      if (method == "bayes") "log_marginal",
      by_likelihood, "sse", "mse", "mse_adj", "r_squared", "bias", "variation",
      "rmspe", "mre", "mae", "prr", "pp", "theil", "ks", "accuracy", "df",
      "total", "remaining"
    )
  )
  if (method != "mle" && rank_by %in% by_likelihood) {
    abort(
      "argument", capitalised(method_titles[[method]]), " maximises no ",
      "likelihood, so its fits cannot be ranked by ", rank_by, ". Rank by ",
      if (method == "bayes") "\"log_marginal\"" else "\"mse_adj\"",
      ", or use `method = \"mle\"`."
    )
  }
  if (rank_by == "accuracy" && is.null(total)) {
    abort("argument", "Ranking by accuracy needs `total`, the final count.")
  }
  rank_by
}

comparison_row <- function(fit, total) {
  row <- glance_row(fit)
  spare <- row$nobs - row$df - 1
  row$AICc <- row$AIC +
    if (isTRUE(spare <= 0)) Inf else 2 * row$df * (row$df + 1) / spare
  row[c("delta", "weight")] <- NA_real_
  row$poisson_AIC <- 2 * row$df - 2 * row$logLik
  c(
    row[c(
      "model", "status", "df", "logLik", if (is_bayes(fit)) "log_marginal",
      information_criteria, if (fit$method == "lse") "poisson_AIC", "delta",
      "weight", "total", "remaining"
    )],
    criteria_row(fit, total), list(same_as = NA_character_),
    row[c("limit", "reason")]
  )
}

ranked_table <- function(fits, rank_by, total) {
  table <- bind_records(lapply(fits, comparison_row, total))
  table$model <- names(fits)
  table$same_as <- names(fits)[same_curves(fits)]
  table <- with_weights(table, rank_by)
  badness <- badness_of(table, rank_by)
  # Rounding error must not rank a duplicate ahead of the fit it duplicates.
  original <- match(table$same_as, table$model)
  tied <- which(abs(badness - badness[original]) <= 1e-5 * abs(badness))
  badness[tied] <- badness[original[tied]]
  table <- table[order(badness, !is.na(original)), ]
  row.names(table) <- NULL
  table
}

# Adds `delta` and `weight`. A row whose curve duplicates that of another row in
# the table gets no weight.
with_weights <- function(table, rank_by) {
  score <- table[[c(intersect(rank_by, information_criteria), "AIC")[1]]]
  if ("log_marginal" %in% names(table)) score <- -2 * table$log_marginal
  if (any(is.finite(score))) {
    table$delta <- score - min(score, na.rm = TRUE)
    copies <- table$same_as %in% table$model
    support <- ifelse(is.na(score) | copies, 0, exp(-table$delta / 2))
    table$weight <- support / sum(support)
  }
  table
}

badness_of <- function(table, rank_by) {
  switch(rank_by,
    logLik = ,
    log_marginal = ,
    r_squared = -table[[rank_by]],
    bias = abs(table$bias),
    table[[rank_by]]
  )
}

# Whether the rows are still in rank order. The user may have sorted them or
# edited the values.
is_in_rank_order <- function(comparison, rank_by) {
  badness <- if (is.numeric(comparison[[rank_by]])) {
    badness_of(as.data.frame(comparison), rank_by)
  }
  sorted <- function(x) {
    x <- x[is.finite(x)]
    all(diff(x) >= -2e-5 * abs(x[-1]))
  }
  !is.null(badness) && all(vapply(
    split(badness, comparison[["data"]] %||% rep(1, length(badness))), sorted,
    NA
  ))
}

# For each fit, the index of the simplest other fit with the same curve, or NA.
same_curves <- function(fits) {
  usable <- which(vapply(fits, function(x) x$status != "failed", NA))
  df <- vapply(fits, function(x) x$df, 0)
  edge <- vapply(fits, function(x) x$status == "boundary", NA)
  simplest_first <- usable[order(df[usable], edge[usable])]
  shapes <- do.call(cbind, lapply(fits[simplest_first], curve_signature))
  original <- rep(NA_integer_, length(fits))
  for (i in seq_along(usable)[-1]) {
    gaps <- abs(shapes[, seq_len(i - 1), drop = FALSE] - shapes[, i])
    twin <- match(0, colSums(gaps >= 1e-5))
    original[simplest_first[i]] <- simplest_first[twin]
  }
  original
}

# A vector by which to recognise equal fits. It holds each fitted curve at times
# up to 1.5 times the length of the data, as fractions of the observed total,
# followed by the log dispersion. A Bayesian fit is known by its densest draw.
curve_signature <- function(fit) {
  unlist(lapply(members_of(fit), function(x) {
    time <- observed_until(x$data) * c(0.01, 1:10 / 10, 1.5)
    if (needs_plan(x)) time <- pmin(time, known_until(x))
    totals <- exp(c(
      engine_measure(x$engine, quantity("failures", 0, time)),
      if (has_delay(x$model)) {
        engine_measure(x$engine, quantity("corrected", time))
      }
    ))
    seen <- max(observed_totals(x), 0)
    if (seen > 0) c(totals / seen, log(dispersion_of(x)))
  }))
}

# The fits for the rows that `comparison` still has, named by its `model`
# column. The user may have renamed the models, so fits are also matched by
# their degrees of freedom and log-likelihood.
comparison_fits <- function(comparison, name = "comparison") {
  check_class(comparison, name, "srgm_comparison", "a result of compare_srgm()")
  if (nrow(comparison) == 0) {
    abort("argument", backticked(name), " has no rows.")
  }
  set <- unique(comparison[["data"]]) %||% 1
  if (length(set) > 1) {
    abort(
      "argument", backticked(name), " covers ", length(set), " data sets. ",
      "Select the rows of one, as in `x[x$data == ", quoted(set[1]), ", ]`."
    )
  }
  fits <- attr(comparison, "fits")[set][[1]]
  figures <- vapply(fits, function(x) paste(x$df, x$loglik), "")
  wanted <- paste(comparison[["df"]], comparison[["logLik"]])
  at <- match(paste(comparison[["model"]], wanted), paste(names(fits), figures))
  at[is.na(at)] <- match(wanted, figures)[is.na(at)]
  if (length(at) == 0 || anyNA(at) || is.null(comparison[["model"]])) {
    abort(
      "argument", backticked(name), " has lost its fits. Keep all its columns ",
      "and figures, and add no rows from another comparison."
    )
  }
  structure(
    stats::setNames(fits[at], comparison$model),
    first_labels = names(fits)[at]
  )
}

distinct_fits <- function(comparison, name = "comparison") {
  fits <- comparison_fits(comparison, name)
  copies <- comparison$same_as %in% attr(fits, "first_labels")
  fits <- fits[comparison$status != "failed" & !copies]
  if (length(fits) == 0) {
    abort("fit", "Every fit in ", backticked(name), " failed.")
  }
  fits
}

# subset() selects all columns by name, which would drop the attributes.
keep_parts <- function(part, whole) {
  if (is.data.frame(part) && identical(names(part), names(whole))) {
    own <- setdiff(names(attributes(whole)), c("names", "row.names"))
    attributes(part)[own] <- attributes(whole)[own]
  }
  part
}

#' @export
`[.srgm_comparison` <- function(x, ...) {
  keep_parts(NextMethod(), x)
}

#' @export
`[.srgm_validation` <- `[.srgm_comparison`

#' @rdname compare_srgm
#' @param comparison A result of `compare_srgm()` for one data set, or some of
#'   its rows.
#' @param model A string or a row number; by default the best.
#' @export
get_fit <- function(comparison, model = 1) {
  fits <- comparison_fits(comparison)
  if (is.character(model)) {
    if (!check_string(model, "model") %in% names(fits)) {
      model <- tryCatch(find_model(model)$name, srgm_error = function(e) model)
    }
    fits[[check_choice(model, "model", names(fits))]]
  } else {
    fits[[check_whole(model, "model", most = length(fits))]]
  }
}
