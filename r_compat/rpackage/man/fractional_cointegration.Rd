% Written by `python -m r_compat.generate`. Do not edit.
\name{fractional_cointegration}
\alias{fractional_cointegration}
\title{Split a series into nonstationary}
\description{
Split a series into nonstationary, long-memory and short-memory parts: FC section 4.

It estimates d_N, then q_N by the fractional variance ratio tests, then q_S and d_S from what is left. A d_S of 0.45 or more gives a \code{DimensionWarning}, since it suggests too few trends (Remark 4.9).
}
\usage{
fractional_cointegration(
  x, trend = "c", level = 0.05, n_trends = NULL, n_long_memory = NULL,
  max_trends = NULL, max_long_memory = NULL, summation_order = 0.5,
  n_frequencies = NULL, bandwidth = NULL, rng = NULL, breaks = NULL,
  outliers = NULL, n_components = NULL, calibration = "asymptotic",
  n_resamples = 999
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{level}{The significance level of the tests and intervals.}
  \item{n_trends}{The dimensions q_N and q_S, to fix them instead of estimating them.}
  \item{n_long_memory}{The dimensions q_N and q_S, to fix them instead of estimating them.}
  \item{max_trends}{The bounds of \code{select_trends} and \code{select_long_memory}.}
  \item{max_long_memory}{The bounds of \code{select_trends} and \code{select_long_memory}.}
  \item{summation_order}{As in \code{fractional_variance_ratio_test}.}
  \item{n_frequencies}{The number of Fourier frequencies for both memory parameters.}
  \item{bandwidth}{As in \code{select_long_memory}.}
  \item{rng}{The seed of \code{stationary_memory} and of the bootstrap, which is fixed by default.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{n_components}{As in \code{select_long_memory}.}
  \item{calibration}{For the intervals of both memory parameters, as in \code{nonstationary_memory}.}
  \item{n_resamples}{For the intervals of both memory parameters, as in \code{nonstationary_memory}.}
}
\value{A list with the Python result's names. Both dimensions, both memory parameters, and the three parts.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If there is a break and no \code{n_trends}: the fractional test cannot allow for one.}
  \item{RankError}{If \code{n_trends} or a bound exceeds the independent directions that there are.}
}
}
\seealso{
\code{\link{nonstationary_memory}}, \code{\link{stationary_memory}}, \code{\link{select_long_memory}}: Its steps, with more options.

\code{\link{count_trends}}: The recommended count, to pass as \code{n_trends}.
}
\references{
FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration. Electronic Journal of Statistics 18, 3858-3902.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  fractional_cointegration(x)
}
}
