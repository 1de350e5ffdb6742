% Written by `python -m r_compat.generate`. Do not edit.
\name{modified_fpca}
\alias{modified_fpca}
\title{Estimate the trend space from the modified eigenvalue problem}
\description{
Estimate the trend space from the modified eigenvalue problem, Seo (3.10).

The modification removes the second-order bias that ordinary FPCA has when the shocks to the trends and to the stationary part are correlated (Theorem 3.2).
}
\usage{
modified_fpca(
  x, n_trends, trend = "c", n_components = 0, kernel = "parzen",
  bandwidth = NULL, estimator = "seo", breaks = NULL, outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of stochastic trends, for example from \code{select_trends}.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{n_components}{How many stationary directions to return after the trends.}
  \item{kernel}{The k in the weight k(j/h) on lag j. One of "bartlett", "parzen", "quadratic_spectral", "flat_top".}
  \item{bandwidth}{The h in k(j/h); by default T^(2/5).}
  \item{estimator}{"harris" is (3.13), which inverts a covariance and so is for vector series only. One of "seo", "harris".}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
}
\value{A list with the Python result's names. Directions, scores, both projections, and the parts of the series.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{RankError}{If the series has fewer independent directions than are asked for.}
  \item{ArgumentError}{If the bandwidth is not below the number of curves, or "harris" is asked of curves.}
}
}
\seealso{
\code{\link{count_trends}}: Estimate \code{n_trends}.

\code{\link{subspace_test}}: Test a hypothesis about the trend space.
}
\references{
Seo (2021). Functional principal component analysis of cointegrated functional time series.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  modified_fpca(x, 2)
}
}
