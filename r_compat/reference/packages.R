# What urca and fda compute from the same input.

# A package counts once it is installed, so that one which does not load is a failure.
versions <- function() {
  found <- function(name) {
    if (nzchar(system.file(package = name))) as.character(utils::packageVersion(name))
  }
  list(R = as.character(getRversion()), urca = found("urca"), fda = found("fda"))
}

# A statistic of statistics.R on values, so that the quadrature is checked too.
on_grid <- function(name, values, grid, args) {
  x <- if (is.null(grid)) values else trapezoid_coordinates(values, grid)
  do.call(name, c(list(x), args))
}

urca_kpss <- function(series, type, lags) {
  urca::ur.kpss(series, type = type, use.lag = lags)@teststat
}

urca_johansen <- function(scores, ecdet, type) {
  colnames(scores) <- paste0("score", seq_len(ncol(scores)))
  urca::ca.jo(scores, type = type, ecdet = ecdet, K = 2)@teststat
}

# urca neither forecasts nor gives responses, so those iterate its coefficients.
urca_vecm <- function(scores, n_trends, lags, ecdet, horizon) {
  size <- ncol(scores)
  rank <- size - n_trends
  colnames(scores) <- paste0("score", seq_len(size))
  johansen <- urca::ca.jo(scores, ecdet = ecdet, K = lags, spec = "transitory")
  fit <- urca::cajorls(johansen, rank)
  slopes <- stats::coef(fit$rlm)
  has_trend <- ecdet == "trend"
  # The path after these levels. With `terms` at 0 it leaves out the constant and the trend.
  continued <- function(levels, terms) {
    for (step in seq_len(horizon)) {
      last <- nrow(levels)
      gaps <- c(levels[last, ], terms * if (has_trend) last else 1) %*% fit$beta
      changes <- t(diff(levels)[last - seq_len(lags - 1), ])
      levels <- rbind(levels, levels[last, ] + c(gaps, if (has_trend) terms, changes) %*% slopes)
    }
    levels
  }
  residuals <- stats::residuals(fit$rlm)
  factor <- chol(crossprod(residuals))
  responses <- sapply(seq_len(size), simplify = "array", function(shock) {
    impact <- factor[shock, ] / factor[shock, shock]
    continued(rbind(matrix(0, lags, size), impact), 0)[-seq_len(lags), ]
  })
  list(
    beta = fit$beta, alpha = t(slopes[seq_len(rank), , drop = FALSE]), residuals = residuals,
    forecast = utils::tail(continued(scores, 1), horizon), responses = aperm(responses, c(3, 1, 2)),
    adjustment = urca::alrtest(johansen, diag(size)[, -1, drop = FALSE], rank)@teststat
  )
}

# One object of each basis type, with its values and the Gram matrix of its basis.
fda_bases <- function() {
  bases <- list(
    bspline = fda::create.bspline.basis(c(0, 2), breaks = c(0, 0.3, 1, 1, 2), dropind = 1),
    fourier = fda::create.fourier.basis(c(2, 12), 5, period = 12),
    polygonal = fda::create.polygonal.basis(argvals = c(0, 1, 2.5, 6)),
    monomial = fda::create.monomial.basis(c(0, 2), 4),
    power = fda::create.power.basis(c(1, 5), exponents = c(-1, 0, 0.5)),
    exponential = fda::create.exponential.basis(c(0, 5), 3, c(0, -0.5, -2)),
    constant = fda::create.constant.basis(c(0, 2))
  )
  lapply(bases, function(basis) {
    size <- basis$nbasis - length(basis$dropind)
    curves <- fda::fd(matrix(sin(seq_len(3 * size)), size), basis)
    points <- seq(basis$rangeval[1], basis$rangeval[2], length.out = 11)
    list(fd = curves, points = points, values = fda::eval.fd(points, curves), gram = gram(basis))
  })
}

# fda's own inprod is good to about 1e-4, so integrate its basis functions piece by piece.
gram <- function(basis) {
  knots <- if (basis$type %in% c("bspline", "polygonal")) basis$params
  breaks <- sort(unique(c(basis$rangeval, knots)))
  entry <- function(i, j) {
    product <- function(u) {
      values <- fda::eval.basis(u, basis)
      values[, i] * values[, j]
    }
    piece <- function(from, to) stats::integrate(product, from, to, rel.tol = 1e-12)$value
    sum(mapply(piece, breaks[-length(breaks)], breaks[-1]))
  }
  numbers <- seq_len(basis$nbasis - length(basis$dropind))
  outer(numbers, numbers, Vectorize(entry))
}

fda_smoothing <- function(values, grid, breaks, penalty, n_waves) {
  fit <- function(points, basis, penalty) {
    fda::smooth.basis(points, t(values), fda::fdPar(basis, 2, penalty))$fd
  }
  splines <- fda::create.bspline.basis(range(grid), breaks = breaks)
  places <- (seq_along(grid) - 0.5) / length(grid)
  waves <- fit(places, fda::create.fourier.basis(c(0, 1), n_waves), 0)
  components <- fda::pca.fd(waves, n_waves)
  # pca.fd takes its scores from inprod, so they are integrated again from its harmonics.
  centred <- waves$coefs - rowMeans(waves$coefs)
  list(
    plain = fit(grid, splines, 0)$coefs,
    penalised = fit(grid, splines, penalty)$coefs,
    gram = fda::eval.penalty(splines, 0),
    eigenvalues = components$values,
    scores = t(centred) %*% gram(waves$basis) %*% components$harmonics$coefs
  )
}
