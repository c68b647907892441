#' Goodness-of-fit criteria
#'
#' The criteria that papers in this field report. All compare the cumulative
#' observations \eqn{y_i} (failures, or effort for an effort fit) with the
#' fitted \eqn{m_i}, through the errors \eqn{e_i = y_i - m_i}. There are \eqn{n}
#' of them, and \eqn{p} estimated parameters.
#'
#' | column | criterion |
#' |---|---|
#' | `sse` | \eqn{\sum e_i^2} |
#' | `mse`, `mse_adj` | `sse` over \eqn{n}, and over \eqn{n - p} |
#' | `r_squared` | \eqn{1 - sse / \sum (y_i - \bar y)^2} |
#' | `bias`, `variation` | the mean and the standard deviation of \eqn{e_i} |
#' | `rmspe` | the root of the sum of their squares |
#' | `mre` | the size of the last error, relative to \eqn{y_n} |
#' | `mae` | the mean size of the errors |
#' | `prr` | predictive-ratio risk, \eqn{\sum (e_i / m_i)^2} |
#' | `pp` | predictive power, \eqn{\sum (e_i / y_i)^2} where \eqn{y_i > 0} |
#' | `theil` | Theil's statistic, \eqn{\sqrt{sse / \sum y_i^2}}, as a fraction |
#' | `ks` | the Kolmogorov-Smirnov distance, each curve scaled to end at 1 |
#' | `accuracy` | the error of the fit's total of faults, relative to `total` |
#'
#' Smaller is better, except for `r_squared`.
#'
#' @param fit A result of [fit_srgm()] or [fit_effort()].
#' @param total A positive number: the final count, if it later became known.
#'   Without it `accuracy` is `NA`.
#' @param newdata Failure data that go on from the fit's own, which they
#'   include. The criteria are then those of the later rows alone. Nothing was
#'   estimated from those, so \eqn{p} is 0.
#' @return A data frame with one row.
#' @export
#' @examples
#' fit_criteria(fit_srgm(ohba, "delayed_s", "lse"), total = 358)
fit_criteria <- function(fit, total = NULL, newdata = NULL) {
  if (!is.null(total)) check_positive(total, "total")
  list2DF(criteria_row(check_fit(fit), total, newdata))
}

# The observed and the fitted running totals at the rows after the fit's own.
held_out <- function(fit, newdata) {
  newdata <- check_failures(newdata, "newdata")
  refuse_effort_fit(fit, "fit")
  end <- observed_until(fit$data)
  later <- newdata$time > end
  agrees <- failures_until(newdata, end) == total_failures(fit$data)
  if (!any(later) || !agrees) {
    abort(
      "data", "`newdata` must be the whole series: the fit's own ",
      size_text(fit$data), ", and then more."
    )
  }
  rows <- as.data.frame(newdata)[later, , drop = FALSE]
  list(
    y = cumulative_failures(newdata)[later],
    m = if (fit$status != "failed") predict(fit, newdata = rows)$estimate,
    exact = has_exact_times(newdata), before = total_failures(fit$data)
  )
}

# Of the held-out period alone.
held_out_gaps <- function(fit, seen) {
  n <- length(seen$y)
  start <- expected_failures(fit, 0, observed_until(fit$data))
  gap <- (seen$y - seen$before) / (seen$y[n] - seen$before) -
    (seen$m - start) / (seen$m[n] - start)
  not_nan(if (seen$exact) c(gap, gap - 1 / n) else gap)
}

criteria_row <- function(fit, total = NULL, newdata = NULL) {
  seen <- if (!is.null(newdata)) held_out(fit, newdata)
  df <- if (is.null(seen)) fit$df else 0
  y <- seen$y %||% observed_totals(fit)
  n <- length(y)
  failed <- fit$status == "failed"
  m <- if (failed) rep(NA_real_, n) else seen$m %||% fitted(fit)
  error <- y - m
  sse <- sum(error^2)
  spread <- stats::sd(error)
  list(
    sse = sse, mse = sse / n,
    mse_adj = if (isTRUE(n > df)) sse / (n - df) else NA_real_,
    r_squared = 1 - sse / sum((y - mean(y))^2),
    bias = mean(error), variation = spread,
    rmspe = sqrt(mean(error)^2 + spread^2),
    mre = abs(error[n]) / y[n], mae = mean(abs(error)),
    prr = sum(ifelse(error == 0, 0, error / m)^2),
    pp = sum((error / y)[y > 0]^2),
    theil = sqrt(sse / sum(y^2)),
    ks = if (failed) {
      NA_real_
    } else if (is.null(seen)) {
      max(abs(share_gaps(fit, y, m)))
    } else {
      max(abs(held_out_gaps(fit, seen)))
    },
    accuracy = abs(all_faults(fit) / (total %||% NA) - 1)
  )
}

# With those that a bounded effort never reaches, as the papers count them.
all_faults <- function(fit) {
  if (is.null(fit$effort_fit) || fit$status == "failed") {
    return(fit$total)
  }
  not_nan(exp(measure_of(fit, quantity("unfound", 0))))
}

# The observed less the fitted share of the total; for failure times, on both
# sides of each step.
share_gaps <- function(fit, y, m) {
  n <- length(y)
  gap <- y / y[n] - m / expected_failures(fit, 0, observed_until(fit$data))
  if (has_exact_times(fit$data)) c(gap, gap - 1 / n) else gap
}

# As statistical packages print it for a nonlinear regression.
regression_table <- function(fit) {
  y <- if (is_joint(fit)) class_totals(fit) else observed_totals(fit)
  if (fit$method == "log_lse") y <- log(y)
  n <- length(y)
  df <- c(fit$df, n - fit$df, n, n - 1)
  squares <- c(sum(y^2) - fit$sse, fit$sse, sum(y^2), sum((y - mean(y))^2))
  data.frame(
    Df = df, "Sum Sq" = squares,
    "Mean Sq" = ifelse(df > 0 & seq_along(df) <= 2, squares / df, NA),
    row.names = c(
      "Regression", "Residual", "Uncorrected total", "Corrected total"
    ),
    check.names = FALSE
  )
}
