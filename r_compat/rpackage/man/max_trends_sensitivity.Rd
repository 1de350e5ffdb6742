% Written by `python -m r_compat.generate`. Do not edit.
\name{max_trends_sensitivity}
\alias{max_trends_sensitivity}
\title{The estimate for every bound from 1 to \code{max_trends}}
\description{
The estimate for every bound from 1 to \code{max_trends}, as in NSS section 5.4.
}
\usage{
max_trends_sensitivity(
  x, method = "variance_ratio", trend = "c", level = 0.05, max_trends = NULL,
  breaks = NULL, outliers = NULL, ...
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{method}{A procedure that tests from the top down. One of "variance_ratio", "ckp", "fractional".}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{level}{The significance level of each test.}
  \item{max_trends}{The largest bound: by default 20, or what the rank and a tenth of the sample allow.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{...}{Passed to the method's test.}
}
\value{A data frame of the steps. The estimate and the rest are its attributes. Its table has the columns \code{max_trends} and \code{n_trends}.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the method does not test from the top down, or has no such option.}
  \item{RankError}{If \code{max_trends} needs more independent directions than the series has.}
}
}
\seealso{
\code{\link{select_trends}}: The estimate at one bound.

\code{\link{bandwidth_sensitivity}}: The same check of the bandwidth.
}
\references{
NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in functional time series. Queen's Economics Department Working Paper 1420.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  max_trends_sensitivity(x)
}
}
