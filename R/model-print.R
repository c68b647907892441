capitalised <- function(text) {
  paste0(toupper(substring(text, 1, 1)), substring(text, 2))
}

model_equations <- function(model) {
  paste("m(t) =", catalogue[[model$root$curve]]$formula)
}

#' @export
print.srgm_model <- function(x, ...) {
  writeLines(c(
    paste(capitalised(x$title), "model"),
    paste0("  ", model_equations(x)),
    paste("Parameters:", toString(parameter_names(x)))
  ))
  invisible(x)
}
