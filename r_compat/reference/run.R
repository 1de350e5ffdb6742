# Rscript run.R REQUEST REPLY: runs a list of calls; one that fails gives its message.

source("statistics.R")
source("packages.R")

paths <- commandArgs(trailingOnly = TRUE)
results <- lapply(readRDS(paths[1]), function(call) {
  tryCatch(do.call(call$name, call$args), error = function(error) {
    structure(conditionMessage(error), class = "failure")
  })
})
saveRDS(results, paths[2], compress = FALSE, version = 2)
