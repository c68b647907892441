written <- list(
  goel_okumoto = ~ a * (1 - exp(-b * t)),
  delayed_s = ~ a * (1 - (1 + b * t) * exp(-b * t)),
  weibull = ~ a * (1 - exp(-(b * t)^c)),
  inflection_s = ~ a * (1 - exp(-b * t)) / (1 + c * exp(-b * t)),
  burr_x = ~ a * (1 - exp(-(b * t)^2))^c,
  weibull = ~ total - total * exp(-rate * t^shape),
  gamma = ~ a * pgamma(t, c, b),
  musa_okumoto = ~ log(1 + lambda * theta * t) / theta
)

refused <- function(formula, text, ...) {
  expect_error(srgm_model(formula, ...), text, class = "srgm_error_model")
}

test_that("formulas reach the built-in fits on every bundled set", {
  for (k in seq_along(written)) {
    model <- srgm_model(written[[k]])
    for (data in bundled) {
      mine <- quiet_fit(data, model)
      theirs <- quiet_fit(data, names(written)[k])
      expect_near(
        c(mine$loglik, loglik_from_predictions(mine)), rep(theirs$loglik, 2),
        1e-6, model$name
      )
      expect_identical(mine[c("status", "df")], theirs[c("status", "df")])
    }
  }
})

test_that("and on awkward data", {
  models <- lapply(written[1:5], srgm_model)
  for (data in lapply(1:25, awkward_data)) {
    for (name in names(models)) {
      theirs <- quiet_fit(data, name)
      within <- if (theirs$status == "boundary") 0.01 else 0.001
      expect_near(
        quiet_fit(data, models[[name]])$loglik, theirs$loglik, within, name
      )
    }
  }
})

test_that("every printed formula of the catalogue is its curve", {
  table <- srgm_models()
  table <- table[table$name %in% names(known_curves) & !grepl(
    "where", table$formula
  ), ]
  for (i in seq_len(nrow(table))) {
    truth <- known_parameters(table$name[i])
    values <- c(as.list(truth), t = list(1:20))
    expect_equal(
      eval(text_expression(table$formula[i]), values),
      known_mean(table$name[i], truth, 1:20)
    )
  }
})

test_that("every function has R's value, and exact derivatives", {
  formulas <- list(
    ~ a * -expm1(-b * sqrt(t)) + a * log1p(c * t) + log(1 + t, base = 10),
    ~ a * (pnorm(t / 4, b, sd = c) - pnorm(0, b, c)),
    ~ a * (1 - pgamma(t, shape = c, scale = 1 / b, lower.tail = FALSE))^2,
    ~ a * (pmin(t, 7.5)^b + c * pmax(t - 7.5, 0)^2 / pi),
    ~ a * ifelse(
      t > 2.5 & (t <= 7.5 | t >= 1e6), t^b,
      ifelse(t < 3, t^b, 7.5^b + c * (t - 7.5))
    ),
    ~ a * (2^(b * t) - 1) / (c + t)^-1
  )
  truth <- c(a = 3, b = 0.3, c = 1.7)
  time <- c(0.5, 2, 5, 9, 19)
  for (formula in formulas) {
    mean <- function(t) eval(formula[[2]], c(as.list(truth), list(t = t)))
    fit <- fit_srgm(ohba, formula, fixed = truth)
    expect_equal(at_time(fit, time), mean(time), tolerance = 1e-12)
    expect_equal(
      at_time(fit, time, type = "intensity"), num_gradient(mean, time),
      tolerance = 1e-7
    )
    expect_exact_derivatives(quiet_fit(tandem, formula))
    expect_exact_derivatives(quiet_fit(failure_times(ntds$time / 40), formula))
  }
})

test_that("a formula gets every method that a built-in gets", {
  mine <- fit_srgm(tandem, written$goel_okumoto)
  theirs <- fit_srgm(tandem)
  uses <- list(
    confint, vcov,
    function(x) predict(x, 25, "remaining", interval = "confidence"),
    function(x) release_time(x, 0.9, 1, n = 50)[c("time", "lower", "upper")],
    function(x) {
      withr::with_seed(1, bootstrap_srgm(x, 40, threads = 2)$estimates)
    },
    function(x) withr::with_seed(1, gof_test(x, n = 99)$p.value),
    function(x) anova(x, fit_srgm(tandem, "weibull"))[2, 4],
    function(x) unlist(forecast_failures(x, 30))
  )
  for (use in uses) expect_equal(use(mine), use(theirs), tolerance = 1e-4)
  compositions <- list(
    with_effort, function(x) with_change_points(x, n = 1),
    function(x) mix_models(x, "erlang_3"),
    function(x) with_covariates(x, ~effort)
  )
  for (compose in compositions) {
    expect_near(
      quiet_fit(tandem, compose(mine$model))$loglik,
      quiet_fit(tandem, compose("go"))$loglik, 1e-6
    )
  }
  expect_identical(
    compare_srgm(tandem, list(mine = written$burr_x, "delayed_s"))$model[1],
    "mine"
  )
})

test_that("a formula without a scale shows only its own parameters", {
  mine <- fit_srgm(ohba, written$musa_okumoto)
  theirs <- fit_srgm(ohba, "musa_okumoto")
  expect_equal(
    coef(mine), c(lambda = prod(coef(theirs)), theta = 1 / coef(theirs)[["a"]]),
    tolerance = 1e-6
  )
  expect_equal(
    unname(confint(mine)["theta", ]), unname(1 / rev(confint(theirs)["a", ])),
    tolerance = 1e-4
  )
  expect_identical(
    colnames(bootstrap_srgm(mine, 3)$estimates), c("lambda", "theta")
  )
  expect_identical(glance(mine)$total, Inf)
})

test_that("bounds make a parameter real, here or in the fit", {
  formula <- ~ a * expm1(b * t) / b
  expected <- coef(fit_srgm(ohba, "log_linear"))
  expect_equal(
    coef(fit_srgm(ohba, srgm_model(formula, lower = c(b = -Inf)))), expected,
    tolerance = 1e-6
  )
  expect_equal(
    coef(fit_srgm(ohba, formula, lower = c(b = -1))), expected,
    tolerance = 1e-6
  )
  expect_identical(coef(quiet_fit(ohba, formula))[["b"]], 0)
  expect_bad_argument(srgm_model("gamma", lower = c(b = 1)), "to fit_srgm")
})

test_that("a piecewise formula finds its own break", {
  time <- 1:30
  data <- failure_counts(
    time,
    cumulative = round(1e6 * (pmin(time, 11.3) + 0.4 * pmax(time - 11.3, 0)))
  )
  fit <- fit_srgm(data, ~ a * (pmin(t, tau) + r * pmax(t - tau, 0)))
  expect_near(coef(fit) / c(1e6, 11.3, 0.4), rep(1, 3), 1e-4)
})

test_that("unidentified parameters are reported, and not counted", {
  for (formula in list(
    ~ a * (1 - exp(-b * c * t)), ~ a * (1 - exp(-(b + c) * t))
  )) {
    expect_warning(
      fit <- fit_srgm(ohba, formula), "cannot identify b and c",
      class = "srgm_warning_unidentified"
    )
    expect_identical(attr(logLik(fit), "df"), 2L)
    expect_identical(fit$status, "converged")
    expect_identical(is.na(coef(fit)), c(a = FALSE, b = TRUE, c = TRUE))
    expect_printed(tidy(fit)[1, 2:3], c("513.147", "63.585"))
    expect_printed(confint(fit, "a"), c("417.704", "706.102"))
  }
  expect_no_warning(update(fit, fixed = c(c = 0.01)))
  twins <- mix_models("goel_okumoto", "goel_okumoto", shared = "b")
  expect_warning(fit <- fit_srgm(ohba, twins), "cannot identify p1 and p2")
  expect_identical(fit$df, 2L)
})

test_that("a formula is never run, and keeps no environment", {
  path <- withr::local_tempfile()
  refused(eval(bquote(~ a * t * file.create(.(path)))), "uses `file.create`")
  refused(~ a * base::exp(t), "uses `base::exp`")
  expect_false(file.exists(path))
  secret <- runif(1e5)
  exp <- function(x) stop("called")
  expect_lt(
    length(serialize(fit_srgm(ohba, ~ a * (1 - exp(-b * t))), NULL)), 2e4
  )
})

test_that("each fault in a formula is named, with a remedy", {
  refused(~ a * besselJ(b * t), "uses `besselJ`.*Write it with")
  refused(~ a * (exp(b * t) - 2), "negative at `t = 0`")
  refused(~ a * t * exp(-b * t), "falls.*cumulative")
  refused(~ -a * t, "falls")
  refused(~ a * sqrt(-t), "cannot be worked out")
  refused(y ~ a * t, "left of")
  refused(~ a * x, "does not use `t`")
  refused(~ 2 * t, "0 parameters")
  refused(~ a * t * "2", "no finite number")
  refused(~ a * pgamma(t), "takes the arguments")
  refused(~ a * pgamma(t, t), "in the shape")
  refused(~ a * pgamma(t, 2, lower.tail = b), "TRUE or FALSE")
  refused(~ a * ifelse(t == 1, t, t), "Compare with")
  expect_error(
    mix_models(~ a * t^c, "gamma"), "F rises to 1",
    class = "srgm_error_model"
  )
  expect_warning(
    fit_srgm(
      tandem, srgm_model(~ a * (t - b * t^2), lower = c(b = -1)),
      fixed = c(b = 0.028)
    ),
    "falls, or is undefined",
    class = "srgm_warning_failed"
  )
})

test_that("the limits on size hold, and are generous", {
  sum_of <- function(terms) {
    as.formula(paste("~", paste(terms, collapse = " + ")))
  }
  nested <- function(depth) {
    as.formula(
      call(
        "~",
        Reduce(function(x, i) call("log1p", x), seq_len(depth), quote(a * t))
      )
    )
  }
  expect_s3_class(srgm_model(nested(90)), "srgm_model")
  refused(nested(3000), "terms|deep")
  refused(nested(101), "100 deep")
  refused(sum_of(paste0("p", 1:31, " * t")), "31 parameters")
  wide <- Reduce(function(x, i) call("+", x, x), 1:11, quote(a * t))
  refused(as.formula(call("~", wide)), "2000 terms")
})
