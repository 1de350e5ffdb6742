# Prints the seconds that auto.arima needs to forecast six scores, or NA without its package.

given <- commandArgs(TRUE)
values <- as.matrix(read.table(given[1]))

work <- function() {
  scores <- prcomp(values, rank. = 6)$x
  apply(scores, 2, function(z) forecast::forecast(forecast::auto.arima(z), as.integer(given[2])))
}

if (suppressMessages(requireNamespace("forecast", quietly = TRUE))) {
  cat(min(replicate(3, system.time(work())[["elapsed"]])))
} else {
  cat(NA)
}
