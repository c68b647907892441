expect_bad_data <- function(code, message) {
  testthat::expect_error(code, message, class = "srgm_error_data")
}

expect_bad_argument <- function(code, message) {
  testthat::expect_error(code, message, class = "srgm_error_argument")
}
