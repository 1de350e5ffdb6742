% Written by `python -m r_compat.generate`. Do not edit.
\name{cointegrating_regression}
\alias{cointegrating_regression}
\title{Estimate the long-run response of y to the stochastic trends of x}
\description{
Estimate the long-run response of y to the stochastic trends of x.

This is dynamic least squares: each point of y is regressed on the trend scores of x, and on leads and lags of their changes, which take up the short-run feedback that biases plain least squares. For scalar series it equals the DynamicOLS of Python's arch. Its use on trend scores and the default standard errors are ours.
}
\usage{
cointegrating_regression(
  y, x, trend = "c", n_trends_y = NULL, n_trends_x = NULL, leads = NULL,
  lags = NULL, bandwidth = NULL, breaks = NULL, outliers = NULL,
  dates = "same"
)
}
\arguments{
  \item{y}{The series that follows, given like x.}
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{trend}{The deterministic terms of the relation: none, a mean curve, or a mean and a linear trend. One of "n", "c", "ct".}
  \item{n_trends_y}{The number of stochastic trends of each; by default that of \code{count_trends}. The setting \code{n_components} is the number of x's scores used. It is one more than the count if a further trend is nearly counted, and at least one.}
  \item{n_trends_x}{The number of stochastic trends of each; by default that of \code{count_trends}. The setting \code{n_components} is the number of x's scores used. It is one more than the count if a further trend is nearly counted, and at least one.}
  \item{leads}{How many later and earlier changes of the scores enter; by default the cube root of the number of dates, or fewer if they would take over a quarter of the sample. The lags grow beyond that if BIC finds that y follows x for longer.}
  \item{lags}{How many later and earlier changes of the scores enter; by default the cube root of the number of dates, or fewer if they would take over a quarter of the sample. The lags grow beyond that if BIC finds that y follows x for longer.}
  \item{bandwidth}{If given, the standard errors are the textbook ones, with the Bartlett weights 1 - j / h. It must be below the number of dates, and above a quarter of it there is a warning. The default fits an AR(1) plus noise at each point, and covers better in short samples.}
  \item{breaks}{The first date of each new regime. The terms change there, and the response does not.}
  \item{outliers}{Curves to replace by the line between their neighbours, in both series.}
  \item{dates}{As in \code{join}: "same" refuses dates that differ, and "common" keeps those that both have. One of "same", "common".}
}
\value{A list with the Python result's names. Responses with their bands and tests, the residuals, the adjustment, and the test of cointegration.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{DataError}{As \code{cointegration_test} does, or if the sample is too short for the leads and lags.}
  \item{ArgumentError}{If \code{n_trends_x} is 0, a number of trends exceeds the rank of its series, or the bandwidth is too large.}
}
}
\seealso{
\code{\link{cointegration_test}}: Whether there is a relation at all.

\code{\link{cointegration_report}}: Both, as a page, LaTeX or JSON.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  cointegrating_regression(x[, 6:10], x[, 1:5])
}
}
