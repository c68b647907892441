# Chooses the format of each report, and writes the files.

report_format <- function(file) {
  name <- basename(file)
  ending <- regmatches(name, regexpr("[.][[:alpha:]]+$", name))
  formats <- c(
    .html = "html", .htm = "html", .md = "markdown", .markdown = "markdown",
    .json = "json"
  )
  if (length(ending) == 0) "html" else unname(formats[tolower(ending)])
}

# `input` is what the report is made from, which it must not replace.
check_report_file <- function(file, input) {
  format <- report_format(check_string(file, "file"))
  if (is.na(format) || !nzchar(file) || dir.exists(file)) {
    refuse_argument(
      file, "file", "the path of a page that ends in .html, .md or .json"
    )
  }
  if (!dir.exists(dirname(file))) {
    abort("file", "There is no folder ", quoted(dirname(file)), ". Create it.")
  }
  if (is.character(input) && full_path(file) %in% full_path(input)) {
    abort(
      "file", quoted(file), " is the file of the data or of the settings. ",
      "Choose another for the report."
    )
  }
  if (format == "html") need_package("htmltools", "Writing a page")
  if (format == "json") need_package("jsonlite", "Writing JSON")
}

# An absolute path stops file() from treating a name such as "stdin" or
# "clipboard" as a special connection.
full_path <- function(path) {
  folder <- normalizePath(dirname(path), "/", FALSE)
  normalizePath(file.path(folder, basename(path)), "/", FALSE)
}

write_reports <- function(analysis, heard, title, files) {
  formats <- vapply(files, report_format, "")
  analysis <- c(analysis, reading_account(analysis, heard))
  writers <- list(
    html = report_page, markdown = report_markdown, json = report_json
  )
  texts <- lapply(writers[unique(formats)], function(writer) {
    writer(analysis, valid_text(title))
  })
  replace_files(texts[formats], files)
}

# Writes every text beside its file before any file is replaced, so that an
# error leaves the earlier files whole. An empty file has nothing to lose, and
# may be a device, so it is written in place.
replace_files <- function(texts, files) {
  paths <- full_path(files)
  drafts <- vapply(dirname(paths), tempfile, "", pattern = ".srgm")
  on.exit(unlink(drafts))
  in_place <- file.size(paths) %in% 0
  attempt <- function(i, code) {
    refuse <- function(condition) {
      abort(
        "file", "The report cannot be written to ", quoted(files[i]), ": ",
        conditionMessage(condition)
      )
    }
    tryCatch(code, warning = refuse, error = refuse)
  }
  bytes <- lapply(texts, function(text) charToRaw(enc2utf8(text)))
  for (i in which(!in_place)) {
    attempt(i, writeBin(bytes[[i]], drafts[i]))
    if (file.exists(paths[i])) {
      attempt(i, close(file(paths[i], "ab")))
      Sys.chmod(drafts[i], file.mode(paths[i]), use_umask = FALSE)
    }
  }
  for (i in which(in_place)) attempt(i, writeBin(bytes[[i]], paths[i]))
  for (i in which(!in_place)) attempt(i, file.rename(drafts[i], paths[i]))
  invisible()
}
