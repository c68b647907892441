# The real series on which the assessment is learnt and judged, cut part-way.

source("bench/common.R")

series_folder <- Sys.getenv("SRGM_FORECASTS")
if (!nzchar(series_folder)) stop("Set SRGM_FORECASTS to the folder of score.R.")
scorer <- new.env()
source(file.path(series_folder, "score.R"), scorer)

real_cases <- scorer$cut_series(
  scorer$read_series(file.path(series_folder, "series.csv"))
)

# Five folds of whole groups. Hadoop and its three offshoots stay together.
group_folds <- list(
  c("apache-hadoop", "apache-hdfs", "apache-yarn", "apache-mapreduce"),
  c("apache-activemq", "apache-tomcat", "msrat-printer"),
  c("eclipse-platform", "eclipse-pde", "buettner"),
  c("mozilla-firefox", "onos", "sei-tsp-C", "sei-tsp-D"),
  "dacs"
)
case_folds <- rep(seq_along(group_folds), lengths(group_folds))[
  match(vapply(real_cases, `[[`, "", "group"), unlist(group_folds))
]
