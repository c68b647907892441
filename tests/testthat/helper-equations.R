# Differential equations, each with its solution.
equation_pairs <- list(
  goel_okumoto = list(dm / dt ~ b * (a - m), ~ a * (1 - exp(-b * t))),
  inflection_s = list(
    dm / dt ~ b / (1 + c * exp(-b * t)) * (a - m),
    ~ a * (1 - exp(-b * t)) / (1 + c * exp(-b * t))
  ),
  weibull = list(
    dm / dt ~ b * c * t^(c - 1) * (a - m), ~ a * (1 - exp(-b * t^c))
  ),
  yamada_exponential = list(
    dm / dt ~ b * (a * exp(g * t) - m),
    ~ a * b / (g + b) * (exp(g * t) - exp(-b * t))
  ),
  yamada_linear = list(
    dm / dt ~ b * (a * (1 + g * t) - m),
    ~ a * ((1 - exp(-b * t)) * (1 - g / b) + g * t)
  ),
  pham_nordmann_zhang = list(
    dm / dt ~ b / (1 + c * exp(-b * t)) * (a * (1 + g * t) - m),
    ~ a / (1 + c * exp(-b * t)) * ((1 - exp(-b * t)) * (1 - g / b) + g * t)
  )
)
