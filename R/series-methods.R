#' Fits to several series
#'
#' The result of [fit_srgm()] for a model from [with_series()]. The series are
#' independent given the parameters, so their log-likelihoods add.
#'
#' * `coef()`, `vcov()`, `confint()` and `tidy()` have a term for each
#'   coefficient of `total`, each shared parameter, and each series' own.
#' * `summary()` tells how many faults each series has left when its data end.
#' * `predict()` gives each series, and then their sum as the series `"total"`.
#'   The sum takes the series to run side by side, so it is left out with
#'   `carry_over`, and for the types that do not add.
#' * `anova()` tests nested fits by the likelihood ratio and chi-squared.
#' * `plot()` draws the cumulative failures, in a panel for each series.
#' * `logLik()`, `nobs()`, `glance()`, `fitted()`, `simulate()` and `update()`
#'   work as for one series.
#'
#' Intervals are by the delta method on the log scale, from the joint observed
#' information. They are too short at the top where a curve has not begun to
#' level off. An estimate of 0 or `Inf` has none, and the others take it as
#' given.
#'
#' @param object,x A result of [fit_srgm()] for several series.
#' @param time A numeric vector of times on each series' own clock; by default
#'   those of its data, and for the sum those of any.
#' @inheritParams predict.srgm_fit
#' @inheritParams confint.srgm_fit
#' @inheritParams autoplot.srgm_fit
#' @param series A character vector choosing series, and `"total"` for the sum.
#'   By default all; a plot shows the first 24 and the sum.
#' @param ... For `anova()`, other fits to the same data. For `plot()`,
#'   arguments of `autoplot()`. Otherwise unused.
#' @return As for one series, with a column `series` in each table.
#' @name srgm_series_fit
#' @examples
#' fit <- fit_srgm(
#'   list(r2 = tandem_2, r3 = tandem_3), with_series("weibull", shared = "c")
#' )
#' tidy(fit)
#' predict(fit, 19, "remaining", interval = "confidence")
#' plot(fit, interval = "confidence")
NULL

sum_label <- "total"

check_series_fit <- function(fit, name = "object", estimated = TRUE) {
  check_class(fit, name, "srgm_series_fit", "a fit to several series")
  check_not_newer(fit, series_fit_format, name)
  if (estimated) refuse_failed(fit)
  fit
}

# A row per quantity: its loadings, as in src/fit/series_fit.h.
member_errors <- function(member, wanted) {
  slopes <- engine_gradient(member$engine, wanted)
  lapply(member$loadings, function(x) slopes %*% x)
}

log_scale_limits <- function(value, variance, level) {
  ends <- value + outer(sqrt(variance), stats::qnorm(tail_probabilities(level)))
  ends[!is.finite(value), ] <- NA
  ends
}

# The terms in blocks, which share only their `joint` loadings.
series_blocks <- function(fit) {
  blocks <- Map(function(member, label, first) {
    table <- member$model$parameters
    index <- shown_parameters(member$model)
    common <- index %in% fit$ties$shared | is_fixed(member)
    kept <- (first | !common) & (is.null(fit$totals) | table$role != "scale")
    rows <- which(kept)[order(!common[kept])]
    values <- unname(coef(member))
    errors <- member_errors(member, list(
      kind = "parameter", index = index[rows]
    ))
    c(errors, list(
      term = ifelse(common, table$name, suffixed(table$name, label))[rows],
      series = ifelse(common, NA, label)[rows], real = table$real[rows],
      link = to_link(values, table$real)[rows], fixed = is_fixed(member)[rows],
      lower = member$bounds$lower[rows], upper = member$bounds$upper[rows]
    ))
  }, fit$members, names(fit$members), seq_along(fit$members) == 1)
  n <- length(fit$totals$term)
  totals <- c(fit$totals, list(
    own = matrix(0, n, 0), fixed = logical(n), lower = rep(-Inf, n),
    upper = rep(Inf, n)
  ))
  unname(c(if (n > 0) list(totals), blocks))
}

series_terms <- function(fit, blocks = series_blocks(check_series_fit(fit))) {
  column <- function(name) unlist(lapply(blocks, `[[`, name))
  parts <- c("term", "series", "link", "real", "fixed", "lower", "upper")
  table <- lapply(stats::setNames(nm = parts), column)
  table$variance <- unlist(lapply(blocks, function(x) {
    rowSums(x$own^2) + rowSums(x$joint^2)
  }))
  table$variance[!is.finite(table$link) | table$variance == 0] <- NA
  table$estimate <- from_link(table$link, table$real)
  table$slope <- ifelse(table$real, 1, table$estimate)
  table
}

#' @export
coef.srgm_series_fit <- function(object, ...) {
  terms <- series_terms(object)
  stats::setNames(terms$estimate, terms$term)
}

#' @export
vcov.srgm_series_fit <- function(object, ...) {
  blocks <- series_blocks(check_series_fit(object))
  terms <- series_terms(object, blocks)
  covariance <- tcrossprod(do.call(rbind, lapply(blocks, `[[`, "joint")))
  last <- 0
  for (block in blocks) {
    rows <- last + seq_along(block$term)
    covariance[rows, rows] <- covariance[rows, rows] + tcrossprod(block$own)
    last <- last + length(rows)
  }
  slope <- replace(terms$slope, is.na(terms$variance), NA)
  dimnames(covariance) <- list(terms$term, terms$term)
  covariance * tcrossprod(slope)
}

#' @rdname srgm_series_fit
#' @export
confint.srgm_series_fit <- function(object, parm = NULL, level = 0.95, ...) {
  check_no_dots(...)
  terms <- series_terms(object)
  ends <- log_scale_limits(
    terms$link, terms$variance, check_probability(level, "level")
  )
  ends <- pmin(pmax(from_link(ends, terms$real), terms$lower), terms$upper)
  dimnames(ends) <- list(terms$term, tail_labels(level))
  ends[parameter_choice(object, parm), , drop = FALSE]
}

#' @export
tidy.srgm_series_fit <- function(x, ...) {
  terms <- series_terms(x)
  with_limits(x, ..., table = data.frame(
    term = terms$term, series = as.character(terms$series),
    estimate = terms$estimate, std.error = terms$slope * sqrt(terms$variance),
    fixed = terms$fixed
  ))
}

#' @export
logLik.srgm_series_fit <- function(object, ...) {
  logLik.srgm_fit(object)
}

#' @export
nobs.srgm_series_fit <- function(object, ...) {
  if (object$status == "failed") NA else sum(vapply(object$members, nobs, 0L))
}

#' @export
df.residual.srgm_series_fit <- function(object, ...) {
  residual_df(object)
}

#' @export
formula.srgm_series_fit <- function(x, ...) {
  model_formula(x$model$base)
}

#' @export
model.frame.srgm_series_fit <- function(formula, ...) {
  lapply(check_series_fit(formula, "formula")$members, model.frame)
}

#' @export
fitted.srgm_series_fit <- function(object, ...) {
  lapply(check_series_fit(object)$members, fitted)
}

#' @export
residuals.srgm_series_fit <- function(object, ...) {
  lapply(check_series_fit(object)$members, residuals, ...)
}

#' @export
deviance.srgm_series_fit <- function(object, ...) {
  sum(vapply(check_series_fit(object)$members, deviance, 0))
}

#' @export
augment.srgm_series_fit <- function(x, ...) {
  check_no_dots(...)
  shown <- c("time", ".observed", ".fitted", ".resid", ".pearson")
  tables <- lapply(check_series_fit(x, "x")$members, function(member) {
    augment(member)[shown]
  })
  stats::setNames(stack_tables(tables), c("series", shown))
}

#' @export
glance.srgm_series_fit <- function(x, ...) {
  check_no_dots(...)
  left <- if (x$status != "failed") faults_left(x)$estimate else NA_real_
  data.frame(
    model = x$model$name, method = x$method, status = x$status, df = x$df,
    nobs = nobs(x), logLik = x$loglik, AIC = stats::AIC(x), BIC = stats::BIC(x),
    remaining = left[length(left)], reason = x$reason
  )
}

#' @export
update.srgm_series_fit <- function(object, ...) {
  refit_with(check_series_fit(object, estimated = FALSE), ...)
}

#' @export
simulate.srgm_series_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  nsim <- check_whole(nsim, "nsim")
  with_seed_attribute(seed, {
    sets <- lapply(check_series_fit(object)$members, simulate, nsim)
    lapply(seq_len(nsim), function(i) lapply(sets, `[[`, i))
  })
}

#' @rdname srgm_series_fit
#' @export
anova.srgm_series_fit <- function(object, ...) {
  fits <- lapply(list(object, ...), check_series_fit, "...")
  if (length(fits) < 2) {
    abort("argument", "Give anova() two or more fits to the same series.")
  }
  fits <- fits[order(vapply(fits, `[[`, 0, "df"))]
  Map(check_nested_series, fits[-length(fits)], fits[-1])
  df <- vapply(fits, `[[`, 0, "df")
  loglik <- vapply(fits, `[[`, 0, "loglik")
  statistic <- c(NA, pmax(2 * diff(loglik), 0))
  table <- data.frame(
    Df = df, logLik = loglik, Chisq = statistic,
    "Pr(>Chisq)" = stats::pchisq(
      statistic, c(NA, diff(df)),
      lower.tail = FALSE
    ),
    check.names = FALSE
  )
  ties <- vapply(fits, function(x) {
    paste(series_lines(x$model) %||% "Nothing shared", collapse = "; ")
  }, "")
  anova_table(table, c(
    "Likelihood-ratio tests", paste0(seq_along(fits), ": ", ties), ""
  ))
}

check_nested_series <- function(small, large) {
  alike <- function(read) identical(read(small), read(large))
  if (!alike(function(x) lapply(x$data, engine_data))) {
    abort("fit", "The fits are to different data.")
  }
  span <- function(fit) {
    terms <- fit$ties$terms
    if (is.null(terms)) diag(length(fit$data)) else terms$design
  }
  offset <- function(fit) fit$ties$terms$offset %||% numeric(length(fit$data))
  beyond <- qr.resid(
    qr(span(large)), cbind(span(small), offset(small) - offset(large))
  )
  nested <- c(
    alike(function(x) list(x$model$base$root, x$model$carry_over)),
    alike(family_of), small$df < large$df,
    large$ties$shared %in% small$ties$shared,
    names(large$settings$fixed) %in% names(small$settings$fixed),
    abs(beyond) < 1e-8 * max(1, abs(span(small)))
  )
  if (!all(nested)) {
    abort(
      "fit", "These fits are not nested: they must have one model and family, ",
      "with more tied in the smaller. Compare them with AIC()."
    )
  }
}

series_size_text <- function(sets) {
  paste(
    count_of(sum(vapply(sets, total_failures, 0)), "failure"), "in",
    count_of(length(sets), "series", "series")
  )
}

series_heading <- function(fit) {
  paste0(
    capitalised(fit$model$title), " model, fitted by maximum likelihood to ",
    series_size_text(fit$data),
    if (is_negbin(fit$settings)) ", as negative binomial counts"
  )
}

#' @export
print.srgm_series_fit <- function(x, digits = 5, ...) {
  write_wrapped(series_heading(check_series_fit(x, "x", FALSE)))
  writeLines(as.character(series_lines(x$model)))
  if (x$status != "failed") {
    print(format_each(coef(x), digits), quote = FALSE, right = TRUE)
    write_likelihood(x, digits)
  }
  write_status(x)
  invisible(x)
}

#' @export
summary.srgm_series_fit <- function(object, ...) {
  check_no_dots(...)
  terms <- tidy(object)
  structure(
    list(
      fit = object, faults = faults_left(object), fixed = terms$fixed,
      coefficients = cbind(
        Estimate = terms$estimate, "Std. Error" = terms$std.error,
        confint(object)
      )
    ),
    class = "summary.srgm_series_fit"
  )
}

#' @export
print.summary.srgm_series_fit <- function(x, digits = 5, ...) {
  write_wrapped(series_heading(x$fit))
  write_equations(x$fit$model$base)
  writeLines(c(series_lines(x$fit$model), ""))
  write_coefficients(x$coefficients, x$fixed, digits)
  writeLines("Faults left at the end of the data, with 95% intervals:")
  print(x$faults, digits = digits - 2, row.names = FALSE)
  writeLines("")
  write_likelihood(x$fit, digits)
  notes <- lapply(x$fit$members, overdispersion_note)
  writeLines(as.character(Find(Negate(is.null), notes)))
  write_status(x$fit)
  invisible(x)
}
