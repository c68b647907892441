# The catalogue's mean value functions in plain R, straight from their
# definitions, with parameters that suit times from 0 to 20.

known_curve <- function(m, ...) list(m = m, at = c(...))

truncated <- function(cdf, t) (cdf(t) - cdf(0)) / (1 - cdf(0))

learnt <- function(t, p, q) 1 - (1 + q / p) / (q / p + exp((p + q) * t))

imperfect <- function(t, b, alpha) {
  (1 - exp(-b * t)) * (1 - alpha / b) + alpha * t
}

known_curves <- list(
  goel_okumoto = known_curve(function(t, b) pexp(t, b), b = 0.15),
  delayed_s = known_curve(function(t, b) pgamma(t, 2, b), b = 0.3),
  delayed_s_two_rate = known_curve(
    function(t, b1, b2) 1 - (b1 * exp(-b2 * t) - b2 * exp(-b1 * t)) / (b1 - b2),
    b1 = 1.2, b2 = 0.15
  ),
  erlang_3 = known_curve(function(t, b) pgamma(t, 3, b), b = 0.4),
  inflection_s = known_curve(
    function(t, b, c) (1 - exp(-b * t)) / (1 + c * exp(-b * t)),
    b = 0.35, c = 6
  ),
  rayleigh = known_curve(function(t, b) 1 - exp(-b * t^2 / 2), b = 0.02),
  weibull = known_curve(
    function(t, b, c) pweibull(t, c, 1 / b),
    b = 0.12, c = 1.6
  ),
  gamma = known_curve(function(t, b, c) pgamma(t, c, b), b = 0.35, c = 2.5),
  pareto = known_curve(
    function(t, b, c) -expm1(-c * log1p(b * t)),
    b = 0.3, c = 1.2
  ),
  log_logistic = known_curve(
    function(t, b, c) plogis(c * log(b * t)),
    b = 0.2, c = 2.2
  ),
  log_normal = known_curve(
    function(t, mu, sigma) plnorm(t, mu, sigma),
    mu = 1.7, sigma = 0.7
  ),
  frechet = known_curve(function(t, b, c) exp(-(b * t)^-c), b = 0.3, c = 1.3),
  truncated_normal = known_curve(
    function(t, mu, sigma) truncated(function(x) pnorm(x, mu, sigma), t),
    mu = 6, sigma = 5
  ),
  truncated_gumbel_max = known_curve(
    function(t, mu, sigma) {
      truncated(function(x) exp(-exp((mu - x) / sigma)), t)
    },
    mu = 5, sigma = 4
  ),
  truncated_gumbel_min = known_curve(
    function(t, mu, sigma) {
      truncated(function(x) 1 - exp(-exp((x - mu) / sigma)), t)
    },
    mu = 9, sigma = 6
  ),
  burr_x = known_curve(
    function(t, b, c) (1 - exp(-(b * t)^2))^c,
    b = 0.09, c = 0.7
  ),
  burr_iii = known_curve(
    function(t, b, c, d) (1 + (b * t)^-c)^-d,
    b = 0.12, c = 4, d = 0.4
  ),
  burr_xii = known_curve(
    function(t, b, c, d) 1 - (1 + (b * t)^c)^-d,
    b = 0.25, c = 2.5, d = 0.8
  ),
  logistic_exponential = known_curve(
    function(t, b, c) plogis(c * log(expm1(b * t))),
    b = 0.12, c = 1.5
  ),
  exponentiated_weibull = known_curve(
    function(t, b, c, d) pweibull(t, c, 1 / b)^d,
    b = 0.09, c = 2.5, d = 0.5
  ),
  chiu_huang = known_curve(
    function(t, alpha, eta) learnt(t, alpha, eta),
    alpha = 0.05, eta = 0.3
  ),
  chiu_negligence = known_curve(
    function(t, p, eta) learnt(t, p, eta),
    p = 0.05, eta = 0.3
  ),
  two_type_learning = known_curve(
    function(t, p, eta2) learnt(t, p, eta2),
    p = 0.1, eta2 = 0.2
  ),
  two_type_negligence = known_curve(
    function(t, p, eta2) learnt(t, p, eta2),
    p = 0.02, eta2 = 0.4
  ),
  yamada_imperfect_exponential = known_curve(
    function(t, b, alpha) b * (exp(alpha * t) - exp(-b * t)) / (alpha + b),
    b = 0.4, alpha = 0.03
  ),
  yamada_imperfect_linear = known_curve(
    function(t, b, alpha) imperfect(t, b, alpha),
    b = 0.4, alpha = 0.03
  ),
  pham_nordmann_zhang = known_curve(
    function(t, b, alpha, c) imperfect(t, b, alpha) / (1 + c * exp(-b * t)),
    b = 0.6, alpha = 0.03, c = 5
  ),
  pham_zhang = known_curve(
    function(t, b, alpha, c, d) {
      lag <- d * b * (exp(-alpha * t) - exp(-b * t)) / (b - alpha)
      ((1 + d) * (1 - exp(-b * t)) - lag) / (1 + c * exp(-b * t))
    },
    b = 0.8, alpha = 0.1, c = 5, d = 0.7
  ),
  yamada_exponential = known_curve(
    function(t, c, d) 1 - exp(-c * pexp(t, d)),
    c = 2, d = 0.1
  ),
  yamada_rayleigh = known_curve(
    function(t, c, d) 1 - exp(-c * pexp(t^2 / 2, d)),
    c = 2, d = 0.01
  ),
  constant_rate = known_curve(function(t) t),
  power_law = known_curve(function(t, c) t^c, c = 0.6),
  musa_okumoto = known_curve(function(t, b) log(1 + b * t), b = 0.8),
  log_linear = known_curve(function(t, b) (exp(b * t) - 1) / b, b = -0.08)
)

known_mean <- function(name, parameters, time) {
  shape <- as.list(parameters[names(parameters) != "a"])
  # Pham and Zhang's d counts faults, as a does.
  if (name == "pham_zhang") shape$d <- shape$d / parameters[["a"]]
  parameters[["a"]] * do.call(known_curves[[name]]$m, c(list(time), shape))
}

known_parameters <- function(name, a = 200) {
  parameters <- c(a = a, known_curves[[name]]$at)
  if (name == "pham_zhang") parameters[["d"]] <- a * parameters[["d"]]
  parameters
}

# The log-likelihood of counts, from a mean value function.
count_loglik <- function(data, mean) {
  sum(dpois(data$count, diff(c(0, mean)), log = TRUE))
}

history_models <- c(
  "jelinski_moranda", "moranda_geometric", "littlewood_verrall"
)
