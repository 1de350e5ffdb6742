# pyfcoint's forecast in base R, written from docs/forecasting.md. It needs statistics.R. Where
# pyfcoint filters, this takes the covariance matrix of the whole past and future, and uses GLS.
# `models` has a vector for each of root, damping, shock, growth_shock, noise and prior.

each_model <- function(models) do.call(Map, c(list(list), models))

# The state is the level and its growth. It starts stationary, and a trend's level at its shock.
state_space <- function(model) {
  transition <- function(root) rbind(c(root, model$damping), c(0, model$damping))
  shocks <- model$growth_shock + diag(c(model$shock, 0))
  first <- transition(if (model$root == 1) 0 else model$root)
  start <- matrix(solve(diag(4) - first %x% first, c(shocks)), 2)
  list(T = transition(model$root), V = shocks, Pn = start, Z = c(1, 0), h = model$noise)
}

# The lower Cholesky factor for these dates; `scales` multiplies all variances at each.
covariance_factor <- function(model, scales, rows = seq_along(scales)) {
  form <- state_space(model)
  n <- length(scales)
  covariance <- diag(scales * form$h, n)
  with_past <- matrix(0, 2, n)
  variance <- scales[1] * form$Pn
  for (t in seq_len(n)) {
    if (t > 1) variance <- form$T %*% tcrossprod(variance, form$T) + scales[t] * form$V
    with_past <- form$T %*% with_past
    with_past[, t] <- variance[, 1]
    covariance[, t] <- covariance[, t] + with_past[1, ]
  }
  t(chol(covariance[rows, rows]))
}

# GLS of each score, and its best linear predictor at the `horizon` rows of `design` that follow.
gls_forecast <- function(scores, design, factor, horizon) {
  past <- seq_len(nrow(scores))
  ahead <- nrow(scores) + seq_len(horizon)
  x <- forwardsolve(factor, design[past, , drop = FALSE], k = length(past))
  y <- forwardsolve(factor, scores, k = length(past))
  inverse <- solve(crossprod(x))
  coefficients <- inverse %*% crossprod(x, y)
  errors <- y - x %*% coefficients
  df <- nrow(x) - ncol(x)
  scale <- colSums(errors^2) / df
  carried <- factor[ahead, past, drop = FALSE]
  unexplained <- design[ahead, , drop = FALSE] - carried %*% x
  spread <- rowSums(factor[ahead, ahead, drop = FALSE]^2) +
    rowSums(unexplained %*% inverse * unexplained)
  list(
    log_likelihood = (log(det(inverse)) - df * log(df * scale)) / 2 - sum(log(diag(factor)[past])),
    mean = design[ahead, , drop = FALSE] %*% coefficients + carried %*% errors,
    variance = outer(spread, scale), errors = errors, scale = scale, df = df
  )
}

terms_design <- function(n, trend) cbind(rep(1, n), if (trend == "ct") seq_len(n) / n)

# One score under every model, with changing variances and the rows in `missing` not observed.
dense_filter <- function(score, design, models, scales, missing, horizon) {
  rows <- setdiff(seq_along(scales), missing)
  fits <- lapply(each_model(models), function(model) {
    factor <- covariance_factor(model, scales, rows)
    gls_forecast(cbind(score[-missing]), design[rows, , drop = FALSE], factor, horizon)
  })
  lapply(c(log_likelihood = 1, mean = 2, variance = 3), function(k) unlist(lapply(fits, `[[`, k)))
}

# The same likelihood from R's own filter, for a constant mean; its errors give the GLS estimate.
kalman_likelihoods <- function(score, models) {
  vapply(each_model(models), function(model) {
    form <- c(state_space(model), list(a = c(0, 0), P = matrix(0, 2, 2)))
    run <- function(y) stats::KalmanRun(y, form)$resid
    ones <- run(rep(1, length(score)))
    level <- sum(ones * run(score)) / sum(ones^2)
    fit <- stats::KalmanLike(score - level, form)
    n <- length(score)
    log_determinant <- n * (2 * fit$Lik - log(fit$s2))
    -(log_determinant + log(sum(ones^2)) + (n - 1) * log(n * fit$s2)) / 2
  }, 0)
}

# The trend curve, then the principal components of what it leaves.
trend_first <- function(residuals) {
  whole <- svd(residuals, nu = 0)
  basis <- whole$v[, whole$d > 1e-12 * whole$d[1], drop = FALSE]
  scores <- residuals %*% basis
  long_run <- long_run_covariance(scores, tukey_hanning, round(nrow(scores)^(1 / 3)))
  vectors <- eigen(long_run, symmetric = TRUE)$vectors
  rest <- vectors[, -1, drop = FALSE]
  basis %*% cbind(vectors[, 1], if (ncol(rest)) rest %*% svd(scores %*% rest, nu = 0)$v)
}

# The plain model with one trend: the mean and half the width of the 80% band, (horizon, points).
# `factors` may be longer than is needed, since a leading block is the factor of the first dates.
plain_forecast <- function(values, roots, trend, horizon, models, factors) {
  n <- nrow(values)
  design <- terms_design(n + horizon, trend)
  terms <- qr.solve(design[seq_len(n), , drop = FALSE], values)
  residuals <- sweep(detrend(values, trend), 2, roots, "*")
  directions <- trend_first(residuals)
  scores <- residuals %*% directions
  fits <- lapply(factors, function(factor) gls_forecast(scores, design, factor, horizon))
  by_score <- lapply(seq_len(ncol(scores)), function(k) {
    column <- function(name) matrix(sapply(fits, function(fit) fit[[name]][, k]), horizon)
    logs <- vapply(fits, function(fit) fit$log_likelihood[k], 0) +
      log(models$prior * ((models$root == 1) == (k == 1)))
    weights <- exp(logs - max(logs)) / sum(exp(logs - max(logs)))
    mean <- c(column("mean") %*% weights)
    variance <- cummax((column("variance") + (column("mean") - mean)^2) %*% weights)
    best <- which.max(weights)
    signs <- (if (models$root[best] < 0) -1 else 1)^(seq_len(horizon) - 1)
    errors <- fits[[best]]$errors[, k]
    list(mean, signs * sqrt(diff(c(0, variance))), errors / sqrt(sum(errors^2)))
  })
  gathered <- function(k) do.call(cbind, lapply(by_score, `[[`, k))
  loadings <- t(directions / roots)
  added <- apply(gathered(2), 1, function(each) colSums((gathered(3) %*% (each * loadings))^2))
  variance <- lower.tri(diag(horizon), diag = TRUE) %*% t(matrix(added, ncol = horizon))
  list(
    mean = design[n + seq_len(horizon), , drop = FALSE] %*% terms + gathered(1) %*% loadings,
    margin = stats::qt(0.9, fits[[1]]$df) * sqrt(variance)
  )
}

# Each point's drift is its mean change, under "ct".
walk_forecast <- function(values, trend, horizon) {
  drift <- (trend == "ct") * colMeans(diff(values))
  sweep(outer(seq_len(horizon), drift), 2, values[nrow(values), ], "+")
}

lee_carter_forecast <- function(values, trend, horizon, from_observed) {
  centred <- detrend(values, "c")
  shape <- leading_directions(centred, 1)
  index <- centred %*% shape
  last <- nrow(values)
  start <- colMeans(values) + from_observed * c(centred[last, ] - shape * index[last])
  sweep(tcrossprod(walk_forecast(index, trend, horizon), shape), 2, start, "+")
}

# Diebold and Mariano (1995), with the correction of Harvey, Leybourne and Newbold (1997). Bartlett's
# weights step in where the variance is not positive.
diebold_mariano <- function(differences, h) {
  n <- length(differences)
  gamma <- c(stats::acf(differences, h - 1, "covariance", plot = FALSE)$acf)
  variance <- gamma[1] + 2 * sum(gamma[-1])
  if (variance <= 0) variance <- gamma[1] + 2 * sum((1 - seq_len(h - 1) / h) * gamma[-1])
  statistic <- mean(differences) / sqrt(variance / n) * sqrt((n + 1 - 2 * h + h * (h - 1) / n) / n)
  c(statistic, 2 * stats::pt(-abs(statistic), n - 1))
}

# The forecast from the last date, and a backtest at `horizon` from the rows in `origins`.
forecast_and_backtest <- function(values, grid, trend, horizon, origins, models) {
  roots <- if (length(grid) > 1) c(trapezoid_coordinates(rbind(1 + 0 * grid), grid)) else 1
  factors <- lapply(each_model(models), covariance_factor, rep(1, nrow(values) + horizon))
  ours <- function(past) plain_forecast(past, roots, trend, horizon, models, factors)
  losses <- sapply(origins, function(origin) {
    past <- values[seq_len(origin), , drop = FALSE]
    fit <- ours(past)
    means <- list(
      fit$mean, walk_forecast(past, trend, horizon),
      lee_carter_forecast(past, trend, horizon, FALSE),
      lee_carter_forecast(past, trend, horizon, TRUE)
    )
    errors <- lapply(means, function(mean) values[origin + horizon, ] - mean[horizon, ])
    # Gneiting and Raftery (2007), equation 43.
    score <- 2 * fit$margin[horizon, ] + 10 * pmax(abs(errors[[1]]) - fit$margin[horizon, ], 0)
    c(vapply(errors, function(each) mean(each^2), 0), mean(score))
  })
  test <- diebold_mariano(losses[1, ] - losses[2, ], horizon)
  c(ours(values), list(
    rmse = sqrt(rowMeans(losses[1:4, ])), interval_score = mean(losses[5, ]),
    dm_statistic = test[1], dm_pvalue = test[2]
  ))
}
