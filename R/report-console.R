# Prints an assessment, and its summary.

# The reliability target that summary() uses when the user sets no target.
usual_reliability <- 0.8

#' @rdname assess_srgm
#' @export
summary.srgm_assessment <- function(object, until = NULL, level = 0.95, ...,
                                    ship = NULL, serious = NULL,
                                    planned = NULL) {
  x <- check_assessment(object, "object", planned)
  policy <- release_policy(...)
  figures <- assessed_figures(x, until, level, policy, ship, serious)
  figures$targeted <- is_decidable(policy)
  if (!figures$targeted) {
    mission <- min(
      usual_mission(x$data), tested_until(x) - observed_until(x$data)
    )
    policy <- release_policy(usual_reliability, mission)
    figures$release <- assessed_release(x, level, policy, NULL)
  }
  structure(detailed_figures(figures), class = "summary.srgm_assessment")
}

write_findings <- function(figures) {
  write_wrapped("Assessment of ", size_text(figures$data))
  findings <- Filter(length, assessed_findings(figures))
  if (has_verdict(figures)) {
    cards <- headline_figures(figures)
    findings <- c(
      verdict = paste(unlist(ship_verdict(figures)[-1]), collapse = " "),
      expected = paste0(
        cards$label, ": ", cards$value, sub("(.+)", " (\\1)", cards$note), ".",
        collapse = " "
      ),
      findings
    )
  }
  notes <- c(
    if (length(figures$unused) > 0) unused_text(figures),
    if (!has_verdict(figures)) outdated_text(figures$assessment),
    if (has_verdict(figures) && hinges_on_development(figures$outlook)) {
      "To say whether new code keeps coming, give assess_srgm() `development`."
    }
  )
  if (length(notes) > 0) findings$note <- paste(notes, collapse = " ")
  for (name in names(findings)) {
    writeLines(strwrap(
      findings[[name]], max(getOption("width") - 12, 30),
      initial = format(paste0(capitalised(name), ":"), width = 11),
      prefix = strrep(" ", 11)
    ))
  }
}

#' @rdname assess_srgm
#' @export
print.srgm_assessment <- function(x, until = NULL, level = 0.95, ...,
                                  ship = NULL, serious = NULL,
                                  planned = NULL) {
  shown <- check_assessment(x, "x", planned)
  figures <- assessed_figures(
    shown, until, level, release_policy(...), ship, serious
  )
  write_findings(c(figures, shown["unused"]))
  invisible(x)
}

#' @export
print.summary.srgm_assessment <- function(x, ...) {
  write_findings(x)
  writeLines("")
  print(x$forecast, row.names = FALSE)
  for (table in finding_tables(x)) {
    writeLines(c("", table$title, strwrap(table$lead)))
    if (length(table$columns) > 0) {
      print(list2DF(table$columns), row.names = FALSE, right = FALSE)
    }
  }
  if (nrow(x$record) > 0) {
    writeLines(c("", "Forecasts from earlier cuts to the end of the data"))
    print(x$record, row.names = FALSE)
  }
  writeLines(c("", "How far the paths follow the recent rates, and a curve"))
  print(round(x$weights, 3))
  invisible(x)
}
