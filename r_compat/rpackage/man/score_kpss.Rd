% Written by `python -m r_compat.generate`. Do not edit.
\name{score_kpss}
\alias{score_kpss}
\title{The scalar KPSS test (Kwiatkowski et al}
\description{
The scalar KPSS test (Kwiatkowski et al. 1992, eq. 13) on each leading score.

statsmodels computes the statistics. The p-values come from the exact limit, so they are not clipped to its table. They treat the directions as known, which \code{fpca_test} does not need to.
}
\usage{
score_kpss(x, n_components = NULL, trend = "c", lags = NULL, level = 0.05)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_components}{How many scores: by default 5, or what the rank and a tenth of the sample allow.}
  \item{trend}{The deterministic terms. One of "c", "ct".}
  \item{lags}{The Bartlett lags; by default statsmodels chooses them for each score.}
  \item{level}{The significance level.}
}
\value{A data frame of the steps. The estimate and the rest are its attributes. A row, and a \code{TestResult} in \code{tests}, for each score.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{lags} is not below the number of curves.}
  \item{RankError}{If \code{n_components} exceeds the number of independent directions.}
}
}
\seealso{
\code{\link{stationarity_test}}: One test of the whole curve.

\code{\link{fpca_test}}: The KPSS-type test that allows for estimated directions.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  score_kpss(x)
}
}
