# Documents which methods each kind of result supports, and gives an informative
# error for the others.

#' Methods for each kind of result
#'
#' A fit by any method, a fit with corrections or to several series, an average
#' and an assessment all take `print()`, `summary()`, `predict()`, `plot()`,
#' `tidy()`, `glance()`, `augment()`, `fitted()`, `residuals()`, `nobs()`,
#' [forecast_failures()], [release_chance()] and [release_time()]. Fits also
#' take the [other standard methods][srgm_fit-methods], `confint()`,
#' `profile()`, `anova()`, `simulate()`, [bootstrap_srgm()], [gof_test()],
#' [fit_criteria()], [sensitivity_srgm()], [compare_srgm()], [validate_srgm()],
#' [study_srgm()] and [report_srgm()].
#'
#' If a function does not apply to a kind of result, the call stops with an
#' error of class `srgm_error` that gives the reason.
#'
#' @eval refusals_section()
#' @name srgm_results
NULL

refusal <- function(result, verbs, reason) {
  list(result = result, verbs = verbs, reason = reason)
}

parameter_verbs <- c(
  "vcov", "confint", "profile", "logLik", "AIC", "BIC", "deviance",
  "df.residual", "anova", "formula", "model.frame", "bootstrap_srgm",
  "gof_test", "fit_criteria", "sensitivity_srgm"
)

# The functions that each class refuses. The first two classes are fits, whose
# methods raise these errors themselves, so they are listed only for the help.
refusals <- list(
  srgm_bayes = refusal(
    "a Bayesian fit",
    c("profile", "AIC", "BIC", "anova", "bootstrap_srgm", "gof_test"),
    "These rest on a maximum of the likelihood, which it does not have."
  ),
  srgm_effort = refusal(
    "a fit to effort",
    c(
      "forecast_failures", "release_time", "release_chance", "gof_test",
      "sensitivity_srgm", "study_srgm", "report_srgm"
    ),
    "It describes the effort, and says nothing of the failures."
  ),
  srgm_average = refusal(
    "an average",
    c(parameter_verbs, "simulate", "update", "study_srgm", "report_srgm"),
    "It has no one set of parameters. Ask one of its `members`."
  ),
  srgm_assessment = refusal(
    "an assessment", c("coef", parameter_verbs, "study_srgm"),
    "It assumes no curve, so it has no parameters and no likelihood."
  ),
  srgm_comparison = refusal(
    "a comparison",
    c(
      parameter_verbs, "predict", "fitted", "residuals", "augment", "nobs",
      "simulate", "update"
    ),
    paste(
      "It holds many fits. Choose one with get_fit(), or combine them with",
      "average_srgm()."
    )
  )
)

# Results that are data frames keep base R's methods for these generics.
table_verbs <- c("formula", "model.frame")

refusals_section <- function() {
  rows <- vapply(refusals, function(x) {
    verbs <- toString(paste0("`", x$verbs, "()`"))
    paste("|", x$result, "|", verbs, "|", x$reason, "|")
  }, "")
  c(
    "@section Refusals:", "| result | refuses | because |", "|---|---|---|",
    rows, "",
    "A forecast, a release decision, a bootstrap, a profile, a sensitivity",
    "table, a validation, a study, a demonstration and a model that is not",
    "fitted take only the methods on their own help pages. Their common class,",
    "`srgm_object`, refuses the others."
  )
}

#' @evalNamespace refusing_methods()
refuse_verb <- function(...) {
  verb <- .Generic # nolint: object_usage_linter.
  answer <- inherits(..1, "srgm_object")
  if (answer && is.data.frame(..1) && verb %in% table_verbs) {
    return(NextMethod())
  }
  refuse_verb_for(..1, verb)
}

refuse_verb_for <- function(x, verb) {
  known <- refusals[[class(x)[1]]]
  abort(
    "argument", verb, "() has no answer for ",
    known$result %||% paste("an object of class", class(x)[1]), ". ",
    known$reason %||% "Call it on a result of fit_srgm().",
    " See ?srgm_results."
  )
}

# The NAMESPACE directives that register refuse_verb(). Results are registered
# one by one, so that saved ones refuse too.
refusing_methods <- function() {
  classes <- c(names(refusals)[-(1:2)], "srgm_object")
  methods_without_own(result_verbs, classes, "refuse_verb")
}

#' @rawNamespace S3method(as.data.frame,srgm_fit,refuse_table)
#' @rawNamespace S3method(as.data.frame,srgm_average,refuse_table)
#' @rawNamespace S3method(as.data.frame,srgm_assessment,refuse_table)
refuse_table <- function(x, ...) {
  abort(
    "argument", "This result has several tables. tidy() gives its estimates, ",
    "glance() its summary, augment() the data with the fitted values, and ",
    "predict() a measure over time."
  )
}
