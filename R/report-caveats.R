# The caveats that apply to a report's data, in plain words.

page_caveats <- function(analysis) {
  caveats <- c(
    data_caveats(analysis), unused_caveat(analysis),
    if (is.null(analysis$assessment)) model_caveats(analysis),
    paste(
      "Unless it names a change, every figure assumes that testing and fixing",
      "go on as before.",
      if (isFALSE(analysis$development %||% FALSE)) {
        "New code, or a new kind of test,"
      } else {
        "A new kind of test"
      },
      "can bring a new wave of failures."
    ),
    paste(
      "Faults that this testing cannot reach are in none of these figures.",
      "Reliability is that under test, which may differ from that in use."
    )
  )
  in_bug_words(caveats, analysis$data)
}

unused_columns <- function(analysis) {
  model <- curve_model(analysis$best$model)
  analysis$assessment$unused %||% c(
    if (is.null(model$effort)) intersect("effort", names(analysis$data)),
    if (is.null(model$covariates)) attr(analysis$data, "covariates")
  )
}

unused_caveat <- function(analysis) {
  unused <- unused_columns(analysis)
  if (length(unused) > 0) {
    paste0(
      "These columns of the data are unused: ", in_words(cited(unused)), ". ",
      "Trends and figures are per unit of time, so more testing can hide an ",
      "improvement, and less can feign one. A plan of their values to come ",
      "lets the analysis allow for that."
    )
  }
}

data_caveats <- function(analysis) {
  data <- analysis$data
  c(
    if (is.null(analysis$assessment) && !is_improving(analysis$state)) {
      paste(
        "The data do not show that reliability is growing now. Until they do,",
        "treat the faults remaining and any release time as guesses. The",
        "forecast expects failures to slow down, and so may be too low."
      )
    },
    if (total_failures(data) < 30) {
      paste0(
        "With only ", count_of(total_failures(data), "failure"),
        ", a few more can change the picture."
      )
    },
    if ("effort" %in% unused_columns(analysis) && effort_has_fallen(data)) {
      paste(
        "Testing effort was much lower in the last quarter of the period than",
        "before. Failures may have become rarer because there was less",
        "testing, which would flatter the software."
      )
    },
    if (length(attr(data, "classes")) > 0 &&
      is.null(analysis$question$serious)) {
      "The figures count every class of fault alike, however serious."
    }
  )
}

model_caveats <- function(analysis) {
  rejected <- analysis$p_values <= 0.05
  c(
    boundary_caveat(analysis$best), unreached_caveat(analysis$best),
    disagreement_caveat(analysis$leaders[analysis$leaders$supported, ]),
    if (rejected[["shape"]]) {
      "Even the best model misses part of the pattern in the data."
    },
    if (rejected[["bursts"]]) {
      paste(
        "Failures come in bursts. The forecast allows for that, but the",
        "intervals for the faults remaining and for a release time do not, and",
        "so are too narrow."
      )
    },
    if (isTRUE(max(analysis$forecast$upper) > analysis$remaining$upper + 1)) {
      paste(
        "The forecast reaches higher than the interval for the faults",
        "remaining, because it allows for chance and for the best model being",
        "wrong. For a cautious plan, go by the forecast."
      )
    }
  )
}

boundary_caveat <- function(fit) {
  if (fit$status == "boundary") {
    paste0(
      "The best fit is an extreme case of its model",
      if (!is.na(fit$limit)) paste(", and equals", limit_title(fit$limit)),
      ". The data are too few, or too one-sided, to settle its shape."
    )
  }
}

unreached_caveat <- function(fit) {
  unreached <- if (!is.null(fit$effort_fit)) {
    predict(fit, 0, "never_found")$estimate
  }
  if (isTRUE(unreached >= 0.5)) {
    paste0(
      "The best model expects testing effort to tail off, so its failures ",
      "stop partly because testing does. That flatters the software. Faults ",
      "that would then never be found: ", rounded(unreached), "."
    )
  }
}

disagreement_caveat <- function(supported) {
  ends <- range(supported$remaining)
  if (isTRUE(ends[2] > 2 * ends[1] + 1)) {
    paste0(
      "Models that fit about equally well disagree on the faults remaining: ",
      "from ", rounded(ends[1]), " to ", rounded(ends[2]),
      ". Only more testing can tell them apart."
    )
  }
}
