# study_srgm(): sets up a simulation study of estimation and model selection.

#' Run a simulation study
#'
#' Simulates from true models over a grid of settings, fits candidate models to
#' every replicate, and reports how well they estimate and how often each is
#' selected, with Monte Carlo errors.
#'
#' Every candidate is judged on its estimates of the faults `remaining` and the
#' `intensity` at the end of the data. A candidate that is the true model is
#' also judged on its parameters. Intervals are profile intervals, which for
#' least squares are the classical ones based on the F distribution. Models are
#' selected by AIC, or by `mse_adj` for least squares.
#'
#' @section Parallel work and progress:
#' Studies, [validate_srgm()], [compare_srgm()] of several data sets and the
#' bootstrap of `anova()` run on the current `future::plan()`, with the package
#' future.apply, and report to `progressr::with_progress()`. After the same
#' [set.seed()] the result is identical under any plan.
#'
#' @param truth The true models: a model, its name or a fit, or a list of them.
#'   A fit supplies its estimates as the true parameters, and its data as the
#'   design. A model with corrections needs `intervals`, and a model for several
#'   series must be a fit. The `remaining` faults and the `intensity` are then
#'   those of the sum of the series, or with carry-over of the last.
#' @param grid A data frame with a row per setting, as from [expand.grid()]. A
#'   column named after a parameter sets that parameter in every true model that
#'   has it. `end` sets the end of observation. `intervals` sets the number of
#'   equal intervals; 0, or no such column, simulates failure times.
#'   `dispersion` makes the counts negative binomial.
#' @param models The candidates, as for [compare_srgm()]. By default the true
#'   models.
#' @param n A whole number of replicates for each true model and setting.
#' @param method A character vector: `"mle"`, `"lse"` or both.
#' @param level A number between 0 and 1, or `NULL` to leave out the intervals.
#' @param checkpoint A string: a folder in which finished batches are saved.
#'   Repeating the same call resumes the study from the folder, with the
#'   original seeds.
#' @param family A string, `"poisson"` or `"negbin"`: the family with which the
#'   candidates are fitted. By default a fit keeps its family, and an unfitted
#'   model is Poisson. If `models` is not given and any true model has a
#'   dispersion, the default is `"negbin"`.
#' @param object,x A result of `study_srgm()`.
#' @param type A string naming what to plot: `"bias"`, `"rmse"`, `"coverage"`,
#'   `"boundary"` or `"selected"`. Bias and RMSE are drawn relative to the
#'   truth.
#' @param ... For `plot()`, arguments of `autoplot()`.
#' @return A list of class `srgm_study` of four data frames. Each starts with
#'   `setting`, the columns of `grid`, `truth`, `model` and `method`, and a
#'   column ending in `_se` is the Monte Carlo error of the one before.
#' * `estimates`: for each `quantity`, its `true` value, `bias`, `rmse`,
#'   `median_bias` and `coverage`. Bias and RMSE use only the finite estimates,
#'   and `infinite` is the fraction of estimates that are not finite. The median
#'   bias includes infinite estimates.
#' * `selection`: the shares of fits that were `boundary`, `failed` and
#'   `selected`.
#' * `replicates`: every estimate and interval.
#' * `failures`: each fit that failed, with its `reason`.
#' @templateVar cite morris2019
#' @template references
#' @export
#' @examples
#' set.seed(1)
#' study <- study_srgm(
#'   "goel_okumoto",
#'   grid = expand.grid(a = c(50, 400), b = 0.1, end = 20, intervals = 20),
#'   models = c("goel_okumoto", "delayed_s"), n = 100
#' )
#' study
#' plot(study, type = "coverage")
study_srgm <- function(truth, grid = NULL, models = NULL, n = 1000,
                       method = "mle", level = 0.95, checkpoint = NULL,
                       family = NULL) {
  if (inherits(truth, c("srgm_average", "srgm_assessment"))) {
    refuse_verb_for(truth, "study_srgm")
  }
  truths <- as_candidates(truth, "truth")
  candidates <- if (!is.null(models)) as_candidates(models)
  check_series_candidates(c(truths, candidates))
  check_same_corrections(candidates %||% truths)
  carried <- vapply(c(truths, candidates), function(x) {
    isTRUE(candidate_model(x)$carry_over)
  }, NA)
  if (!all_identical(carried)) {
    abort(
      "argument", "With `carry_over`, the totals and the faults remaining ",
      "mean something else. Give it to all of `truth` and `models`, or to none."
    )
  }
  grid <- check_grid(grid, truths)
  check_study_methods(method)
  if (!is.null(level)) check_probability(level, "level")
  plan <- list(
    format = study_format, grid = grid, cells = study_cells(truths, grid),
    candidates = candidates %||% lapply(truths, candidate_model),
    n = check_whole(n, "n"), method = unique(method), level = level
  )
  if (plan$n * as.double(length(plan$cells)) > most_replicates) {
    abort(
      "argument", "The study has ", plain_numbers(plan$n), " replicates of ",
      count_of(length(plan$cells), "setting"), ", and the limit is ",
      plain_numbers(most_replicates), " in all. Split it."
    )
  }
  dispersed <- vapply(plan$cells, function(x) is_negbin(x$fit$settings), NA)
  plan$family <- check_family_method(
    check_family(family) %||% if (is.null(models) && any(dispersed)) "negbin",
    method
  )
  seeds <- study_seeds(plan, checkpoint)
  new_study(plan, run_study(plan, seeds, checkpoint))
}

check_study_methods <- function(method) {
  if (!is.character(method) || length(method) == 0 ||
    !all(method %in% c("mle", "lse"))) {
    refuse_argument(method, "method", "\"mle\", \"lse\" or both")
  }
}

design_columns <- c("end", "intervals")

# A model with corrections lists its parameters only once it is fitted.
true_parameters <- function(model) {
  parameter_names(model) %||% c(
    parameter_names(curve_model(model)),
    if (has_delay(model)) delay_parameters(model$delay)$name
  )
}

check_grid <- function(grid, truths) {
  if (is.null(grid)) {
    return(data.frame(row.names = 1))
  }
  check_class(grid, "grid", "data.frame", "a data frame")
  known <- c(
    unlist(lapply(truths, function(x) true_parameters(candidate_model(x)))),
    design_columns, "dispersion"
  )
  unknown <- setdiff(names(grid), known)
  if (length(unknown) > 0 || nrow(grid) == 0) {
    abort(
      "argument", "`grid` needs at least one row, and only columns among ",
      in_words(unique(known), most = 30),
      if (length(unknown) > 0) paste0(", not ", in_words(quoted(unknown))), "."
    )
  }
  list2DF(as.list(grid), nrow(grid))
}

# A fit with known parameters for each true model in each setting.
study_cells <- function(truths, grid) {
  cases <- expand.grid(
    setting = seq_len(nrow(grid)), truth = names(truths),
    stringsAsFactors = FALSE
  )
  unname(Map(function(setting, label) {
    fit <- true_fit(
      truths[[label]], as.list(grid[setting, , drop = FALSE]), label
    )
    list(setting = setting, truth = label, fit = fit)
  }, cases$setting, cases$truth))
}

true_fit <- function(truth, setting, label) {
  model <- candidate_model(truth)
  given <- setting[names(setting) %in% c(true_parameters(model), "dispersion")]
  if (is_series_model(model)) {
    return(true_series(truth, setting, label))
  }
  design <- study_design(
    setting, if (is_fit(truth)) check_failure_fit(truth, "truth")$data
  )
  unchanged <- is_fit(truth) && length(given) == 0 && !is_bayes(truth)
  if (unchanged && identical(design, truth$data)) {
    return(truth)
  }
  values <- if (is_fit(truth)) {
    as.list(coef(truth)[is.finite(coef(truth))])
  } else {
    list()
  }
  values[names(given)] <- given
  fit_at_values(model, values, design, label)
}

# A fit to `design` in which every parameter is fixed at its one of `values`.
fit_at_values <- function(model, values, design, label) {
  if (has_delay(model) && !has_corrections(design)) {
    check_whole(interval_count(design), "grid$intervals")
    design <- with_corrected(design, 0 * design$count)
  }
  own <- parameter_names(without_dispersion(curve_model(model)))
  family <- if ("dispersion" %in% setdiff(names(values), own)) "negbin"
  fit <- fit_quietly(
    design, model, "mle", list(fixed = values, family = family)
  )
  if (fit$df > 0) {
    abort(
      "argument", "The true model ", quoted(label), " needs finite values for ",
      in_words(parameter_names(fit$model)[!is_fixed(fit)]),
      ". Give them as columns of `grid`."
    )
  }
  check_estimated(fit)
}

true_series <- function(truth, setting, label) {
  others <- intersect(names(setting), c(design_columns, "dispersion"))
  if (!is_fit(truth) || !all(others %in% names(coef(truth)))) {
    abort(
      "argument", "The true model ", quoted(label), " is for several series, ",
      "so it must be a fit, whose data set the design. `grid` can change only ",
      "its parameters."
    )
  }
  known <- names(coef(check_estimated(truth, "truth")))
  given <- setting[names(setting) %in% known]
  given <- check_parameter_values(given, "grid", known)
  if (length(given) == 0 && !is_bayes(truth)) {
    return(truth)
  }
  values <- replace(sensitivity_values(truth), names(given), given)
  truth$coefficients[names(values)] <- values
  at_values(truth, values)
}

# A data set that defines the observation design. Its failures are placeholders.
study_design <- function(setting, data) {
  if (!any(design_columns %in% names(setting)) && !is.null(data)) {
    return(data)
  }
  if (is.null(data) && is.null(setting[["end"]])) {
    abort(
      "argument", "A model needs its true parameters in `grid`, and the end ",
      "of observation as `grid$end`: data.frame(a = 100, b = 0.1, end = 20). ",
      "Or give a fit as `truth`, whose estimates and data then serve."
    )
  }
  end <- check_positive(
    setting[["end"]] %||% if (!is.null(data)) observed_until(data), "grid$end"
  )
  intervals <- setting[["intervals"]] %||%
    if (is.null(data)) 0 else interval_count(data)
  if (check_whole(intervals, "grid$intervals", least = 0) == 0) {
    failure_times(end / 2, end = end)
  } else {
    failure_counts(end * seq_len(intervals) / intervals, rep(1, intervals))
  }
}

#' @export
print.srgm_study <- function(x, digits = 3, ...) {
  write_wrapped(
    "Simulation study with ", count_of(x$n, "replicate"),
    " for each true model and setting"
  )
  for (table in x[c("estimates", "selection")]) {
    writeLines("")
    constant <- vapply(table, all_identical, NA) &
      names(table) %in% c("truth", "method", names(x$grid))
    shown <- !constant & !grepl("_se$|^setting$|^median_bias$", names(table))
    print(table[shown], digits = digits, row.names = FALSE)
  }
  if (nrow(x$failures) > 0) {
    failed <- count_of(nrow(x$failures), "fit")
    writeLines(c("", paste(failed, "failed; see `$failures`.")))
  }
  invisible(x)
}
