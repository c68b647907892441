quiet_comparison <- function(...) suppressMessages(compare_srgm(...))

test_that("the table holds each fit's own figures, best first", {
  models <- c("goel_okumoto", "weibull", "delayed_s")
  table <- compare_srgm(ohba, models)
  fits <- lapply(table$model, fit_srgm, data = ohba)
  aic <- vapply(fits, AIC, 0)
  df <- vapply(fits, function(x) length(coef(x)), 0)
  expect_false(is.unsorted(aic))
  expect_equal(table$AIC, aic)
  expect_equal(table$BIC, vapply(fits, BIC, 0))
  expect_equal(table$AICc, aic + 2 * df * (df + 1) / (19 - df - 1))
  expect_equal(table$weight, proportions(exp(-(aic - aic[1]) / 2)))
  expect_equal(
    as.data.frame(table)[1, names(fit_criteria(fits[[1]]))],
    fit_criteria(fits[[1]])
  )
  expect_printed(
    table[table$model == "goel_okumoto", c("total", "remaining")],
    c("513.147", "185.147")
  )
  expect_identical(get_fit(table), fits[[1]])
  expect_identical(get_fit(table[2:3, ], "goel_okumoto"), fit_srgm(ohba))
})

test_that("any criterion can rank", {
  by <- function(column) {
    quiet_comparison(ohba, rank_by = column, total = 358)[[column]]
  }
  for (column in c("BIC", "mae", "accuracy")) {
    expect_false(
      is.unsorted(signif(by(column), 5))
    )
  }
  expect_false(is.unsorted(-signif(by("r_squared"), 5)))
  expect_false(is.unsorted(signif(abs(by("bias")), 4)))
})

test_that("fits that collapse to one curve share a single weight", {
  few <- quiet_comparison(t1, c("constant_rate", "rayleigh"))
  many <- quiet_comparison(
    t1, c("pareto", "goel_okumoto", "musa_okumoto", "constant_rate", "rayleigh")
  )
  expect_identical(many$same_as, c(NA, NA, rep("constant_rate", 3)))
  expect_equal(many$weight, c(few$weight, 0, 0, 0))
  learning <- compare_srgm(ohba, c("inflection_s", "chiu_huang"))
  expect_identical(learning$weight, c(1, 0))
})

test_that("one message replaces the warnings, and a failure keeps its row", {
  expect_no_warning(
    messages <- capture_messages(
      table <- compare_srgm(ntds, list("inflection_s", with_effort("gamma")))
    )
  )
  expect_length(messages, 1)
  expect_match(messages, "1 ended on a boundary and 1 failed")
  expect_identical(table$status, c("boundary", "failed"))
  expect_match(table$reason[2], "no testing effort")
  expect_identical(table$weight, c(1, 0))
  expect_output(print(get_fit(table, 2)), "Status: failed")
})

test_that("the default models suit the data, one for each curve", {
  expect_false(any(grepl("chiu|two_type", quiet_comparison(ohba)$model)))
  short <- quiet_comparison(failure_counts(1:3, c(8, 4, 1)))
  expect_true(all(short$df <= 2 & short$status != "failed"))
})

test_that("fits that are not comparable are refused", {
  refused <- function(code, text) {
    expect_error(code, text, class = "srgm_error_fit")
  }
  fit <- fit_srgm(tandem)
  refused(compare_srgm(ohba, list(fit, "weibull")), "the data differ")
  refused(
    compare_srgm(list(fit, fit_srgm(tandem, method = "lse"))), "methods differ"
  )
  refused(compare_srgm(tandem, fit, "lse"), "fits given are by")
  refused(
    compare_srgm(list(fit_effort(tandem), fit_srgm(tandem, method = "lse"))),
    "some fits are to effort"
  )
  refused(
    compare_srgm(
      misra, list("gamma", severity_model("yamada", by_class = TRUE))
    ), "each class"
  )
})

test_that("least squares is not ranked by AIC", {
  table <- compare_srgm(ohba, c("delayed_s", "goel_okumoto"), "lse")
  expect_printed(table$sse, c("2656", "3205"))
  expect_true(all(is.na(table[c("AIC", "BIC", "weight")])))
  expect_bad_argument(
    compare_srgm(ohba, method = "lse", rank_by = "AIC"),
    "cannot be ranked by AIC"
  )
  expect_bad_argument(compare_srgm(ohba, rank_by = "accuracy"), "needs `total`")
  expect_error(average_srgm(table), "no weights", class = "srgm_error_fit")
})

test_that("many data sets are ranked in one call", {
  models <- c("goel_okumoto", "weibull")
  table <- quiet_comparison(list(one = ohba, two = ntds), models)
  expect_identical(table$data, rep(c("one", "two"), each = 2))
  expect_equal(table$weight[3:4], quiet_comparison(ntds, models)$weight)
  expect_identical(
    get_fit(table[table$data == "two", ], "weibull"), fit_srgm(ntds, "weibull")
  )
  expect_bad_argument(get_fit(table), "covers 2 data sets")
  expect_bad_argument(get_fit(table[c("model", "AIC")]), "lost its fits")
})

test_that("tables go straight into kable(), with names escaped", {
  skip_if_not_installed("knitr")
  models <- list("50% & {a|b}" = "goel_okumoto", "delayed_s")
  tables <- list(
    compare_srgm(ohba, models),
    summary(validate_srgm(ohba, models, 15, level = NULL))
  )
  for (table in tables) {
    latex <- paste(knitr::kable(table, "latex"), collapse = "")
    expect_match(latex, "50\\% \\& \\{a|b\\}", fixed = TRUE)
    expect_match(latex, "delayed\\_s", fixed = TRUE)
    bars <- nchar(gsub("[^|]", "", knitr::kable(table, "pipe")))
    expect_identical(unique(bars), ncol(table) + 1L)
  }
})

test_that("an average is the weighted mean of its curves", {
  table <- compare_srgm(tandem, c("goel_okumoto", "gamma", "delayed_s"))
  average <- average_srgm(table)
  expect_named(average$weights, c("goel_okumoto", "gamma"))
  expect_output(print(average), "Left out: 1 model")
  mean <- function(t) {
    curves <- Map(
      known_mean, names(average$members), lapply(average$members, coef), list(t)
    )
    drop(do.call(cbind, curves) %*% proportions(table$weight[1:2]))
  }
  expect_equal(at_time(average, 21:25), mean(21:25))
  release <- release_time(average, 0.9, 1, n = 50)
  expect_equal(exp(mean(release$time) - mean(release$time + 1)), 0.9)
  expect_equal(attr(forecast_failures(average, 25), "weights"), average$weights)
  expect_named(attr(forecast_failures(table, 25), "weights"), table$model)
})

test_that("an average's band mixes its members' profiles", {
  band <- function(x) {
    unlist(predict(x, 20, "remaining", interval = "confidence")[3:4])
  }
  alone <- average_srgm(compare_srgm(tandem, "goel_okumoto"))
  expect_near(band(alone) / band(fit_srgm(tandem)), c(1, 1), 0.002)
  both <- average_srgm(compare_srgm(tandem, c("goel_okumoto", "inflection_s")))
  ends <- vapply(both$members, band, c(0, 0))
  expect_true(
    all(band(both) > apply(ends, 1, min) & band(both) < apply(ends, 1, max))
  )
})

test_that("the overlay colours six models and greys the rest", {
  withr::local_pdf(NULL)
  table <- quiet_comparison(tandem)
  plot <- autoplot(table)
  expect_length(unique(ggplot2::layer_data(plot, 3)$colour), 6)
  expect_length(
    unique(ggplot2::layer_data(plot, 2)$group), sum(is.na(table$same_as)) - 6
  )
  expect_equal(ggplot2::layer_data(autoplot(table, "ranking"))$x^2, table$delta)
  expect_silent(plot(table, type = "intensity", until = 30))
  expect_silent(plot(average_srgm(table), interval = "confidence"))
})

test_that("relabelled rows keep their fits, and foreign rows have none", {
  table <- compare_srgm(tandem, c("weibull", "goel_okumoto"))
  expect_identical(get_fit(subset(table, df == 3)), fit_srgm(tandem, "weibull"))
  expect_bad_argument(
    get_fit(rbind(table, compare_srgm(ohba, "weibull")), 3), "lost its fits"
  )
  table$model <- c("Exponential", "Weibull")
  expect_identical(get_fit(table, "Exponential"), fit_srgm(tandem))
  expect_named(average_srgm(table)$weights, table$model)
})

test_that("a fit is found by its model's alias too", {
  ranking <- compare_srgm(tandem, c("GO", "delayed_s"))
  expect_identical(get_fit(ranking, "dss"), get_fit(ranking, "delayed_s"))
  expect_bad_argument(get_fit(ranking, "weibull"), "goel_okumoto")
})
