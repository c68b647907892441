# Plots of a validation: prediction errors, prequential scores and coverage.

#' Plot a validation
#'
#' The six models with the best log score are drawn in colour, and the rest in
#' grey. See [validate_srgm()] for what each plot measures.
#'
#' @param object,x A result of [validate_srgm()].
#' @param type A string. `"relative_error"`, `"sse"` and `"log_score"` show that
#'   measure at each origin. `"likelihood_ratio"` shows the running log
#'   prequential likelihood ratio of each model to the best. `"u"` and `"y"`
#'   give the u-plot and the y-plot, on which a good model follows the diagonal.
#'   `"coverage"` gives a panel for each model, with its prediction intervals
#'   and the counts that were observed.
#' @param ... For `plot()`, arguments of `autoplot()`.
#' @return A ggplot; from `plot()`, invisibly.
#' @export
#' @examples
#' validation <- validate_srgm(t1_times, level = NULL)
#' plot(validation, type = "likelihood_ratio")
#' plot(validation, type = "u")
autoplot.srgm_validation <- function(object, type = "relative_error", ...) {
  check_no_dots(...)
  by_origin <- c(
    relative_error = "Relative error at the end",
    sse = "Later squared errors",
    log_score = "Log score to the next origin"
  )
  type <- check_choice(
    type, "type", c(names(by_origin), "likelihood_ratio", "u", "y", "coverage")
  )
  ranking <- summary(object)$model
  if (all(object$status == "failed")) {
    abort("fit", "Every fit failed, so there is nothing to plot.")
  }
  switch(type,
    likelihood_ratio = likelihood_ratio_plot(object, ranking),
    u = uniform_plot(object, ranking, u_points, "u"),
    y = uniform_plot(object, ranking, y_points, "y"),
    coverage = coverage_plot(object, ranking),
    time_canvas(attr(object, "data")) + list(
      if (type == "relative_error") {
        ggplot2::geom_hline(yintercept = 0, colour = ink[["guide"]])
      },
      model_lines(
        data.frame(
          model = object$model, time = object$origin, estimate = object[[type]]
        ), ranking,
        if (anyDuplicated(object$model)) ggplot2::geom_line else lone_points
      ),
      ggplot2::labs(
        title = "Predictions from the data up to each time",
        y = by_origin[[type]]
      )
    )
  )
}

#' @rdname autoplot.srgm_validation
#' @export
plot.srgm_validation <- show_plot

# Draws points instead of lines, for a validation with only one origin.
lone_points <- function(mapping, data, linewidth, ...) {
  mapping$linetype <- NULL
  ggplot2::geom_point(mapping, data, size = 2.5, ...)
}

likelihood_ratio_plot <- function(validation, ranking) {
  steps <- validation_steps(validation)
  running <- stats::ave(steps$log_density, steps$model, FUN = cumsum)
  steps$estimate <- running - running[steps$model == ranking[1]]
  time_canvas(attr(validation, "data")) + list(
    model_lines(steps, ranking),
    ggplot2::labs(
      title = paste(
        "Prequential likelihood ratio to", model_labels(ranking[1])
      ),
      y = "Log ratio so far"
    )
  )
}

uniform_plot <- function(validation, ranking, points_of, symbol) {
  steps <- validation_steps(validation)
  curves <- lapply(split(steps, steps$model), function(own) {
    points <- points_of(own$u)
    n <- length(points)
    data.frame(
      model = own$model[1], value = c(0, points, 1),
      share = c(0, seq_len(n) / n, 1)
    )
  })
  new_plot(mapping = ggplot2::aes(.data$value, .data$share)) +
    list(
      ggplot2::geom_abline(colour = ink[["guide"]]),
      model_lines(do.call(rbind, curves), ranking, ggplot2::geom_step),
      ggplot2::labs(
        title = paste0(symbol, "-plot"), x = symbol,
        y = paste("Share at or below", symbol)
      )
    )
}

coverage_plot <- function(validation, ranking) {
  if (is.null(attr(validation, "level"))) {
    abort(
      "argument", "This validation has no intervals. Run it with a `level`."
    )
  }
  table <- as.data.frame(validation)[validation$status != "failed", ]
  table$model <- factor(table$model, ranking)
  table$outcome <- ifelse(table$covered, "inside the interval", "outside")
  table[c("time", "estimate")] <- table[c("origin", "later")]
  time_canvas(attr(validation, "data")) + list(
    ggplot2::geom_linerange(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper), table,
      colour = ink[["fit"]]
    ),
    ggplot2::geom_point(ggplot2::aes(shape = .data$outcome), table),
    ggplot2::scale_shape_manual(
      NULL,
      values = c("inside the interval" = 16, outside = 4)
    ),
    ggplot2::facet_wrap("model", labeller = ggplot2::as_labeller(function(x) {
      wrapped(model_labels(x), 16)
    })),
    ggplot2::labs(
      title = paste(
        percent(attr(validation, "level")),
        "prediction intervals from the data up to each time"
      ),
      y = "Failures that came later"
    )
  )
}
