# The models that a comparison, a validation or a study is given.

is_fit <- function(x) {
  inherits(x, "srgm_fit")
}

is_plain_list <- function(x) {
  is.list(x) && !is.object(x)
}

# A list of models and fits, each with a name of its own.
as_candidates <- function(models, argument = "models") {
  if (inherits(models, "srgm_comparison")) {
    return(comparison_fits(models, argument))
  }
  if (!is.character(models) && !is_plain_list(models)) models <- list(models)
  if (length(models) == 0) {
    refuse_argument(models, argument, "at least one model")
  }
  candidates <- lapply(models, function(x) {
    if (is_fit(x)) check_fit(x, argument) else as_model(x, argument)
  })
  names(candidates) <- unique_labels(
    names(models), vapply(candidates, function(x) candidate_model(x)$name, "")
  )
  candidates
}

unique_labels <- function(given, otherwise) {
  named <- !is.na(given) & nzchar(given)
  otherwise[named] <- given[named]
  make.unique(unname(otherwise), sep = " #")
}

candidate_model <- function(candidate) {
  if (is_fit(candidate)) candidate$model else candidate
}

# The catalogue models that suit the data, one for each distinct curve.
default_models <- function(data, method, family) {
  models <- catalogue_models()
  renamed <- vapply(catalogue, function(x) !is.null(x[["curve"]]), NA)
  sizes <- vapply(models, function(x) length(parameter_names(x)), 0L) +
    (family == "negbin")
  suits <- !vapply(models, uses_history, NA) |
    (has_exact_times(data) && has_likelihood(method))
  distinct_times <- length(unique(utils::head(data$time, 1000)))
  models[suits & !renamed & sizes <= max(1, distinct_times - 1)]
}

# Several data sets, each with a name of its own.
as_data_sets <- function(data) {
  if (length(data) == 0) refuse_argument(data, "data", "at least one data set")
  labels <- unique_labels(names(data), as.character(seq_along(data)))
  stats::setNames(Map(check_failures, data, paste0("data$", labels)), labels)
}

# Rounded times are the same data as their counts in steps.
same_failures <- function(first, second) {
  if (!identical(class(first), class(second))) {
    as_counts <- function(data) {
      rounded <- !is.null(resolution_of(data)) && step_count(data) <= most_steps
      if (rounded) step_counts(data) else data
    }
    first <- as_counts(first)
    second <- as_counts(second)
  }
  identical(engine_data(first), engine_data(second))
}

check_comparable <- function(fits, data = fits[[1]]$data) {
  refuse <- function(odd, ...) {
    if (any(odd)) {
      abort(
        "fit", in_words(quoted(names(fits)[odd])),
        " cannot be compared with the rest: ", ...
      )
    }
  }
  differs <- function(read) {
    !vapply(fits, function(x) identical(read(x), read(fits[[1]])), NA)
  }
  refuse(
    differs(is_effort_fit), "some fits are to effort and some to failures."
  )
  refuse(
    !vapply(fits, function(x) same_failures(x$data, data), NA) |
      differs(function(x) if (is_effort_fit(x)) x$data$effort),
    "the data differ. Fit every model to the same data."
  )
  refuse(
    differs(function(x) x$method),
    "the methods differ. Fit every model by the same method."
  )
  refuse(
    differs(function(x) is_by_class(x$model)),
    "a likelihood for the counts of each class is not one for their totals. ",
    "Use `by_class` in all of the models or in none."
  )
  fits
}
