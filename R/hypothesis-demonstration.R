# Musa's reliability demonstration chart, a sequential test of an MTBF.

#' Test whether a build meets an objective for its MTBF
#'
#' Musa's reliability demonstration chart for the mean time between failures
#' (MTBF). The chart is Wald's sequential probability ratio test of the
#' objective's failure rate, `1 / mtbf`, against `ratio` times that rate. The
#' first boundary that the data cross gives the verdict.
#'
#' With \eqn{n} failures by time \eqn{t}, write \eqn{x = t / \mathrm{MTBF}} and
#' \eqn{g} for the ratio. The test accepts when
#' \deqn{x \ge \frac{n \log g - \log(\beta / (1 - \alpha))}{g - 1},}
#' and rejects when
#' \deqn{x \le \frac{n \log g - \log((1 - \beta) / \alpha)}{g - 1}.}
#' Counts are judged at the ends of their intervals, and rounded times at the
#' ends of the steps that hold failures. The true risks are close to
#' `alpha` and `beta`, and their sum never exceeds `alpha + beta`.
#'
#' The test assumes a frozen build with a constant failure rate, and warns when
#' Laplace's test finds a trend at the 1% level. Use
#' [window()][window.srgm_data] to keep only the data since the last change to
#' the build. The stated risks do not hold for an objective that is chosen after
#' seeing the data, such as `strictest`.
#'
#' @param data Failure times or counts, which may hold no failure.
#' @param mtbf A positive number: the objective for the mean time between
#'   failures, in the data's unit of time.
#' @param ratio A number above 1, the discrimination ratio: a failure rate of
#'   `ratio / mtbf` is regarded as clearly too high.
#' @param alpha A number between 0 and 1: the supplier's risk, of rejecting a
#'   build that meets the objective.
#' @param beta A number between 0 and 1: the customer's risk, of accepting a
#'   build whose rate is `ratio` times too high.
#' @param x,object A result of `demonstration_test()`.
#' @param ... Must be empty.
#' @return A list of class `srgm_demonstration`, which prints and plots:
#' * `verdict`: `"accept"`, `"reject"` or `"continue"`.
#' * `time`, `failures`: when the verdict was reached, or else the end of the
#'   data, and the failures by then. Data with dates add `date`.
#' * `more_time`: the further time without a failure that would give acceptance.
#'   It is 0 after acceptance, and `NA` after rejection.
#' * `strictest`: the largest objective that these data accept.
#' * `lower`: the exact lower confidence limit for the MTBF from all the data,
#'   at the `level` `1 - beta`. The limit assumes that the length of the test
#'   was fixed in advance.
#' @seealso [demonstration_plan()]
#' @templateVar cite musa1987 wald1947
#' @template references
#' @export
#' @examples
#' data <- failure_times(c(87, 134, 146, 155, 290, 548, 564, 599))
#' test <- demonstration_test(data, mtbf = 50)
#' test
#' plot(test)
#' demonstration_test(failure_times(numeric(), end = 300), mtbf = 200)
demonstration_test <- function(data, mtbf, ratio = 2, alpha = 0.1, beta = 0.1) {
  data <- check_failures(data)
  check_positive(if (!missing(mtbf)) mtbf, "mtbf")
  if (check_positive(ratio, "ratio") <= 1) {
    refuse_argument(ratio, "ratio", "a number above 1")
  }
  risks <- check_probability(alpha, "alpha") + check_probability(beta, "beta")
  if (risks >= 1) {
    abort("argument", "`alpha` and `beta` must add up to less than 1.")
  }
  warn_of_trend(data)
  test <- list(mtbf = mtbf, ratio = ratio, alpha = alpha, beta = beta)
  end <- observed_until(data)
  total <- total_failures(data)
  stages <- demonstration_stages(data, test)
  test <- c(test, first_crossing(stages, mtbf, data))
  test$date <- as_date(test$time, data)
  structure(class = c("srgm_demonstration", "srgm_object"), c(test, list(
    more_time = switch(test$verdict,
      accept = 0,
      reject = NA_real_,
      continue = mtbf * chart_lines(total, test)$accept - end
    ),
    # Slightly below the exact limit, so that a test of this objective still
    # accepts despite rounding error.
    strictest = (1 - 1e-12) *
      max(pmin(stages$accepts_to, cummin(stages$rejects_from))),
    lower = 2 * end / stats::qchisq(1 - beta, 2 * total + 2), level = 1 - beta,
    data = data
  )))
}

# The times at which the chart accepts and rejects after `n` failures, in
# multiples of the MTBF objective.
chart_lines <- function(n, test) {
  line <- function(odds) (n * log(test$ratio) - log(odds)) / (test$ratio - 1)
  list(
    accept = line(test$beta / (1 - test$alpha)),
    reject = line((1 - test$beta) / test$alpha)
  )
}

# A stage is a period, `from` one time `to` another, in which the cumulative
# number of failures is constant. The stage accepts every MTBF objective up to
# `accepts_to`, and rejects every objective from `rejects_from` upwards.
demonstration_stages <- function(data, test) {
  stages <- if (is_counts(data)) {
    list(failures = cumsum(data$count), from = data$time, to = data$time)
  } else {
    # Tied failures count together. A rounded one may have come up to a whole
    # step before its recorded time, so no stage can last into that step.
    last <- c(diff(data$time) > 0, TRUE)[seq_along(data$time)]
    earliest <- pmax(data$time[last] - (resolution_of(data) %||% 0), 0)
    list(
      failures = c(0, which(last)), from = c(0, data$time[last]),
      to = c(earliest, observed_until(data))
    )
  }
  known <- stages$to >= stages$from * (1 - 1e-9)
  lines <- chart_lines(stages$failures, test)
  c(stages, list(
    accept_line = lines$accept, accepts_to = known * stages$to / lines$accept,
    rejects_from = ifelse(lines$reject > 0, stages$from / lines$reject, Inf)
  ))
}

first_crossing <- function(stages, mtbf, data) {
  rejects <- mtbf >= stages$rejects_from
  at <- match(TRUE, rejects | mtbf <= stages$accepts_to)
  if (is.na(at)) {
    return(list(
      verdict = "continue", time = observed_until(data),
      failures = total_failures(data)
    ))
  }
  accepted <- if (!rejects[at]) mtbf * stages$accept_line[at]
  list(
    verdict = if (rejects[at]) "reject" else "accept",
    time = max(stages$from[at], accepted),
    failures = stages$failures[at]
  )
}

warn_of_trend <- function(data) {
  trend <- tryCatch(laplace_test(data), srgm_error = function(e) NULL)
  if (isTRUE(trend$p.value < 0.01)) {
    warn(
      "data", "These data show a trend: failures become ",
      if (trend$statistic < 0) "rarer" else "more frequent",
      ". The test assumes a frozen build with a constant rate, so its verdict ",
      "may mislead. Use window() to keep the time since the last change."
    )
  }
}

demonstration_text <- function(x) {
  paste0(
    switch(x$verdict,
      accept = "Accept: the objective was shown at ",
      reject = "Reject: the objective was refuted at ",
      continue = "Continue testing: there is no verdict by "
    ),
    time_text(x$time, x$data), ", after ", count_of(x$failures, "failure"), ".",
    if (x$verdict == "continue") {
      paste(
        " A further", duration_text(x$more_time, x$data),
        "without a failure would give acceptance."
      )
    }
  )
}

#' @rdname demonstration_test
#' @export
print.srgm_demonstration <- function(x, ...) {
  lasting <- function(time) duration_text(time, x$data)
  writeLines(strwrap(exdent = 2, c(
    paste0(
      "Demonstration test of an MTBF of ", lasting(x$mtbf), ", with the ratio ",
      format(x$ratio), " and risks of ", percent(x$alpha), " (supplier) and ",
      percent(x$beta), " (customer)"
    ),
    demonstration_text(x),
    paste0(
      "The strictest objective that these data accept is about ",
      lasting(x$strictest), "."
    ),
    paste0(
      "With ", percent(x$level), " confidence, the MTBF is at least ",
      lasting(x$lower), "."
    )
  )))
  invisible(x)
}
