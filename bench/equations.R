# Differential equations against their closed forms typed as formulas, on the
# bundled data.

source("bench/common.R")
source("tests/testthat/helper-equations.R")

race <- function(data, models) {
  fit <- function(model) quietly(fit_srgm(data, model))
  time <- vapply(models, function(x) seconds(function() fit(x), 0.01, 3), 0)
  c(time, gap = abs(fit(models[[1]])$loglik - fit(models[[2]])$loglik))
}

show("Time as a multiple (target: 20)", do.call(rbind, Map(
  function(name, pair) {
    runs <- vapply(bundled_data(), race, numeric(3), lapply(pair, srgm_model))
    data.frame(
      model = name, in_total = sum(runs[1, ]) / sum(runs[2, ]),
      at_worst = max(runs[1, ] / runs[2, ]), largest_gap = max(runs[3, ])
    )
  }, names(equation_pairs), equation_pairs
)))
