# A first analysis. The argument is the PNG file to draw the plot in.
plot_file <- commandArgs(trailingOnly = TRUE)[1]

library(srgm)
data <- read_failures(system.file("extdata", "weekly.csv", package = "srgm"))
assess_srgm(data)

ranking <- compare_srgm(data)
summary(get_fit(ranking))

png(plot_file, width = 1050, height = 800, res = 150)
plot(ranking)
invisible(dev.off())
writeLines(paste("The plot is in", plot_file))
