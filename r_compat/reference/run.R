# Runs a list of calls to the reference code; one that fails gives its message.
run_calls <- function(folder, calls) {
  # Under rpy2 the workspace is the user's, so the code must neither see it nor write to it.
  reference <- new.env(parent = parent.env(globalenv()))
  for (name in setdiff(list.files(folder, "[.]R$"), "run.R")) {
    sys.source(file.path(folder, name), reference)
  }
  run <- function(call) {
    tryCatch(do.call(call$name, call$args, envir = reference), error = function(error) {
      structure(conditionMessage(error), class = "failure")
    })
  }
  # What a package prints would end up in the JSON on Python's standard output.
  utils::capture.output(results <- suppressWarnings(suppressMessages(lapply(calls, run))))
  results
}

# As a script: Rscript run.R FOLDER REQUEST REPLY
# The paths are absolute, since a profile may change the working directory.
if (sys.nframe() == 0) {
  paths <- commandArgs(trailingOnly = TRUE)
  request <- readRDS(paths[2])
  if (length(request$libraries)) .libPaths(request$libraries)
  saveRDS(run_calls(paths[1], request$calls), paths[3], compress = FALSE, version = 2)
}
