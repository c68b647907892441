# What Rsrat and SFRAT call the catalogue's models, and their parameters in
# ours.
peer_names <- list(
  goel_okumoto = c(
    Rsrat = "`exp`: omega = a, rate = b", SFRAT = "`GO`: aMLE = a, bMLE = b"
  ),
  delayed_s = c(SFRAT = "`DSS`: aMLE = a, bMLE = b"),
  inflection_s = c(
    Rsrat = "`tlogis`: omega = a, location = log(c) / b, scale = 1 / b"
  ),
  weibull = c(
    Rsrat = "`lxvmin`: omega = a, loclog = log(b), scalelog = 1 / c",
    SFRAT = "`Wei`: aMLE = a, bMLE = b^c, cMLE = c"
  ),
  gamma = c(Rsrat = "`gamma`: omega = a, shape = c, rate = b"),
  pareto = c(Rsrat = "`pareto`: omega = a, shape = c, scale = 1 / b"),
  log_logistic = c(
    Rsrat = "`llogis`: omega = a, locationlog = -log(b), scalelog = 1 / c"
  ),
  log_normal = c(Rsrat = "`lnorm`: omega = a, meanlog = mu, sdlog = sigma"),
  frechet = c(
    Rsrat = "`lxvmax`: omega = a, loclog = -log(b), scalelog = 1 / c"
  ),
  truncated_normal = c(Rsrat = "`tnorm`: omega = a, mean = mu, sd = sigma"),
  truncated_gumbel_max = c(
    Rsrat = "`txvmax`: omega = a, loc = mu, scale = sigma"
  ),
  truncated_gumbel_min = c(
    Rsrat = "`txvmin`: omega = a, loc = -mu, scale = sigma"
  ),
  jelinski_moranda = c(SFRAT = "`JM`: N0 = N, Phi = phi"),
  moranda_geometric = c(SFRAT = "`GM`: D0 = D, Phi = k")
)

# The symbols of the five papers, where they differ from ours.
paper_symbols <- c(
  burr_iii = "Ahmad et al. write alpha, beta, delta and m for a, b, c and d",
  burr_x = "Sridevi and Akbar's b is our c, and their c our b",
  rayleigh = "Rafi et al. write b t^2, but their estimates are for b t^2 / 2"
)

peer_text <- function(name, peer) {
  text <- peer_names[[name]][peer]
  if (is.null(text) || is.na(text)) "" else gsub("`", "", unname(text))
}

limit_text <- function(limit) {
  at <- limit$at[!is.na(limit$at)]
  paste0(assignments(at), " gives ", limit_title(limit$is))
}

# The sections of the help page `srgm_catalogue`, as roxygen lines.
catalogue_page <- function() {
  models <- catalogue_models()
  unlist(Map(function(model, entry) {
    item <- function(label, text) {
      if (length(text) > 0) {
        paste0("* ", label, ": ", paste(text, collapse = "; "), ".")
      }
    }
    code <- function(text) if (length(text) > 0) toString(backticked(text))
    peers <- peer_names[[model$name]]
    c(
      paste0("@section ", model$name, ":"),
      paste0(
        "The ", entry$title, " model: ", backticked(model_equations(model)), "."
      ), "",
      item("Parameters", code(parameter_names(model))),
      item("Aliases", code(entry$aliases)),
      item("Limits", vapply(entry$limits, limit_text, "")),
      unlist(Map(item, sprintf("In %s", names(peers)), peers)),
      item("In the papers", paper_symbols[names(paper_symbols) == model$name]),
      ""
    )
  }, models, catalogue), use.names = FALSE)
}

#' The catalogue in detail
#'
#' Every model that can be given by name. `m(t)` is the expected number of
#' failures by time `t`. Parameters are positive, except `mu`, and the `b` of
#' `log_linear`. A boundary fit equals one of the limits listed, or another that
#' has no name.
#'
#' @eval catalogue_page()
#' @seealso [srgm_models()] for the same as a data frame.
#' @examples
#' srgm_model("inflection_s")
#' @name srgm_catalogue
NULL
