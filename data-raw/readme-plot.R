# Draws the plot in the README.

library(srgm)

png("man/figures/example.png", width = 1100, height = 560, res = 170)
plot(fit_srgm(ohba, "goel_okumoto"))
invisible(dev.off())
