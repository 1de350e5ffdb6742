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

# How far the best `ratios` of some columns exceed the best of y's and of x's among them.
excess <- function(ratios, of_y, of_x) {
  own <- c(ratios(of_y), ratios(of_x))
  max(cumsum(sort(ratios(c(of_y, of_x)), decreasing = TRUE) - sort(own, decreasing = TRUE)))
}

# The standardised columns, less their linear trends, turned into the order of long-run variance.
trend_scores <- function(values) {
  z <- standardised_piece(list(values = values, is_vector = TRUE, in_basis = FALSE), "ct")
  long_run <- long_run_covariance(z, tukey_hanning, round(nrow(z)^(1 / 3)))
  z %*% eigen(long_run, symmetric = TRUE)$vectors
}

# Whether the changes of one score show no noise: neither a rough one, nor a smooth one.
is_quiet <- function(steps, clock, n_waves, bar) {
  steady <- (steps - mean(steps)) / sqrt(clock)
  n <- length(steady)
  slow <- sqrt(2 / n) * cos(outer(pi * seq_len(n_waves), (seq_len(n) - 0.5) / n)) %*% steady
  autocorrelation <- sum(steady[-1] * steady[-n]) / sum(steady^2)
  sqrt(n) * autocorrelation > bar && mean(steady^2) <= 2 * mean(slow^2)
}

# The statistic with linear trends, which leaves nothing to the search for a drift.
shared_trends <- function(y, x, n_waves) {
  levels <- cbind(trend_scores(y), trend_scores(x))
  steps <- diff(levels)
  clock <- clock_steps(steps)
  of_y <- seq_len(ncol(y))
  of_x <- ncol(y) + seq_len(ncol(x))
  slow <- excess(wave_ratios(steps, clock, n_waves), of_y, of_x) /
    (1 + 0.25 * n_waves * sum(clock^2))
  leading <- c(of_y[1], of_x[1])
  quiet <- Filter(
    function(k) is_quiet(steps[, k], clock, n_waves, if (k %in% leading) 0.5 else -1.645),
    c(of_y, of_x)
  )
  if (!all(leading %in% quiet)) return(slow)
  durbin_watson <- function(k) {
    roots <- generalised_eigenvalues(steps[, k, drop = FALSE], levels[, k, drop = FALSE])
    -nrow(steps) * log(1 - pmin(roots, 2) / 4)
  }
  max(slow, excess(durbin_watson, intersect(of_y, quiet), intersect(of_x, quiet)))
}

# A function that gives the likelihood ratios of some columns, from their slow waves.
wave_ratios <- function(steps, clock, n_waves) {
  frequencies <- pi * seq_len(n_waves)
  sines <- sin(outer(frequencies, cumsum(clock) - clock / 2))
  waves <- sines %*% steps
  drift <- rowSums(sines)
  function(columns) {
    own <- waves[, columns, drop = FALSE]
    changes <- qr.resid(qr(drift), own)
    levels <- qr.resid(qr(drift / frequencies), own / frequencies)
    vapply(generalised_eigenvalues(changes, levels), stationary_ratio, 1, frequencies)
  }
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
