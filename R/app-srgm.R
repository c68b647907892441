# srgm_app(), the entry point of the Shiny app.

largest_upload <- 50e6

#' A browser app
#'
#' A Shiny app for people who do not write R. Upload an issue tracker's export
#' or a table of failures, and see whether you can ship on a given date. You can
#' download every table and plot, the report, an R script that reproduces the
#' analysis, and settings for [srgm_command]. The app needs the shiny package,
#' but no network connection.
#'
#' Upload an export, click "Apply all remedies" if the app points out problems,
#' and pick a ship date. The target starts as no open bug of the usual serious
#' priorities, such as Blocker and Critical. A remedy that could make the answer
#' too hopeful, such as counting a doubtful status as closed, keeps a button of
#' its own.
#'
#' | tab | what it does |
#' |---|---|
#' | Data | [read_failures()], [window()][window.srgm_data], [trend_test()] |
#' | Answer | [assess_srgm()], with a ship date, targets, pauses and costs |
#' | Models | [compare_srgm()], [validate_srgm()], [allocate_testing()] |
#' | Acceptance | [demonstration_test()] |
#'
#' Times are typed as numbers, or as dates such as 2025-03-31. Filters and
#' targets are kept when you upload a newer export with the same columns.
#'
#' Printing the result starts the app on the loopback address, so that only this
#' computer can reach it, unless you give `host` to `shiny::runApp()`. An upload
#' is limited to 50 MB, and a typed model formula to 2,000 characters. The
#' formula is translated by [srgm_model()], and never run as R code. In a
#' downloaded CSV file, text that a spreadsheet would take for a formula is
#' prefixed with an apostrophe.
#'
#' @param data Failure data to start with, or `NULL`.
#' @return A Shiny app, for printing or for `shiny::runApp()`.
#' @export
#' @examples
#' if (interactive()) srgm_app(tandem)
srgm_app <- function(data = NULL) {
  need_package("shiny", "The app")
  if (!is.null(data)) data <- check_failures(data)
  shiny::shinyApp(
    app_page(!is.null(data)),
    function(input, output, session) app_server(input, output, session, data),
    onStart = function() {
      before <- options(shiny.maxRequestSize = largest_upload)
      shiny::onStop(function() options(before))
    },
    options = list(host = "127.0.0.1")
  )
}

bundled_names <- function() {
  utils::data(package = "srgm")$results[, "Item"]
}

sample_export <- quote(system.file("extdata", "jira.csv", package = "srgm"))
