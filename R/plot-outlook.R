# The charts of an assessment's summary, also shown by the report and the app.

chart_titles <- c(
  chance = "The chance that the target holds, by date",
  bugs = "The bugs so far, and their forecast",
  versions = "The bugs of each version, by its age"
)

most_drawn_versions <- 6

# The charts that these findings allow, in the order in which a page shows them.
chart_types <- function(figures) {
  names(chart_titles)[c(
    NROW(figures$outlook$chances) > 1, TRUE, !is.null(figures[["versions"]])
  )]
}

#' @rdname assess_srgm
#' @export
autoplot.summary.srgm_assessment <- function(object, type = "bugs", ...) {
  check_no_dots(...)
  type <- check_choice(type, "type", names(chart_titles))
  if (!type %in% chart_types(object)) {
    abort(
      "argument", "The chart ", quoted(type), " needs a summary ",
      if (type == "chance") "with a target." else "of several versions."
    )
  }
  switch(type,
    chance = chance_chart(object),
    bugs = bug_chart(object),
    versions = version_chart(object$versions)
  )
}

#' @rdname assess_srgm
#' @export
plot.summary.srgm_assessment <- show_plot

# The chart runs on to the first safe date, unless that is so late that the time
# up to the ship date would be too narrow to read.
chance_chart <- function(figures) {
  data <- figures$data
  end <- observed_until(data)
  ship <- figures$question$ship
  chances <- figures$outlook$chances
  near <- (ship %||% end) + max(later_weeks) * week_of(data) - end
  ahead <- min(max(near, 1.1 * (figures$outlook$safe_from - end)), 4 * near)
  chances$estimate <- chances$chance
  shown <- seq_len(nrow(chances)) <= sum(chances$time < end + ahead) + 1
  time_canvas(data) + list(
    ggplot2::geom_hline(yintercept = safe_chance, linetype = "dashed"),
    ggplot2::geom_line(
      data = chances[shown, ], colour = ink[["fit"]], linewidth = 0.8
    ),
    if (!is.null(ship)) {
      list(
        ggplot2::geom_vline(xintercept = ship),
        ggplot2::geom_point(
          data = chances[chances$time == ship, ], colour = ink[["fit"]],
          size = 2.5
        )
      )
    },
    ggplot2::scale_y_continuous(
      NULL,
      limits = 0:1, breaks = 0:5 / 5, labels = percent
    ),
    ggplot2::labs(
      title = "The chance that the target holds",
      caption = in_sentences(
        paste0("Dashed: safe from ", percent(safe_chance), "."),
        if (!is.null(ship)) "Vertical: the ship date."
      )
    )
  )
}

version_chart <- function(versions) {
  named <- unique(versions$version)
  drawn <- utils::head(named, most_drawn_versions)
  curves <- versions[versions$version %in% drawn, ]
  curves$version <- factor(curves$version, drawn)
  new_plot(curves, ggplot2::aes(
    .data$age, .data$found,
    colour = .data$version, linetype = .data$version
  )) +
    ggplot2::geom_line(linewidth = 0.8) +
    group_scales(length(drawn), "Version", labels = shortened) +
    ggplot2::labs(
      title = "Each version, by its age", y = "Bugs so far",
      x = "Weeks since the version's first bug",
      caption = if (length(named) > length(drawn)) {
        paste("The", length(drawn), "largest of", length(named), "versions.")
      }
    )
}

bug_chart <- function(object) {
  data <- object$data
  end <- observed_until(data)
  ship <- object$question$ship
  last <- object$question$time
  if (!is.null(ship)) {
    last <- max(last, weeks_after(object$assessment, last), na.rm = TRUE)
  }
  curves <- outlook_curves(object, last)
  lines <- c(Found = "solid", Fixed = "22", Open = "solid", Serious = "solid")
  time_canvas(data) + list(
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper, fill = .data$kind),
      curves[curves$time >= end, ],
      alpha = 0.16, show.legend = FALSE
    ),
    group_curve_layers(curves, end, "kind"),
    if (!is.null(ship)) ship_layers(ship, curves$panel[1]),
    ggplot2::facet_wrap("panel", ncol = 1, scales = "free_y"),
    group_scales(4, colours = state_colours, lines = lines, columns = 4),
    ggplot2::scale_fill_manual(values = state_colours),
    ggplot2::scale_y_continuous(
      NULL,
      breaks = function(x) unique(floor(pretty(x))), labels = plain_numbers
    ),
    ggplot2::labs(caption = paste(
      "Shaded: the forecast, with its", percent(object$level),
      "prediction interval."
    )),
    ggplot2::theme(
      strip.background = ggplot2::element_blank(),
      strip.text = ggplot2::element_text(face = "bold", hjust = 0),
      legend.position = "top", legend.box.spacing = ggplot2::unit(0, "pt")
    )
  )
}

ship_layers <- function(ship, panel) {
  list(
    ggplot2::geom_vline(xintercept = ship),
    ggplot2::geom_text(
      data = data.frame(time = ship, estimate = 0, panel),
      label = "Ship date", hjust = 1.1, vjust = 0, size = 2.8
    )
  )
}

outlook_curves <- function(figures, last) {
  x <- figures$assessment
  end <- observed_until(x$data)
  past <- x$data$time[ceiling(nrow(x$data) * 1:80 / 80)]
  time <- sort(unique(
    c(0, past, seq(end, last, length.out = 25), figures$question$time)
  ))
  curve <- function(part, type, kind, panel, adjective = NULL) {
    table <- predict_result(part, time, type, NULL, "prediction", figures$level)
    columns <- c("time", "estimate", "lower", "upper")
    panel <- paste0(adjective, bug_word(x$data), "s ", panel)
    cbind(table[columns], kind, panel = capitalised(panel))
  }
  fixing <- has_corrections(x$data)
  serious <- unsaid(for_class(x, figures$question$serious))
  curves <- rbind(
    curve(x, "mean", "Found", "so far"),
    if (fixing) curve(x, "corrected", "Fixed", "so far"),
    if (fixing) curve(x, "open", "Open", "open"),
    if (!is.null(serious[["open_faults"]])) {
      curve(serious, "open", "Serious", "open", "serious ")
    }
  )
  for (name in c("kind", "panel")) {
    curves[[name]] <- factor(curves[[name]], unique(curves[[name]]))
  }
  curves
}
