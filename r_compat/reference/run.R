# Rscript run.R FOLDER REQUEST REPLY: runs a list of calls; one that fails gives its message.
# The paths are absolute, since a profile may change the working directory.

paths <- commandArgs(trailingOnly = TRUE)
request <- readRDS(paths[2])
if (length(request$libraries)) .libPaths(request$libraries)

reference <- new.env()
for (name in c("statistics.R", "breaks.R", "packages.R")) {
  sys.source(file.path(paths[1], name), reference)
}

results <- lapply(request$calls, function(call) {
  tryCatch(do.call(call$name, call$args, envir = reference), error = function(error) {
    structure(conditionMessage(error), class = "failure")
  })
})
saveRDS(results, paths[3], compress = FALSE, version = 2)
