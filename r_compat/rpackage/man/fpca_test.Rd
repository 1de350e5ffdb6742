% Written by `python -m r_compat.generate`. Do not edit.
\name{fpca_test}
\alias{fpca_test}
\title{Test \code{n_trends} stochastic trends against more}
\description{
Test \code{n_trends} stochastic trends against more: Seo (4.6).

This is a KPSS test on the modified scores that follow the first \code{n_trends}, and it rejects in the upper tail. With \code{n_trends=0} it tests stationarity.
}
\usage{
fpca_test(
  x, n_trends = 0, trend = "c", n_components = 1, kernel = "parzen",
  bandwidth = NULL, calibration = "asymptotic", n_resamples = 999,
  max_root = NULL, rng = NULL, breaks = NULL, outliers = NULL,
  estimator = "seo"
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of stochastic trends under the null.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{n_components}{How many scores are tested: the paper's K minus \code{n_trends}. "all" is every one after the trends, for vector series only.}
  \item{kernel}{The k in the weight k(j/h) on lag j. One of "bartlett", "parzen", "quadratic_spectral", "flat_top".}
  \item{bandwidth}{The h in k(j/h); by default T^(2/5).}
  \item{calibration}{The asymptotic test rejects too often when the stationary part is persistent. The bootstrap corrects that, at some cost in power. One of "asymptotic", "bootstrap".}
  \item{n_resamples}{The number of bootstrap samples, from 99 to a million.}
  \item{max_root}{The largest root that the bootstrap accepts as stationary; by default 1 - 5 / sqrt(T), and at least 0.5. Raising it trades power for size.}
  \item{rng}{The bootstrap's seed, which is fixed by default.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{estimator}{"harris" takes the scores from (3.13), for vector series only. With \code{n_components="all"} that is the test of Harris (1997), as Seo section 4.1 shows. One of "seo", "harris".}
}
\value{An htest. The statistic, its p-value and its critical values.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{n_components="all"} or Harris's estimator is asked of curves, not a vector series.}
  \item{RankError}{If there are fewer than \code{n_trends + n_components} independent directions.}
  \item{DataError}{If a long-run covariance is singular.}
}
}
\seealso{
\code{\link{modified_fpca}}: The estimator behind the scores.

\code{\link{variance_ratio_test}}: The test against fewer trends.

\code{\link{select_trends}}: Repeat the test to estimate the number of trends.
}
\references{
Seo (2021). Functional principal component analysis of cointegrated functional time series.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  fpca_test(x)
}
}
