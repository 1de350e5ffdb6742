% Written by `python -m r_compat.generate`. Do not edit.
\name{cointegration_test}
\alias{cointegration_test}
\title{Test the null that two series share no stochastic trend}
\description{
Test the null that two series share no stochastic trend.

The test is ours. It takes the trend scores of each series, as \code{count_trends} finds them, and keeps their slowest waves, on a clock that runs with their volatility. Each combination of the scores has a likelihood ratio for being stationary. The statistic is how far the best ratios of both series together exceed the best of each series alone. So a stationary score that was counted as a trend does not pass for cointegration. Where neither series shows noise, the same is done with the Durbin-Watson ratios of all dates, and a wild bootstrap judges the larger statistic. The answer depends neither on the units nor on which series is called y.
}
\usage{
cointegration_test(
  y, x, trend = "c", n_trends_y = NULL, n_trends_x = NULL, breaks = NULL,
  outliers = NULL, dates = "same"
)
}
\arguments{
  \item{y}{The series that follows, given like x.}
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms of both: none, a mean curve, or a mean and a linear trend. The test always allows for a mean, and for linear trends wherever the series seem to drift. One of "n", "c", "ct".}
  \item{n_trends_y}{The number of stochastic trends of each; by default that of \code{count_trends}.}
  \item{n_trends_x}{The number of stochastic trends of each; by default that of \code{count_trends}.}
  \item{breaks}{The first date of each new regime, in both series. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours, in both series.}
  \item{dates}{As in \code{join}: "same" refuses dates that differ, and "common" keeps those that both have. One of "same", "common".}
}
\value{An htest. A test result with \code{n_trends_y}, \code{n_trends_x} and \code{n_shared}. If a series has no trend, the statistic is 0 and the conclusion says that the question does not arise.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{If the dates differ, there are fewer than 24 of them, or a series is constant.}
  \item{ArgumentError}{If a given number of trends exceeds the rank of its series, or both add up to over 100.}
}
}
\seealso{
\code{\link{cointegrating_regression}}: How far y follows x.

\code{\link{count_trends}}: The trends within one series.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  cointegration_test(x[, 6:10], x[, 1:5])
}
}
