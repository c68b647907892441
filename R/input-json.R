# Exports in JSON.

read_json <- function(text) {
  need_package("jsonlite", "Reading JSON")
  parse <- function(x) jsonlite::parse_json(x, simplifyVector = TRUE)
  records <- as_file_error(
    what = "JSON",
    tryCatch(parse(text), error = function(e) {
      # Pages saved one after another, or one record on each line.
      pages <- gsub(
        "\"(?:[^\"\\\\]++|\\\\.)*+\"(*SKIP)(*F)|(?<=[]}])\\s*(?=[[{])", ",",
        text,
        perl = TRUE
      )
      parse(paste0("[", pages, "]"))
    })
  )
  tables <- json_tables(records)
  if (length(tables) == 0) abort("file", "The JSON holds no list of issues.")
  labels <- unique(unlist(lapply(tables, names)))
  lapply(stats::setNames(nm = labels), function(label) {
    pages <- lapply(tables, function(x) {
      if (label %in% names(x)) flat_column(x[[label]]) else rep(NA, nrow(x))
    })
    unlist(pages, use.names = FALSE)
  })
}

# The tables of records, whatever wraps them.
json_tables <- function(x) {
  wrappers <- intersect(c("items", "issues", "bugs", "nodes", "data"), names(x))
  if (length(wrappers) > 0) {
    return(json_tables(x[[wrappers[1]]]))
  }
  if (is.data.frame(x)) {
    if (is.data.frame(x[["fields"]])) x <- cbind(x["key"], x[["fields"]])
    return(if (nrow(x) > 0) list(x))
  }
  if (is.list(x)) unlist(lapply(unname(x), json_tables), recursive = FALSE)
}
