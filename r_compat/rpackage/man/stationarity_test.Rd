% Written by `python -m r_compat.generate`. Do not edit.
\name{stationarity_test}
\alias{stationarity_test}
\title{Test stationarity against a stochastic trend or a changing mean}
\description{
Test stationarity against a stochastic trend or a changing mean.

With \code{trend="c"} this is the test of Horvath, Kokoszka and Rice (2014), and with "ct" that of Kokoszka and Young (2016). The statistic is T^-2 times the sum of the squared norms of the partial sums. Its limit, the sum of lambda_j times the integral of B_j^2 over the long-run eigenvalues lambda_j, is inverted numerically. It rejects in the upper tail.
}
\usage{
stationarity_test(
  x, trend = "c", form = "weighted", n_components = NULL, kernel = "parzen",
  bandwidth = NULL, calibration = "asymptotic", n_resamples = 999, rng = NULL,
  breaks = NULL, outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{form}{The weighted statistic uses every direction and is in the squared units of the data. The pivotal one divides each leading long-run component by its eigenvalue. One of "weighted", "pivotal".}
  \item{n_components}{For the pivotal form; by default the fewest that hold 90\% of the long-run variance.}
  \item{kernel}{The k in the weight k(j/h) on lag j. One of "bartlett", "parzen", "quadratic_spectral", "flat_top".}
  \item{bandwidth}{The h in k(j/h); by default T^(2/5).}
  \item{calibration}{The asymptotic test rejects too often when the series is persistent. Our wild bootstrap corrects most of that, at some cost in power. One of "asymptotic", "bootstrap".}
  \item{n_resamples}{The number of bootstrap samples, from 99 to a million.}
  \item{rng}{The bootstrap's seed, which is fixed by default.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
}
\value{An htest. The statistic, its p-value and its critical values.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{n_components} is given without \code{form="pivotal"}, or \code{bandwidth} is not below the number of curves.}
  \item{DataError}{If the estimated long-run covariance is not positive in the directions used.}
}
}
\seealso{
\code{\link{count_trends}}: How many trends there are, after a rejection.

\code{\link{find_breaks}}: A changing mean also rejects.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  stationarity_test(x)
}
}
