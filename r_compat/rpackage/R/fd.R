# The values of an fd, so that a plot needs neither fda nor Python.

basis_values <- function(basis, points) {
  ends <- basis$rangeval
  spline <- function(inner, order) {
    splines::splineDesign(c(rep(ends[1], order), inner, rep(ends[2], order)), points, order)
  }
  waves <- function(period) {
    angles <- outer(points, seq_len(basis$nbasis - 1), function(u, k) {
      2 * pi * ((k + 1) %/% 2) * u / period - k %% 2 * pi / 2
    })
    cbind(1, sqrt(2) * cos(angles)) / sqrt(period)
  }
  values <- switch(
    substr(basis$type, 1, 5),
    bspli = spline(basis$params, basis$nbasis - length(basis$params)),
    polyg = spline(basis$params[-c(1, basis$nbasis)], 2),
    fouri = waves(basis$params[1]),
    expon = exp(outer(points, basis$params)),
    const = matrix(1, length(points)),
    outer(points, basis$params, `^`)
  )
  values[, setdiff(seq_len(ncol(values)), basis$dropind), drop = FALSE]
}

# An fd with several variables as one for each.
by_variable <- function(curves) {
  size <- dim(curves$coefs)
  variables <- stats::setNames(seq_len(size[3]), curves$fdnames[[3]])
  lapply(variables, function(k) {
    curves$coefs <- matrix(curves$coefs[, , k], size[1])
    curves
  })
}

# As many points as Python shows.
on_points <- function(curves) {
  if (!inherits(curves, "fd")) return(curves)
  points <- seq(curves$basis$rangeval[1], curves$basis$rangeval[2], length.out = 101)
  values <- t(basis_values(curves$basis, points) %*% curves$coefs)
  structure(values, dimnames = list(curves$fdnames[[2]], points))
}
