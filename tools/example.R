# A first analysis. The argument is the PNG file to draw the plot in.
plot_file <- commandArgs(trailingOnly = TRUE)[1]

library(srgm)
fit <- fit_srgm(ohba, "goel_okumoto")
summary(fit)
predict(fit, time = 20:30)

png(plot_file, width = 1050, height = 675, res = 150)
plot(fit)
invisible(dev.off())
writeLines(paste("The plot is in", plot_file))
