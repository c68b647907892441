method_titles <- c(
  mle = "maximum likelihood", lse = "least squares",
  log_lse = "least squares on the log scale"
)

# Each number to its own significant digits, so that a rate of 1e-5 does not
# pad a total of 500.
format_each <- function(x, digits) {
  vapply(x, format, "", digits = digits)
}

write_wrapped <- function(...) {
  writeLines(strwrap(paste0(...), exdent = 2))
}

fit_heading <- function(fit) {
  data <- fit$data
  paste0(
    capitalised(fit$model$title), " model, ",
    if (fit$df == 0) {
      "with every parameter fixed, on "
    } else {
      paste("fitted by", method_titles[[fit$method]], "to ")
    },
    count_of(total_failures(data), "failure"),
    if (is_counts(data)) paste(" in", count_of(nobs(fit), "interval"))
  )
}

write_status <- function(fit) {
  write_wrapped(
    "Status: ", fit$status,
    if (!is.na(fit$reason)) paste0(" (", fit$reason, ")")
  )
}

write_criterion <- function(fit, digits) {
  show <- function(x) format(x, digits = digits + 2)
  row <- glance_row(fit)
  if (by_likelihood(fit)) {
    write_wrapped(
      "Log-likelihood ", show(row$logLik), " on ", row$df, " df, AIC ",
      show(row$AIC), ", BIC ", show(row$BIC)
    )
  } else {
    write_wrapped(
      "Sum of squared errors ", show(row$deviance), " on ", residual_df(fit),
      " residual df"
    )
  }
}

#' @export
print.srgm_fit <- function(x, digits = 5, ...) {
  write_wrapped(fit_heading(check_fit(x, "x")))
  if (x$status != "failed") {
    print(format_each(coef(x), digits), quote = FALSE, right = TRUE)
    write_criterion(x, digits)
  }
  write_status(x)
  invisible(x)
}

#' Summarise a fit
#'
#' Shows the model, the estimates with their standard errors, the status, and
#' how many faults the fit expects to remain.
#'
#' @param object A result of [fit_srgm()].
#' @param ... Unused.
#' @return A list of class `summary.srgm_fit`. `coef()` of it is the matrix of
#'   estimates and standard errors.
#' @export
#' @examples
#' summary(fit_srgm(tandem, "goel_okumoto"))
summary.srgm_fit <- function(object, ...) {
  check_no_dots(...)
  table <- tidy(check_fit(object, "object"))
  coefficients <- cbind(
    Estimate = table$estimate, "Std. Error" = table$std.error
  )
  rownames(coefficients) <- table$term
  structure(
    list(fit = object, coefficients = coefficients),
    class = "summary.srgm_fit"
  )
}

write_coefficients <- function(coefficients, fixed, digits) {
  text <- coefficients
  text[] <- format_each(coefficients, digits)
  text[fixed, -1] <- ""
  text[fixed, 2] <- "fixed"
  print(text, quote = FALSE, right = TRUE)
}

write_faults <- function(fit, digits) {
  remaining <- remaining_at_end(fit)
  write_wrapped(
    "Faults: ", format(total_failures(fit$data)), " found; ",
    if (is.finite(remaining)) {
      paste0(
        format(remaining, digits = digits - 1), " more expected, of ",
        format(fit$total, digits = digits - 1), " in all"
      )
    } else {
      "this fit sets no limit to how many more will come"
    }
  )
}

#' @export
print.summary.srgm_fit <- function(x, digits = 5, ...) {
  fit <- x$fit
  write_wrapped(fit_heading(fit))
  writeLines(c(paste0("  ", model_equations(fit$model)), ""))
  if (fit$status != "failed") {
    write_coefficients(x$coefficients, is_fixed(fit), digits)
    writeLines("")
    write_criterion(fit, digits)
    write_faults(fit, digits)
  }
  write_status(fit)
  if (!by_likelihood(fit) && fit$status != "failed" && fit$df > 0) {
    write_wrapped(
      "Note: these classical errors are too small, because residuals of ",
      "cumulative data are correlated."
    )
  }
  invisible(x)
}
