# Plots of a comparison of models, and of a model average.

#' Plot a comparison or an average of models
#'
#' For a comparison, the curves of the six best distinct models are drawn over
#' the data in colour, and the rest in grey. `interval` adds the confidence band
#' of the best model. `type = "ranking"` instead shows each model's value of the
#' ranking criterion. A model average is drawn over the curves of the models
#' that it averages.
#'
#' @param object,x A result of [compare_srgm()] or [average_srgm()].
#' @param type A string: `"cumulative"`, `"intensity"`, or for a comparison
#'   `"reliability"`, `"mtbf"`, `"duane"` or `"ranking"`. Only `"ranking"` can
#'   show several data sets, and it is the default when there are several. It
#'   shows the 40 best models.
#' @inheritParams autoplot.srgm_fit
#' @return A ggplot; from `plot()`, invisibly.
#' @export
#' @examples
#' ranking <- compare_srgm(tandem)
#' plot(ranking, until = 30)
#' plot(ranking, type = "ranking")
#' plot(average_srgm(ranking), until = 30)
autoplot.srgm_comparison <- function(object, type = NULL, until = NULL,
                                     planned = NULL,
                                     interval = c("none", "confidence"),
                                     level = 0.95, mission = NULL, ...) {
  check_no_dots(...)
  several <- length(unique(object[["data"]])) > 1 ||
    is_series_model(attr(object, "fits")[[1]][[1]]$model)
  type <- type %||% if (several) "ranking" else "cumulative"
  type <- check_choice(
    type, "type", c("cumulative", "intensity", "ranking", reliability_types)
  )
  if (type == "ranking") {
    return(ranking_plot(object))
  }
  fits <- single_series_fits(object, "object")
  if (type == "duane") {
    return(duane_plot(fits, until, planned))
  }
  best <- fits[[1]]
  view <- plot_view(best$data, type, until, planned, mission, interval, level)
  observed <- data_layers(best, view$measure, view$mission)
  own_view <- replace(view, "planned", list(plan_for(best, planned)))
  band <- plotted_band(best, own_view)
  time_canvas(best$data) + list(
    observed, end_of_data_layer(best$data, view$until), band_layer(band),
    model_lines(model_curves(fits, view), names(fits)),
    # The data are drawn again on top, so that the curves do not hide them.
    if (view$measure == "mean") observed,
    ggplot2::labs(
      title = comparison_title(object),
      subtitle = comparison_subtitle(object, fits, band_text(best, view))
    )
  )
}

criterion_words <- c(
  logLik = "log-likelihood", log_marginal = "marginal likelihood",
  sse = "sum of squared errors", mse = "mean squared error",
  mse_adj = "adjusted mean squared error", r_squared = "R squared",
  rmspe = "root mean square prediction error",
  mre = "relative error at the end",
  mae = "mean absolute error", prr = "predictive-ratio risk",
  pp = "predictive power", theil = "Theil's statistic",
  ks = "Kolmogorov-Smirnov distance", df = "number of parameters",
  total = "total of faults", remaining = "faults remaining"
)

criterion_text <- function(name) {
  if (name %in% names(criterion_words)) criterion_words[[name]] else name
}

comparison_title <- function(comparison) {
  rank_by <- attr(comparison, "rank_by")
  if (is.null(rank_by) || !is_in_rank_order(comparison, rank_by)) {
    return("Models")
  }
  paste("Models in order of", criterion_text(rank_by))
}

comparison_subtitle <- function(comparison, drawn, band) {
  left_out <- !comparison$model %in% names(drawn)
  failed <- comparison$status == "failed"
  copies <- paste(comparison$model, "=", comparison$same_as)[left_out & !failed]
  text <- c(
    if (!is.null(band)) sub("[.]$", " of the first model.", band),
    if (length(copies) > 0) {
      paste0("Drawn as one curve: ", in_words(copies, most = 3), ".")
    },
    if (any(failed)) {
      paste0("Failed: ", in_words(comparison$model[failed], most = 3), ".")
    }
  )
  if (length(text) > 0) model_labels(in_sentences(text))
}

#' @rdname autoplot.srgm_comparison
#' @export
plot.srgm_comparison <- show_plot

ranking_plot <- function(comparison) {
  rank_by <- attr(comparison, "rank_by") %||%
    abort("argument", "`object` has lost its ranking. Keep all its columns.")
  relative <- rank_by %in% information_criteria
  table <- as.data.frame(comparison)
  table$score <- table[[if (relative) "delta" else rank_by]]
  failed <- sum(is.na(table$score))
  shown <- utils::head(unique(table$model), 40)
  hidden <- length(unique(table$model)) - length(shown)
  table <- table[table$model %in% shown, ]
  table$model <- factor(table$model, rev(shown))
  new_plot(
    table, ggplot2::aes(.data$score, .data$model, shape = .data$status)
  ) +
    list(
      ggplot2::geom_point(colour = ink[["fit"]], size = 2.2, na.rm = TRUE),
      ggplot2::scale_shape_manual(
        NULL,
        values = c(converged = 16, boundary = 1, failed = 4)
      ),
      ggplot2::scale_y_discrete(
        labels = function(x) shortened(model_labels(x))
      ),
      if (relative) ggplot2::scale_x_sqrt(n.breaks = 6),
      if (!is.null(table[["data"]])) {
        ggplot2::facet_wrap("data", scales = "free_x")
      },
      ggplot2::labs(
        title = "Ranking of models", y = NULL,
        subtitle = if (hidden > 0) paste(hidden, "more are not shown."),
        x = if (relative) {
          paste(rank_by, "above the best")
        } else {
          criterion_text(rank_by)
        },
        caption = if (failed > 0) {
          paste("No point is drawn for", count_of(failed, "failed fit"))
        }
      )
    )
}

#' @rdname autoplot.srgm_comparison
#' @export
autoplot.srgm_average <- function(object, type = c("cumulative", "intensity"),
                                  until = NULL,
                                  interval = c("none", "confidence"),
                                  level = 0.95, planned = NULL, ...) {
  check_no_dots(...)
  type <- check_choice(type, "type", c("cumulative", "intensity"))
  view <- plot_view(object$data, type, until, planned, NULL, interval, level)
  layers <- estimate_layers(object, view)
  time_canvas(object$data) + list(
    data_layers(object, view$measure), layers[[1]],
    ggplot2::geom_line(
      ggplot2::aes(group = .data$model), model_curves(object$members, view),
      colour = "grey70", linewidth = 0.3
    ),
    layers[[2]],
    ggplot2::labs(
      title = paste("Average of", count_of(length(object$members), "model")),
      caption = in_sentences(
        "In grey: the models that are averaged.", band_text(object, view)
      )
    )
  )
}

#' @rdname autoplot.srgm_comparison
#' @export
plot.srgm_average <- show_plot
