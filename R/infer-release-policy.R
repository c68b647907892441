# The targets and the costs by which a release is decided.

# The policy: one list of the targets, the costs, and the `class` of faults that
# they count. Every function passes it on whole. The arguments are those of
# release_time(), and any other is an error.
release_policy <- function(reliability = NULL, mission = NULL, costs = NULL,
                           life_cycle = NULL, intensity = NULL, open = NULL,
                           remaining = NULL, class = NULL, ...) {
  check_no_dots(...)
  c(
    release_targets(reliability, mission, intensity, open, remaining),
    release_costs(costs, life_cycle), list(known_until = Inf, class = class)
  )
}

release_targets <- function(reliability, mission, intensity, open, remaining) {
  if (is.null(reliability) != is.null(mission)) {
    abort(
      "argument",
      "Give `reliability` and `mission` together: the chance, and the time ",
      "that must pass without a failure."
    )
  }
  targets <- list(mission = 0, most_failures = Inf, most_intensity = Inf)
  if (!is.null(reliability)) {
    targets$most_failures <- -log(check_probability(reliability, "reliability"))
    targets$mission <- check_positive(mission, "mission")
  }
  if (!is.null(intensity)) {
    targets$most_intensity <- check_positive(intensity, "intensity")
  }
  if (!is.null(open)) {
    if (!isTRUE(is_number(open) && open >= 0 && open < Inf)) {
      refuse_argument(open, "open", "a single number of 0 or more")
    }
    targets$most_open <- as.double(open)
  }
  if (!is.null(remaining)) {
    targets$most_remaining <- check_positive(remaining, "remaining")
  }
  targets
}

release_costs <- function(costs, life_cycle) {
  kinds <- c("testing", "field", "effort")
  if (is.function(costs) || inherits(costs, "formula")) {
    return(own_costs(costs, life_cycle))
  }
  if (is.null(costs) != is.null(life_cycle)) {
    abort(
      "argument",
      "Give `costs` and `life_cycle` together: faults cost money in the ",
      "field only until the software's life ends."
    )
  }
  if (is.null(costs)) {
    return(list(testing = 0, field = 0, effort = 0, life_cycle = Inf))
  }
  example <- "c(testing = 1, field = 50, effort = 100)"
  check_named_numbers(costs, "costs", example)
  if (!setequal(names(costs), kinds) || !all(is.finite(costs) & costs >= 0)) {
    refuse_argument(
      costs, "costs", paste("three costs of 0 or more, such as", example)
    )
  }
  c(
    as.list(costs[kinds]), list(life_cycle = life_cycle),
    if (identical(as.vector(life_cycle), Inf)) list(endless = TRUE)
  )
}

# Returns the end of the life cycle, which may be a date, as a time.
check_life_cycle <- function(life_cycle, data) {
  life_cycle <- as_time(life_cycle, data, "life_cycle")
  life_cycle <- check_positive(life_cycle, "life_cycle", finite = FALSE)
  if (life_cycle < observed_until(data)) {
    abort(
      "argument", "`life_cycle` ends at ", time_text(life_cycle, data),
      ", before the data do. Count it from the start of testing, not from now."
    )
  }
  life_cycle
}

# A plan can end in intervals without testing. Returns the time such that a
# `mission` can start up to its own length before that time, and still have its
# testing within the plan.
tested_until <- function(x, mission = 0, clock = target_clock(x)) {
  end <- observed_until(x$data)
  last <- known_until(x)
  working <- working_clock(clock, end)
  if (last == Inf || is.null(working)) {
    return(last)
  }
  tested <- clock_reading(working, c(end, last))
  if (diff(tested) == 0 || diff(tested) < mission * (1 - 1e-12)) {
    abort(
      "argument", "`planned` has too little testing to judge a target. Plan ",
      "effort for at least one `mission`."
    )
  }
  start <- clock_time(working, tested[2] - mission, first = TRUE)
  max(start, end) + mission
}

# The upper limit that each target imposes, or Inf if the target is not set.
target_limits <- function(policy) {
  c(
    reliability = policy$most_failures, intensity = policy$most_intensity,
    open = policy$most_open %||% Inf, remaining = policy$most_remaining %||% Inf
  )
}

# The limits as the user gave them, with the reliability as a probability.
stated_limits <- function(policy) {
  limits <- target_limits(policy)
  replace(limits, "reliability", exp(-limits[["reliability"]]))
}

set_targets <- function(policy) {
  names(which(target_limits(policy) < Inf))
}

has_target <- function(policy) {
  length(set_targets(policy)) > 0
}

has_costs <- function(policy) {
  !identical(policy$life_cycle, Inf) || is_cost_open_ended(policy)
}

is_decidable <- function(policy) {
  has_target(policy) || has_costs(policy)
}

is_cost_open_ended <- function(policy) {
  !is.null(policy$own_cost) || isTRUE(policy$endless)
}

engine_policy <- function(policy) {
  policy[c("most_open", "most_remaining")] <-
    as.list(target_limits(policy)[3:4])
  policy$cost <- if (!is.null(policy$own_cost)) {
    cost_for_engine(policy)
  } else if (has_costs(policy)) {
    unlist(policy[c("testing", "field", "effort")])
  }
  policy
}

# The cost of release at each time, as the median over the result's curves.
median_costs <- function(x, policy, time) {
  draw_medians(each_cost(x, policy, time))
}

each_cost <- function(x, policy, time) {
  with_cost_errors(
    engine_costs(release_ensemble(x), engine_policy(policy), time), policy
  )
}
