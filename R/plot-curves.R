# The curve of a measure with its band, for any kind of result.

# Validates the arguments that say what a plot shows, and returns them as a list
# (the "view").
plot_view <- function(data, type, until, planned = NULL, mission = NULL,
                      interval = "none", level = 0.95) {
  if (type == "reliability") {
    mission <- check_positive(mission %||% usual_mission(data), "mission")
  } else if (!is.null(mission)) {
    abort("argument", "`mission` applies only to `type = \"reliability\"`.")
  }
  list(
    measure = if (type == "cumulative") "mean" else type, mission = mission,
    until = check_until(until %||% planned_until(planned, data), data),
    planned = planned, interval = check_interval(interval), level = level
  )
}

# The times at which a curve is evaluated. An intensity may be infinite at 0, so
# its grid starts slightly later. It may also jump at a change point or where
# observed effort changes, so the grid has a point on each side of a jump. If
# the model depends on a plan, the grid stops one mission before `until`,
# because the plan may end there.
curve_grid <- function(x, view, points) {
  until <- view$until
  planned <- known_until(x) < Inf
  if (!is.null(view$mission) && planned) {
    until <- max(until - view$mission, until / 200)
  }
  end <- observed_until(x$data)
  cumulative <- view$measure %in% c("mean", backlog_types)
  start <- if (cumulative) 0 else min(until, end) / 200
  jumps <- c(
    unlist(lapply(Filter(is_fit, members_of(x)), change_points_of)),
    if (planned && nrow(x$data) < 1000) c(x$data$time, x[["planned"]]$time)
  )
  time <- c(
    seq(start, until, length.out = points), end, jumps, jumps * (1 + 1e-9)
  )
  sort(unique(time[time <= until]))
}

plotted_curve <- function(x, view, points = 201, ...) {
  predict_result(
    x, curve_grid(x, view, points), view$measure, view$mission,
    level = view$level, planned = view$planned, ...
  )
}

# The band around a curve, or NULL if no interval is requested. The grid is
# coarser where the band is slow to compute: for averages, sums of series,
# series with shared parameters, and models with a correction delay.
plotted_band <- function(x, view) {
  slow <- !is.null(x[["members"]]) || !is.null(x[["within"]]) ||
    has_delay(x[["model"]])
  if (view$interval != "none") {
    points <- if (slow) 41 else 101
    band <- plotted_curve(x, view, points, interval = view$interval)
    band[!is.na(band$lower), ]
  }
}

estimate_layers <- function(x, view) {
  list(
    band_layer(plotted_band(x, view)),
    curve_layers(
      plotted_curve(x, view), observed_until(x$data),
      colour = ink[["fit"]]
    )
  )
}

# States the kind and the level of a band, or returns NULL if there is none.
band_text <- function(x, view) {
  if (view$interval != "none") {
    credible <- view$interval == "confidence" && is_bayes(x)
    paste0(
      "Band: pointwise ", percent(view$level), " ",
      if (credible) "credible" else view$interval, " interval."
    )
  }
}
