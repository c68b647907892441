# The findings as JSON. ?report_srgm documents the layout, which is released:
# members may be added, and any other change raises `report_layout`.

report_layout <- 1

verdict_names <- c("not_on_track", "at_risk", "on_track")

report_json <- function(analysis, title) {
  data <- analysis$data
  outlook <- analysis$outlook
  question <- analysis$question
  assessed <- !is.null(analysis$assessment)
  verdict <- if (assessed) ship_verdict(analysis)
  release <- if (assessed) shown_release(analysis) else analysis$release
  when <- function(time) json_time(time, data)
  table <- function(rows) {
    rows <- as.data.frame(rows)
    if (!is.null(rows$time)) rows$time <- when(rows$time)
    rows[setdiff(names(rows), "date")]
  }
  tables <- c(
    "levers", "risks", "versions", "components", "priorities", "earlier",
    "forecast", "backlog"
  )
  as_json(c(
    list(
      format = report_layout, title = title, level = analysis$level,
      unit = attr(data, "unit", exact = TRUE),
      as_of = when(observed_until(data)), ship = when(question$ship),
      verdict = verdict_names[verdict_grade(outlook[["chance"]] %||% NA)],
      chance = outlook[["chance"]], safe_from = when(outlook$safe_from),
      chance_if = if (!is.null(outlook$chance_if)) as.list(outlook$chance_if),
      target = json_target(question), development = analysis[["development"]],
      all = json_counts(outlook$all), serious = json_counts(outlook$serious),
      chances = table(outlook$chances)
    ),
    lapply(stats::setNames(nm = tables), function(x) table(analysis[[x]])),
    list(
      remaining = json_remaining(analysis$remaining, assessed),
      release = if (!is.null(release)) {
        lapply(unclass(release)[c("time", "lower", "upper")], when)
      },
      trend = analysis$state,
      models = table(analysis$leaders[c("model", "weight")]),
      text = list(
        headline = verdict$headline, detail = I(as.character(verdict$detail)),
        findings = Filter(length, page_findings(analysis)),
        caveats = I(page_caveats(analysis))
      ),
      warnings = I(analysis$warnings), notes = I(analysis$notes)
    )
  ))
}

as_json <- function(x) {
  json <- jsonlite::toJSON(
    x,
    auto_unbox = TRUE, null = "null", na = "null", digits = NA, pretty = TRUE
  )
  paste0(json, "\n")
}

json_time <- function(time, data) {
  dated <- !is.null(time) && !is.null(calendar_of(data))
  if (dated) as.character(as_date(time, data)) else time
}

json_target <- function(question) {
  policy <- question$policy
  if (is.null(policy) || !has_target(policy)) {
    return(NULL)
  }
  c(
    as.list(stated_limits(policy)[set_targets(policy)]),
    if (policy$mission > 0) policy["mission"],
    list(serious = I(valid_text(question$serious)))
  )
}

json_forecast <- function(ends) {
  if (length(ends) > 0) {
    ends[is_unlimited(ends)] <- NA
    list(estimate = ends[[1]], lower = ends[[2]], upper = ends[[3]])
  }
}

json_counts <- function(counts) {
  if (!is.null(counts)) {
    forecasts <- lapply(counts[c("open", "new", "after")], json_forecast)
    c(counts["open_now"], forecasts)
  }
}

json_remaining <- function(remaining, assessed) {
  if (assessed && !has_best_guess(remaining)) remaining$estimate <- Inf
  json_forecast(unlist(remaining[c("estimate", "lower", "upper")]))
}
