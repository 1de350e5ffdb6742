% Written by `python -m r_compat.generate`. Do not edit.
\name{long_run_covariance}
\alias{long_run_covariance}
\title{The kernel estimate of the long-run covariance}
\description{
The kernel estimate of the long-run covariance, Seo (3.4) and (3.5).
}
\usage{
long_run_covariance(
  x, trend = "c", kernel = "parzen", bandwidth = NULL, one_sided = FALSE
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms: none, a mean curve, or a mean and a linear trend. One of "n", "c", "ct".}
  \item{kernel}{The k in the weight k(j/h) on lag j. One of "bartlett", "parzen", "quadratic_spectral", "flat_top".}
  \item{bandwidth}{The h in k(j/h). The default is Andrews' (1991) AR(1) rule.}
  \item{one_sided}{Sum over lags j >= 0 only; rows are then the earlier date and columns the later.}
}
\value{A data frame or a matrix. The covariance function on the grid. \code{attrs} holds the kernel and the bandwidth.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{bandwidth} is not below the number of curves.}
  \item{DataError}{If the series has too few curves, or no variation beyond its deterministic terms.}
}
}
\seealso{
\code{\link{functional_autocorrelation}}: The size of the dependence at each lag.

\code{\link{stationarity_test}}: Check first that the series is stationary.
}
\references{
Seo (2021). Functional principal component analysis of cointegrated functional time series.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  long_run_covariance(x)
}
}
