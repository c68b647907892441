# Draws Musa's reliability demonstration chart.

#' @rdname demonstration_test
#' @export
autoplot.srgm_demonstration <- function(object, ...) {
  check_no_dots(...)
  data <- object$data
  total <- total_failures(data)
  top <- max(ceiling(1.15 * total) + 1, 6)
  lines <- chart_lines(c(0, top), object)
  end <- observed_until(data) / object$mtbf
  right <- 1.05 * max(end, lines$accept[2])
  left <- min(lines$reject)
  regions <- data.frame(
    region = gl(3, 4, labels = c("Reject", "Continue", "Accept")),
    x = c(
      left, lines$reject, left, lines$reject[1], lines$accept, lines$reject[2],
      right, lines$accept, right
    ),
    y = c(0, 0, top, top)
  )
  seen <- data.frame(
    x = c(0, data$time / object$mtbf, end),
    y = c(0, cumulative_failures(data), total)
  )
  decided <- data.frame(x = object$time / object$mtbf, y = object$failures)
  new_plot(seen, ggplot2::aes(.data$x, .data$y)) + list(
    ggplot2::geom_polygon(ggplot2::aes(fill = .data$region), regions),
    ggplot2::geom_step(colour = ink[["data"]]),
    ggplot2::geom_point(data = seen[-c(1, nrow(seen)), ], size = 1),
    ggplot2::geom_point(data = decided, shape = 1, size = 4.5, stroke = 1),
    ggplot2::scale_fill_manual(
      NULL,
      values = c("#DE8F5F", "#FFFCE3", "#A5DBCB")
    ),
    ggplot2::scale_y_continuous(breaks = function(x) unique(floor(pretty(x)))),
    ggplot2::coord_cartesian(c(0, right), c(0, top), expand = FALSE),
    ggplot2::labs(
      title = "Reliability demonstration chart",
      subtitle = demonstration_text(object), y = "Failures",
      x = paste(
        "Time, in multiples of the objective of",
        duration_text(object$mtbf, data)
      )
    )
  )
}

#' @rdname demonstration_test
#' @export
plot.srgm_demonstration <- show_plot
