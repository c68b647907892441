# phase_type_model() against Rphsrm's fit.srm.cph() at its defaults, on 20 fits.
# Rphsrm must be installed already.

source("bench/common.R")

library(Rphsrm)

sets <- c(peer_data("counts"), peer_data("times"))

race <- function(name, phases) {
  data <- sets[[name]]
  given <- list(time = diff(c(0, data$time)), phase = phases)
  given$fault <- data[["count"]]
  if (is.null(given$fault)) given$te <- attr(data, "end") - max(data$time)
  peer <- system.time(capture.output(theirs <- do.call("fit.srm.cph", given)))
  own <- system.time(ours <- quietly(fit_srgm(data, phase_type_model(phases))))
  data.frame(
    phases,
    Rphsrm = peer[["elapsed"]], srgm = own[["elapsed"]],
    gain = ours$loglik - theirs$llf
  )
}

cases <- expand.grid(
  name = c("ss1ag", "sys1", "sys1g", "tohma"), phases = c(2, 3, 5, 10, 20),
  stringsAsFactors = FALSE
)
runs <- do.call(rbind, Map(race, cases$name, cases$phases))
show("Seconds, and the gain in log-likelihood", cbind(cases["name"], runs))
show("In total", data.frame(
  Rphsrm = sum(runs$Rphsrm), srgm = sum(runs$srgm),
  ratio = sum(runs$Rphsrm) / sum(runs$srgm), target = 3
))
