# Prints the seconds that R needs for one task, or NA where its package is missing.

# One draw of the fractional limit for dimensions 1 to 10, from paths of 1,000 steps.
path_draw <- function(d = 0.9, alpha = 0.5, steps = 1000, size = 10) {
  summed <- function(x, order) {
    weights <- cumprod(c(1, (seq_len(steps - 1) - 1 + order) / seq_len(steps - 1)))
    padded <- rbind(matrix(0, steps - 1, size), x)
    stats::filter(padded, weights, sides = 1)[-seq_len(steps - 1), ]
  }
  level <- scale(summed(matrix(rnorm(steps * size), steps), d), scale = FALSE)
  top <- crossprod(level)
  bottom <- crossprod(summed(level, alpha))
  sapply(seq_len(size), function(s) {
    max(Re(eigen(solve(bottom[1:s, 1:s], top[1:s, 1:s]), only.values = TRUE)$values))
  })
}

best <- function(work, times) min(replicate(times, system.time(work())[["elapsed"]]))

if (commandArgs(TRUE) == "paths") {
  cat(best(function() for (i in 1:10) path_draw(), 3) / 10)
} else if (requireNamespace("ftsa", quietly = TRUE)) {
  curves <- t(apply(matrix(rnorm(271 * 111), 271), 2, cumsum))
  cat(best(function() capture.output(ftsa::T_stationary(curves)), 2))
} else {
  cat(NA)
}
