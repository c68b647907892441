# The app's analysis as a sequence of steps. Each step is one call (NULL if the
# step is not requested), whose value later steps use under the step's name.

# Evaluates the call that `make()` builds from the values of the steps in
# `needs`. Returns the call and its value, with any messages, warnings and
# error. If a step in `needs` failed, its error is returned instead.
run_step <- function(make, needs = list()) {
  failed <- Find(function(x) !is.null(x$error), needs)
  if (!is.null(failed)) {
    return(list(error = failed$error, inherited = TRUE))
  }
  step <- new.env()
  hear <- function(kind, restart) {
    function(condition) {
      said <- caution_record(condition)
      step[[kind]] <- c(step[[kind]], said$message)
      if (said$serious || !is.null(condition$finding)) {
        step$cautions <- c(step$cautions, list(said))
      }
      invokeRestart(restart)
    }
  }
  tryCatch(
    withCallingHandlers(
      {
        values <- lapply(needs, `[[`, "value")
        step$call <- make(values)
        step$value <- eval(step$call, values, asNamespace("srgm"))
      },
      message = hear("notes", "muffleMessage"),
      warning = hear("warnings", "muffleWarning")
    ),
    error = function(e) step$error <- conditionMessage(e)
  )
  as.list(step)
}

# A named list with a reactive outcome for each step, in the order in which the
# downloadable script runs the steps.
analysis_steps <- function(input, source) {
  steps <- list()
  add <- function(name, needs, make) {
    force(make)
    force(needs)
    steps[[name]] <<- shiny::reactive({
      given <- lapply(steps[needs], function(step) step())
      shiny::withProgress(
        run_step(make, given),
        message = paste("Working on the", chartr("_", " ", name))
      )
    })
  }
  add_data_steps(add, input, source)
  add_answer_steps(add, input)
  add_model_steps(add, input)
  add_acceptance_steps(add, input)
  steps
}

add_data_steps <- function(add, input, source) {
  add("all_data", NULL, function(x) source())
  add("data", "all_data", function(x) window_call(input))
  add("trend", "data", function(x) quote(trend_test(data)))
  add("trend_plot", "trend", function(x) {
    # The peak of the Laplace factor would read as a second turning point.
    unmarked <- quote(replace(trend, "growth_from", NA))
    call_with("autoplot", unmarked, type = entered(input$trend_type))
  })
}

# The steps that lead to the answer, in their order.
answer_steps <- c("all_data", "data", "plan", "assessment", "answer")

# The levers and the risks have panels of their own, and the panel "tables" has
# the rest.
panel_tables <- function(id, figures) {
  tables <- finding_tables(figures)
  own <- names(tables) %in% action_tables
  tables[ifelse(own, names(tables), "tables") == id]
}

add_answer_steps <- function(add, input) {
  add("plan", "data", function(x) plan_call(input, x$data))
  add("assessment", c("data", "plan"), function(x) {
    call_with(
      "assess_srgm", quote(data), if (!is.null(x$plan)) quote(plan),
      pauses = pauses_call(input$pauses),
      development = entered(as.logical(input$development))
    )
  })
  add("answer", c("data", "plan", "assessment"), function(x) {
    call_with_list(
      "summary", c(quote(assessment), answer_arguments(input, x$data, x$plan))
    )
  })
  lapply(names(chart_titles), function(type) {
    add(type, "answer", function(x) {
      if (type %in% chart_types(x$answer)) quote(answer)
    })
    add(paste0(type, "_plot"), c("answer", type), function(x) {
      if (!is.null(x[[type]])) call("autoplot", quote(answer), type)
    })
  })
  lapply(c(action_tables, "tables"), function(id) {
    add(id, "answer", function(x) {
      if (length(panel_tables(id, x$answer)) > 0) quote(answer)
    })
  })
  add("detail", "answer", function(x) quote(answer))
  add("detail_plot", c("assessment", "answer"), function(x) {
    type <- entered(input$detail_type)
    call_with(
      "autoplot", quote(assessment),
      type = type, until = max(x$answer$forecast$time),
      mission = if (identical(type, "reliability")) entered(input$mission)
    )
  })
  add("release", "answer", function(x) {
    if (!is.null(shown_release(x$answer))) quote(answer$release)
  })
  add("release_plot", "release", function(x) {
    if (!is.null(x$release)) quote(autoplot(release))
  })
  add("forecast", "answer", function(x) quote(answer$forecast))
  add("forecast_plot", "forecast", function(x) quote(autoplot(forecast)))
}

add_model_steps <- function(add, input) {
  add("ranking", "data", function(x) ranking_call(input, x$data))
  add("ranking_plot", c("data", "plan", "ranking"), function(x) {
    curve_plot_call(quote(ranking), input$ranking_type, input, x$data, x$plan)
  })
  add("fit", "ranking", function(x) {
    call_with(
      "get_fit", quote(ranking), entered_among(input$model, x$ranking$model)
    )
  })
  add("fit_plot", c("data", "plan", "fit"), function(x) {
    curve_plot_call(
      quote(fit), input$fit_type, input, x$data, x$plan, isTRUE(input$band)
    )
  })
  add("test", "fit", function(x) {
    if (!is.null(entered(input$test))) {
      bquote({
        set.seed(1)
        gof_test(fit, .(input$test))
      })
    }
  })
  add("validation", c("data", "ranking"), function(x) {
    if (isTRUE(input$validate)) quote(validate_srgm(data, ranking))
  })
  add("validation_plot", "validation", function(x) {
    if (!is.null(x$validation)) {
      call_with(
        "autoplot", quote(validation),
        type = entered(input$validation_type)
      )
    }
  })
  add("allocation", c("data", "fit"), function(x) {
    if (!is.null(entered(input$budget)) && !is.null(x$fit$model$covariates)) {
      allocation_call(input, x$data)
    }
  })
}

add_acceptance_steps <- function(add, input) {
  add("demonstration", "data", function(x) {
    if (!is.null(entered(input$mtbf))) {
      call_with(
        "demonstration_test", quote(data),
        mtbf = input$mtbf, ratio = entered(input$ratio),
        alpha = entered(input$alpha), beta = entered(input$beta)
      )
    }
  })
  add("demonstration_plot", "demonstration", function(x) {
    if (!is.null(x$demonstration)) quote(autoplot(demonstration))
  })
}
