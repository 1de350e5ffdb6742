% Written by `python -m r_compat.generate`. Do not edit.
\name{subspace_test}
\alias{subspace_test}
\title{Test how the span of some functions relates to the trend space}
\description{
Test how the span of some functions relates to the trend space: Seo section 4.2.
}
\usage{
subspace_test(
  x, directions, hypothesis, n_trends = NULL, trend = "c", breaks = NULL,
  outliers = NULL, ...
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{directions}{Linearly independent functions, which need not be orthonormal. In an array, each is a row. Curves are integrated against them, so an array holds a function's values and not the weights of a spread. For such weights, pass \code{Curves.from_vectors(x)}. For a joined series, a dict gives one function part by part. A matrix may hold them in columns, unless it is square.}
  \item{hypothesis}{The null: that they lie in the trend space (4.10), that their span contains it (4.11), or that the scores on them are stationary (Table 5). One of "in_attractor", "spans_attractor", "cointegrating".}
  \item{n_trends}{The number of trends in the series, which only "in_attractor" uses. By default it is estimated by \code{select_trends(method="fpca")} at the 5\% level.}
  \item{trend}{The deterministic terms. One of "n", "c", "ct".}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{...}{Passed to \code{fpca_test}: \code{n_components}, \code{kernel}, \code{bandwidth}, \code{calibration} and the bootstrap's settings. "cointegrating" tests as many components as there are directions.}
}
\value{An htest. The statistic, its p-value and its critical values.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{RankError}{If the directions are linearly dependent, or leave nothing to test.}
  \item{ArgumentError}{If there are more directions than trends for "in_attractor".}
}
}
\seealso{
\code{\link{modified_fpca}}: Estimate the trend space.
}
\references{
Seo (2021). Functional principal component analysis of cointegrated functional time series.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  subspace_test(x, nelson_siegel(), hypothesis = "spans_attractor")
}
}
