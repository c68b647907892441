# What each column means, from its name or from the user's arguments.

column_arguments <- c(
  "time", "between", "count", "cumulative", "effort", "cumulative_effort",
  "date", "covariates", "class"
)

# Lower-case words with a space around each: " cum faults ".
name_words <- function(name) {
  name <- gsub("([a-z])([A-Z])", "\\1 \\2", name)
  paste0(" ", trimws(gsub("[^[:alnum:]]+", " ", tolower(name))), " ")
}

says_any <- function(words, pattern) {
  grepl(paste0(" (", pattern, ") "), words, perl = TRUE)
}

failure_words <-
  "failures?|faults?|defects?|bugs?|errors?|issues?|incidents?|counts?|fehler|found|detected"
period_words <-
  "t|time|weeks?|wk|days?|months?|periods?|intervals?|sprints?|years?|woche|tag|zeit"
duration_words <- "hours?|hrs?|minutes|seconds|secs?"

# A role for each name, or NA. The first rule that applies wins.
name_roles <- function(name) {
  words <- name_words(name)
  is <- function(pattern) {
    grepl(paste0("^ (", pattern, ") $"), words, perl = TRUE)
  }
  says <- function(pattern) says_any(words, pattern)
  summed <- says(
    "cum|cumul|cumulative|cumulated|accumulated|running|to date|so far"
  )
  failures <- says(failure_words)
  clock <- says(paste0(period_words, "|", duration_words))
  effort <- says("effort|cpu|aufwand") |
    (says(
      "test|testing|execution|person|man|staff|work"
    ) & says(paste0(duration_words, "|time")))
  rules <- list(
    other = is.na(name) | nchar(words) > 60 | says(paste0(
      "fixed|closed|resolved|resolution|updated|changed|modified|due|removed|corrected|remaining|open (bugs|defects|issues)|",
      "spent ",
      "on|estimate|rate|mean|mtbf|predicted|expected|fitted|comments?|url|by|percent|report|log"
    )),
    created = says("created|creation|opened|opendate|reported|submitted") &
      (!failures | says("date|at|on")),
    date = says(
      "date|datum|timestamp|ending|ended|commencing|starting|beginning|week of|week end|week start"
    ) & !says("to date"),
    type = is("type"),
    key = is("id|key|number|(issue|bug) (id|key|number)"),
    index = is("fn|no|(failure|fault|error) (number|no|index|id)"),
    between = is("if|tbfs?|gaps?") |
      says("between|inter ?(failure|arrival)|failure intervals?"),
    time = is("ft") | (failures & says("times?") & !says("per|by")),
    cumulative = is("cfc") | (failures & summed) | is("cum|cumulative"),
    total = failures & says("total"),
    count = is("fc") | (failures & !says(
      "type|key|status|name|summary|severity|priority|description"
    )),
    cumulative_effort = effort & summed,
    effort = effort,
    time = says(period_words),
    hours = clock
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
  asked <- Map(
    chosen_columns, list(table), asked, names(asked)
  ) |> stats::setNames(names(asked))
  role <- name_roles(names(table))
  role[unlist(asked)] <- NA
  empty <- !is.na(role) & vapply(table, function(x) all(is.na(x)), NA)
  counts <- role %in% role_families$failures
  # Without its counts, a table must not pass for another kind.
  if (!any(counts & !empty)) empty <- empty & !counts
  if (any(empty)) {
    note(reading, "ignored the empty ", in_words(cited(names(table)[empty])))
  }
  role[empty] <- NA
  for (family in role_families) {
    if (any(names(asked) %in% family)) role[role %in% family] <- NA
  }
  role <- settle_roles(role, table, asked, reading)
  found <- split(seq_along(role), role)
  for (name in intersect(names(found), column_arguments)) {
    found[[name]] <- only_candidate(table, found[[name]], name)
  }
  roles <- c(asked, found)
  if (!any(
    c("time", "between", "count", "cumulative", "date") %in% names(roles)
  )) {
    if (length(table) > 1 || !startsWith(names(table), "V")) {
      refuse_unknown_columns(table)
    }
    roles$between <- 1
  }
  reading$used <- unlist(roles)
  roles
}

# Settles the roles that depend on what else the table holds.
settle_roles <- function(role, table, asked, reading) {
  has <- function(...) any(c(role, names(asked)) %in% c(...))
  holds_dates <- function(x) {
    inherits(x, c("Date", "POSIXt")) ||
      (is.character(x) && mean(
        looks_like_date(utils::head(x[!is.na(x)], 50))
      ) > 0.5)
  }
  role[role %in% "time" & vapply(table, holds_dates, NA)] <- "date"
  role[role %in% "type" & !vapply(
    table, function(x) all(x %in% c(0, 1, NA)), NA
  )] <- NA
  counted <- has("count", "cumulative", "total")
  issues <- (has("created") || !is.null(reading$by)) &&
    !any(c("count", "cumulative") %in% names(asked))
  if (issues || (has("date") && !counted && !has("time", "between"))) {
    if (has("created")) role[role %in% "date"] <- NA
    periods <- role %in% "date" &
      says_any(name_words(names(table)), "weeks?|months?|periods?")
    if (any(periods)) {
      abort(
        "data", "Column ", cited(names(table)[periods][1]),
        " holds periods, but no column holds their failures. Choose one with ",
        "`count` or `cumulative`."
      )
    }
    return(unname(c(created = "date", date = "date", key = "key")[role]))
  }
  if (has("date") && has("time", "between") && !counted) {
    role[role %in% "date"] <- NA
  }
  if (has("date")) role[role %in% c("time", "between")] <- NA
  has_clock <- has("time", "between", "date")
  role[role %in% "hours"] <- if (has_clock) {
    if (counted && !has(
      "effort", "cumulative_effort"
    )) {
      "effort"
    } else {
      NA
    }
  } else {
    "time"
  }
  if (!has_clock && !counted) {
    role[role %in% c("effort", "cumulative_effort")] <- "time"
  }
  summed <- says_any(name_words(names(table)), "cum|cumul|cumulative")
  role[role %in% "effort" & summed] <- "cumulative_effort"
  role[role %in% "total"] <- if (has("cumulative")) "count" else "cumulative"
  unused <- c(
    "key", "created", if (counted) "index" else c("effort", "cumulative_effort")
  )
  role[role %in% unused] <- NA
  # C-SFRAT: T and FC, then covariates.
  if (identical(name_key(names(table)[1:2]), c("t", "fc")) &&
    is.null(asked$covariates)) {
    numeric <- vapply(
      table,
      function(x) any(!is.na(x)) && (is.numeric(x) || all(looks_like_value(x[!is.na(x)]))), NA
    )
    role[is.na(role) & numeric & !seq_along(role) %in% c(
      1:2, unlist(asked)
    )] <- "covariates"
  }
  role
}

only_candidate <- function(table, columns, role) {
  if (role == "covariates" || length(unique(table[columns])) == 1) {
    return(if (role == "covariates") columns else columns[1])
  }
  plain <- columns[name_key(names(table)[columns]) %in% c(
    role, "t", "ft", "fc", "created"
  )]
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
  abort(
    "data", "None of the columns ", in_words(cited(names(table)), most = 15),
    " has a usual name for times, counts or dates. Say what they hold with ",
    "`time`, `between`, `count`, `cumulative` or `date`, by name or number."
  )
}

is_tracker <- function(roles) {
  !is.null(roles$date) && is.null(roles[["count"]]) &&
    is.null(roles[["cumulative"]])
}
