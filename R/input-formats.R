# Known formats, which are recognised before anything is guessed. CASRE's and
# Lyu's have a layout of their own; the rest are tables with known columns.

text_formats <- c("casre", "lyu")

# `signs` are sets of columns, any one of which marks the format. Names are as
# name_key() gives them.
table_format <- function(title, signs, date = NULL) {
  list(title = title, signs = strsplit(signs, " "), date = date)
}

# As Jira and Redmine name the column in their languages.
creation_names <- c(
  "created", "cr\u00e9ation", "erstellt", "creada", "creado", "criado",
  "creato", "creati", "utworzono", "utworzone", "aangemaakt", "skapad",
  "oprettet", "opprettet", "luotu", "vytvo\u0159eno", "l\u00e9trehozva",
  "angelegt", "cr\u00e9\u00e9", "\u4f5c\u6210\u65e5",
  "\u521b\u5efa\u65e5\u671f", "\u0441\u043e\u0437\u0434\u0430\u043d\u043e"
)

table_formats <- list(
  jira = table_format("Jira", c("issuekey", "key issuetype"), creation_names),
  gitlab = table_format(
    "GitLab", c("issueid createdatutc", "iid createdat"),
    c("createdatutc", "createdat")
  ),
  github = table_format("GitHub", "number createdat", "createdat"),
  bugzilla = table_format(
    "Bugzilla", c("bugid opendate", "bugid opened", "id creationtime"),
    c("opendate", "opened", "creationtime")
  ),
  azure = table_format(
    "Azure DevOps",
    c("workitemtype", "systemworkitemtype", "systemcreateddate"),
    c("createddate", "systemcreateddate")
  ),
  redmine = table_format(
    "Redmine", c("tracker subject", "tracker thema", "tracker sujet"),
    c(creation_names, "createdon")
  ),
  mantis = table_format(
    "Mantis", c("id datesubmitted", "id reproducibility"),
    c("datesubmitted", "createdat")
  ),
  sfrat = table_format("SFRAT", c("if", "ft", "t fc", "t cfc")),
  csfrat = table_format("C-SFRAT", "t fc"),
  rsrat = table_format("Rsrat", c("time fault", "time type"))
)

check_format <- function(format) {
  if (!is.null(format)) {
    key <- sub("devops$", "", name_key(check_string(format, "format")))
    check_choice(key, "format", c(names(table_formats), text_formats, "table"))
  }
}

refuse_format <- function(title, sign) {
  abort(
    "file", "The file is not in the format of ", title, ", which has ", sign,
    ". Leave out `format`, or give another."
  )
}

# NULL for a text that is in neither format.
read_text_format <- function(text, start, reading) {
  told <- !is.null(reading$skip) || !is.null(reading$header)
  tried <- intersect(text_formats, reading$format %||% if (!told) text_formats)
  for (format in tried) {
    table <- switch(format,
      casre = read_casre(text, start, reading),
      lyu = read_lyu(text, start, reading)
    )
    if (!is.null(table)) {
      return(table)
    }
  }
  if (identical(reading$format, "casre")) {
    refuse_format("CASRE", "a unit of time and then rows of 3, 4 or 7 numbers")
  }
  if (identical(reading$format, "lyu")) {
    refuse_format("Lyu's handbook", "a legend and then columns of numbers")
  }
}

# Jira's keys look the same in every language.
issue_key_column <- function(table) {
  Position(function(cells) {
    some <- utils::head(cells, 50)
    some <- some[!is.na(some)]
    is.character(some) &&
      isTRUE(mean(grepl("^[A-Z][A-Z0-9_]+-[0-9]+$", some)) > 0.9)
  }, table)
}

table_format_of <- function(table, reading) {
  keys <- name_key(names(table))
  # Builds and sprints have labels like Jira's keys too.
  counted <- name_roles(names(table)) %in% role_families$failures
  keyed <- !any(vapply(table[counted], holds_numbers, NA))
  matches <- function(name) {
    signs <- table_formats[[name]]$signs
    any(vapply(signs, function(x) all(x %in% keys), NA)) ||
      (name == "jira" && keyed && !is.na(issue_key_column(table)))
  }
  asked <- reading$format
  if (is.null(asked)) {
    return(Find(matches, names(table_formats)))
  }
  if (!asked %in% names(table_formats)) {
    return(NULL)
  }
  known <- table_formats[[asked]]
  if (!matches(asked) && !any(name_key(known$date) %in% keys)) {
    refuse_format(known$title, paste(
      "columns such as", in_words(quoted(known$signs[[1]]))
    ))
  }
  asked
}

# The column of creation dates in a tracker's export, or NULL.
creation_column <- function(table, format) {
  found <- match(name_key(table_formats[[format]]$date), name_key(names(table)))
  if (!all(is.na(found))) {
    return(found[!is.na(found)][1])
  }
  guessed <- name_roles(names(table)) %in% c("created", "date")
  if (format == "jira" && !any(guessed)) earliest_dates(table)
}

# In an unknown language: the one column of dates that no other precedes.
earliest_dates <- function(table) {
  dated <- which(vapply(table, holds_dates, NA))
  days <- lapply(dated, function(j) {
    cells <- as.character(utils::head(table[[j]], 200))
    parts <- date_parts(with_english_months(replace(cells, is.na(cells), "")))
    with_time_of_day(days_in_order(parts, "dmy"), parts, "UTC")
  })
  first <- vapply(days, function(x) {
    !anyNA(x) && all(vapply(days, function(y) all(x <= y, na.rm = TRUE), NA))
  }, NA)
  updated <- says_any(name_words(names(table)[dated]), vocabulary$unrelated)
  if (sum(first & !updated) != 1) {
    return(NULL)
  }
  if (length(dated) == 1) {
    warn(
      "data", "Column ", cited(names(dated)), " is the only one of dates, and ",
      "is taken as when each issue was created. If it is not, export that too."
    )
  }
  unname(dated[first & !updated])
}

# Tells `reading` the column of dates, where the format gives it.
apply_table_format <- function(table, reading) {
  format <- table_format_of(table, reading)
  asked <- Filter(Negate(is.null), mget(column_arguments, reading))
  counted <- c("time", "between", "count", "cumulative", "date")
  if (is.null(table_formats[[format %||% "none"]]$date)) {
    return(invisible())
  }
  reading$tracker <- format
  if (!any(names(asked) %in% counted)) {
    reading$created <- creation_column(table, format)
  }
}

warn_of_page <- function(rows, total, sure = TRUE) {
  warn(
    "data", "The file holds ",
    if (is.na(total)) {
      count_of(rows, "issue")
    } else {
      paste(rows, "of", total, "issues")
    },
    if (sure) ": it is one page of many" else ", which is one full page",
    ". ", if (sure) "Export" else "If there are more, export",
    " every page, and join them."
  )
}
