% Written by `python -m r_compat.generate`. Do not edit.
\name{johansen_trends}
\alias{johansen_trends}
\title{Johansen's estimates of the number of trends over a range of lags}
\description{
Johansen's estimates of the number of trends over a range of lags, as in NSS Table 6.
}
\usage{
johansen_trends(
  x, n_components = NULL, lags = c(1, 2, 3, 4, 5),
  deterministic = "restricted_constant", level = 0.05, breaks = NULL,
  outliers = NULL, calibration = "asymptotic", n_resamples = 999, rng = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_components}{How many leading scores enter the VAR, as in \code{johansen_test}; "all" is the raw grid.}
  \item{lags}{The orders of the VAR in levels.}
  \item{deterministic}{Johansen's five cases. NSS Table 6 uses "restricted_trend". One of "none", "restricted_constant", "constant", "restricted_trend", "trend".}
  \item{level}{The significance level of each test.}
  \item{breaks}{Refused: this method cannot allow for a break.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{calibration}{The asymptotic test rejects far too often with many series or lags for the curves, and then warns. The wild bootstrap resamples the VAR as it is fitted under each null. One of "asymptotic", "bootstrap".}
  \item{n_resamples}{The number of bootstrap samples, from 99 to a million.}
  \item{rng}{The bootstrap's seed, which is fixed by default.}
}
\value{A data frame of the steps. The estimate and the rest are its attributes. For each lag, the number of trends by the \code{trace} and the \code{max} test, or the \code{problem} that prevents an answer. Every test made is in \code{tests}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If there is a break. A singular VAR is no error: see the column \code{problem}.}
  \item{RankError}{If \code{n_components} exceeds the number of independent directions.}
}
}
\seealso{
\code{\link{johansen_test}}: One of the tests.

\code{\link{count_trends}}: A count that needs no VAR order or number of scores.
}
\references{
NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in functional time series. Queen's Economics Department Working Paper 1420.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  johansen_trends(x)
}
}
