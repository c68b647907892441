# Builds data/*.rda from the tables in this folder. From the package's root:
#   Rscript data-raw/datasets.R

# Sourcing the constructors spares a build of the C++ engine.
srgm <- new.env()
for (path in Sys.glob("R/*.R")) sys.source(path, srgm)

time_units <- c(
  brooks_motley = "months",
  misra = "weeks",
  ntds = "days",
  ohba = "weeks",
  t1 = "weeks",
  t1_hourly = "CPU hours",
  t1_times = "CPU seconds",
  tandem = "weeks",
  tandem_2 = "weeks",
  tandem_3 = "weeks",
  tandem_4 = "weeks"
)

as_dataset <- function(table, unit) {
  if (is.null(table$count)) {
    return(srgm$failure_times(table$time, unit = unit))
  }
  classes <- setdiff(names(table), c("time", "count", "effort"))
  data <- srgm$failure_counts(
    time = table$time,
    count = if (length(classes) > 0) table[classes] else table$count,
    effort = table$effort,
    unit = unit
  )
  stopifnot(data$count == table$count)
  data
}

for (name in names(time_units)) {
  table <- read.csv(file.path("data-raw", paste0(name, ".csv")))
  assign(name, as_dataset(table, time_units[[name]]))
  save(
    list = name, file = file.path("data", paste0(name, ".rda")),
    compress = "bzip2", version = 3
  )
}
