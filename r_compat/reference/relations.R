# Cointegration between series, as docs/relations.md defines it. `y` and `x` are matrices with a
# row per date, and every column of them is taken as a trend.

# The share of the clock that each change takes: a moving average, mirrored at the ends, of its
# squared length once the changes are whitened.
clock_steps <- function(steps) {
  squares <- stats::mahalanobis(steps, colMeans(steps), stats::cov(steps))
  n <- length(squares)
  width <- floor(2 * sqrt(n))
  mirrored <- c(rev(squares), squares, rev(squares))
  smooth <- vapply(seq_len(n), function(t) mean(mirrored[n + t - width %/% 2 + 0:(width - 1)]), 1)
  smooth / sum(smooth)
}

# Twice the log likelihood ratio of the best AR(1) against a walk, and the term that breaks ties.
# No root counts for more than that of white noise.
stationary_ratio <- function(root, frequencies) {
  capped <- min(root, mean(frequencies^2))
  ratio <- function(log_decay) {
    decay <- exp(log_decay)
    sum(log1p(decay / frequencies^2)) - length(frequencies) * log1p(decay / capped)
  }
  best <- stats::optimize(ratio, c(-5, 20), maximum = TRUE, tol = 1e-9)$objective
  max(best, ratio(40), 0) + 0.01 * log(root)
}

# The statistic with linear trends, which leaves nothing to the search for a drift.
shared_trends <- function(y, x, n_waves) {
  steps <- diff(cbind(y, x))
  clock <- clock_steps(steps)
  frequencies <- pi * seq_len(n_waves)
  sines <- sin(outer(frequencies, cumsum(clock) - clock / 2))
  waves <- sines %*% steps
  drift <- rowSums(sines)
  ratios <- function(columns) {
    own <- waves[, columns, drop = FALSE]
    changes <- qr.resid(qr(drift), own)
    levels <- qr.resid(qr(drift / frequencies), own / frequencies)
    vapply(generalised_eigenvalues(changes, levels), stationary_ratio, 1, frequencies)
  }
  joint <- ratios(seq_len(ncol(waves)))
  own <- c(ratios(seq_len(ncol(y))), ratios(ncol(y) + seq_len(ncol(x))))
  max(cumsum(sort(joint, decreasing = TRUE) - sort(own, decreasing = TRUE))) /
    (1 + 0.25 * n_waves * sum(clock^2))
}

# Dynamic least squares by lm, for a unit on the first column of x: the response at each point, or
# its Bartlett standard error.
dynamic_ols <- function(y, x, trend, leads, lags, bandwidth, what) {
  rows <- (lags + 2):(nrow(x) - leads)
  moved <- lapply(-lags:leads, function(k) x[rows + k, , drop = FALSE] - x[rows + k - 1, ])
  design <- cbind(x[rows, ], regressors(rep(1, length(rows)), trend), do.call(cbind, moved))
  fit <- stats::lm.fit(design, y[rows, , drop = FALSE])
  if (what == "estimate") return(as.matrix(fit$coefficients)[1, ])
  long_run <- apply(as.matrix(fit$residuals), 2, function(errors) {
    covariances <- stats::acf(errors, bandwidth - 1, "covariance", FALSE, demean = FALSE)$acf
    sum(c(1, 2 * (1 - seq_len(bandwidth - 1) / bandwidth)) * covariances)
  })
  sqrt(long_run * chol2inv(qr.R(fit$qr))[1, 1])
}

# The shares of the gap that y, x and both close in a period, for two single series.
adjustment_speeds <- function(y, x, leads, lags) {
  fitted <- x * dynamic_ols(y, x, "c", leads, lags, NULL, "estimate")
  steps <- diff(cbind(y, fitted))
  n <- nrow(steps)
  speeds <- c(-1, 1) * stats::coef(stats::lm(steps[-1, ] ~ (y - fitted)[2:n] + steps[-n, ]))[2, ]
  c(speeds, sum(speeds))
}
