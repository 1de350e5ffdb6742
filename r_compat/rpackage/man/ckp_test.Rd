% Written by `python -m r_compat.generate`. Do not edit.
\name{ckp_test}
\alias{ckp_test}
\title{Test \code{n_trends} stochastic trends against fewer}
\description{
Test \code{n_trends} stochastic trends against fewer, as in Chang, Kim and Park (2016).

The statistic is the smallest generalised eigenvalue of T^-2 times the sum of squares of the leading scores against the long-run covariance of their differences (NSS section 4). It rejects in the lower tail. It is badly oversized: prefer \code{variance_ratio_test}.
}
\usage{
ckp_test(
  x, n_trends, trend = "c", kernel = "parzen", bandwidth = NULL,
  breaks = NULL, outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of stochastic trends under the null, at least 1.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{kernel}{The k in the weight k(j/h) on lag j. One of "bartlett", "parzen", "quadratic_spectral", "flat_top".}
  \item{bandwidth}{The h in k(j/h). The default is Andrews' (1991) AR(1) rule.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
}
\value{An htest. The statistic, its p-value and its critical values.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{RankError}{If the series has fewer than \code{n_trends} independent directions.}
  \item{DataError}{If the long-run covariance of the differences is singular.}
}
}
\seealso{
\code{\link{variance_ratio_test}}: The same hypotheses, with a more reliable size.

\code{\link{select_trends}}: Repeat the test to estimate the number of trends.
}
\references{
NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in functional time series. Queen's Economics Department Working Paper 1420.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  ckp_test(x, 2)
}
}
