% Written by `python -m r_compat.generate`. Do not edit.
\name{functional_autocorrelation}
\alias{functional_autocorrelation}
\title{The Hilbert-Schmidt norm of each autocovariance operator over the trace of the covariance}
\description{
The Hilbert-Schmidt norm of each autocovariance operator over the trace of the covariance.

This is the autocorrelation of Mestre et al. (2021), which R has as fdaACF's \code{obtain_FACF} and ftsa's \code{facf}. For independent curves, T times the squared norm tends to the sum of lambda_i lambda_j times independent chi-squares. fdaACF simulates or inverts that limit; our bound is a quantile of the gamma distribution with the same mean and variance.
}
\usage{
functional_autocorrelation(
  x, max_lag = NULL, trend = "c", level = 0.05, breaks = NULL, outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{max_lag}{The last lag: by default 30, or a quarter of the sample.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{level}{The probability with which independent curves exceed the bound at any one lag.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
}
\value{A data frame of the steps. The estimate and the rest are its attributes. Its table has the columns \code{lag}, \code{autocorrelation} and \code{bound}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{max_lag} is not below the number of curves.}
  \item{DataError}{If the series has too few curves, or no variation beyond its deterministic terms.}
}
}
\seealso{
\code{\link{stationarity_test}}: A test of stationarity that allows for autocorrelation.

\code{\link{long_run_covariance}}: The sum of the autocovariances.
}
\references{
Mestre, Portela, Rice, Muñoz San Roque and Alonso (2021). Functional time series model identification and diagnosis by means of auto- and partial autocorrelation analysis. Computational Statistics & Data Analysis 155, 107108.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  functional_autocorrelation(x)
}
}
