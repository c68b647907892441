# Properties that hold for any data, on seeded awkward sets.

contains <- list(
  goel_okumoto = "constant_rate", musa_okumoto = "constant_rate",
  log_linear = "goel_okumoto",
  weibull = c("power_law", "goel_okumoto", "rayleigh"),
  gamma = c("power_law", "goel_okumoto", "delayed_s", "erlang_3"),
  pareto = c("goel_okumoto", "musa_okumoto"), log_logistic = "power_law",
  log_normal = "power_law", frechet = "power_law", inflection_s = "log_linear",
  truncated_normal = "log_linear", truncated_gumbel_max = "log_linear",
  truncated_gumbel_min = "log_linear", burr_x = c("power_law", "rayleigh"),
  delayed_s_two_rate = c("goel_okumoto", "delayed_s"),
  logistic_exponential = c("goel_okumoto", "power_law"),
  yamada_imperfect_exponential = "goel_okumoto",
  yamada_imperfect_linear = "goel_okumoto",
  pham_nordmann_zhang = c("inflection_s", "yamada_imperfect_linear"),
  yamada_exponential = "goel_okumoto",
  yamada_rayleigh = "rayleigh",
  burr_iii = c("frechet", "log_logistic"),
  burr_xii = c("weibull", "pareto", "log_logistic"),
  exponentiated_weibull = c("weibull", "burr_x", "frechet")
)
curves <- unique(c(names(contains), unlist(contains)))

test_that("no fit fails, or falls short of a curve that it contains", {
  for (seed in 1:60) {
    data <- awkward_data(seed)
    loglik <- vapply(curves, function(x) loglik_of(quiet_fit(data, x)), 0)
    best_inside <- vapply(contains, function(x) max(loglik[x]), 0)
    short <- !(loglik[names(contains)] > best_inside - 0.001) %in% TRUE
    expect_identical(names(contains)[short], character(), label = seed)
  }
})

test_that("an independent search in plain R finds nothing better", {
  for (seed in 61:85) {
    data <- awkward_data(seed)
    if (!inherits(data, "srgm_counts")) next
    time <- data$time / max(data$time)
    for (name in c("weibull", "gamma", "inflection_s", "pareto", "burr_x")) {
      profile <- function(x) {
        shape <- known_curves[[name]]$m(time, exp(x[1]), exp(x[2]))
        # Below this the plain formulas lose their digits.
        if (!isTRUE(shape[length(shape)] > 1e-6)) {
          return(1e9)
        }
        mean <- sum(data$count) * shape / shape[length(shape)]
        min(-suppressWarnings(count_loglik(data, mean)), 1e9, na.rm = TRUE)
      }
      starts <- list(c(0, 0), c(2, 1), c(3, -1), c(-1, 1))
      best <- -min(vapply(starts, function(x) optim(x, profile)$value, 0))
      expect_gt(loglik_of(quiet_fit(data, name)), best - 0.001)
    }
  }
})

test_that("the unit of time changes neither a, the status nor the counts", {
  for (data in c(bundled, lapply(86:95, awkward_data))) {
    for (name in curves) {
      fit <- quiet_fit(data, name)
      for (factor in c(1e-6, 1e9)) {
        other <- quiet_fit(rescaled(data, factor), name)
        # In these three, `a` has time in its unit.
        timeless <- !name %in% c("constant_rate", "power_law", "log_linear")
        read <- function(x) {
          list(x$status, fitted(x), if (timeless) coef(x)[["a"]])
        }
        expect_equal(read(other), read(fit), tolerance = 1e-5, label = name)
      }
    }
  }
})

test_that("the fitted total equals the observed one, and logLik is honest", {
  for (data in bundled) {
    fits <- lapply(curves, quiet_fit, data = data)
    end <- observed_until(data)
    expect_equal(
      vapply(fits, at_time, 0, end), rep(total_failures(data), length(fits))
    )
    expect_near(
      lapply(fits, loglik_from_predictions), vapply(fits, loglik_of, 0), 1e-7
    )
  }
})

test_that("fitting is deterministic and leaves the random seed alone", {
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(quiet_fit(ohba, "burr_xii"), quiet_fit(ohba, "burr_xii"))
  expect_identical(.Random.seed, before)
})

test_that("a long fit can be interrupted", {
  data <- failure_times(qgamma(ppoints(2e5), 2))
  withr::defer(setTimeLimit())
  outcome <- tryCatch(
    {
      setTimeLimit(elapsed = 0.3, transient = TRUE)
      capture.output(
        type = "message",
        fit_srgm(data, "exponentiated_weibull", control = list(starts = 1e4))
      )
      "finished"
    },
    interrupt = function(condition) "stopped",
    error = function(condition) conditionMessage(condition)
  )
  setTimeLimit()
  expect_match(outcome, "stopped|time limit")
})

test_that("Pham and Zhang's five parameters do as well as the three inside", {
  for (data in c(
    bundled, Filter(function(x) nrow(x) > 4, lapply(1:30, awkward_data))
  )) {
    fit <- quiet_fit(data, "pham_zhang")
    expect_gt(fit$loglik, quiet_fit(data, "inflection_s")$loglik - 0.001)
    expect_near(fit$loglik, loglik_from_predictions(fit), 1e-6)
  }
})
