# Plots the results of a simulation study.

#' @rdname study_srgm
#' @export
autoplot.srgm_study <- function(object, type = "bias", ...) {
  check_no_dots(...)
  labels <- c(
    bias = "Relative bias", rmse = "Relative RMSE", coverage = "Coverage",
    boundary = "Share of boundary fits", selected = "Share selected"
  )
  type <- check_choice(type, "type", names(labels))
  of_estimates <- type %in% c("bias", "rmse", "coverage")
  table <- object[[if (of_estimates) "estimates" else "selection"]]
  if (all(is.na(table[[type]]))) {
    abort("argument", "The study has no ", type, " to plot.")
  }
  scale <- if (type %in% c("bias", "rmse")) abs(table$true) else 1
  in_order <- function(x) factor(x, unique(x))
  points <- data.frame(
    setting = in_order(setting_labels(object$grid)[table$setting]),
    fit = in_order(
      if (all_identical(table$method)) {
        table$model
      } else {
        paste0(table$model, ", ", table$method)
      }
    ),
    truth = in_order(paste("True:", model_labels(table$truth))),
    quantity = in_order(if (of_estimates) table$quantity else labels[[type]]),
    value = table[[type]] / scale, error = table[[paste0(type, "_se")]] / scale
  )
  fits <- nlevels(points$fit)
  ideal <- switch(type,
    bias = 0,
    coverage = object$level
  )
  new_plot(points[is.finite(points$value), ], ggplot2::aes(
    .data$value, .data$setting,
    xmin = .data$value - 2 * .data$error, xmax = .data$value + 2 * .data$error,
    colour = .data$fit, shape = .data$fit
  )) +
    list(
      if (!is.null(ideal)) {
        ggplot2::geom_vline(xintercept = ideal, colour = ink[["guide"]])
      },
      ggplot2::geom_pointrange(
        position = ggplot2::position_dodge(0.6), orientation = "y", size = 0.35,
        na.rm = TRUE
      ),
      ggplot2::facet_grid(
        truth ~ quantity,
        scales = "free_x", labeller = ggplot2::label_wrap_gen(16)
      ),
      ggplot2::scale_x_continuous(
        n.breaks = 3, guide = ggplot2::guide_axis(check.overlap = TRUE)
      ),
      group_scales(fits, labels = model_labels, columns = 2),
      ggplot2::labs(
        x = labels[[type]], y = NULL,
        caption = paste0(
          "Bars are two Monte Carlo errors.",
          if (type %in% c("bias", "rmse")) " Finite estimates only."
        )
      ),
      ggplot2::theme(panel.spacing.x = ggplot2::unit(1, "lines"))
    )
}

#' @rdname study_srgm
#' @export
plot.srgm_study <- show_plot

# Labels each setting by the columns of the grid that vary between settings.
setting_labels <- function(grid) {
  varying <- Filter(Negate(all_identical), grid)
  if (length(varying) == 0) {
    return(rep("", nrow(grid)))
  }
  do.call(
    paste, c(unname(Map(paste, names(varying), "=", varying)), sep = ", ")
  )
}
