% Written by `python -m r_compat.generate`. Do not edit.
\name{bandwidth_sensitivity}
\alias{bandwidth_sensitivity}
\title{The estimated number of trends at several bandwidths (compare Seo Table 1)}
\description{
The estimated number of trends at several bandwidths (compare Seo Table 1).
}
\usage{
bandwidth_sensitivity(
  x, bandwidths = NULL, method = "fpca", trend = "c", level = 0.05,
  breaks = NULL, outliers = NULL, ...
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{bandwidths}{By default seven values from a third of T^(2/5) to three times it.}
  \item{method}{A procedure that needs a long-run covariance. One of "fpca", "ckp".}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{level}{The significance level of each test.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{...}{Passed to \code{select_trends}.}
}
\value{A data frame of the steps. The estimate and the rest are its attributes. Its table has the columns \code{bandwidth}, \code{n_trends} and \code{at_least}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the method has no bandwidth, or one is not below the number of curves.}
  \item{DataError}{If a long-run covariance is singular at one of the bandwidths.}
}
}
\seealso{
\code{\link{select_trends}}: The estimate at one bandwidth.

\code{\link{max_trends_sensitivity}}: The same check of the bound.
}
\references{
Seo (2021). Functional principal component analysis of cointegrated functional time series.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  bandwidth_sensitivity(x)
}
}
