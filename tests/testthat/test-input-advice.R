# Every call that a message of the reader suggests is run on its input.

# The `data`, the `messages`, and the names of the functions that gave those.
attempt <- function(arguments) {
  heard <- list()
  remember <- function(condition) {
    callers <- vapply(sys.calls(), function(x) deparse(x[[1]])[1], "")
    heard$messages <<- union(heard$messages, trimws(condition$message))
    heard$callers <<- union(heard$callers, callers)
  }
  data <- tryCatch(
    unsaid(withCallingHandlers(
      do.call(read_failures, arguments),
      srgm_error = remember, srgm_warning = remember,
      srgm_condition_data = remember
    )),
    srgm_error = function(e) NULL
  )
  c(heard, list(data = data))
}

suggestions <- function(message) {
  pattern <- "`[a-z_]+ = ([^`]|`[^`]+`(?= [%<>]))+?[\")0-9]`"
  found <- regmatches(message, gregexpr(pattern, message, perl = TRUE))[[1]]
  lapply(found, function(code) {
    eval(str2lang(paste0("list(", substr(code, 2, nchar(code) - 1), ")")))
  })
}

advised_inputs <- function(frame = parent.frame()) {
  days <- as.Date("2025-03-03") + 0:19
  counts <- c(14, 10, 12, 7, 6)
  file <- function(...) file_of(csv_lines(...), frame = frame)
  long <- stats::setNames(list(1:5, cumsum(counts)), c(
    "week", "defects that the testers found in each of the weeks"
  ))
  samples <- list.files(
    test_path("inputs"), "[.](csv|json|txt)$",
    recursive = TRUE, full.names = TRUE
  )
  c(lapply(samples, list), list(
    list(file(week = 23:27, bugs = counts)),
    list(file(Week = 1:5, Tickets = counts)),
    list(file(Date = days[1:5], Crashes = counts)),
    list(file(week = 1:5, faults = 0, crashes = counts)),
    list(file(When = days[c(1, 2, 9, 10, 20)], failures = counts)),
    list(file(When = days[c(1, 2, 2, 1, 20)], failures = counts)),
    list(do.call(file, long)),
    list(file(created = 1741000000000 + c(1:12 * 1e3, 1:20 * 864e5))),
    list(file(created = days, closed = days + 90), resolved = "closed"),
    list(resolved = "closed", file(
      created = days, status = c("Done", "With QA"),
      closed = replace(format(days), c(2, 4, 6), "")
    )),
    list(input("failing/half-year.csv"), resolved = "Resolved"),
    list(input("failing/half-year.csv"), filter = list(Priority = "Major"))
  ))
}

expect_settled <- function(message, advice, arguments, data) {
  if (!is.null(advice$pauses)) {
    pauses <- assess_srgm(data, pauses = advice$pauses)$pauses
    return(expect_equal(nrow(pauses), nrow(advice$pauses)))
  }
  again <- attempt(replace(arguments, names(advice), advice))
  expect_true(!is.null(again$data), label = message)
  expect_false(message %in% again$messages, label = message)
  if (grepl("` leaves \\d+[.]$", message)) {
    left <- as.numeric(gsub(".* |[.]", "", message))
    expect_equal(total_failures(again$data), left, label = message)
  }
}

test_that("each suggestion settles the message that made it", {
  skip_if_not_installed("jsonlite")
  callers <- character()
  for (arguments in advised_inputs()) {
    first <- attempt(arguments)
    for (message in first$messages) {
      calls <- suggestions(message)
      expect_identical(length(calls) > 0, grepl("`[a-z_]+ = ", message))
      if (length(calls) > 0) callers <- union(callers, first$callers)
      for (advice in calls) {
        expect_settled(message, advice, arguments, first$data)
      }
    }
  }
  # The helper filter_advice() only builds text for the functions that call it.
  suggesting <- Filter(function(f) {
    is.function(f) &&
      any(c("suggested", "filter_advice") %in% all.names(body(f)))
  }, as.list(asNamespace("srgm")))
  expect_identical(setdiff(names(suggesting), callers), "filter_advice")
})
