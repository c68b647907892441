# Seeded damage to sample files and formulas. tools/fuzz runs more cases.
fuzz_cases <- seq_len(as.integer(Sys.getenv("SRGM_FUZZ_CASES", "250")))

# NULL, or the message of an error that is not the package's own.
foreign_error <- function(code) {
  tryCatch(
    {
      suppressWarnings(suppressMessages(code))
      NULL
    },
    srgm_error = function(e) NULL,
    error = conditionMessage
  )
}

damaged <- function(bytes) {
  pieces <- c(
    "\"", ",", ";", "\t", "\n", "\n\n", " ", "-", "1e999", "NA", "[", "{", "}",
    "null", "\u00e9", "0", "/", ":", "T(i)", "Bug", "."
  )
  for (step in seq_len(sample(3, 1))) {
    at <- sample(length(bytes) + 1, 1) - 1
    before <- bytes[seq_len(at)]
    after <- bytes[seq_along(bytes) > at]
    bytes <- switch(sample(5, 1),
      c(before, charToRaw(sample(pieces, 1)), after),
      c(before, as.raw(sample(0:255, 1)), after),
      c(before, after[-seq_len(sample(30, 1))]),
      c(before, tail(before, 40), after),
      before
    )
  }
  bytes
}

test_that("a damaged file ends in data or an srgm_error", {
  samples <- list.files(
    test_path("inputs"), recursive = TRUE, full.names = TRUE
  )
  samples <- samples[file.size(samples) < 5000]
  path <- withr::local_tempfile()
  errors <- lapply(fuzz_cases, function(seed) {
    withr::with_seed(seed, {
      source <- sample(samples, 1)
      writeBin(damaged(readBin(source, "raw", 5000)), path)
    })
    error <- foreign_error(check_failures(read_failures(path)))
    if (!is.null(error)) paste(seed, basename(source), error)
  })
  expect_identical(as.character(unlist(errors)), character())
})

random_term <- function(depth) {
  leaves <- list(
    quote(t), quote(a), quote(b), quote(m), 0, 1, -2, 1e308, "x", NA
  )
  if (depth == 0 || runif(1) < 0.2) {
    return(sample(leaves, 1, prob = c(9, 5, 5, 1, 1, 3, 1, 0.5, 0.1, 0.1))[[1]])
  }
  calls <- c(
    "+" = 2, "-" = 2, "*" = 2, "/" = 2, "^" = 2, "<" = 2, "-" = 1, exp = 1,
    log = 1, sqrt = 1, pgamma = 2, pbeta = 3, ifelse = 3, pmin = 2, gamma = 1
  )
  chosen <- sample(calls, 1)
  arity <- if (runif(1) < 0.02) sample(0:4, 1) else chosen
  as.call(c(as.name(names(chosen)), lapply(rep(depth - 1, arity), random_term)))
}

test_that("a random formula ends in a fit or an srgm_error", {
  errors <- lapply(fuzz_cases, function(seed) {
    term <- withr::with_seed(seed, random_term(4))
    formula <- eval(
      if (seed %% 8 == 0) bquote(dm / dt ~ .(term)) else call("~", term)
    )
    error <- foreign_error(fit_srgm(tandem_3, formula))
    if (!is.null(error)) paste(deparse1(formula), error)
  })
  expect_identical(as.character(unlist(errors)), character())
})
