% Written by `python -m r_compat.generate`. Do not edit.
\name{fpca}
\alias{fpca}
\title{Eigenanalysis of the covariance}
\description{
Eigenanalysis of the covariance, Seo (3.1), or of the partial sums, NSS (3.22).
}
\usage{
fpca(
  x, n_components = NULL, trend = "c", operator = "covariance", breaks = NULL,
  outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_components}{How many components to find: by default 10, or the rank if that is lower.}
  \item{trend}{The deterministic terms, which are removed first. One of "n", "c", "ct".}
  \item{operator}{The covariance of the curves, or of their partial sums. One of "covariance", "partial_sum".}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
}
\value{A list with the Python result's names. Directions, scores and eigenvalues. Its \code{transform} scores other curves.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{RankError}{If the series has fewer independent directions than \code{n_components}.}
  \item{DataError}{If there are fewer than 3 curves, or the terms leave no variation.}
}
}
\seealso{
\code{\link{modified_fpca}}: The trend directions without the bias from short-run feedback.

\code{\link{count_trends}}: How many of the components are stochastic trends.
}
\references{
NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in functional time series. Queen's Economics Department Working Paper 1420.

Seo (2021). Functional principal component analysis of cointegrated functional time series.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  fpca(x)
}
}
