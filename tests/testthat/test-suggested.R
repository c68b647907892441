without_suggested <- function(workbook, json) {
  library(srgm)
  loadNamespace("readr")
  .libPaths(character(), include.site = FALSE)
  if (any(c("readxl", "jsonlite", "htmltools") %in% dir(.Library))) {
    return(NULL)
  }
  said <- function(code) tryCatch(code, srgm_error_package = conditionMessage)
  c(
    said(read_failures(workbook)), said(read_failures(json)),
    said(report_srgm(srgm::ohba, tempfile()))
  )
}

test_that("a missing package is named, with the way to install it", {
  skip_if_not_installed("callr")
  files <- list(file_of("PK\003\004"), file_of("[{\"createdAt\": 1}]"))
  said <- callr::r(without_suggested, files)
  skip_if(is.null(said), "the suggested packages cannot be hidden here")
  expect_equal(
    sub(".*Install it with ", "", said),
    sprintf("install.packages(\"%s\").", c("readxl", "jsonlite", "htmltools"))
  )
})
