# Lists the R packages that are missing or too old, or installs them from CRAN
# into the first library. Each NAME is a field of DESCRIPTION or a package.
#   Rscript tools/dependencies.R list|install NAME...

fields <- c("Depends", "Imports", "LinkingTo", "Suggests", "VignetteBuilder")

# The least version of each package, named by package.
requirements <- function(wanted) {
  declared <- read.dcf("DESCRIPTION", fields)[1, intersect(wanted, fields)]
  entries <- unlist(strsplit(declared[!is.na(declared)], ","))
  entries <- gsub("[[:space:]]", "", c(entries, setdiff(wanted, fields)))
  least <- ifelse(grepl(">", entries), gsub(".*>=?|[)]", "", entries), "0.0")
  names(least) <- sub("[(].*", "", entries)
  least[!names(least) %in% c("R", "")]
}

unmet <- function(least) {
  is_met <- function(name, version) {
    nzchar(system.file(package = name)) && packageVersion(name) >= version
  }
  met <- as.logical(Map(is_met, names(least), least))
  unique(names(least)[!met])
}

arguments <- commandArgs(trailingOnly = TRUE)
least <- requirements(arguments[-1])
missing <- unmet(least)

if (arguments[1] == "list") {
  writeLines(as.character(missing))
} else if (length(missing) > 0) {
  if (identical(unname(getOption("repos")["CRAN"]), "@CRAN@")) {
    chooseCRANmirror(ind = 1, local.only = TRUE)
  }
  install.packages(missing)
  if (length(unmet(least)) > 0) {
    stop("Could not install ", toString(unmet(least)), call. = FALSE)
  }
}
