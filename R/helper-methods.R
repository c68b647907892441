# Functions that serve as many methods, and their registration in NAMESPACE.

# The generics that users may call on any result.
result_verbs <- c(
  "anova", "augment", "autoplot", "coef", "confint", "deviance", "df.residual",
  "fitted", "formula", "glance", "logLik", "model.frame", "nobs", "plot",
  "predict", "profile", "residuals", "simulate", "tidy", "update", "vcov"
)

# The NAMESPACE directives that register `method` for every pair of generic and
# class for which the package defines no specific method.
methods_without_own <- function(verbs, classes, method) {
  pairs <- expand.grid(verb = verbs, class = classes)
  defined <- paste(pairs$verb, pairs$class, sep = ".") %in%
    ls(environment(methods_without_own))
  sprintf("S3method(%s,%s,%s)", pairs$verb, pairs$class, method)[!defined]
}

# The plot() method of every class that has an autoplot() method. It also takes
# base graphics' arguments for labels and limits.
show_plot <- function(x, ...) {
  arguments <- list(...)
  labels <- c(main = "title", sub = "subtitle", xlab = "x", ylab = "y")
  given <- names(arguments) %||% character(length(arguments))
  styles <- intersect(given, c("col", "pch", "lty", "lwd", "cex", "log", "add"))
  if (length(styles) > 0) {
    abort(
      "argument", "The plot is a ggplot, and takes no ", backticked(styles[1]),
      ". Add ggplot2's layers, scales or themes to the result of autoplot()."
    )
  }
  own <- !given %in% c(names(labels), "xlim", "ylim")
  plot <- do.call(autoplot, c(list(x), arguments[own]), quote = TRUE)
  for (name in intersect(given, names(labels))) {
    label <- stats::setNames(arguments[name], labels[[name]])
    plot <- plot + do.call(ggplot2::labs, label, quote = TRUE)
    # A scale's own name would take precedence over the label.
    scale <- plot$scales$get_scales(labels[[name]])
    if (!is.null(scale)) scale$name <- ggplot2::waiver()
  }
  if (any(c("xlim", "ylim") %in% given)) {
    limits <- ggplot2::coord_cartesian(arguments$xlim, arguments$ylim)
    plot <- suppressMessages(plot + limits)
  }
  print(plot)
  invisible(plot)
}
