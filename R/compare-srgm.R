# compare_srgm(): fits many models to the same data and ranks them.

#' Compare models
#'
#' Fits many models and ranks them in one table. A model that cannot be fitted
#' keeps its row, with the reason for the failure. One summary message replaces
#' the warnings of the individual fits.
#'
#' Boundary fits often collapse to the same limiting curve. When several rows
#' have the same fitted curve, the model with the fewest parameters represents
#' them all. The other rows name that model in `same_as` and get no weight.
#'
#' Fits cannot be compared if they use different data or different methods, or
#' if some are fitted to counts by fault class and others to total counts.
#' Least-squares fits have no AIC and no weights.
#'
#' @param data Failure data; a named list of several sets, each ranked on its
#'   own unless the models come from [with_series()]; or a list of fits to
#'   compare as they are.
#' @param models A character vector, or a list of names, models and fits. List
#'   names label the rows. By default, one catalogue model for each distinct
#'   curve that the data are large enough for.
#' @param method A string, `"mle"`, `"lse"` or `"bayes"`. By default that of any
#'   fits given, or else `"mle"`.
#' @param rank_by A string naming the column by which to rank, best first. By
#'   default `"AIC"`, or `"mse_adj"` for least squares. Bayesian fits add
#'   `"log_marginal"`, which is their default and gives their weights.
#' @param family A string, `"poisson"` or `"negbin"`; see [fit_srgm()]. By
#'   default that of the first fit given, or else `"poisson"`. Fits of both
#'   families can be compared with each other.
#' @param covariates A one-sided formula such as `~ E + F + C`, or `~ .` for all
#'   covariates. Each model is then fitted with each subset of its terms, by
#'   [with_covariates()]. There may be up to 8 terms, and 2,500 fits.
#' @inheritParams fit_criteria
#' @return A data frame of class `srgm_comparison` with a row per model and the
#'   columns:
#' * `data` (for several sets), `model`, `status`, `df`, `logLik`, `AIC`,
#'   `AICc` and `BIC`;
#' * with `covariates`, a column of that name, which holds the subset. A row's
#'   `model` then reads as `"DW3 ~ E + F"`;
#' * for least squares, `poisson_AIC`: the AIC computed from the Poisson
#'   likelihood at the least-squares estimates, which do not maximise that
#'   likelihood. This is the value that the literature reports and that `AIC()`
#'   returns;
#' * for Bayesian fits, `log_marginal`: the log of the marginal likelihood;
#' * `delta` and `weight`: the difference in AIC from the best model, and the
#'   Akaike weight. Both use `AICc` or `BIC` instead if the table is ranked by
#'   that criterion;
#' * `total` and `remaining`, as in [glance()][tidy.srgm_fit];
#' * the criteria of [fit_criteria()];
#' * `same_as`, `limit` and `reason`.
#'
#' Printing shows the main columns, and `as.data.frame()` shows all of them.
#' `get_fit()` returns one of the fits.
#' @seealso [paper_table()], [average_srgm()], [validate_srgm()],
#'   [plot()][autoplot.srgm_comparison]
#' @templateVar cite akaike1974 schwarz1978 burnham2002
#' @template references
#' @export
#' @examples
#' ranking <- compare_srgm(tandem)
#' ranking
#' summary(get_fit(ranking))
#'
#' compare_srgm(
#'   list(first = tandem, second = tandem_2),
#'   list("goel_okumoto", "delayed_s", effort = with_effort("goel_okumoto")),
#'   method = "lse"
#' )
compare_srgm <- function(data, models = NULL, method = NULL, rank_by = NULL,
                         total = NULL, family = NULL, covariates = NULL) {
  models <- with_tilde_hint(models, substitute(models), "models")
  if (is.null(models) && is_list_of_fits(data)) {
    models <- data
    data <- models[[1]]$data
  }
  models <- names_for_data(models, data)
  candidates <- if (!is.null(models)) as_candidates(models)
  method <- comparison_method(method, candidates)
  family <- comparison_family(family, candidates, method)
  rank_by <- check_ranking(rank_by, method, total)
  joint <- Find(is_series_model, lapply(candidates, candidate_model))
  several <- is_plain_list(data) && is.null(joint)
  sets <- if (several) as_data_sets(data) else list(data_for(joint, data))
  if (!several) check_some_failures(sets[[1]])
  if (!is.null(covariates)) {
    candidates <- with_covariate_subsets(
      candidates %||% default_models(sets[[1]], method, family), covariates,
      sets[[1]]
    )
  }
  fits <- map_jobs(sets, fit_candidates, candidates, method, family, !several)
  tables <- lapply(fits, ranked_table, rank_by, total)
  tables <- lapply(tables, with_subset_column, attr(candidates, "subsets"))
  table <- if (several) stack_tables(tables) else tables[[1]]
  inform_of_statuses(table)
  structure(
    table,
    class = c("srgm_comparison", "data.frame"), fits = fits,
    rank_by = rank_by
  )
}

is_list_of_fits <- function(x) {
  is_plain_list(x) && length(x) > 0 && all(vapply(x, is_fit, NA))
}

comparison_method <- function(method, candidates) {
  given <- Find(is_fit, candidates)
  if (is.null(method) && !is.null(given)) {
    return(given$method)
  }
  method <- check_method(method %||% "mle")
  if (!is.null(given) && given$method != method) {
    abort(
      "fit", "`method` is ", quoted(method), ", but the fits given are by ",
      quoted(given$method), "."
    )
  }
  method
}

comparison_family <- function(family, candidates, method) {
  given <- vapply(Filter(is_fit, candidates), family_of, "")
  family <- check_family(family)
  if (!is.null(family) && any(given != family)) {
    abort(
      "fit", "`family` is ", quoted(family), ", but not that of every fit ",
      "given. Leave it out, or give their models."
    )
  }
  check_family_method(c(family, given, "poisson")[[1]], method)
}

fit_candidates <- function(data, candidates, method, family, alone) {
  negbin <- family == "negbin"
  check_series_candidates(candidates)
  if (!all(vapply(candidates %||% list(NULL), is_fit, NA))) {
    data <- data_to_fit(data, method, negbin)
  }
  models <- candidates %||% default_models(data, method, family)
  settings <- with_family(list(), family)
  progress <- if (alone) new_progress(length(models))
  fits <- lapply(models, function(x) {
    if (!is.null(progress)) on.exit(progress())
    if (is_fit(x)) x else try_fit(data, x, method, settings)
  })
  check_comparable(fits, data)
}

inform_of_statuses <- function(table) {
  counts <- table(factor(table$status, statuses))
  if (counts[["converged"]] < nrow(table)) {
    inform(
      "fit", "Of ", count_of(nrow(table), "fit"), ", ",
      in_words(c(
        if (counts[["boundary"]] > 0) {
          paste(counts[["boundary"]], "ended on a boundary")
        },
        if (counts[["failed"]] > 0) paste(counts[["failed"]], "failed")
      )),
      ". The column `reason` says why."
    )
  }
}

#' @export
print.srgm_comparison <- function(x, digits = 4, ...) {
  table <- as.data.frame(x)
  fits <- attr(x, "fits")
  made <- if (!is.null(fits)) names(comparison_row(fits[[1]][[1]], NULL))
  rank_by <- if (all(made %in% names(x))) attr(x, "rank_by")
  if (!is.null(rank_by)) {
    scores <- if ("log_marginal" %in% names(x)) {
      c("log_marginal", "weight")
    } else if (all(is.na(x$AIC))) {
      c("sse", "mse_adj", "r_squared")
    } else {
      c("logLik", "AIC", "weight")
    }
    same <- if (!all(is.na(x$same_as))) "same_as"
    main <- c(
      "data", "model", "covariates", "status", "df", scores, rank_by,
      "remaining", same, setdiff(names(x), made)
    )
    table <- table[intersect(main, names(table))]
    if ("weight" %in% names(table)) table$weight <- round(table$weight, 3)
    table$remaining <- signif(round(table$remaining, 1), digits)
    if (!is.null(same)) table$same_as[is.na(table$same_as)] <- ""
    writeLines(if (is_in_rank_order(x, rank_by)) {
      paste("Models ranked by", rank_by)
    } else {
      "Models, not in the order of their rank"
    })
  }
  print(table, digits = digits, ...)
  if (!is.null(rank_by)) writeLines(c(comparison_note(x), ending_note(x)))
  invisible(x)
}

# A flexible curve can rank first by levelling off exactly at the end of the
# data. Returns a caution if the best fit appears to do so.
ending_note <- function(comparison) {
  best <- tryCatch(get_fit(comparison), srgm_error = function(e) NULL)
  if (is.null(best) || is_effort_fit(best) || best$status == "failed" ||
    is_series_model(best$model)) {
    return(NULL)
  }
  data <- best$data
  lately <- total_failures(data) -
    failures_until(data, 0.75 * observed_until(data))
  remaining <- remaining_at_end(best)
  if (isTRUE(remaining < min(lately / 10, 1))) {
    strwrap(paste0(
      "Caution: the first model leaves only ", format(remaining, digits = 1),
      " faults, though ", round(lately),
      " came in the last quarter. Its curve ",
      "stops where the data do, which is no evidence that failures will. For ",
      "a decision, use assess_srgm()."
    ), exdent = 2)
  }
}

# A note for each data set that is overdispersed even under its best fit by AIC.
comparison_note <- function(comparison) {
  notes <- lapply(attr(comparison, "fits"), function(fits) {
    loglik <- vapply(fits, function(x) x$loglik - x$df, 0)
    if (!all(is.na(loglik))) {
      lapply(members_of(fits[[which.max(loglik)]]), overdispersion_note)
    }
  })
  as.character(unique(unlist(notes)))
}
