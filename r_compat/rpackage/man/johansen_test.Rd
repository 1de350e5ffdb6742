% Written by `python -m r_compat.generate`. Do not edit.
\name{johansen_test}
\alias{johansen_test}
\title{Test \code{n_trends} trends against fewer in a VAR}
\description{
Test \code{n_trends} trends against fewer in a VAR: Johansen (1995, eqs 6.18 and 6.19).

In p series, \code{n_trends} trends are a cointegration rank of p - \code{n_trends}. statsmodels' \code{coint_johansen} computes the statistic for "none" and "constant", from two series and two lags on. It lacks the other models, and has no p-values, so those are ours.
}
\usage{
johansen_test(
  x, n_trends, n_components = NULL, lags = 2,
  deterministic = "restricted_constant", statistic = "trace", breaks = NULL,
  outliers = NULL, calibration = "asymptotic", n_resamples = 999, rng = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of stochastic trends under the null, from 1 to the number of series.}
  \item{n_components}{How many leading scores enter the VAR: by default 5, or what the rank and a tenth of the sample allow. "all" is equivalent to the raw grid.}
  \item{lags}{The order of the VAR in levels: urca's \code{K}, or statsmodels' \code{k_ar_diff + 1}.}
  \item{deterministic}{Johansen's five cases. A restricted term enters the cointegrating relations only. One of "none", "restricted_constant", "constant", "restricted_trend", "trend".}
  \item{statistic}{The trace or the maximum-eigenvalue statistic. One of "trace", "max".}
  \item{breaks}{Refused: this method cannot allow for a break.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{calibration}{The asymptotic test rejects far too often with many series or lags for the curves, and then warns. The wild bootstrap resamples the VAR as it is fitted under each null. One of "asymptotic", "bootstrap".}
  \item{n_resamples}{The number of bootstrap samples, from 99 to a million.}
  \item{rng}{The bootstrap's seed, which is fixed by default.}
}
\value{An htest. The statistic, its p-value and its critical values.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{n_trends} exceeds the number of series, or there is a break.}
  \item{RankError}{If the VAR is singular: too many scores or lags for the curves.}
  \item{DataError}{If the VAR to be resampled is explosive.}
}
}
\seealso{
\code{\link{johansen_trends}}: The number of trends that these tests give.

\code{\link{select_var_lags}}: Choose \code{lags}.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  johansen_test(x, 2)
}
}
