# Costs that the engine does not know: the user's own, and those of a life cycle
# without end. They are R code, so R searches for their least.

cost_terms <- c("t", "m", "intensity", "effort")

has_costs <- function(policy) {
  policy$life_cycle < Inf || is_costed_in_r(policy)
}

is_costed_in_r <- function(policy) {
  !is.null(policy$own_cost) || isTRUE(policy$endless)
}

own_costs <- function(costs, life_cycle) {
  usable <- if (is.function(costs)) {
    arguments <- names(formals(costs))
    length(arguments) > 0 && all(arguments[-1] %in% cost_terms[-1])
  } else {
    length(costs) == 2
  }
  if (!usable) {
    abort(
      "argument", "`costs` must be a one-sided formula, or a function of the ",
      "time and then any of `m`, `intensity` and `effort`."
    )
  }
  if (!is.function(costs)) check_cost_time(costs)
  list(
    testing = 0, field = 0, effort = 0, own_cost = costs,
    life_cycle = check_positive(life_cycle %||% Inf, "life_cycle", FALSE)
  )
}

# Papers call the release time T, which R would take for TRUE.
check_cost_time <- function(costs) {
  used <- all.vars(costs)
  if (!"t" %in% used ||
    ("T" %in% used && isTRUE(get0("T", environment(costs))))) {
    abort("argument", "In `costs`, write the release time as `t`.")
  }
}

# `curves` holds the functions m, intensity and effort.
evaluate_cost <- function(policy, time, curves) {
  cost <- policy$own_cost
  if (is.null(cost)) {
    found <- curves$m(time)
    later <- if (policy$field > 0) curves$m(time + Inf) - found else 0
    return(
      policy$testing * found + policy$field * later +
        policy$effort * curves$effort(time)
    )
  }
  at <- function(time) {
    if (is.function(cost)) {
      do.call(cost, c(list(time), curves[names(formals(cost))[-1]]))
    } else {
      eval(cost[[2]], c(list(t = time), curves), environment(cost))
    }
  }
  refuse <- function(e) {
    if (inherits(e, "srgm_error")) stop(e)
    abort("argument", "`costs` fails: ", conditionMessage(e))
  }
  if (isTRUE(policy$one_at_a_time)) {
    return(tryCatch(vapply(time, at, 0), error = refuse))
  }
  tryCatch(at(time), error = refuse)
}

# Code with `if`, max() or integrate() takes one time only. With max() it may
# even return the right number of wrong costs.
with_calling_rule <- function(policy, curves, time) {
  singly <- evaluate_cost(c(policy, one_at_a_time = TRUE), time, curves)
  at_once <- tryCatch(
    evaluate_cost(policy, time, curves),
    error = function(e) NULL, warning = function(w) NULL
  )
  policy$one_at_a_time <- !isTRUE(all.equal(as.vector(at_once), singly))
  policy
}

# Of the weighted mean of some estimates.
cost_curves <- function(estimates, weights, known_until) {
  mean_of <- function(read) {
    function(time) {
      if (any(time > known_until & time < Inf, time < 0, na.rm = TRUE)) {
        abort(
          "argument", "`costs` asks about time ",
          format(time[time > known_until | time < 0][1]), ", of which the ",
          "model knows nothing. Extend `planned`, or shorten `life_cycle`."
        )
      }
      Reduce(`+`, Map(function(x, w) w * read(x, time), estimates, weights))
    }
  }
  list(
    m = mean_of(function(x, time) {
      exp(engine_measure(x, quantity("failures", 0, time)))
    }),
    intensity = mean_of(function(x, time) {
      exp(engine_measure(x, quantity("intensity", time)))
    }),
    effort = mean_of(function(x, time) effort_until(x$description$effort, time))
  )
}

effort_until <- function(effort, time) {
  if (is.null(effort)) {
    time
  } else if (!is.null(effort$curve)) {
    exp(engine_measure(effort$curve, quantity("failures", 0, time)))
  } else {
    running_total_at(effort, effort$amount, time)
  }
}

# Without an end to the life cycle, the search stops at this many times the
# data.
furthest_release <- 1e4

cost_grid <- function(end, policy) {
  last <- min(policy$life_cycle, policy$known_until, furthest_release * end)
  time <- c(
    end * 0:100 / 40, end * 1.1^(-60:97), last * 1:50 / 50, policy$jumps
  )
  sort(unique(time[time <= last]))
}

# The time of least cost from `first` on; the earliest among equals.
cheapest_time <- function(cost, grid, first) {
  time <- c(first, grid[grid > first])
  values <- cost(time)
  # At time 0 an intensity can be infinite.
  if (is.na(values[1]) && first == 0) values[1] <- Inf
  if (anyNA(values) || !any(values < Inf)) {
    return(NaN)
  }
  n <- length(time)
  dips <- which(values < c(Inf, values[-n]) & values <= c(values[-1], Inf))
  dips <- utils::head(dips[order(values[dips])], 3)
  inside <- vapply(dips, function(i) {
    around <- time[c(max(i - 1, 1), min(i + 1, n))]
    if (n == 1) {
      return(first)
    }
    stats::optimize(cost, around, tol = 1e-8 * around[2])$minimum
  }, 0)
  candidates <- c(time[dips], inside)
  candidates[which.min(cost(candidates))]
}

# What engine_release() returns.
release_by_own_cost <- function(estimates, weights, policy, cost_times) {
  found <- engine_release(
    estimates, weights, replace(policy, "life_cycle", Inf), NULL
  )
  curves <- cost_curves(estimates, weights, policy$known_until)
  cost <- function(time) evaluate_cost(policy, time, curves)
  grid <- cost_grid(estimates[[1]]$frame[2], policy)
  last <- grid[length(grid)]
  cheapest_from <- function(first) {
    time <- cheapest_time(cost, grid, first)
    endless <- last < policy$life_cycle && is.finite(time) &&
      cost(last) <= cost(time) && cost(first) > cost(time)
    if (endless) Inf else time
  }
  cost_at <- function(time) if (is.finite(time)) cost(time) else NaN
  allowed <- found$time
  found$cheapest <- cheapest_from(0)
  found$time <- if (is.nan(allowed + found$cheapest)) {
    NaN
  } else if (allowed <= found$cheapest) {
    found$cheapest
  } else if (allowed > last) {
    Inf
  } else {
    cheapest_from(allowed)
  }
  found[c("cost", "least_cost")] <- lapply(
    found[c("time", "cheapest")], cost_at
  )
  found$costs <- if (length(cost_times) > 0) cost(cost_times) else numeric()
  found
}

release_of <- function(estimates, weights, policy, cost_times = NULL) {
  decide <- if (is_costed_in_r(policy)) release_by_own_cost else engine_release
  decide(estimates, weights, policy, cost_times)
}

replicate_release_times <- function(fit, replicates, policy) {
  if (!is_costed_in_r(policy)) {
    return(engine_release_each(fit$engine, replicates, policy))
  }
  vapply(seq_along(replicates$status), function(i) {
    estimate <- fit$engine
    estimate$state <- replicates$state[, i]
    estimate$probes <- replicates$probes[[i]]
    if (nrow(replicates$effort_state) > 0) {
      estimate$description$effort$curve$state <- replicates$effort_state[, i]
    }
    if (anyNA(estimate$state)) {
      return(NA)
    }
    release_of(list(estimate), 1, policy)$time
  }, 0)
}

# A row per path of an assessment. The cost's code sees a row per time.
own_path_costs <- function(x, policy, time) {
  means <- function(at) t(assessed_means(x, rep_len(at, length(time))))
  step <- 1e-4 * observed_until(x$data)
  costs <- evaluate_cost(policy, time, list(
    m = means, intensity = function(at) (means(at + step) - means(at)) / step,
    effort = function(at) on_clock(x, at)
  ))
  size <- dim(means(time))
  if (!length(costs) %in% c(size[1], prod(size)) || anyNA(costs)) {
    abort(
      "argument", "For an assessment, `costs` must give a number for each ",
      "element of `m(t)`, which is a matrix. Use arithmetic, pmin() and ",
      "ifelse()."
    )
  }
  costs <- matrix(costs, size[1], size[2])
  costs[time > policy$life_cycle, ] <- Inf
  t(costs)
}
