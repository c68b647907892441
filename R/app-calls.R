# Turns the app's inputs into R calls. The app evaluates these calls and also
# deparses them for the downloadable script, so the two always agree.

# Typed text enters a call only as a constant, as a column name or as a formula
# for srgm_model(), so it is never run as code.

# The value of a control, or NULL if the control is empty.
entered <- function(x) {
  if (length(x) > 0 && !anyNA(x) && all(nzchar(trimws(x)))) x
}

# Keeps only the values among `choices`, because a control can still hold a
# choice that was made for a previous data set.
entered_among <- function(x, choices) {
  entered(x[x %in% choices])
}

call_with_list <- function(name, arguments) {
  as.call(c(as.name(name), Filter(Negate(is.null), arguments)))
}

call_with <- function(name, ...) {
  call_with_list(name, list(...))
}

# Parses a typed time into a number, or into a call to as.Date().
typed_time <- function(text, name) {
  if (is.null(entered(text))) {
    return(NULL)
  }
  text <- trimws(text)
  if (grepl("^\\d{4}-\\d\\d-\\d\\d$", text) && !is.na(as.Date(text, "%F"))) {
    return(call("as.Date", text))
  }
  if (!grepl("^-?[0-9]*[.]?[0-9]+(e[0-9]+)?$", text)) {
    refuse_argument(text, name, "a number, or a date such as 2025-03-31")
  }
  as.numeric(text)
}

window_call <- function(input) {
  start <- typed_time(input$start, "start")
  end <- typed_time(input$end, "end")
  if (is.null(start) && is.null(end)) {
    return(quote(all_data))
  }
  call_with("window", quote(all_data), start = start, end = end)
}

# The numeric effort and covariate columns, for which the app lets the user plan
# a constant future value.
plannable <- function(data) {
  if (is.null(data)) {
    return(character())
  }
  names(Filter(is.numeric, as.data.frame(data)[driver_columns(data)]))
}

# An input id for each column. Names are hex-encoded, as they may be any text.
plan_ids <- function(columns) {
  vapply(columns, function(name) {
    paste0("plan_", paste(charToRaw(enc2utf8(name)), collapse = ""))
  }, "")
}

planned_levels <- function(input, data) {
  ids <- plan_ids(plannable(data))
  Filter(length, lapply(ids, function(id) entered(input[[id]])))
}

plan_call <- function(input, data) {
  levels <- planned_levels(input, data)
  if (length(levels) == 0) {
    return(NULL)
  }
  end <- observed_until(data)
  step <- usual_period(data)
  periods <- min(ceiling((sight_multiple - 1) * end / step), most_planned)
  # data.frame() would take a column named row.names for its own argument.
  columns <- lapply(levels, function(x) call("rep", x, periods))
  call("list2DF", call_with_list("list", c(
    list(time = bquote(.(end) + .(step) * seq_len(.(periods)))), columns
  )))
}

pause_lines <- function(text) {
  lines <- trimws(unlist(strsplit(as.character(entered(text)), "[\n,;]")))
  lines[nzchar(lines)]
}

# Builds the call for `pauses` from lines such as "2025-12-24 to 2026-01-02".
pauses_call <- function(text) {
  ends <- lapply(strsplit(pause_lines(text), " +to +"), function(pair) {
    if (length(pair) > 2) refuse_argument(text, "pauses", "a start to an end")
    lapply(rep_len(pair, 2), typed_time, "pauses")
  })
  joined <- function(i) call_with_list("c", lapply(ends, `[[`, i))
  if (length(ends) > 0) call("data.frame", start = joined(1), end = joined(2))
}

# The arguments of summary() of the assessment.
answer_arguments <- function(input, data, plan) {
  until <- typed_time(input$until, "until")
  if (!is.null(plan)) until <- until %||% max(forecast_times(NULL, data))
  reliability <- entered(input$reliability)
  intensity <- entered(input$intensity)
  if (!is.null(intensity) && !is.null(calendar_of(data))) {
    intensity <- intensity / week_of(data)
  }
  c(
    list(
      until = until, ship = typed_time(input$ship, "ship"),
      serious = if (length(known_classes(data)) > 0) entered(input$serious),
      open = if (has_corrections(data)) entered(input$open),
      intensity = intensity
    ),
    if (!is.null(reliability)) {
      list(
        reliability = reliability,
        mission = entered(input$mission) %||% usual_mission(data)
      )
    },
    if (isTRUE(input$use_costs)) {
      list(
        costs = call_with(
          "c",
          testing = input$cost_testing, field = input$cost_field,
          effort = input$cost_effort
        ),
        life_cycle = typed_time(input$life_cycle, "life_cycle") %||%
          min(sight_multiple * observed_until(data), max(plan$time %||% Inf))
      )
    }
  )
}

longest_typed_formula <- 2000

typed_formula <- function(text) {
  expression <- if (nchar(text) <= longest_typed_formula) {
    tryCatch(str2lang(text), error = function(e) NULL)
  }
  if (is.null(expression)) {
    abort(
      "model", "The formula cannot be read. Write one expression in t of up ",
      "to 2,000 characters, such as a * (1 - exp(-b * t))."
    )
  }
  if (is.call(expression) && identical(expression[[1]], quote(`~`))) {
    return(expression)
  }
  call("~", expression)
}

chosen_covariates <- function(input, data) {
  entered_among(input$covariates, attr(data, "covariates", exact = TRUE))
}

chosen_effort <- function(input, data) {
  if ("effort" %in% driver_columns(data)) entered(input$effort)
}

covariate_formula <- function(names, data, diminishing) {
  terms <- lapply(names, function(name) {
    curved <- diminishing && is.numeric(data[[name]]) && min(data[[name]]) >= 0
    if (curved) call("log1p", as.name(name)) else as.name(name)
  })
  call("~", Reduce(function(x, y) call("+", x, y), terms))
}

ranking_call <- function(input, data) {
  models <- names_for_data(as.list(stats::setNames(nm = input$models)), data)
  if (!is.null(entered(input$formula))) {
    models$typed <- call("srgm_model", typed_formula(input$formula))
  }
  if (length(models) == 0) abort("argument", "Choose a model, or type one.")
  covariates <- chosen_covariates(input, data)
  formula <- if (!is.null(covariates)) {
    covariate_formula(covariates, data, isTRUE(input$diminishing))
  }
  if (!is.null(formula) && !isTRUE(input$subsets)) {
    models <- lapply(models, function(x) call("with_covariates", x, formula))
  }
  effort <- chosen_effort(input, data)
  if (!is.null(effort)) {
    models <- lapply(models, function(x) call("with_effort", x, effort))
  }
  plain <- vapply(models, is.character, NA)
  names(models)[plain] <- ""
  call_with(
    "compare_srgm", quote(data), as.call(c(quote(list), models)),
    method = if (identical(input$estimation, "lse")) "lse",
    family = if (identical(input$estimation, "negbin")) "negbin",
    covariates = if (isTRUE(input$subsets)) formula
  )
}

# The call that plots a fit or a ranking. The plan is passed only if the models
# depend on covariates or on observed effort.
curve_plot_call <- function(object, type, input, data, plan, band = FALSE) {
  if (isTRUE(type %in% c("ranking", "residuals"))) {
    return(call("autoplot", object, type = type))
  }
  driven <- c(
    chosen_covariates(input, data),
    if (identical(chosen_effort(input, data), "observed")) "effort"
  )
  until <- typed_time(input$drawn_until, "until")
  call_with(
    "autoplot", object,
    type = entered(type), until = until,
    planned = if (length(driven) > 0 && !is.null(until) && !is.null(plan)) {
      quote(plan)
    },
    mission = if (identical(type, "reliability")) entered(input$mission),
    interval = if (band) "confidence"
  )
}

allocation_call <- function(input, data) {
  most <- as.data.frame(data)[chosen_covariates(input, data)]
  most <- call_with_list("c", lapply(Filter(is.numeric, most), max))
  call_with(
    "allocate_testing", quote(fit),
    budget = input$budget, upper = if (isTRUE(input$capped)) most
  )
}
