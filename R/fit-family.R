# The distribution of the counts: Poisson or negative binomial. A negative
# binomial fit has the setting `family`, and an extra parameter, `dispersion`.

families <- c("poisson", "negbin")

is_negbin <- function(settings) {
  any(settings[["family"]] == "negbin")
}

family_of <- function(fit) {
  if (is_negbin(fit$settings)) "negbin" else "poisson"
}

check_family <- function(family) {
  if (!is.null(family)) check_choice(family, "family", families)
}

check_family_method <- function(family, method) {
  if (identical(family, "negbin") && !all(has_likelihood(method))) {
    abort(
      "argument", "Least squares assumes no distribution of the counts. Use ",
      "`family = \"poisson\"`, or `method = \"mle\"`."
    )
  }
  family
}

# Changes the family in `settings`. A NULL `family` leaves it as it is.
with_family <- function(settings, family) {
  if (is.null(family)) {
    return(settings)
  }
  if (family == "poisson" && is_negbin(settings)) {
    settings <- keep_constraints(settings, function(x) x != "dispersion")
    settings$prior$dispersion <- NULL
  }
  settings$family <- if (family == "negbin") family
  settings
}

keep_constraints <- function(settings, keep) {
  for (name in c("fixed", "start", "lower", "upper")) {
    values <- settings[[name]]
    settings[[name]] <- values[keep(names(values))]
  }
  settings
}

# The settings of a fit without the constraints on its curve's parameters, so
# that another model can be fitted with the same family and dispersion settings.
dispersion_settings <- function(fit) {
  keep_constraints(
    fit$settings, function(x) x == "dispersion" & has_dispersion(fit$model)
  )
}

# The settings with which a model, or a fit, is fitted to other data.
candidate_settings <- function(candidate, family) {
  with_family(if (is_fit(candidate)) candidate$settings else list(), family)
}

dispersion_of <- function(fit) {
  if (has_dispersion(fit$model)) coef(fit)[["dispersion"]] else 1
}

# The data in the form that a method and a family take.
data_to_fit <- function(data, method, negbin) {
  UseMethod("data_to_fit")
}

#' @export
data_to_fit.list <- function(data, method, negbin) {
  Map(function(series, label) {
    in_series(label, data_to_fit(series, method, negbin))
  }, data, names(data))
}

#' @export
data_to_fit.srgm_counts <- function(data, method, negbin) {
  data
}

#' @export
data_to_fit.srgm_mixed <- function(data, method, negbin) {
  if (negbin) {
    abort(
      "data", "`family = \"negbin\"` is for plain counts, but some of these ",
      "failures are timed exactly. Build the data without `exact`."
    )
  }
  data
}

#' @export
data_to_fit.srgm_times <- function(data, method, negbin) {
  if (negbin) {
    abort(
      "data", "`family = \"negbin\"` is for counts, but `data` holds failure ",
      "times. Count them in intervals, or give failure_times() a `resolution`."
    )
  }
  data
}

#' @export
data_to_fit.srgm_rounded <- function(data, method, negbin) {
  if (has_likelihood(method) && !negbin) {
    return(data)
  }
  if (step_count(data) > most_steps || (negbin && has_overlaps(data))) {
    abort(
      "data", "This fit takes the failures as counts in steps of their ",
      "`resolution`, but ",
      if (step_count(data) > most_steps) {
        "there are over a million steps"
      } else {
        "some times are less than a step apart"
      },
      ". Count them in longer intervals with failure_counts()."
    )
  }
  step_counts(data)
}

# Starting values from the Poisson fit, so that the negative binomial fit cannot
# be worse than the Poisson one.
poisson_start <- function(problem) {
  description <- problem$description
  last <- description$dispersion
  least <- description$lower[last]
  description$dispersion <- NULL
  for (part in c("lower", "upper", "below")) {
    description[[part]] <- description[[part]][-last]
  }
  problem$model <- without_dispersion(problem$model)
  problem$description <- description
  problem$starts <- lapply(problem$starts, `[`, -last)
  link <- solve_problem(problem)$link
  if (length(link) > 0) list(c(link, least))
}

# The log probability of counts, or with `cumulative` their distribution
# function.
count_probability <- function(count, mean, dispersion, cumulative = FALSE) {
  size <- ifelse(mean > 0, mean / (dispersion - 1), Inf)
  if (cumulative) {
    stats::pnbinom(count, size, mu = mean)
  } else {
    stats::dnbinom(count, size, mu = mean, log = TRUE)
  }
}

# The log probability of each count under the saturated model, in which each
# count has the mean that makes it most probable. With a dispersion above 1,
# that mean is larger than the count.
saturated_probability <- function(count, dispersion) {
  if (dispersion == 1) {
    return(stats::dpois(count, count, log = TRUE))
  }
  distinct <- setdiff(count, 0)
  best <- vapply(distinct, function(k) {
    stats::optimize(
      count_probability, c(k, k + dispersion),
      count = k, dispersion = dispersion, maximum = TRUE, tol = 1e-8
    )$objective
  }, 0)
  c(0, best)[match(count, c(0, distinct))]
}

# A note for the summary if the counts are clearly overdispersed for a Poisson
# fit, and otherwise NULL. Pearson's statistic and the deviance must both show
# overdispersion, on intervals merged until about three failures are expected in
# each.
overdispersion_note <- function(fit) {
  data <- for_diagnosis(fit$data)
  applies <- by_likelihood(fit) && fit$status != "failed" &&
    !has_dispersion(fit$model) && identical(class(data)[1], "srgm_counts")
  if (!applies) {
    return(NULL)
  }
  expected <- expected_failures(fit, row_starts(data), data$time)
  group <- floor((cumsum(expected) - expected / 2) / 3)
  expected <- rowsum(expected, group)
  count <- rowsum(data$count, group)
  df <- length(count) - fit$df
  pearson <- sum((count - expected)^2 / expected, na.rm = TRUE)
  deviance <- 2 * sum(
    saturated_probability(count, 1) - count_probability(count, expected, 1)
  )
  clear <- df > 0 &&
    min(pearson, deviance) > max(stats::qchisq(0.999, df), 1.5 * df)
  if (isTRUE(clear)) {
    "The counts are overdispersed: refit with family = \"negbin\"."
  }
}
