# docs/ holds pages of its own.
destination: site

template:
  bootstrap: 5
  # pkgdown before 2.1 ignores this, and loads MathJax from the network.
  math-rendering: mathml

articles:
  - title: Manual
    navbar: ~
    contents: [srgm, shipping, comparing, own-model, series, acceptance, writing-a-paper, papers, methods, catalogue, other-tools]

reference:
  - title: Failure data
    contents:
      - read_failures
      - failure_counts
      - failure_times
      - window.srgm_data
      - srgm_data
  - title: Assessing a project
    contents:
      - assess_srgm
      - predict.srgm_assessment
      - tidy.srgm_assessment
      - release_chance
  - title: Models
    contents:
      - srgm_models
      - srgm_catalogue
      - srgm_model
      - predict.srgm_model
      - with_effort
      - with_change_points
      - with_covariates
      - mix_models
      - severity_model
      - phase_type_model
      - with_series
      - with_correction
  - title: Fitting
    contents:
      - fit_srgm
      - fit_effort
      - srgm_results
      - srgm_bayes
      - srgm_series_fit
      - summary.srgm_fit
      - srgm_fit-methods
      - tidy.srgm_fit
      - fit_criteria
      - simulate.srgm_fit
  - title: Uncertainty
    contents:
      - confint.srgm_fit
      - profile.srgm_fit
      - bootstrap_srgm
  - title: Predicting and deciding
    contents:
      - predict.srgm_fit
      - forecast_failures
      - release_time
      - sensitivity_srgm
      - allocate_testing
      - report_srgm
      - srgm_app
      - srgm_command
  - title: Comparing, testing and validating
    contents:
      - compare_srgm
      - paper_table
      - tidy.srgm_comparison
      - average_srgm
      - anova.srgm_fit
      - trend_test
      - gof_test
      - demonstration_test
      - demonstration_plan
      - validate_srgm
      - study_srgm
  - title: Plots
    contents:
      - starts_with("autoplot.")
  - title: Data sets
    contents:
      - has_concept("data sets")
