# Finds catalogue models by name, however the name is spelt.

lookup_cache <- new.env(parent = emptyenv())

# Built on first use, because the engine is not loaded when the package is
# installed.
catalogue_models <- function() {
  if (is.null(lookup_cache$models)) {
    curves <- engine_catalogue()
    lookup_cache$models <- Map(
      catalogue_model, names(catalogue), catalogue,
      MoreArgs = list(curves = curves)
    )
  }
  lookup_cache$models
}

catalogue_model <- function(name, entry, curves) {
  engine_name <- entry[["curve"]] %||% name
  curve <- curves[[engine_name]]
  parameters <- Reduce(bind_parameters, list(
    parameter_table(entry[["scale"]] %||% "a", "scale"),
    parameter_table(
      entry[["names"]] %||% curve$names,
      real = curve$real, time_power = curve$time_power
    ),
    parameter_table(as.character(entry$inside), "inside", host = 2L)
  ))
  parameters$may_be_zero <- parameters$name %in% entry$may_be_zero
  root <- list(
    kind = "curve", curve = engine_name, index = seq_along(curve$names) + 1L,
    formula = entry$formula, limits = entry$limits,
    symbols = stats::setNames(seq_along(parameters$name), parameters$name)
  )
  new_model(
    name, entry$title, root, parameters, curve$finite,
    uses_history = curve$history,
    source = if (!is.null(entry[["relative"]])) {
      list(
        expression = text_expression(entry$formula), relative = entry$relative
      )
    }
  )
}

# Parses a formula as the catalogue prints it, inserting each implicit `*`.
text_expression <- function(text) {
  str2lang(gsub("([[:alnum:])]) (?=[[:alnum:](])", "\\1 * ", text, perl = TRUE))
}

find_model <- function(name, argument = "model") {
  models <- catalogue_models()
  if (!is.null(models[[name]])) {
    return(models[[name]])
  }
  spellings <- Map(c, names(catalogue), lapply(catalogue, `[[`, "aliases"))
  owners <- rep(names(spellings), lengths(spellings))
  keys <- name_key(unlist(spellings))
  key <- name_key(valid_text(name))
  if (key %in% keys) {
    return(models[[owners[match(key, keys)]]])
  }
  find_hazard(key) %||% refuse_model_name(name, argument, keys, owners)
}

refuse_model_name <- function(name, argument, keys, owners) {
  key <- name_key(valid_text(name))
  distance <- drop(utils::adist(substr(key, 1, 60), keys))
  close <- distance == min(distance) & distance <= max(1, nchar(key) / 3)
  if (nchar(key) > 2) close <- close | startsWith(keys, key)
  abort(
    "model", backticked(argument), " is ", quoted(name),
    ", which is no model in the catalogue. ",
    if (any(close)) {
      paste0(
        "Did you mean ", in_words(quoted(unique(owners[close])), "or"), "? "
      )
    },
    "srgm_models() lists them all.",
    if (grepl("[*/^(]", name)) " A formula starts with a tilde, without quotes."
  )
}

#' The catalogue of models
#'
#' Lists the models that can be given by name wherever a model is taken. Names
#' and aliases match whatever their letter case and punctuation, so
#' `"Goel-Okumoto"` is `"goel_okumoto"`. The discrete hazards, which take only
#' counts, are listed under [srgm_model()].
#'
#' @return A data frame with a row per model and the columns `name`, `title`,
#'   `formula` (the expected number of failures by time `t`, or the hazard
#'   before failure `i`), `parameters`, `finite` (whether `a` is the expected
#'   total number of faults), `aliases`, and the name and parameters in the
#'   tools `Rsrat` and `SFRAT`.
#' @seealso [srgm_catalogue] for each model in detail, and [srgm_model()].
#' @export
#' @examples
#' srgm_models()[c("name", "parameters", "finite")]
srgm_models <- function() {
  models <- catalogue_models()
  text <- function(items, read) vapply(items, read, "", USE.NAMES = FALSE)
  data.frame(
    name = names(models),
    title = text(catalogue, function(x) x$title),
    formula = text(catalogue, function(x) x$formula),
    parameters = text(models, function(x) toString(parameter_names(x))),
    finite = vapply(models, function(x) x$finite, NA, USE.NAMES = FALSE),
    aliases = text(catalogue, function(x) toString(x$aliases)),
    Rsrat = text(catalogue, function(x) gsub("`", "", x$Rsrat %||% "")),
    SFRAT = text(catalogue, function(x) gsub("`", "", x$SFRAT %||% ""))
  )
}

limit_title <- function(limit) {
  entry <- catalogue[[limit]]
  if (is.null(entry)) limit else paste("the", entry$title, "model")
}
