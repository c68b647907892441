# The package's overview help page, its imports and its re-exported generics.

#' srgm: software reliability growth models
#'
#' Uses the failures seen in testing to estimate how many faults remain, how
#' reliable the software is, and when to release it. Start with
#' `vignette("srgm")`, or with [read_failures()] and then:
#'
#' * [assess_srgm()] and [report_srgm()], to forecast the course of a project;
#' * [fit_srgm()] and [compare_srgm()], to fit and compare growth models;
#' * [srgm_app()], to do both in a browser.
#'
#' Data and fits are plain R objects. Objects saved with [saveRDS()] can be
#' opened by every later version of the package.
#'
#' @section Conditions:
#' Errors inherit from `srgm_error`, warnings from `srgm_warning` and messages
#' from `srgm_message`. A second class names the cause, such as
#' `srgm_error_data`, `srgm_error_model`, `srgm_error_argument`,
#' `srgm_warning_boundary` or `srgm_warning_failed`.
#'
#' @section Limits:
#' Input that exceeds one of these limits is refused immediately.
#'
#' | what | limit |
#' |---|---|
#' | times in one prediction | 10 million |
#' | replicates of a bootstrap, a test, or a whole study | 1 million |
#' | simulated rows held at once | 50 million |
#' | classes of a mixture | 50 |
#' | parameters of a composed model | 500 |
#'
#' [read_failures()], [srgm_model()] and [with_series()] state their own limits.
#'
#' @section Long calls:
#' Every call can be interrupted. Comparisons, studies, bootstraps and reports
#' show their progress inside `progressr::with_progress()`.
#'
#' `options(srgm.threads = 2)` lets each bootstrap use two threads, including
#' the bootstraps inside [gof_test()], [release_time()] and
#' [forecast_failures()]. The four chains of a Bayesian fit share the threads
#' too. The number of threads never exceeds the number of cores, and is one in a
#' forked process. Comparisons of several data sets, `anova()` and studies run
#' on the workers of your `future::plan()`. Results do not depend on the threads
#' or on the plan.
#'
#' @keywords internal
#' @useDynLib srgm, .registration = TRUE
#' @importFrom Rcpp sourceCpp
#' @importFrom ggplot2 .data
#' @importFrom stats AIC BIC df.residual formula model.frame
#' @importFrom stats coef deviance fitted logLik nobs predict residuals vcov
"_PACKAGE"

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' @importFrom ggplot2 autoplot
#' @export
ggplot2::autoplot
