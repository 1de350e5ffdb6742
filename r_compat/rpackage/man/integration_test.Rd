% Written by `python -m r_compat.generate`. Do not edit.
\name{integration_test}
\alias{integration_test}
\title{Test that the series is I(order) against fractional or other orders}
\description{
Test that the series is I(order) against fractional or other orders: II (3.6).

The statistic is a KPSS ratio of the differenced series along the leading eigenvector of the partial sums of the levels. The test is two-sided: a rejection in the upper tail means a higher order, and one in the lower tail a lower order. The direction is chosen to favour the upper tail, so the asymptotic test rejects far too often if many directions of that order vary about equally. A note says when they do, and \code{calibration="bootstrap"} corrects it.
}
\usage{
integration_test(
  x, order, trend = "c", bandwidth = NULL, subtract_first = FALSE,
  calibration = "asymptotic", n_resamples = 999, rng = NULL, breaks = NULL,
  outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{order}{The order of integration under the null.}
  \item{trend}{The deterministic terms in the levels. Use "ct" for a series that drifts; under "c" a clear drift gives a \code{DriftWarning}. One of "n", "c", "ct".}
  \item{bandwidth}{The h in the Bartlett weight 1 - j/h; by default floor(T^(1/5)).}
  \item{subtract_first}{With \code{trend="n"}, subtract the first curve, as the paper's Y_t - Y_0 is applied. For replication only: it makes the test of order 0 reject nearly every true null.}
  \item{calibration}{The asymptotic test is the paper's. Our wild bootstrap repeats the choice of direction and keeps the pattern of volatility, so it holds its size on realistic samples; prefer it. One of "asymptotic", "bootstrap".}
  \item{n_resamples}{The number of bootstrap samples, from 99 to a million.}
  \item{rng}{The bootstrap's seed, which is fixed by default.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
}
\value{An htest. Its critical values are pairs, and \code{rejection_tail()} gives the side.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{subtract_first} is used with the bootstrap, or without \code{trend="n"}.}
  \item{DataError}{If there are too few curves to difference \code{order} times, or the differences are zero.}
}
}
\seealso{
\code{\link{integration_order}}: The sequence of these tests that finds the order.

\code{\link{nonstationary_memory}}: Estimate an order that is not whole.
}
\references{
II: Seo and Shang. Testing for integer integration in functional time series. Manuscript.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  integration_test(x, 1)
}
}
