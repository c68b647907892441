# The methods of a fit from with_correction().

check_correction_fit <- function(fit, name = "object") {
  refuse_failed(check_not_newer(fit, correction_fit_format, name))
}

# A function of the curve and the delay, on a scale where it is nearly normal,
# and its covariance.
by_delta_method <- function(fit, read, with_variance = TRUE) {
  at <- function(x) read(at_point(fit, x))
  found <- list(value = at(fit$point))
  if (with_variance) {
    known <- diag(fit$covariance)
    found$slopes <- numerical_slopes(at, fit$point, which(!known %in% 0))
    found$variance <- rowSums(found$slopes %*% fit$covariance * found$slopes)
  }
  found
}

correction_terms <- function(fit) {
  detection <- check_correction_fit(fit)$detection
  table <- detection$model$parameters
  kind <- delays[[fit$model$delay]]
  index <- shown_parameters(detection$model)
  real <- c(table$real, kind$real)
  links <- function(at) {
    c(
      engine_measure(at$engine, list(kind = "parameter", index = index)),
      to_link(at$delay$arguments, kind$real)
    )
  }
  found <- by_delta_method(fit, links)
  fixed <- c(is_fixed(detection), !is.na(fit$held))
  estimate <- from_link(found$value, real)
  own <- seq_along(index)
  moves <- rowSums(abs(found$slopes)) > 0
  # What the joint search left alone reads as the fit to the failures has it.
  kept <- own[!moves[own] %in% TRUE | is.na(coef(detection))]
  estimate[kept] <- coef(detection)[kept]
  # A link that moves on the way to the fit's limit has no finite value.
  change <- links(at_point(fit, fit$point + fit$limit)) - found$value
  away <- ifelse(is.finite(change) & abs(change) > 0.3, sign(change), 0)
  estimate[away != 0] <- from_link(away * Inf, real)[away != 0]
  estimate[-own][!is.na(fit$held)] <- fit$held[!is.na(fit$held)]
  slope <- ifelse(moves & away == 0, ifelse(real, 1, estimate), NA)
  covariance <- found$slopes %*% fit$covariance %*% t(found$slopes)
  covariance <- covariance * tcrossprod(slope)
  if (length(curve_axes(fit)) == 0 && fit$method == "mle") {
    covariance[own, own] <- vcov(detection)
  }
  labels <- c(table$name, kind$names)
  dimnames(covariance) <- list(labels, labels)
  list(
    estimate = stats::setNames(estimate, labels), real = real, fixed = fixed,
    covariance = covariance
  )
}

#' @export
coef.srgm_correction_fit <- function(object, ...) {
  correction_terms(object)$estimate
}

#' @export
vcov.srgm_correction_fit <- function(object, ...) {
  correction_terms(object)$covariance
}

#' @export
confint.srgm_correction_fit <- function(object, parm = NULL, level = 0.95,
                                        ...) {
  check_no_dots(...)
  terms <- correction_terms(object)
  slope <- ifelse(terms$real, 1, terms$estimate)
  ends <- from_link(log_scale_limits(
    to_link(terms$estimate, terms$real), diag(terms$covariance) / slope^2,
    check_probability(level, "level")
  ), terms$real)
  if (object$method == "mle") {
    profiles <- confint(object$detection, level = level)
    ends[seq_len(nrow(profiles)), ] <- profiles
  }
  inform_if_classical(object, "Fit by maximum likelihood instead.")
  dimnames(ends) <- list(names(terms$estimate), tail_labels(level))
  ends[parameter_choice(object, parm), , drop = FALSE]
}

#' @export
tidy.srgm_correction_fit <- function(x, ...) {
  terms <- correction_terms(x)
  with_limits(x, ..., table = data.frame(
    term = names(terms$estimate), estimate = terms$estimate,
    std.error = sqrt(diag(terms$covariance)), fixed = terms$fixed,
    row.names = NULL
  ))
}

#' @export
logLik.srgm_correction_fit <- function(object, ...) {
  logLik.srgm_fit(object)
}

#' @export
nobs.srgm_correction_fit <- function(object, ...) {
  nobs(object$detection) + nrow(object$data)
}

#' @export
df.residual.srgm_correction_fit <- function(object, ...) {
  residual_df(object)
}

#' @export
glance.srgm_correction_fit <- function(x, ...) {
  check_no_dots(...)
  data.frame(
    model = x$model$name, method = x$method, status = x$status, df = x$df,
    nobs = nobs(x), logLik = x$loglik, AIC = stats::AIC(x), BIC = stats::BIC(x),
    sse = x$sse, open = open_faults(x$data)[nrow(x$data)], reason = x$reason
  )
}

#' @export
fitted.srgm_correction_fit <- function(object, ...) {
  cbind(
    found = predict(object)$estimate,
    corrected = predict(object, type = "corrected")$estimate
  )
}

#' @export
residuals.srgm_correction_fit <- function(object, ...) {
  check_no_dots(...)
  data <- object$data
  cbind(found = cumsum(data$count), corrected = cumsum(data$corrected)) -
    fitted(object)
}

#' @export
formula.srgm_correction_fit <- function(x, ...) {
  model_formula(x$model$base)
}

#' @export
model.frame.srgm_correction_fit <- function(formula, ...) {
  cbind(model.frame(formula$detection), corrected = formula$data$corrected)
}

#' @export
augment.srgm_correction_fit <- function(x, ...) {
  check_no_dots(...)
  cbind(as.data.frame(x$data), .fitted = fitted(x), .resid = residuals(x))
}

#' @export
deviance.srgm_correction_fit <- function(object, ...) {
  if (object$method == "lse") object$sse else -2 * object$loglik
}

#' @export
anova.srgm_correction_fit <- function(object, ...) {
  abort("fit", "Compare models with corrections by AIC() or BIC().")
}

#' @export
update.srgm_correction_fit <- function(object, ...) {
  refit_with(object, ...)
}

write_correction <- function(fit, digits, write_estimates) {
  write_wrapped(
    capitalised(fit$model$title), " model, fitted by ",
    method_titles[[fit$method]], " to ", size_text(fit$data), ", ",
    format(sum(fit$data$corrected)), " of them corrected"
  )
  if (fit$status != "failed") {
    write_estimates()
    if (fit$method == "mle") {
      write_likelihood(fit, digits)
    } else {
      write_wrapped("Sum of squared errors ", format(fit$sse, digits = digits))
    }
  }
  write_status(fit)
}

#' @export
print.srgm_correction_fit <- function(x, digits = 5, ...) {
  write_correction(x, digits, function() {
    print(format_each(coef(x), digits), quote = FALSE, right = TRUE)
  })
  invisible(x)
}

#' @export
summary.srgm_correction_fit <- function(object, ...) {
  check_no_dots(...)
  terms <- correction_terms(object)
  structure(
    list(fit = object, fixed = terms$fixed, coefficients = cbind(
      Estimate = terms$estimate, "Std. Error" = sqrt(diag(terms$covariance))
    )),
    class = "summary.srgm_correction_fit"
  )
}

#' @export
print.summary.srgm_correction_fit <- function(x, digits = 5, ...) {
  fit <- x$fit
  write_correction(fit, digits, function() {
    write_equations(fit$model$base)
    write_wrapped(delay_line(fit$model))
    writeLines("")
    write_coefficients(x$coefficients, x$fixed, digits)
    write_wrapped(
      "Open at the end: ", format(glance(fit)$open), "; the model expects ",
      format(digits = 3, predict(fit, last_time(fit$data), "open")$estimate),
      "."
    )
    if (fit$batches > 1) {
      write_wrapped(
        "Corrections come in batches, so the delay's variance is multiplied ",
        "by ", format(fit$batches, digits = 2), "."
      )
    }
    writeLines(as.character(overdispersion_note(fit$detection)))
  })
  invisible(x)
}
