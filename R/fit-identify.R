# Finds parameters that no data of this design could tell apart, from the rank
# of the model's derivatives at points in general position.

# Catalogue curves and canonical phase-type ones are identified.
unidentified <- function(problem, estimate) {
  found <- list(count = 0L, parameters = logical(length(estimate$state)))
  if (problem$df == 0 || problem$model$root$kind %in% c(
    "curve", "phase_type"
  )) {
    return(found)
  }
  least <- Inf
  for (attempt in 1:4) {
    slopes <- engine_sensitivity(estimate, problem$observations, attempt)
    if (length(slopes$data) == 0 || !all(is.finite(slopes$data))) next
    still <- still_directions(slopes$data)
    if (ncol(still) == 0) {
      return(list(count = 0L, parameters = logical(length(estimate$state))))
    }
    if (ncol(still) >= least) next
    least <- ncol(still)
    moves <- abs(slopes$parameters %*% still) > 1e-6 *
      sqrt(rowSums(slopes$parameters^2))
    found <- list(count = least, parameters = rowSums(moves) > 0)
  }
  found
}

# A basis of the directions that the rows do not feel.
still_directions <- function(slopes) {
  slopes <- slopes / pmax(1, sqrt(rowSums(slopes^2)))
  parts <- La.svd(slopes, nu = 0, nv = ncol(slopes))
  rank <- sum(parts$d > 1e-12 * max(1, parts$d))
  t(parts$vt[seq_len(ncol(slopes)) > rank, , drop = FALSE])
}

unidentified_text <- function(fit) {
  if (length(fit$unidentified) > 0) {
    paste0(
      "These data cannot identify ", in_words(fit$unidentified, most = 20),
      " in the ",
      fit_title(fit), " model, which has only ", count_of(fit$df, "degree"),
      " of freedom. Fix or remove parameters to identify the rest."
    )
  }
}
