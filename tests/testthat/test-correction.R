backlog <- failure_counts(
  count = c(14, 11, 12, 7, 6, 6, 3, 4, 1, 2),
  corrected = c(3, 7, 9, 10, 7, 7, 6, 4, 4, 2)
)
exponential <- with_correction("goel_okumoto")

test_that("Goel-Okumoto with an exponential delay has its closed form", {
  time <- c(0.01, 1, 10, 60)
  for (mu in c(0.05, 0.5, 5)) {
    fit <- fit_srgm(
      backlog, exponential,
      fixed = c(a = 70, b = 0.2, delay_rate = mu)
    )
    expect_equal(
      at_time(fit, time, "corrected"), go_corrected(time, 70, 0.2, mu)
    )
    expect_equal(
      log(at_time(fit, time, "open")),
      log(70 * 0.2 * (exp(-0.2 * time) - exp(-mu * time)) / (mu - 0.2)),
      tolerance = 1e-6
    )
    expect_near(fit$loglik, go_joint_loglik(backlog, 70, 0.2, mu), 1e-4)
  }
  expect_equal(at_time(fit, c(0, Inf), "corrected"), c(0, 70))
})

test_that("the fit is the joint likelihood's optimum, with its covariance", {
  fit <- fit_srgm(backlog, exponential)
  loglik <- function(x) {
    go_joint_loglik(backlog, exp(x[1]), exp(x[2]), exp(x[3]))
  }
  best <- optim(
    c(4, -1.5, -0.5), loglik, control = list(fnscale = -1, reltol = 1e-13)
  )
  expect_near(fit$loglik, best$value, 1e-5)
  expect_near(log(coef(fit)), best$par, 1e-3)
  expect_equal(
    unname(vcov(fit) / tcrossprod(coef(fit))),
    solve(-num_hessian(loglik, best$par)),
    tolerance = 1e-3
  )
  expect_equal(AIC(fit), 6 - 2 * fit$loglik)
  shape_one <- fit_srgm(
    backlog, with_correction("goel_okumoto", "gamma"),
    fixed = c(delay_shape = 1)
  )
  expect_near(shape_one$loglik, best$value, 1e-3)
})

test_that("other delays convolve the curve, and their chances sum to 1", {
  cases <- list(
    gamma = list(c(delay_shape = 0.6, delay_rate = 0.4), pgamma),
    lognormal = list(c(delay_meanlog = 0.3, delay_sdlog = 0.7), plnorm)
  )
  for (delay in names(cases)) {
    values <- cases[[delay]][[1]]
    known <- function(data) {
      fit_srgm(
        data, with_correction("delayed_s", delay),
        fixed = c(a = 70, b = 0.5, values)
      )
    }
    exact <- integrate(function(s) {
      70 * dgamma(s, 2, 0.5) * cases[[delay]][[2]](6 - s, values[1], values[2])
    }, 0, 6, rel.tol = 1e-10)$value
    expect_equal(
      at_time(known(backlog), 6, "corrected"), exact, tolerance = 1e-7
    )

    count <- c(2, 1, 1)
    outcomes <- as.matrix(expand.grid(0:2, 0:3, 0:4))
    possible <- apply(outcomes, 1, function(x) all(cumsum(x) <= cumsum(count)))
    loglik <- apply(outcomes[possible, ], 1, function(x) {
      known(failure_counts(count = count, corrected = x))$loglik
    })
    expect_equal(
      sum(exp(loglik)), prod(dpois(count, 70 * diff(pgamma(0:3, 2, 0.5))))
    )
  }
})

test_that("a constant delay shifts the curve, or is found impossible", {
  model <- with_correction("goel_okumoto", "constant")
  shifted <- failure_counts(
    count = backlog$count, corrected = c(0, 0, head(backlog$count, -2))
  )
  fit <- fit_srgm(shifted, model)
  expect_equal(coef(fit)[["delay"]], 2)
  expect_near(fit$loglik, fit$detection$loglik, 1e-8)
  expect_equal(at_time(fit, c(1, 7), "corrected"), at_time(fit, c(0, 5)))
  expect_warning(fit_srgm(backlog, model), "no such delay")
})

test_that("least squares minimises the errors of both curves", {
  fit <- fit_srgm(backlog, exponential, "lse")
  errors <- function(x) {
    x <- exp(x)
    sum(
      (cumsum(backlog$count) - x[1] * pexp(1:10, x[2]))^2,
      (cumsum(backlog$corrected) - go_corrected(1:10, x[1], x[2], x[3]))^2
    )
  }
  best <- optim(c(4, -1.5, -1), errors, control = list(reltol = 1e-13))
  expect_near(glance(fit)$sse, best$value, 1e-5)
  expect_near(log(coef(fit)), best$par, 1e-3)
})

test_that("no corrections, or no waiting, is a limit", {
  for (corrected in list(numeric(10), backlog$count)) {
    data <- failure_counts(count = backlog$count, corrected = corrected)
    expect_warning(
      fit_srgm(data, with_correction("gamma", "lognormal")), "do not determine"
    )
    expect_warning(fit <- fit_srgm(data, exponential), "bound.*delay")
    expect_identical(
      coef(fit)[["delay_rate"]], if (corrected[1] > 0) Inf else 0
    )
  }
})

test_that("release waits for the backlog, beside any other target", {
  fit <- fit_srgm(backlog, exponential)
  release <- release_time(fit, open = 1)
  open <- function(t) predict(fit, t, "open", interval = "confidence")
  x <- coef(fit)
  expect_equal(
    x[[1]] * pexp(release$time, x[2]) -
      go_corrected(release$time, x[[1]], x[[2]], x[[3]]), 1,
    tolerance = 1e-6
  )
  expect_near(
    c(open(release$lower)$lower, open(release$upper)$upper), c(1, 1), 1e-6
  )
  expect_output(print(release), "at most 1 open fault")
  both <- release_time(fit, open = 1, intensity = 0.01, n = 50)
  expect_equal(
    both$time, log(x[[1]] * x[[2]] / 0.01) / x[[2]], tolerance = 1e-6
  )
  expect_identical(c(release$binding, both$binding), c("open", "intensity"))
  expect_equal(ggplot2::layer_data(autoplot(release), 3)$yintercept, 1)
  expect_equal(
    ggplot2::layer_data(autoplot(fit))$y[21:30],
    cumsum(backlog$count - backlog$corrected)
  )
  hasty <- update(fit, fixed = c(delay_rate = 5))
  expect_warning(release_time(hasty, open = 1), "but there are 7")
  expect_bad_argument(release_time(fit_srgm(tandem), open = 1), "correction")
})

test_that("simulated corrections have the model's mean", {
  fit <- fit_srgm(
    backlog, exponential, fixed = c(a = 9e4, b = 0.2, delay_rate = 1)
  )
  expect_near(
    cumsum(simulate(fit, seed = 1)[[1]]$corrected) /
      go_corrected(1:10, 9e4, 0.2, 1), rep(1, 10), 0.04
  )
})

test_that("corrections are read from dates or counts, and checked", {
  export <- data.frame(
    Created = c("13/03/2025", "14/03/2025", "21/03/2025", "02/04/2025"),
    Resolved = c("01/04/2025", NA, "02/04/2025", "05/05/2025")
  )
  read <- function(x, ...) suppressMessages(as_failures(x, ...))
  data <- read(export, resolved = "Resolved", by = "week")
  expect_equal(data$count, c(2, 1, 1, 0, 0, 0, 0, 0))
  expect_equal(data$corrected, c(0, 0, 2, 0, 0, 0, 0, 1))
  export$Resolved[3] <- "20/03/2025"
  expect_bad_data(read(export, resolved = 2), "before it was found in row 3")

  table <- data.frame(Week = 1:3, Failures = c(4, 2, 1), Fixed = c(1, 4, 2))
  expect_equal(read(table, corrected = "Fixed")$corrected, c(1, 4, 2))
  table$Fixed[2] <- 6
  expect_bad_data(read(table, corrected = 3), "fixed than found in row 2")
  expect_bad_data(failure_counts(count = 1:2, corrected = c(1, 3)), "in row 2")
  expect_bad_data(fit_srgm(tandem, exponential), "no corrections")
  expect_equal(window(backlog, end = 3)$corrected, c(3, 7, 9))
  expect_message(later <- window(backlog, start = 3), "left out")
  expect_named(later, c("time", "count"))
})

test_that("the report gives the backlog", {
  skip_if_not_installed("htmltools")
  file <- withr::local_tempfile(fileext = ".html")
  quietly(report_srgm(backlog, file))
  expect_match(readLines(file), "Still open: 7 of the 66 bugs", all = FALSE)
  slow <- fit_srgm(backlog, exponential, fixed = c(delay_rate = 1e-9))
  quietly(report_srgm(slow, file, until = observed_until(backlog) + 1e-6))
  expect_match(readLines(file), "Expect about 7 open bugs", all = FALSE)
})

test_that("where nothing is fixed, every fault stays open", {
  data <- failure_counts(count = c(14, 9, 7, 3, 2), corrected = numeric(5))
  fit <- quiet_fit(data, with_correction("goel_okumoto"))
  expect_equal(predict(fit, Inf, "open")$estimate, fit_srgm(data)$total)
  expect_identical(predict(fit, Inf, "corrected")$estimate, 0)
})

test_that("a fit with corrections has a formula, a frame and fitted columns", {
  data <- failure_counts(count = c(14, 9, 7, 3), corrected = c(3, 8, 9, 6))
  fit <- fit_srgm(data, with_correction("goel_okumoto"))
  expect_identical(all.vars(formula(fit)), c("a", "b", "t"))
  expect_named(model.frame(fit), c("time", "count", "corrected"))
  table <- augment(fit)
  expect_equal(
    table$.fitted.corrected + table$.resid.corrected, c(3, 11, 20, 26)
  )
  expect_equal(df.residual(fit), 8 - 3)
})

test_that("anova() scales the corrections' likelihood as confint() does", {
  data <- failure_counts(
    count = c(40, 33, 28, 25, 18, 17, 12, 10, 9, 6, 5, 4),
    corrected = c(0, 2, 60, 0, 3, 55, 0, 1, 40, 0, 2, 25)
  )
  model <- with_correction("goel_okumoto")
  large <- quiet_fit(data, model)
  test_at <- function(rate) {
    anova(quiet_fit(data, model, fixed = c(delay_rate = rate)), large)
  }
  # The likelihood ratio is 39.9, and the batches multiply the variance by 27.
  expect_near(test_at(0.2)[2, 4], 0.22, 0.02)
  expect_output(print(test_at(0.2)), "batches")
  for (limit in confint(large, "delay_rate")) {
    expect_near(test_at(limit)[2, 4], 0.05, 0.015)
  }
})
