# How time and memory grow with the data. Memory is the rise in the peak of a
# fresh process, which Linux reports; its allocator is told not to hide that by
# reusing freed blocks.

source("bench/common.R")

sizes <- c(1e4, 1e5, 1e6)

peak_megabytes <- function(prepare, job) {
  measure <- function(prepare, job) {
    kilobytes <- function(field) {
      line <- grep(field, readLines("/proc/self/status"), value = TRUE)
      as.numeric(gsub("\\D", "", line))
    }
    library(srgm)
    eval(prepare)
    gc()
    cat(5, file = "/proc/self/clear_refs")
    before <- kilobytes("VmRSS")
    eval(job)
    (kilobytes("VmHWM") - before) / 1024
  }
  callr::r(
    measure, list(as.expression(prepare), as.expression(job)),
    env = c(MALLOC_MMAP_THRESHOLD_ = "32768")
  )
}

growth <- function(task, time, memory) {
  data.frame(
    task = task, size = format(sizes, big.mark = ",", scientific = FALSE),
    seconds = time,
    time_ratio = c(NA, time[-1] / time[-3]), megabytes = memory,
    memory_ratio = c(NA, memory[-1] / memory[-3])
  )
}

set.seed(1)
sets <- lapply(sizes, function(n) failure_times(sort(rweibull(n, 1.3, 100))))
saved <- vapply(sets, function(data) {
  path <- tempfile()
  saveRDS(data, path, compress = FALSE)
  path
}, "")

fitting <- lapply(c("goel_okumoto", "weibull", "log_normal"), function(model) {
  growth(
    model,
    vapply(sets, function(data) seconds(function() fit_srgm(data, model)), 0),
    vapply(saved, function(path) {
      peak_megabytes(
        c(bquote(data <- readRDS(.(path))), bquote(fit_srgm(ntds, .(model)))),
        bquote(fit_srgm(data, .(model)))
      )
    }, 0)
  )
})

# The quickest call of exp(), which is spared garbage collection and new pages.
million <- sets[[3]]
time <- -million$time / 100
one_exp <- min(replicate(50, seconds(function() exp(time), 1e-6)))
show("Goel-Okumoto on a million times", data.frame(
  in_calls_of_exp = seconds(function() fit_srgm(million)) / one_exp, target = 20
))

show(
  "Ten times the data (target: ratios up to 12)",
  do.call(rbind, fitting)
)
