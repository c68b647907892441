# The plots that only a Bayesian fit has.

bayes_plot <- function(fit, type) {
  if (!is_bayes(fit)) {
    abort("argument", "The ", type, " plot needs `method = \"bayes\"`.")
  }
  if (type == "posterior") posterior_plot(fit) else predictive_plot(fit)
}

# The prior density of parameter `i` on a grid. For a positive parameter it is
# the density of the base-10 logarithm.
prior_curve <- function(priors, i, values) {
  prior <- priors$each[[i]]
  if (prior$conditioned || any(priors$shifts[i, ] != 0)) {
    return(NULL)
  }
  reach <- range(values, prior_quantile(prior, c(0.05, 0.95)))
  # The grid extends at most three posterior ranges beyond the draws, since on a
  # wider axis the posterior would look like a spike.
  reach <- to_link(reach, prior$real)
  seen <- to_link(range(values), prior$real)
  reach <- pmin(pmax(reach, seen[1] - 3 * diff(seen)), seen[2] + 3 * diff(seen))
  x <- from_link(seq(reach[1], reach[2], length.out = 300), prior$real)
  density <- prior_function(prior, "d", x) / prior_window(prior)$mass
  list(x = x, y = density * if (prior$real) 1 else x * log(10))
}

posterior_plot <- function(fit) {
  priors <- used_priors(fit)
  curves <- do.call(rbind, lapply(seq_along(priors$each), function(i) {
    prior <- priors$each[[i]]
    on_mean <- i == 1 && priors$on_mean
    name <- if (on_mean) "m(end)" else prior$name
    values <- if (on_mean) {
      exp(fit$posterior$state[1, ])
    } else {
      fit$posterior$draws[, name]
    }
    scaled <- if (prior$real) identity else log10
    before <- prior_curve(priors, i, values)
    after <- stats::density(scaled(values), cut = 0)
    data.frame(
      parameter = if (prior$real) name else paste0("log10(", name, ")"),
      x = c(scaled(as.double(before$x)), after$x), y = c(before$y, after$y),
      kind = rep(c("Prior", "Posterior"), c(length(before$x), length(after$x)))
    )
  }))
  curves$parameter <- factor(curves$parameter, unique(curves$parameter))
  new_plot(curves, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_line(
      ggplot2::aes(colour = .data$kind, linetype = .data$kind)
    ) +
    ggplot2::facet_wrap(~parameter, scales = "free") +
    ggplot2::scale_x_continuous(
      n.breaks = 3, guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    group_scales(2) +
    ggplot2::labs(
      x = NULL, y = "Density",
      title = paste(capitalised(fit_title(fit)), "model")
    )
}

predictive_plot <- function(fit) {
  sets <- simulate_failures(fit, seq_len(50))
  paths <- do.call(rbind, lapply(seq_along(sets), function(i) {
    data.frame(
      replicate = i, time = c(0, sets[[i]]$time),
      estimate = c(0, cumulative_failures(sets[[i]]))
    )
  }))
  fit_canvas(fit) +
    ggplot2::geom_line(
      ggplot2::aes(group = .data$replicate), paths,
      colour = ink[["fit"]], alpha = 0.2
    ) +
    data_layers(fit, "mean") +
    ggplot2::labs(subtitle = "The data, among 50 sets drawn from the posterior")
}
