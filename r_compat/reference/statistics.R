# The test statistics in base R, written from the papers to check the Python code against.
#   NSS  Nielsen, Seo, Seong: dimension of the nonstationary subspace
#   Seo  Seo: FPCA of cointegrated functional time series
#   II   Seo, Shang: testing for integer integration
#   FC   Seo, Shang: fractionally integrated curve time series with cointegration
# `x` is a T x p matrix of orthonormal coordinates, a row per date. `trend` is "n" (none),
# "c" (constant) or "ct" (constant and trend). `bandwidth` is h in the weight k(j / h).

# Coordinates whose dot product is the trapezoid rule on the grid, in the grid's own units.
trapezoid_coordinates <- function(values, grid) {
  weights <- (c(0, diff(grid)) + c(diff(grid), 0)) / 2
  sweep(values, 2, sqrt(weights), "*")
}

# These three depend on the deterministic terms; breaks.R has their methods for a broken trend.
detrend <- function(x, trend) UseMethod("detrend", trend)
changes <- function(x, trend) UseMethod("changes", trend)
detrended_differences <- function(x, trend, order) UseMethod("detrended_differences", trend)

# The least squares residuals of NSS Section 3.4.
detrend.character <- function(x, trend) {
  demeaned <- sweep(x, 2, colMeans(x))
  time <- seq_len(nrow(x)) - (nrow(x) + 1) / 2
  switch(trend, n = x, c = demeaned,
         ct = demeaned - outer(time, colSums(time * demeaned) / sum(time^2)),
         stop("unknown trend: ", trend))
}

changes.character <- function(x, trend) diff(x)

# Each difference lowers the degree of the deterministic terms by one.
differenced_trend <- function(trend, order) {
  trends <- c("n", "c", "ct")
  trends[max(match(trend, trends) - order, 1)]
}

detrended_differences.character <- function(x, trend, order) {
  detrend(if (order > 0) diff(x, differences = order) else x, differenced_trend(trend, order))
}

partial_sums <- function(x) apply(x, 2, cumsum)

# The leading eigenvectors of x'x, without squaring the condition number.
leading_directions <- function(x, count) svd(x, nu = 0)$v[, seq_len(count), drop = FALSE]

# Scores on every covariance eigenvector that is not rounding noise.
covariance_scores <- function(x) {
  decomposition <- svd(x, nu = 0)
  x %*% decomposition$v[, decomposition$d > 1e-12 * decomposition$d[1], drop = FALSE]
}

orthonormal_basis <- function(x) qr.Q(qr(x, LAPACK = TRUE))

# R^-1 for x = QR: it turns x'x into the identity. With tol = 0 no column is moved or dropped.
whitener <- function(x) backsolve(qr.R(qr(x, tol = 0)), diag(ncol(x)))

# The roots, ascending, of det(a'a - root b'b) = 0. The small ones are the most accurate.
generalised_eigenvalues <- function(a, b) 1 / svd(b %*% whitener(a))$d^2

parzen <- function(u) if (u <= 1 / 2) 1 - 6 * u^2 + 6 * u^3 else 2 * max(1 - u, 0)^3

bartlett <- function(u) max(1 - u, 0)

# Seo (3.5): the sum over lags j >= 0 of k(j / h) z[t - j] z[t]' / n. Rows are the earlier date.
one_sided_covariance <- function(z, kernel, bandwidth) {
  n <- nrow(z)
  weighted_past <- z
  for (lag in seq_len(min(floor(bandwidth), n - 1))) {
    lagged <- rbind(matrix(0, lag, ncol(z)), z[1:(n - lag), , drop = FALSE])
    weighted_past <- weighted_past + kernel(lag / bandwidth) * lagged
  }
  crossprod(weighted_past, z) / n
}

# Seo (3.4) and (4.7), II (3.4). The series is not demeaned here.
long_run_covariance <- function(z, kernel, bandwidth) {
  one_sided <- one_sided_covariance(z, kernel, bandwidth)
  one_sided + t(one_sided) - crossprod(z) / nrow(z)
}

# Seo (4.6). It depends on the span of the columns alone, so they are orthonormalised first.
kpss_statistic <- function(z, kernel, bandwidth) {
  z <- orthonormal_basis(z)
  sums <- t(partial_sums(z))
  sum(sums * solve(long_run_covariance(z, kernel, bandwidth), sums)) / nrow(z)^2
}

# NSS (3.18) and (3.19), with the projection of Theorem 4 or of Remark 7; Remark 10 fixes its size.
variance_ratio <- function(x, n_trends, trend, projection, slack,
                           projection_size = min(n_trends + slack, ncol(x))) {
  x <- detrend(x, trend)
  projected <- switch(projection, partial_sum = partial_sums(x), covariance = x,
                      stop("unknown projection: ", projection))
  scores <- x %*% leading_directions(projected, projection_size)
  nrow(x)^2 * sum(generalised_eigenvalues(scores, partial_sums(scores))[seq_len(n_trends)])
}

# The AR(1) plug-in of Andrews (1991), eq. 6.4, with unit weights; by default for Parzen's kernel.
andrews_bandwidth <- function(z, constant = 2.6614) {
  earlier <- z[-nrow(z), , drop = FALSE]
  later <- z[-1, , drop = FALSE]
  root <- colSums(earlier * later) / colSums(earlier^2)
  variance <- colMeans((later - sweep(earlier, 2, root, "*"))^2)
  root <- pmin(pmax(root, -0.97), 0.97)
  alpha <- sum(4 * root^2 * variance^2 / (1 - root)^8) / sum(variance^2 / (1 - root)^4)
  constant * (alpha * nrow(z))^(1 / 5)
}

tukey_hanning <- function(u) if (u < 1) (1 + cos(pi * u)) / 2 else 0

# The sum over all lags of the 2023 paper, at a rounded bandwidth. Where it is not positive
# definite, pyfcoint takes Parzen's kernel of the same area instead.
hanning_sum <- function(z, bandwidth) {
  bandwidth <- max(round(bandwidth), 1)
  estimate <- long_run_covariance(z, tukey_hanning, bandwidth)
  if (min(eigen(estimate, symmetric = TRUE)$values) <= 0) {
    estimate <- long_run_covariance(z, parzen, bandwidth * 4 / 3)
  }
  nrow(z) * estimate
}

long_run_scores <- function(x, count) {
  scores <- covariance_scores(x)
  long_run <- long_run_covariance(scores, tukey_hanning, round(nrow(x)^(1 / 3)))
  scores %*% eigen(long_run, symmetric = TRUE)$vectors[, seq_len(min(count, ncol(x))), drop = FALSE]
}

# The roots, ascending, of det(a - root b) = 0.
matrix_roots <- function(a, b) sort(1 / Re(eigen(solve(a, b))$values))

summarise <- function(roots, statistic) switch(statistic, max = max(roots), trace = sum(roots))

# Nielsen, Seo and Seong (2023): orders (2, 1), (2, 0) and (1, 0) on the long-run projection.
general_variance_ratio <- function(x, n_trends, trend, projection, slack, orders, statistic) {
  stopifnot(projection == "long_run")
  scores <- long_run_scores(detrend(x, trend), n_trends + slack)
  # The cap at a quarter of the differences is pyfcoint's.
  g <- min(andrews_bandwidth(changes(scores, trend), 1.7462), (nrow(x) - 1) / 4)
  z <- orthonormal_basis(scores)
  if (orders[2] == 1) {
    roots <- nrow(z)^2 * generalised_eigenvalues(z, partial_sums(z))
  } else {
    n <- nrow(z) - 1
    h <- round(n^(1 / 3))
    y <- (if (orders[1] == 2) partial_sums(z) else z)[-1, , drop = FALSE]
    roots <- matrix_roots(hanning_sum(changes(z, trend), g), hanning_sum(y, h))
    roots <- n^(2 * orders[1] - 1) * h * roots
  }
  summarise(roots[seq_len(n_trends)], statistic)
}

# The inverse test of the same paper.
inverse_variance_ratio <- function(x, n_trends, trend, slack, statistic) {
  z <- orthonormal_basis(long_run_scores(detrend(x, trend), n_trends + slack))
  h <- round(nrow(z)^(1 / 3))
  roots <- matrix_roots(hanning_sum(z, nrow(z)^(1 / 5)), hanning_sum(partial_sums(z), h))
  summarise(1 / (nrow(z) * h * roots[(n_trends + 1):ncol(z)]), statistic)
}

# The Chang-Kim-Park statistic of NSS Section 4: the smallest eigenvalue of z'z / T^2 against
# the long-run covariance of the differences of the scores z.
ckp <- function(x, n_trends, trend) {
  x <- detrend(x, trend)
  scores <- x %*% leading_directions(x, n_trends)
  bandwidth <- andrews_bandwidth(changes(scores, trend))
  long_run <- long_run_covariance(changes(scores %*% whitener(scores), trend), parzen, bandwidth)
  1 / (nrow(x)^2 * max(eigen(long_run, symmetric = TRUE)$values))
}

# Seo (3.3)-(3.11) and (4.5): the modified series, t = 2..T, and the eigenpairs of its operator.
# N and S index the nonstationary and the stationary covariance scores.
modification <- function(scores, n_trends, trend, bandwidth, estimator = "seo") {
  N <- seq_len(n_trends)
  S <- setdiff(seq_len(ncol(scores)), N)
  modified <- scores[-1, , drop = FALSE]
  z <- cbind(changes(scores[, N, drop = FALSE], trend), modified[, S, drop = FALSE])  # (3.3)
  gamma <- one_sided_covariance(z, parzen, bandwidth)
  omega <- long_run_covariance(z, parzen, bandwidth)
  slope <- chol2inv(chol(omega[N, N, drop = FALSE])) %*% omega[N, S, drop = FALSE]
  modified[, S] <- modified[, S] - z[, N, drop = FALSE] %*% slope  # (3.7)
  upsilon <- matrix(0, ncol(z), ncol(z))
  if (estimator == "harris") {
    # (3.13) corrects the series again, by the trends' rows of gamma, and not the operator.
    inverse_covariance <- nrow(z) * tcrossprod(whitener(z))
    modified[, N] <- modified[, N] - z %*% inverse_covariance %*% t(gamma[N, , drop = FALSE])
  } else {
    upsilon[N, S] <- gamma[N, S] - gamma[N, N, drop = FALSE] %*% slope  # (3.11)
  }
  modified <- detrend(modified, trend)
  operator <- crossprod(modified) / nrow(modified) - upsilon - t(upsilon)  # (3.10)
  # Not a cross product, so svd() cannot serve. Largest scores first keeps eigen() accurate.
  c(list(series = modified), eigen(operator, symmetric = TRUE))
}

# The eigenvalues of Seo's or Harris's estimator, and its projection on the trend space.
modified_components <- function(x, n_trends, trend, bandwidth, estimator) {
  x <- detrend(x, trend)
  rotation <- leading_directions(x, ncol(x))
  fit <- modification(x %*% rotation, n_trends, trend, bandwidth, estimator)
  list(eigenvalues = fit$values, projection = tcrossprod(rotation %*% fit$vectors[, seq_len(n_trends)]))
}

# Seo (4.6) with K = n_trends + n_components.
fpca_statistic <- function(x, n_trends, trend, n_components, bandwidth, estimator = "seo") {
  scores <- covariance_scores(detrend(x, trend))
  if (n_trends > 0) {
    fit <- modification(scores, n_trends, trend, bandwidth, estimator)
    scores <- fit$series %*% fit$vectors
  }
  kpss_statistic(scores[, n_trends + seq_len(n_components), drop = FALSE], parzen, bandwidth)
}

# Seo (4.10), (4.11) and Table 5. Only "in_attractor" uses n_trends, the count before projecting.
subspace <- function(x, directions, hypothesis, n_trends, trend, bandwidth) {
  k <- ncol(directions)
  rotated <- t(qr.qty(qr(directions, LAPACK = TRUE), t(detrend(x, trend))))
  inside <- rotated[, seq_len(k), drop = FALSE]
  outside <- rotated[, -seq_len(k), drop = FALSE]
  switch(hypothesis,
         in_attractor = fpca_statistic(outside, n_trends - k, trend, 1, bandwidth),
         spans_attractor = fpca_statistic(outside, 0, trend, 1, bandwidth),
         cointegrating = kpss_statistic(inside, parzen, bandwidth),
         stop("unknown hypothesis: ", hypothesis))
}

# The functional KPSS statistics of Horvath, Kokoszka, Rice (2014) and Kokoszka, Young (2016).
stationarity <- function(x, trend, bandwidth, n_components = NULL) {
  x <- detrend(x, trend)
  if (is.null(n_components)) return(sum(partial_sums(x)^2) / nrow(x)^2)
  scores <- covariance_scores(x)  # a rotation that keeps eigen() accurate
  directions <- eigen(long_run_covariance(scores, parzen, bandwidth), symmetric = TRUE)$vectors
  kpss_statistic(scores %*% directions[, seq_len(n_components), drop = FALSE], parzen, bandwidth)
}

# II (3.6) and Section 3.4.2; h is q + 1. The direction comes from the levels for every order.
integration <- function(x, order, trend, bandwidth) {
  direction <- leading_directions(partial_sums(detrend(x, trend)), 1)
  kpss_statistic(detrended_differences(x %*% direction, trend, order), bartlett, bandwidth)
}

# FC (4.5): the truncated expansion of (1 - L)^-order, applied to each column.
fractional_sums <- function(x, order) {
  lags <- seq_len(nrow(x) - 1)
  weights <- cumprod(c(1, (lags - 1 + order) / lags))
  apply(x, 2, function(column) stats::filter(c(0 * lags, column), weights, sides = 1)[-lags])
}

# FC (4.6), (4.7) and (4.10). The series is detrended first and summed afterwards.
fractional_variance_ratio <- function(x, n_trends, trend, summation_order, statistic, slack) {
  x <- detrend(x, trend)
  scores <- x %*% leading_directions(x, min(n_trends + slack, ncol(x)))
  roots <- generalised_eigenvalues(scores, fractional_sums(scores, summation_order))
  roots <- nrow(x)^(2 * summation_order) * roots[seq_len(n_trends)]
  summarise(roots, statistic)
}

# FC Corollary 4.3: the projection on the first eigenvectors of (4.7), for a vector series.
fractional_space <- function(x, n_trends, summation_order) {
  x <- detrend(x, "c")
  vectors <- Re(eigen(solve(crossprod(x), crossprod(fractional_sums(x, summation_order))))$vectors)
  tcrossprod(orthonormal_basis(vectors[, seq_len(n_trends), drop = FALSE]))
}

# FC Corollary 4.1: each covariance eigenvalue over the next.
eigenvalue_ratios <- function(x, trend, max_trends) {
  values <- svd(detrend(x, trend), nu = 0, nv = 0)$d^2
  values[seq_len(max_trends)] / values[1 + seq_len(max_trends)]
}

# Johansen (1995): reduced rank regression of the differences on the lagged levels.
johansen <- function(x, n_trends, lags, deterministic, statistic) {
  dates <- (lags + 1):nrow(x)
  change <- function(lag) x[dates - lag, , drop = FALSE] - x[dates - lag - 1, , drop = FALSE]
  ones <- matrix(1, length(dates))
  restricted <- switch(deterministic, restricted_constant = ones, restricted_trend = dates)
  unrestricted <- switch(deterministic, none = , restricted_constant = NULL,
                         constant = , restricted_trend = ones, trend = cbind(ones, dates),
                         stop("unknown deterministic terms: ", deterministic))
  for (lag in seq_len(lags - 1)) unrestricted <- cbind(unrestricted, change(lag))
  residual_basis <- function(y) {
    orthonormal_basis(if (is.null(unrestricted)) y else qr.resid(qr(unrestricted, tol = 0), y))
  }
  levels <- cbind(x[dates - 1, , drop = FALSE], restricted)
  correlations <- svd(crossprod(residual_basis(change(0)), residual_basis(levels)))$d
  terms <- -length(dates) * log1p(-correlations[ncol(x) - n_trends + seq_len(n_trends)]^2)
  switch(statistic, trace = sum(terms), max = terms[1], stop("unknown statistic: ", statistic))
}

# FC (B.1) with G concentrated out. That objective is convex in d, so its slope has one root.
local_whittle <- function(series, bounds, n_frequencies) {
  frequencies <- 2 * pi * seq_len(n_frequencies) / length(series)
  periodogram <- Mod(stats::fft(series - mean(series))[1 + seq_len(n_frequencies)])^2
  centred_logs <- log(frequencies) - mean(log(frequencies))
  slope <- function(d) stats::weighted.mean(centred_logs, frequencies^(2 * d) * periodogram)
  if (slope(bounds[1]) >= 0) return(bounds[1])
  if (slope(bounds[2]) <= 0) return(bounds[2])
  stats::uniroot(slope, bounds, tol = 1e-14)$root
}
