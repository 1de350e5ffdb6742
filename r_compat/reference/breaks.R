# Breaks and outliers, as docs/breaks.md defines them. A statistic of statistics.R allows for breaks
# when its `trend` comes from broken_trend(). Rows count from 1.

# Each of `breaks` is the first row of a new regime.
broken_trend <- function(trend, nobs, breaks) {
  structure(list(trend = trend, regime = findInterval(seq_len(nobs), breaks)), class = "broken")
}

# A series that lacks its first rows keeps the regimes of the others.
regimes_of <- function(x, trend) utils::tail(trend$regime, nrow(x))

# A dummy for each regime, and under "ct" its product with time.
regressors <- function(regime, trend) {
  dummies <- outer(regime, unique(regime), "==") + 0
  switch(trend, n = dummies[, 0], c = dummies, ct = cbind(dummies, dummies * seq_along(regime)))
}

# The residuals at every row, from least squares on the rows `used`.
residuals_from <- function(x, design, used = seq_len(nrow(x))) {
  if (ncol(design) == 0) return(x)
  x - design %*% qr.coef(qr(design[used, , drop = FALSE]), x[used, , drop = FALSE])
}

detrend.broken <- function(x, trend) residuals_from(x, regressors(regimes_of(x, trend), trend$trend))

changes.broken <- function(x, trend) diff(x) * (diff(regimes_of(x, trend)) == 0)

# A difference that spans a break is left out of the fit, and counts as zero.
detrended_differences.broken <- function(x, trend, order) {
  if (order == 0) return(detrend(x, trend))
  z <- diff(x, differences = order)
  within <- diff(trend$regime, lag = order) == 0
  design <- regressors(regimes_of(z, trend), differenced_trend(trend$trend, order))
  residuals_from(z, design, which(within)) * within
}

# An outlier's residual is on the line between those of its neighbours in the regime. At the end of
# a regime it is that of the nearest.
without_outliers <- function(x, trend, outliers) {
  kept <- setdiff(seq_len(nrow(x)), outliers)
  residuals <- residuals_from(x, regressors(trend$regime, trend$trend), kept)
  for (row in outliers) {
    near <- kept[trend$regime[kept] == trend$regime[row]]
    filled <- apply(residuals, 2, function(each) stats::approx(near, each[near], row, rule = 2)$y)
    x[row, ] <- x[row, ] - residuals[row, ] + filled
  }
  x
}

with_dates <- function(x, name, args, breaks, outliers) {
  args$trend <- broken_trend(args$trend, nrow(x), as.numeric(breaks))
  do.call(name, c(list(without_outliers(x, args$trend, as.numeric(outliers))), args))
}
