test_that("Kapur's closed forms solve his differential equation", {
  at <- c(4, 9, 14)
  shares <- c(0.5, 0.3, 0.2)
  rates <- matrix(c(9, 12, 7, 15, 6, 20, 8, 5, 3, 25, 11, 4) / 100, 4)
  erlang <- list(
    function(b, t) b, function(b, t) b^2 * t / (1 + b * t),
    function(b, t) b^3 * t^2 / (2 + 2 * b * t + (b * t)^2)
  )
  stages <- cbind(c(1, 1, 1, 1), c(1, 2, 1, 1), c(1, 3, 2, 1))
  solve_with <- function(rates) {
    found <- c(0, 0, 0)
    t(vapply(1:20, function(week) {
      piece <- findInterval(week - 0.5, at) + 1
      slope <- function(t, m, ...) {
        rate <- vapply(
          1:3, function(k) erlang[[stages[piece, k]]](rates[piece, k], t), 0
        )
        list(rate * (300 * shares - m))
      }
      found <<- solve_ode(
        found, week - 1:0, slope, NULL,
        rtol = 1e-12, atol = 1e-12
      )[2, -1]
    }, numeric(3)))
  }
  classes <- c("simple", "hard", "complex")

  fixed <- setNames(c(rates), paste0("b", 1:4, "_", rep(classes, each = 4)))
  fit <- fit_srgm(
    twenty_weeks, severity_model("kapur", at, shares, general = TRUE),
    fixed = c(a = 300, fixed)
  )
  expect_equal(
    predict(fit, by_class = TRUE)$estimate, c(solve_with(rates)),
    tolerance = 1e-9
  )

  fixed <- setNames(rates[2, ], paste0("b_", classes))
  fit <- fit_srgm(
    twenty_weeks, severity_model("kapur", at, shares),
    fixed = c(a = 300, fixed)
  )
  expect_equal(
    fitted(fit), rowSums(solve_with(rates[rep(2, 4), ])),
    tolerance = 1e-9
  )
})

test_that("proportions are recovered, also when some are fixed", {
  time <- seq(0.5, 60, by = 0.5)
  mean <- 1e10 * (0.2 * pexp(time, 1) + 0.5 * pgamma(
    time, 2, 0.3
  ) + 0.3 * pgamma(time, 3, 0.1))
  data <- failure_counts(time, cumulative = round(mean))
  model <- mix_models("goel_okumoto", "delayed_s", "erlang_3")
  truth <- c(1e10, 1, 0.3, 0.1, 0.2, 0.5, 0.3)
  fit <- fit_srgm(data, model)
  expect_near(coef(fit) / truth, rep(1, 7), 1e-5)
  expect_identical(fit$df, 6L)
  fit <- fit_srgm(data, model, fixed = c(p2 = 0.5))
  expect_near(coef(fit) / truth, rep(1, 7), 1e-5)
  expect_identical(fit$df, 5L)
})

test_that("a joint fit with free proportions is the classes' own fits", {
  fit <- quiet_fit(misra, severity_model("yamada", by_class = TRUE))
  apart <- lapply(misra[c("minor", "major", "critical")], function(count) {
    quiet_fit(failure_counts(misra$time, count))
  })
  expect_equal(loglik_of(fit), sum(vapply(apart, loglik_of, 0)))
  expect_equal(deviance(fit), sum(vapply(apart, deviance, 0)))
  expect_identical(nobs(fit), 114L)
  expect_equal(
    at_time(fit, 38, type = "remaining", by_class = TRUE),
    unname(vapply(apart, at_time, 0, 38, type = "remaining")),
    tolerance = 1e-6
  )
  drawn <- simulate(fit, seed = 1)[[1]]
  expect_identical(drawn$count, drawn$minor + drawn$major + drawn$critical)

  squares <- vapply(
    apart, function(x) deviance(quietly(update(x, method = "lse"))), 0
  )
  expect_equal(deviance(quietly(update(fit, method = "lse"))), sum(squares))
  turned <- quiet_fit(
    misra, severity_model("yamada", by_class = c("major", "minor", "critical"))
  )
  expect_equal(
    coef(turned)[["b_hard"]], coef(apart$minor)[["b"]],
    tolerance = 1e-6
  )
})

test_that("no model fits worse than one nested in it", {
  go <- "goel_okumoto"
  for (name in names(bundled)) {
    data <- bundled[[name]]
    at <- quantile(data$time, 1:3 / 4, names = FALSE)
    chains <- list(
      list(
        go, mix_models(go, go), severity_model("yamada"),
        severity_model("shyur", at[2])
      ),
      list("weibull", mix_models("weibull", "delayed_s")),
      list(
        "delayed_s",
        mix_models("delayed_s", "delayed_s", proportions = c(0.8, 0.2))
      ),
      list(go, with_change_points(go, n = 1), with_change_points(go, n = 2)),
      list("log_normal", with_change_points("log_normal", at[1])),
      list(go, "chiu_huang"), list(go, "two_type_negligence")
    )
    for (chain in chains) {
      for (method in c("mle", "lse")) {
        misfit <- vapply(
          chain, function(x) deviance(quiet_fit(data, x, method)), 0
        )
        expect_lte(
          max(diff(misfit)), 1e-6 * max(1, abs(misfit)), paste(name, method)
        )
      }
    }
  }
})

test_that("Kapur's general form contains his own, also on effort", {
  shares <- c(148, 79, 4) / 231
  misfit <- vapply(c(FALSE, TRUE), function(general) {
    model <- severity_model("kapur", c(13, 21, 29), shares, general)
    deviance(quiet_fit(misra, with_effort(model)))
  }, 0)
  expect_lte(misfit[2], misfit[1])
})

test_that("effort moves outside a composition", {
  expect_identical(
    mix_models(with_effort("gamma"), with_effort("weibull")),
    with_effort(mix_models("gamma", "weibull"))
  )
  expect_error(
    mix_models(with_effort("gamma"), "weibull"), "different clocks",
    class = "srgm_error_model"
  )
})

test_that("a printed composition shows its equations", {
  model <- with_effort(
    mix_models(easy = "weibull", hard = with_change_points("goel_okumoto", 5))
  )
  text <- capture_output(print(model))
  for (line in c(
    "m(t) = m0(W(t))", "F(t) = p_easy F1(t) + p_hard F2(t)",
    "F1(t) = 1 - exp(-(b_easy t)^c_easy)", "F2_1 up to tau_hard, then of F2_2",
    "Given: tau_hard = 5"
  )) {
    expect_match(text, line, fixed = TRUE)
  }
})

test_that("plots show the classes and the change points", {
  fit <- quiet_fit(brooks_motley, severity_model("kapur", c(3, 5, 11)))
  plot <- autoplot(fit, by_class = TRUE)
  classes <- ggplot2::layer_data(plot, 3)
  expect_equal(
    unname(
      c(tapply(classes$y, match(classes$x, sort(unique(classes$x))), sum))
    ), ggplot2::layer_data(plot, 2)$y
  )
  expect_equal(ggplot2::layer_data(plot, 4)$xintercept, c(3, 5, 11))
})

test_that("impossible mixtures are refused", {
  go <- "goel_okumoto"
  bad_model <- function(code, text) {
    expect_error(code, text, class = "srgm_error_model")
  }
  bad_model(mix_models(go, "musa_okumoto"), "no fixed total")
  bad_model(mix_models(go, "log_normal", ordered = TRUE), "nothing to order")
  bad_model(
    with_change_points(mix_models(go, go, by_class = TRUE), 3), "mix them last"
  )
  bad_model(
    mix_models("1_2" = go, "2" = "delayed_s_two_rate", shared = "z"),
    "can be shared"
  )
  expect_bad_argument(mix_models(go), "at least two")
  expect_bad_argument(mix_models(x = go, x = go), "different name")
  expect_bad_argument(mix_models(go, go, proportions = c(1, 2)), "sums to 3")
  expect_bad_argument(
    mix_models(go, go, proportions = c(1, 0)), "2 positive numbers"
  )
  expect_bad_argument(
    mix_models(go, go, by_class = "x"), "2 different column names"
  )
  expect_bad_argument(severity_model("kapur", 1:2), "has 3 change points")
  expect_bad_argument(severity_model("yamada", general = TRUE), "Only Kapur")
  two <- mix_models(go, go)
  expect_bad_argument(fit_srgm(ohba, two, upper = c(p1 = 0.5)), "not bounded")
  expect_bad_argument(
    fit_srgm(ohba, two, fixed = c(p1 = 0.5, p2 = 0.6)), "sum to 1"
  )
  expect_bad_argument(
    fit_srgm(ohba, mix_models(go, go, ordered = TRUE), fixed = c(b2 = 1)),
    "all free"
  )
  expect_bad_data(
    fit_srgm(ohba, severity_model("yamada", by_class = TRUE)), "has none"
  )
  expect_bad_argument(
    predict(fit_srgm(ohba), by_class = TRUE), "no fault classes"
  )
})
