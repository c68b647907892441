# fit_srgm() against Rsrat's emfit(), at the tolerances of fit.srm.nhpp(), for
# its 11 models on 33 data sets. Rsrat must be installed already.

source("bench/common.R")

if (!requireNamespace("Rsrat", quietly = TRUE)) stop("Rsrat is not installed.")

as_rsrat <- function(data) {
  width <- diff(c(0, data$time))
  if (inherits(data, "srgm_counts")) {
    return(Rsrat::faultdata(time = width, fault = data$count))
  }
  Rsrat::faultdata(time = width, te = attr(data, "end") - max(data$time))
}

race <- function(data, model) {
  theirs <- as_rsrat(data)
  settings <- Rsrat::srm.nhpp.options()
  curve <- Rsrat::srm(model)
  started <- Sys.time()
  fitted <- quietly(Rsrat::emfit(
    curve, theirs,
    maxiter = settings$maxiter, reltol = settings$reltol,
    abstol = settings$abstol
  ))
  peer <- as.numeric(Sys.time() - started, units = "secs")
  fit <- function() suppressWarnings(fit_srgm(data, model))
  c(peer = peer, own = seconds(fit, 0.005, 3), gain = fit()$loglik - fitted$llf)
}

sets <- c(peer_data("counts"), peer_data("times"))
runs <- do.call(
  cbind, lapply(Rsrat::srm.models, function(x) sapply(sets, race, x))
)
summaries <- list(total = sum, median = median)
peer <- vapply(summaries, function(f) f(runs["peer", ]), 0)
own <- vapply(summaries, function(f) f(runs["own", ]), 0)

show(paste(ncol(runs), "fits"), data.frame(
  seconds = names(summaries), Rsrat = peer, srgm = own, ratio = peer / own,
  target = c(200, 50)
))
show("Log-likelihood of srgm less that of Rsrat", data.frame(
  least = min(runs["gain", ]), greatest = max(runs["gain", ]),
  above_0.01 = sum(runs["gain", ] > 0.01)
))
