% Written by `python -m r_compat.generate`. Do not edit.
\name{variance_ratio_test}
\alias{variance_ratio_test}
\title{Test \code{n_trends} stochastic trends against fewer}
\description{
Test \code{n_trends} stochastic trends against fewer: NSS (3.11) and (3.19).

The statistic is T^2 times the sum of the \code{n_trends} smallest roots of (3.9). It needs no long-run covariance, and rejects in the upper tail.
}
\usage{
variance_ratio_test(
  x, n_trends, trend = "c", projection = "partial_sum", slack = 2
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names.}
  \item{n_trends}{The number of stochastic trends under the null, at least 1.}
  \item{trend}{The deterministic terms: none, a mean curve, or a mean and a linear trend. One of "n", "c", "ct".}
  \item{projection}{The operator whose leading eigenvectors span the projection: the paper's T_K or T_C. One of "partial_sum", "covariance".}
  \item{slack}{The projection has \code{n_trends + slack} directions, or all there are if the grid is smaller.}
}
\value{An htest. The statistic, its p-value and its critical values.}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  variance_ratio_test(x, 2)
}
}
