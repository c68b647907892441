wald_limits <- function(fit, level) {
  tails <- c(1 - level, 1 + level) / 2
  critical <- if (by_likelihood(fit)) {
    stats::qnorm(tails)
  } else if (residual_df(fit) > 0) {
    stats::qt(tails, residual_df(fit))
  } else {
    c(NA, NA)
  }
  limits <- coef(fit) + outer(sqrt(diag(vcov(fit))), critical)
  colnames(limits) <- level_labels(level)
  limits
}

level_labels <- function(level) {
  tails <- 100 * c(1 - level, 1 + level) / 2
  paste(format(tails, trim = TRUE, scientific = FALSE, digits = 3), "%")
}
