#' Sensitivity to each parameter
#'
#' Changes one parameter at a time by a share of its value, holds the others,
#' and works out a prediction or a release time again. For a release by three
#' named costs, it changes each cost too. Proportions make room for the one that
#' changes. A change that the model does not allow gives `NA`.
#'
#' This shows which inputs matter. It is no interval: estimates are correlated,
#' and do not err one at a time. A Bayesian fit is varied about its posterior
#' means, whose curve is not the posterior median that `predict()` gives.
#'
#' @param x A result of [fit_srgm()], or of [release_time()] for such a fit. For
#'   `plot()`, a result of `sensitivity_srgm()`.
#' @param ... For a fit, arguments of [predict.srgm_fit()] that ask for one
#'   number, such as `time = 20, type = "remaining"`.
#' @param change A numeric vector of relative changes, each above -1.
#' @param object A result of `sensitivity_srgm()`.
#' @return A data frame of class `srgm_sensitivity` with the columns
#'   `parameter`, `change`, the parameter's new `value`, the resulting
#'   `estimate`, and its `relative_change`.
#' @export
#' @examples
#' fit <- fit_srgm(ohba, "inflection_s")
#' sensitivity_srgm(fit, time = 19, type = "remaining", change = c(-0.1, 0.1))
#' plot(sensitivity_srgm(release_time(fit, 0.9, 0.5, level = NULL)))
sensitivity_srgm <- function(x, ..., change = c(-3:-1, 1:3) / 10) {
  if (!is.numeric(change) || !isTRUE(min(change, Inf) > -1) ||
    !all(is.finite(change), length(change) %in% 1:1000)) {
    refuse_argument(change, "change", "up to 1,000 numbers above -1")
  }
  target <- if (inherits(x, "srgm_release")) {
    check_no_dots(...)
    release_target(x)
  } else {
    prediction_target(check_estimated(x, "x"), ...)
  }
  values <- sensitivity_values(target$fit)
  inputs <- c(values[varied(target$fit, values)], target$costs)
  table <- expand.grid(
    change = change, parameter = names(inputs), stringsAsFactors = FALSE
  )[2:1]
  table$value <- unname(inputs[table$parameter]) * (1 + table$change)
  outcome <- function(name, value) {
    costs <- target$costs
    if (name %in% names(costs)) {
      costs[name] <- value
    } else {
      values <- with_value(target$fit$model, values, name, value)
    }
    target$read(at_values(target$fit, values), costs)
  }
  base <- target$read(at_values(target$fit, values), target$costs)
  table$estimate <- unlist(use.names = FALSE, Map(function(name, value) {
    tryCatch(outcome(name, value), srgm_error = function(e) NA_real_)
  }, table$parameter, table$value))
  table$relative_change <- not_nan(table$estimate / base - 1)
  structure(
    table,
    class = c("srgm_sensitivity", "data.frame"), base = base,
    label = target$label
  )
}

prediction_target <- function(fit, ...) {
  if (nrow(predict(fit, ...)) != 1) {
    abort("argument", "Ask for one number, as with `time = 20`.")
  }
  type <- match.call(predict.srgm_fit, as.call(list(quote(f), 0, ...)))$type
  list(
    fit = fit, label = measures[[type %||% "mean"]]$label,
    read = function(fit, costs) predict(fit, ...)$estimate
  )
}

release_target <- function(release) {
  source <- release$source
  policy <- release$policy
  if (length(source$members) != 1 || !is.null(source$correction)) {
    abort("argument", "`x` must be the release decision of a single curve.")
  }
  kinds <- c("testing", "field", "effort")
  named <- has_costs(policy) && is.null(policy$own_cost)
  list(
    fit = source$members[[1]], label = "Release time",
    costs = if (named) {
      stats::setNames(unlist(policy[kinds]), paste(kinds, "cost"))
    },
    read = function(fit, costs) {
      if (named) policy[kinds] <- as.list(costs)
      not_nan(
        decide_release(list(members = list(fit), weights = 1), policy)$time
      )
    }
  )
}

# Those that the engine takes, which leaves out any inside another.
sensitivity_values <- function(fit) {
  values <- coef(fit, representative = TRUE)[fit$model$parameters$host == 0]
  if (is_effort_fit(fit) || !all(is.finite(values)) || !is.na(fit$limit)) {
    abort(
      "fit", "Sensitivity needs a fit to failures with finite estimates. ",
      if (!is.na(fit$limit)) paste0("Fit ", limit_title(fit$limit), " instead.")
    )
  }
  values
}

varied <- function(fit, values) {
  table <- fit$model$parameters
  names(values) %in% table$name[table$lower < table$upper]
}

with_value <- function(model, values, name, value) {
  for (group in proportion_groups(model)) {
    labels <- parameter_names(model)[group]
    if (name %in% labels) {
      values[labels] <- values[labels] * (1 - value) / (1 - values[[name]])
    }
  }
  replace(values, name, value)
}

# The fit at other values, with any plan that it follows.
at_values <- function(fit, values) {
  settings <- list(
    fixed = values[varied(fit, values)], family = fit$settings$family,
    lower = fit$settings$lower[fit$settings$lower < 0]
  )
  moved <- check_estimated(fit_quietly(fit$data, fit$model, "mle", settings))
  planned <- fit$engine$description
  moved$engine$description$effort <- planned$effort
  moved$engine$description$root$design <- planned$root[["design"]]
  moved
}

#' @rdname sensitivity_srgm
#' @export
autoplot.srgm_sensitivity <- function(object, ...) {
  check_no_dots(...)
  labels <- unique(object$parameter)
  table <- rbind(
    as.data.frame(object)[c("parameter", "change", "estimate")],
    data.frame(parameter = labels, change = 0, estimate = attr(object, "base"))
  )
  table$parameter <- factor(table$parameter, labels)
  lost <- !is.finite(table$estimate)
  ggplot2::ggplot(table[!lost, ], ggplot2::aes(
    100 * .data$change, .data$estimate,
    colour = .data$parameter, linetype = .data$parameter
  )) +
    ggplot2::geom_line(linewidth = 0.7) +
    ggplot2::geom_point(size = 1.2) +
    ggplot2::scale_colour_manual(values = series_colours(length(labels))) +
    ggplot2::labs(
      title = "Sensitivity to each parameter", x = "Change (%)",
      y = attr(object, "label"), colour = NULL, linetype = NULL,
      caption = if (any(lost)) {
        paste(
          "Not drawn:", count_of(sum(lost), "change"), "with no finite result."
        )
      }
    ) +
    plot_theme()
}

#' @rdname sensitivity_srgm
#' @export
plot.srgm_sensitivity <- function(x, ...) {
  show_plot(autoplot(x, ...))
}
