# What each column means, from its name or from the user's arguments.

column_arguments <- c(
  "time", "between", "count", "cumulative", "effort", "cumulative_effort",
  "date", "covariates", "class", "resolved", "corrected", "series"
)

# Lower-case words with a space around each: " cum faults ".
name_words <- function(name) {
  name <- gsub("([a-z])([A-Z])", "\\1 \\2", name)
  paste0(" ", trimws(gsub("[^[:alnum:]]+", " ", tolower(name))), " ")
}

says_any <- function(words, patterns) {
  grepl(paste0(" (", paste(patterns, collapse = "|"), ") "), words, perl = TRUE)
}

vocabulary <- list(
  failures = c(
    "failures?", "faults?", "defects?", "bugs?", "errors?", "issues?",
    "incidents?", "counts?", "fehler", "found", "detected"
  ),
  periods = c(
    "t", "time", "weeks?", "wk", "days?", "months?", "periods?", "intervals?",
    "sprints?", "years?", "woche", "tag", "zeit"
  ),
  durations = c("hours?", "hrs?", "minutes", "seconds", "secs?"),
  summed = c("cum", "cumul\\w*", "accumulated", "running", "to date", "so far"),
  effort = c("effort", "cpu", "aufwand"),
  workers = c("test", "testing", "execution", "person", "man", "staff", "work"),
  created = c(
    "created", "creation", "opened", "opendate", "reported", "submitted"
  ),
  dates = c(
    "date", "datum", "timestamp", "ending", "ended", "commencing", "starting",
    "beginning", "week (of|end|start)"
  ),
  gaps = c("between", "inter ?(failure|arrival)", "failure intervals?"),
  details = c(
    "type", "key", "status", "name", "summary", "severity", "priority",
    "description"
  ),
  # Words that mark a column as being about something else.
  unrelated = c(
    "fixed", "closed", "resolved", "resolution", "updated", "changed",
    "modified", "due", "removed", "corrected", "remaining", "spent on",
    "open (bugs|defects|issues)", "estimate", "rate", "mean", "mtbf",
    "predicted", "expected", "fitted", "comments?", "url", "by", "percent",
    "report", "log"
  )
)

# A role for each name, or NA. The first rule that applies wins.
name_roles <- function(name) {
  words <- name_words(name)
  has <- lapply(vocabulary, says_any, words = words)
  says <- function(pattern) says_any(words, pattern)
  is <- function(pattern) grepl(paste0("^ (", pattern, ") $"), words)
  effort <- has$effort | (has$workers & (has$durations | says("time")))
  rules <- list(
    other = is.na(name) | nchar(words) > 60 | has$unrelated,
    created = has$created & (!has$failures | says("date|at|on")),
    date = has$dates & !says("to date"),
    type = is("type"),
    key = is("id|key|number|(issue|bug) (id|key|number)"),
    index = is("fn|no|(failure|fault|error) (number|no|index|id)"),
    between = is("if|tbfs?|gaps?") | has$gaps,
    time = is("ft") | (has$failures & says("times?") & !says("per")),
    cumulative = is("cfc|cum|cumulative") | (has$failures & has$summed),
    total = has$failures & says("total"),
    count = is("fc") | (has$failures & !has$details),
    cumulative_effort = effort & has$summed,
    effort = effort,
    time = has$periods,
    hours = has$durations
  )
  role <- rep(NA_character_, length(name))
  for (i in rev(seq_along(rules))) role[rules[[i]]] <- names(rules)[i]
  replace(role, role %in% "other", NA)
}

# The positions of the columns that an argument chooses.
chosen_columns <- function(table, choice, argument) {
  labels <- names(table)
  at <- if (is.character(choice)) {
    exact <- match(choice, labels)
    ifelse(is.na(exact), match(name_key(choice), name_key(labels)), exact)
  } else if (is.numeric(choice)) {
    match(choice, seq_along(labels))
  }
  several <- argument %in% c("count", "cumulative", "covariates")
  if (length(at) == 0 || anyNA(at) || (length(at) > 1 && !several)) {
    refuse_argument(
      if (anyNA(at)) choice[is.na(at)][1] else choice, argument,
      paste(
        "the name or number of a column among",
        in_words(cited(labels), most = 15)
      )
    )
  }
  at
}

# Naming one column of a family sets the others of that family aside.
role_families <- list(
  clock = c("time", "between", "date", "created", "hours", "index", "type"),
  failures = c("count", "cumulative", "total"),
  effort = c("effort", "cumulative_effort")
)

# A list of column positions by role.
column_roles <- function(table, reading) {
  if (length(table) == 0 || length(table[[1]]) == 0) {
    abort("data", "The table has no rows of data.")
  }
  asked <- Filter(Negate(is.null), mget(column_arguments, reading))
  asked[] <- Map(chosen_columns, list(table), asked, names(asked))
  asked$date <- asked[["date"]] %||% reading$created
  role <- name_roles(names(table))
  role[unlist(asked)] <- NA
  role[is_empty_role(role, table, reading)] <- NA
  for (family in role_families) {
    if (any(names(asked) %in% family)) role[role %in% family] <- NA
  }
  if (!is.null(reading$created)) role[!role %in% "key"] <- NA
  role <- settle_roles(role, table, asked, reading)
  found <- split(seq_along(role), role)
  for (name in intersect(names(found), column_arguments)) {
    found[[name]] <- only_candidate(table, found[[name]], name)
  }
  roles <- c(asked, found)
  essential <- c("time", "between", "count", "cumulative", "date")
  if (!any(essential %in% names(roles))) {
    if (length(table) > 1 || !startsWith(names(table), "V")) {
      refuse_unknown_columns(table)
    }
    roles$between <- 1
  }
  reading$used <- unlist(roles)
  roles
}

is_empty_role <- function(role, table, reading) {
  empty <- !is.na(role)
  empty[empty] <- vapply(table[empty], function(x) all(is.na(x)), NA)
  counts <- role %in% role_families$failures
  # Without its counts, a table must not pass for another kind.
  if (!any(counts & !empty)) empty <- empty & !counts
  reading$empty <- names(table)[empty]
  empty
}

# Settles the roles that depend on what else the table holds.
settle_roles <- function(role, table, asked, reading) {
  having <- function(name, test) {
    Filter(function(j) test(table[[j]]), which(role == name))
  }
  role[having("time", holds_dates)] <- "date"
  role[having("type", function(x) !all(x %in% c(0, 1, NA)))] <- NA
  present <- c(role, names(asked))
  counts_asked <- any(names(asked) %in% role_families$failures)
  issues <- !counts_asked && ("created" %in% role || !is.null(reading$by))
  if (issues) refuse_grouped_counts(present)
  dates_alone <- "date" %in% present &&
    !any(present %in% c(role_families$failures, "time", "between"))
  if (issues || dates_alone) {
    return(issue_roles(role, table))
  }
  role <- period_roles(with_row_numbers(role, table, asked), table, asked)
  # C-SFRAT: T and FC, then covariates.
  if (identical(name_key(names(table)[1:2]), c("t", "fc")) &&
    is.null(asked$covariates)) {
    spare <- is.na(role) & !seq_along(role) %in% c(1:2, unlist(asked))
    role[spare & vapply(table, holds_numbers, NA)] <- "covariates"
  }
  role
}

refuse_grouped_counts <- function(roles) {
  if (!any(c("created", "date") %in% roles) &&
    any(roles %in% role_families$failures)) {
    abort(
      "argument", "`by` groups issues by their dates, but this table holds ",
      "counts and no dates. Leave `by` out."
    )
  }
}

as_plain_numbers <- function(cells) {
  suppressWarnings(as.numeric(chartr(",", ".", cells[!is.na(cells)])))
}

numbers_rows <- function(cells) {
  x <- as_plain_numbers(cells)
  length(x) > 3 && identical(x, as.double(seq_along(x)))
}

# Beside uneven times, a running total of 1, 2, 3 numbers the failures.
with_row_numbers <- function(role, table, asked) {
  single <- name_key(names(table)) %in% c("failure", "fault", "error", "defect")
  single <- which(role %in% "count" & single)
  numbering <- Filter(function(j) numbers_rows(table[[j]]), single)
  # Beside periods 1, 2, 3 such a column may still be a rising count.
  weekly <- any(vapply(table[role %in% "time"], numbers_rows, NA))
  if (!weekly) role[numbering] <- "index"
  total <- which(role == "cumulative")
  time <- c(asked[["time"]], which(role == "time"))
  if (length(total) != 1 || length(time) != 1 ||
    any(
      c(role, names(asked)) %in% c("count", "covariates", role_families$effort)
    )) {
    return(role)
  }
  steps <- diff(as_plain_numbers(table[[time]]))
  single <- numbers_rows(table[[total]]) && !anyNA(steps) &&
    !all_identical(signif(steps, 9))
  replace(role, total[single], "index")
}

# Of tables side by side, with an empty column between them, the one that holds
# every column that the user names.
chosen_block <- function(table, reading) {
  asked <- mget(column_arguments, reading)
  named <- name_key(unlist(asked))
  if (length(named) == 0 || any(vapply(asked, is.numeric, NA))) {
    return(table)
  }
  gap <- grepl("^V[0-9]+$", names(table))
  gap[gap] <- vapply(table[gap], function(x) all(is.na(x)), NA)
  block <- cumsum(gap)
  own <- block %in% block[match(named, name_key(names(table)))] & !gap
  filled <- vapply(table, function(x) sum(!is.na(x)), 0)
  apart <- all(
    any(gap), all_identical(block[own]), sum(own) > 1,
    max(0, filled[own]) != max(0, filled[!own])
  )
  if (!apart) {
    return(table)
  }
  note(reading, "the table of ", in_words(cited(names(table)[own]), most = 3))
  table[own]
}

holds_dates <- function(x) {
  some <- utils::head(x[!is.na(x)], 50)
  inherits(x, c("Date", "POSIXt")) ||
    (is.character(x) && isTRUE(mean(looks_like_date(some)) > 0.5))
}

holds_numbers <- function(x) {
  is.numeric(x) || isTRUE(mean(looks_like_value(x[!is.na(x)])) > 0.5)
}

issue_roles <- function(role, table) {
  if ("created" %in% role) role[role %in% "date"] <- NA
  periods <- role %in% "date" &
    says_any(name_words(names(table)), "weeks?|months?|periods?")
  if (any(periods)) {
    abort(
      "data", "Column ", cited(names(table)[periods][1]), " holds periods, ",
      "but no column holds their failures. Choose one with `count` or ",
      "`cumulative`."
    )
  }
  unname(c(created = "date", date = "date", key = "key")[role])
}

period_roles <- function(role, table, asked) {
  has <- function(roles) any(c(role, names(asked)) %in% roles)
  turn <- function(from, to) replace(role, role %in% from, to)
  counted <- has(role_families$failures)
  # Counts go by their dates, and single failures by their times.
  if (has("date")) {
    role <- turn(if (counted) c("time", "between") else "date", NA)
  }
  if (has(c("time", "between", "date"))) {
    role <- turn("hours", if (has(role_families$effort)) NA else "effort")
  } else {
    role <- turn(c("hours", if (!counted) role_families$effort), "time")
  }
  summed <- says_any(name_words(names(table)), vocabulary$summed)
  role[role %in% "effort" & summed] <- "cumulative_effort"
  role <- turn("total", if (has("cumulative")) "count" else "cumulative")
  turn(c("key", "created", if (counted) "index" else role_families$effort), NA)
}

only_candidate <- function(table, columns, role) {
  if (role == "covariates" || length(unique(table[columns])) == 1) {
    return(if (role == "covariates") columns else columns[1])
  }
  plain_names <- c(role, "t", "ft", "fc", "created")
  plain <- columns[name_key(names(table)[columns]) %in% plain_names]
  if (length(plain) == 1) {
    return(plain)
  }
  abort(
    "data", "Each of the columns ", in_words(cited(names(table)[columns])),
    " could be the ", sub("_", " ", role), ". Choose one with ",
    backticked(role),
    if (role %in% c("count", "cumulative")) ", or several as fault classes", "."
  )
}

refuse_unknown_columns <- function(table) {
  others <- !says_any(name_words(names(table)), vocabulary$unrelated)
  issues <- !is.na(type_column(table)) || "bugid" %in% name_key(names(table))
  if (issues && !any(vapply(table[others], holds_dates, NA))) {
    abort(
      "data", "The table has ", count_of(length(table[[1]]), "row"), " of ",
      "issues, but no column of dates on which they were created. Export it ",
      "again with those."
    )
  }
  abort(
    "data", "None of the columns ", in_words(cited(names(table)), most = 15),
    " has a usual name for times, counts or dates. Say what they hold with ",
    "`time`, `between`, `count`, `cumulative` or `date`, by name or number."
  )
}

has_counts <- function(roles) {
  !is.null(roles[["count"]]) || !is.null(roles[["cumulative"]])
}

is_tracker <- function(roles) {
  !is.null(roles$date) && !has_counts(roles)
}
