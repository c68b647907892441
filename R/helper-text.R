# Words and numbers for messages, printing and plots.

quoted <- function(text) {
  if (l10n_info()[["UTF-8"]]) {
    return(encodeString(as.character(text), quote = "\""))
  }
  # Outside a UTF-8 locale, encodeString() would escape every non-ASCII letter.
  sprintf("\"%s\"", gsub("[\001-\037\177]", " ", valid_text(text)))
}

backticked <- function(text) {
  paste0("`", text, "`")
}

# Joins items as "a", "a and b" or "a, b and c". Long lists are cut short.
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

in_clauses <- function(clauses) {
  paste(clauses, collapse = "; ")
}

count_of <- function(n, noun, plural = paste0(noun, "s")) {
  paste(format(n, scientific = FALSE), if (n == 1) noun else plural)
}

shortened <- function(text) {
  long <- which(!is.na(text) & nchar(text, "chars", allowNA = TRUE) > 40)
  text[long] <- paste0(substr(text[long], 1, 37), "...")
  text
}

# Quotes the user's text for a message, and shortens it if it is long.
cited <- function(text) {
  quoted(shortened(as.character(text)))
}

capitalised <- function(text) {
  paste0(toupper(substring(text, 1, 1)), substring(text, 2))
}

percent <- function(share) {
  paste0(signif(100 * share, 6), "%")
}

# Formats each number separately, so that a rate of 1e-5 does not force extra
# decimal places on a total of 500.
format_each <- function(x, digits) {
  vapply(x, format, "", digits = digits)
}

write_wrapped <- function(...) {
  writeLines(strwrap(paste0(...), exdent = 2))
}

singular <- function(unit) {
  sub("(\\w{3})s$", "\\1", unit)
}

# Converts text to UTF-8, replacing each invalid byte with "?". The C locale
# defines no characters beyond ASCII, so in that locale non-ASCII bytes are
# assumed to be UTF-8.
valid_text <- function(text) {
  text <- as.character(text)
  locale <- l10n_info()
  if (length(text) > 0 && !locale$MBCS && !locale[["Latin-1"]]) {
    Encoding(text)[Encoding(text) == "unknown" & validUTF8(text)] <- "UTF-8"
  }
  iconv(enc2utf8(text), "UTF-8", "UTF-8", sub = "?")
}

big_mark <- function() {
  if (getOption("OutDec") == ",") " " else ","
}

plain_numbers <- function(x) {
  format(
    x, scientific = 4, big.mark = big_mark(), trim = TRUE, drop0trailing = TRUE
  )
}

name_key <- function(name) {
  gsub("[^[:alnum:]]", "", tolower(name))
}

assignments <- function(values) {
  in_words(paste(names(values), "=", signif(values, 6)), most = 20)
}

# A count so large says only that the data set no limit.
is_unlimited <- function(x) {
  x > 1e9
}

rounded <- function(x) {
  text <- plain_each(ifelse(x < 9.95, round(x, 1), round(x)))
  ifelse(is_unlimited(x), "no limit", text)
}

plain_each <- function(x) {
  vapply(x, format, "", big.mark = big_mark(), scientific = FALSE)
}

about <- function(n, noun) {
  if (n == 0 || is_unlimited(n)) {
    return(paste0(if (n == 0) "no " else "an unlimited number of ", noun, "s"))
  }
  paste0("about ", rounded(n), " ", noun, if (n != 1) "s")
}

range_text <- function(lower, upper, level) {
  ends <- rounded(c(lower, upper))
  if (ends[1] == "no limit") {
    return(NULL)
  }
  paste0(
    "The ", percent(level), " interval ",
    if (ends[2] == "no limit") {
      paste("starts at", ends[1], "and has no upper limit.")
    } else if (ends[1] == ends[2]) {
      paste0("holds only ", ends[1], ".")
    } else {
      paste0("runs from ", ends[1], " to ", ends[2], ".")
    }
  )
}

tail_labels <- function(level) {
  tails <- 100 * tail_probabilities(level)
  paste(format(tails, trim = TRUE, scientific = FALSE, digits = 3), "%")
}

tail_probabilities <- function(level) {
  c(1 - level, 1 + level) / 2
}

data_label <- function(expression) {
  if (is.language(expression)) deparse(expression, nlines = 1) else "data"
}

# Joins sentences, of which some may be NULL.
in_sentences <- function(...) {
  paste(c(...), collapse = " ")
}
