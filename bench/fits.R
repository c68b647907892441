# The times of single calls, and of formulas against built-in curves.

source("bench/common.R")

time_of <- function(f, ...) {
  arguments <- list(...)
  seconds(function() quietly(do.call(f, arguments)), 0.02, 3)
}

shares <- c(148, 79, 4) / 231
weeks <- c(13, 21, 29)
papers <- list(
  "Burr III effort, t1" = list(t1, with_effort("goel_okumoto", "burr_iii")),
  "logistic-exponential effort, tandem" = list(
    tandem, with_effort("delayed_s", "logistic_exponential")
  ),
  "Burr X, ntds" = list(ntds[1:26, ], "burr_x"),
  "learning, t1_times" = list(t1_times, "two_type_negligence"),
  "Yamada, misra" = list(misra, severity_model("yamada", NULL, shares)),
  "Shyur, misra" = list(misra, severity_model("shyur", NULL, shares)),
  "Kapur, misra" = list(misra, severity_model("kapur", weeks, shares)),
  "Kapur ordered, misra" = list(
    misra, severity_model("kapur", weeks, shares, ordered = TRUE)
  ),
  "Kapur general, misra" = list(
    misra, severity_model("kapur", weeks, shares, general = TRUE)
  ),
  "Yamada, brooks_motley" = list(brooks_motley, severity_model("yamada")),
  "Shyur, brooks_motley" = list(brooks_motley, severity_model("shyur")),
  "Kapur, brooks_motley" = list(
    brooks_motley, severity_model("kapur", c(3, 5, 11))
  )
)
by_method <- function(method) {
  vapply(papers, function(x) time_of(fit_srgm, x[[1]], x[[2]], method), 0)
}
show("The papers' fits, in seconds (target: 1)", data.frame(
  fit = names(papers), lse = by_method("lse"), mle = by_method("mle")
))

sets <- bundled_data()
comparisons <- vapply(sets, time_of, 0, f = compare_srgm)
show("The default comparison, in seconds (target: 0.25)", data.frame(
  median = median(comparisons), longest = max(comparisons),
  on = names(which.max(comparisons))
))

formulas <- list(
  goel_okumoto = ~ a * (1 - exp(-b * t)),
  delayed_s = ~ a * (1 - (1 + b * t) * exp(-b * t)),
  weibull = ~ a * (1 - exp(-(b * t)^c)),
  inflection_s = ~ a * (1 - exp(-b * t)) / (1 + c * exp(-b * t)),
  burr_x = ~ a * (1 - exp(-(b * t)^2))^c
)
ratios <- vapply(names(formulas), function(name) {
  model <- srgm_model(formulas[[name]])
  vapply(sets, function(data) {
    time_of(fit_srgm, data, model) / time_of(fit_srgm, data, name)
  }, 0)
}, numeric(length(sets)))
show(
  "A formula's time over the built-in's, on the bundled sets (target: 5)",
  data.frame(
    model = names(formulas), median = apply(ratios, 2, median),
    greatest = apply(ratios, 2, max),
    on = names(sets)[apply(ratios, 2, which.max)],
    seconds_to_translate = vapply(formulas, time_of, 0, f = srgm_model)
  )
)
