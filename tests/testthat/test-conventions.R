go_fit <- fit_srgm(tandem)
go_mean <- function(time, x = coef(go_fit)) x[[1]] * pexp(time, x[[2]])

test_that("tidy(), predict() and augment() take the usual arguments", {
  table <- tidy(go_fit, conf.int = TRUE, conf.level = 0.8)
  expect_equal(table$conf.high, unname(confint(go_fit, level = 0.8)[, 2]))
  new <- data.frame(time = c(3, 30))
  expect_equal(predict(go_fit, newdata = new)$estimate, go_mean(c(3, 30)))
  expect_equal(augment(go_fit, newdata = new)$.fitted, go_mean(c(3, 30)))
  early <- quiet_fit(tandem[1:15, ], with_effort("goel_okumoto"))
  expect_equal(
    augment(early, newdata = tandem)$.resid,
    cumsum(tandem$count) - go_mean(cumsum(tandem$effort), coef(early))
  )
  expect_bad_argument(predict(go_fit, 1, newdata = new), "not both")
  expect_bad_argument(predict(go_fit, newdata = data.frame(t = 1)), "`time`")
})

test_that("the generics of stats work", {
  expect_equal(df.residual(go_fit), 18)
  expect_identical(formula(go_fit)[[2]], quote(a * (1 - exp(-b * t))))
  expect_identical(model.frame(go_fit), as.data.frame(tandem)[1:2])
  expect_equal(
    loglik_of(quietly(update(go_fit, ~ . + d * t))),
    loglik_of(quiet_fit(tandem, ~ a * (1 - exp(-b * t)) + d * t))
  )
  driven <- fit_srgm(tandem, with_covariates("exp", ~ log(effort)))
  expect_named(
    coef(quietly(update(driven, . ~ . + time)))[3:4], c("log(effort)", "time")
  )
  learning <- names(Filter(function(x) length(x$inside) > 0, catalogue))
  expect_match(deparse1(model_formula(srgm_model(learning[1]))), "eta/p")
  for (name in setdiff(names(known_curves), c(history_models, learning))) {
    values <- known_parameters(name)
    typed <- model_formula(srgm_model(name))[[2]]
    expect_equal(
      eval(typed, c(as.list(values), t = 3)),
      known_mean(name, values, 3),
      label = name
    )
  }
  like <- simulate(lm(dist ~ speed, cars), seed = 3)
  expect_identical(attr(simulate(go_fit, seed = 3), "seed"), attr(like, "seed"))
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(attr(simulate(go_fit), "seed"), before)
})

test_that("comparisons, averages and decisions become data frames", {
  ranking <- compare_srgm(tandem, c("goel_okumoto", "delayed_s"))
  expect_equal(coef(ranking)$goel_okumoto, coef(go_fit))
  expect_equal(tidy(ranking)$estimate, unname(unlist(coef(ranking))))
  expect_equal(glance(ranking)$AIC, AIC(go_fit))
  average <- average_srgm(ranking, 0)
  expect_equal(glance(average)$total, sum(ranking$weight * ranking$total))
  expect_equal(summary(average)$weight, c(ranking$weight, 1))
  expect_equal(tidy(average)$weight, rep(ranking$weight, each = 2))
  x <- coef(go_fit)
  expect_equal(
    as.data.frame(release_time(go_fit, intensity = 1, level = NULL))$time,
    log(x[[1]] * x[[2]]) / x[[2]]
  )
})

test_that("change points take dates", {
  data <- read_quietly(system.file("extdata", "weekly.csv", package = "srgm"))
  model <- with_change_points("goel_okumoto", as.Date("2025-03-02"))
  fit <- fit_srgm(data, model)
  expect_equal(coef(fit), coef(fit_srgm(data, with_change_points("exp", 8))))
  expect_output(print(summary(fit)), "changes on 2025-03-02")
  expect_bad_argument(fit_srgm(tandem, model), "the data have none")
})

test_that("the paper's table counts parameters either way", {
  ranking <- compare_srgm(ohba, c("goel_okumoto", "chiu_negligence"), "lse")
  wanted <- c("df", "mse_adj", "poisson_AIC")
  fit <- get_fit(ranking, "chiu_negligence")
  poisson <- sum(dpois(ohba$count, diff(c(0, fitted(fit))), log = TRUE))
  for (case in list(list("identifiable", 3), list("nominal", 4))) {
    p <- case[[2]]
    expect_equal(
      unlist(paper_table(ranking, wanted, case[[1]])[1, wanted], FALSE, FALSE),
      c(p, deviance(fit) / (19 - p), 2 * p - 2 * poisson)
    )
  }
  expect_message(expect_equal(AIC(fit), 6 - 2 * poisson), "poisson_AIC")
  table <- paper_table(ranking)
  expect_no_match(table$estimates, "NA")
  expect_match(table$note[1], "not identified")
  expect_bad_argument(paper_table(ranking, "MSE"), "among")
})

test_that("criteria are judged on held-out data", {
  fit <- fit_srgm(window(tandem, end = 15))
  y <- cumsum(tandem$count)[16:20]
  m <- go_mean(16:20, coef(fit))
  found <- fit_criteria(fit, newdata = tandem)
  expect_equal(
    unlist(found[c("sse", "mse_adj", "prr", "mre")], use.names = FALSE),
    c(sum((y - m)^2), mean((y - m)^2), sum((1 - y / m)^2), abs(m[5] / 100 - 1))
  )
  expect_bad_data(fit_criteria(fit, newdata = ohba), "whole series")
})

test_that("identified combinations are named, with a representative point", {
  rate <- coef(go_fit)[["b"]]
  cases <- list(
    "b * c" = ~ a * (1 - exp(-b * c * t)),
    "b / c" = ~ a * (1 - exp(-b * t / c)),
    "b + c" = ~ a * (1 - exp(-(b + c) * t))
  )
  for (text in names(cases)) {
    expect_warning(fit <- fit_srgm(tandem, cases[[text]]), text, fixed = TRUE)
    expect_equal(fit$combinations, setNames(rate, text), tolerance = 1e-5)
    point <- as.list(coef(fit, representative = TRUE))
    expect_equal(eval(str2lang(text), point), rate, tolerance = 1e-5)
  }
  expect_output(print(fit), "b \\+ c\\s+=\\s+0.1099")
})

test_that("a model is evaluated and drawn without data", {
  model <- srgm_model("weibull")
  at <- c(a = 100, b = 0.1, c = 2)
  expect_equal(predict(model, at, 1:5)$estimate, 100 * pweibull(1:5, 2, 10))
  curve <- ggplot2::layer_data(autoplot(model, at, 30, "intensity"))
  expect_equal(curve$y, 100 * dweibull(curve$x, 2, 10))
  expect_bad_argument(predict(model, at[1], 1), "no value for b and c")
  expect_error(predict(with_effort(model), at, 1), "needs data")
})

test_that("sensitivity changes one parameter, or one cost, at a time", {
  x <- coef(go_fit)
  table <- sensitivity_srgm(go_fit, 20, "remaining", change = 0.1)
  expect_equal(table$relative_change, c(0.1, expm1(-2 * x[["b"]])))
  costs <- c(testing = 1, field = 50, effort = 10)
  release <- release_time(go_fit, costs = costs, life_cycle = Inf, level = NULL)
  cheapest <- function(x) log(x[1] * x[2] * (x[4] - x[3]) / x[5]) / x[2]
  all <- unname(c(x, costs))
  expect_equal(release$time, cheapest(all), tolerance = 1e-6)
  table <- sensitivity_srgm(release, change = -0.2)
  expect_equal(
    table$estimate,
    vapply(1:5, function(i) cheapest(all * (1 - 0.2 * (1:5 == i))), 0),
    tolerance = 1e-6
  )
  expect_setequal(
    ggplot2::layer_data(autoplot(table))$y, c(table$estimate, release$time)
  )
  expect_error(sensitivity_srgm(quiet_fit(t1), 5), "finite estimates")
})

test_that("release takes the user's own cost", {
  x <- coef(go_fit)
  warranty <- ~ 3 * t + m(t) + 40 * (m(t + 10) - m(t))
  exact <- log(x[[1]] * x[[2]] * (40 * pexp(10, x[[2]]) - 1) / 3) / x[[2]]
  time_of <- function(costs, ...) {
    release_time(go_fit, costs = costs, level = NULL, ...)$time
  }
  expect_equal(time_of(warranty), exact, tolerance = 1e-6)
  singly <- function(t, intensity, m) {
    3 * max(t, 0) + m(t) + 40 * integrate(intensity, t, t + 10)$value
  }
  expect_equal(time_of(singly), exact, tolerance = 1e-6)
  expect_equal(time_of(warranty, intensity = 0.01), log(100 * prod(x)) / x[[2]])
  expect_equal(time_of(warranty, life_cycle = 30), 30)
  expect_warning(never <- time_of(~ m(Inf) - m(t)), "no least")
  expect_identical(never, Inf)
  expect_bad_argument(time_of(~ t + unknown), "`costs` fails")

  own <- ~ m(t) + 50 * (m(100) - m(t)) + 200 * effort(t)
  named <- c(testing = 1, field = 50, effort = 200)
  sources <- list(
    go_fit, assess_srgm(tandem), quiet_fit(t1, with_effort("exp", "weibull"))
  )
  for (source in sources) {
    decide <- function(costs) {
      n <- if (is_fit(source)) 40
      release <- quietly(release_time(source, NULL, NULL, costs, 100, n = n))
      expect_s3_class(autoplot(release), "ggplot")
      unlist(release[c("time", "cost", "lower", "upper")])
    }
    expect_equal(decide(own), decide(named), tolerance = 1e-3)
  }
})

test_that("plots hide nothing", {
  one <- validate_srgm(tandem, c("goel_okumoto", "delayed_s"), 15, level = NULL)
  points <- autoplot(one)$layers[[2]]
  expect_s3_class(points$geom, "GeomPoint")
  expect_equal(points$data$estimate, one$relative_error)

  ranking <- quietly(
    compare_srgm(t1, c("constant_rate", "exp"), rank_by = "mse")
  )
  plot <- autoplot(ranking, interval = "confidence")
  expect_identical(plot$labels$title, "Models in order of mean squared error")
  expect_match(plot$labels$subtitle, "Band.*Goel-Okumoto = Constant rate")

  curve <- ~ a * (1 - exp(-b * t))
  title <- function(model) autoplot(quiet_fit(tandem, model))$labels$title
  expect_identical(title(curve), "m(t) = a * (1 - exp(-b * t))")
  expect_identical(
    title(quietly(srgm_model(curve, name = "mine"))), "Mine model"
  )

  release <- release_time(
    go_fit,
    costs = c(testing = 1, field = 500, effort = 10), life_cycle = 200,
    level = NULL
  )
  cost <- ggplot2::layer_data(autoplot(release))$y
  expect_lte(diff(range(cost)), 3 * (cost[length(cost)] - min(cost)))
})

test_that("a cost must call the release time t", {
  for (text in c("~ 3 * T + m(T)", "~ 3 * T + m(t)", "~ 5")) {
    expect_bad_argument(release_time(go_fit, costs = formula(text)), "as `t`")
  }
  expect_error(
    release_time(fit_srgm(tandem, "musa_okumoto"), costs = ~ m(Inf) - m(t)),
    "no limit to the faults"
  )
})

test_that("new effort within the data is not ignored in silence", {
  fit <- fit_srgm(tandem, with_effort("goel_okumoto"))
  expect_warning(
    predict(fit, newdata = data.frame(time = 1:3, effort = 100)), "was seen"
  )
  expect_no_warning(predict(fit, newdata = tandem))
})
