largest_upload <- 50e6

#' A browser app
#'
#' For those who write no R: upload a file or pick a bundled set, read the
#' assessment, and compare models. Every table, plot and the report can be
#' downloaded, and so can the R script that gives them. It needs the shiny
#' package, and no network.
#'
#' | tab | what it does |
#' |---|---|
#' | Data | [read_failures()], [window()][window.srgm_data], [trend_test()] |
#' | Answer | [assess_srgm()], with a horizon, targets, costs and a plan |
#' | Models | [compare_srgm()], [validate_srgm()], [allocate_testing()] |
#'
#' Messages name the arguments of those functions, and each control shows the
#' one that it sets. Times are typed as numbers, or as dates such as 2025-03-31.
#'
#' Printing the result runs it on the loopback address, so that only this
#' computer can reach it. An upload may have up to 50 MB. A typed formula may
#' have 2,000 characters. It is translated by [srgm_model()], and never run as R
#' code. In a CSV file, text that starts like a spreadsheet's formula gets a
#' leading apostrophe.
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
    }
  )
}

bundled_names <- function() {
  utils::data(package = "srgm")$results[, "Item"]
}
