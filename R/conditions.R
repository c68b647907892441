# Messages are pasted, never used as formats, so users' text stays text.

srgm_condition <- function(kind, type, ...) {
  family <- paste0("srgm_", type)
  structure(
    class = c(paste0(family, "_", kind), family, type, "condition"),
    list(message = paste0(...), call = NULL)
  )
}

# `kind` names what is at fault: "data", "model", "argument", "fit", "file"
# or "package".
abort <- function(kind, ...) {
  stop(srgm_condition(kind, "error", ...))
}

warn <- function(kind, ...) {
  warning(srgm_condition(kind, "warning", ...))
}

inform <- function(kind, ...) {
  message(srgm_condition(kind, "message", ..., "\n"))
}

quoted <- function(text) {
  encodeString(as.character(text), quote = "\"")
}

backticked <- function(text) {
  paste0("`", text, "`")
}

# "a", "a and b", "a, b and c"; long lists are cut short.
in_words <- function(items, last = "and", most = 8) {
  n <- length(items)
  if (n > most) {
    return(paste(toString(items[seq_len(most)]), last, n - most, "more"))
  }
  if (n < 2) {
    return(paste(items, collapse = ""))
  }
  paste(toString(items[-n]), last, items[n])
}

count_of <- function(n, noun, plural = paste0(noun, "s")) {
  paste(format(n, scientific = FALSE), if (n == 1) noun else plural)
}
