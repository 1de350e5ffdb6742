% Written by `python -m r_compat.generate`. Do not edit.
\name{inverse_variance_ratio_test}
\alias{inverse_variance_ratio_test}
\title{Test \code{n_trends} stochastic trends against more}
\description{
Test \code{n_trends} stochastic trends against more, by the inverse variance ratio.

Let mu_1 <= mu_2 <= ... be the roots of the long-run covariance of the first \code{n_trends + slack} scores, at bandwidth T^(1/5), against that of their partial sums, at h = T^(1/3); both use the Tukey-Hanning kernel and rounded bandwidths. The statistic is the sum of 1 / (T h mu_j) over j > \code{n_trends}, and rejects in the upper tail. It rejects too often when the stationary part is persistent.
}
\usage{
inverse_variance_ratio_test(
  x, n_trends = 0, trend = "c", slack = 2, statistic = "trace",
  projection = "long_run", breaks = NULL, outliers = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of stochastic trends under the null; 0 tests stationarity.}
  \item{trend}{The deterministic terms: none, a mean curve, or a mean and a linear trend. One of "n", "c", "ct".}
  \item{slack}{How many further directions are tested: at least 1, and fewer if the grid has no more.}
  \item{statistic}{The sum of those terms, or the largest. One of "trace", "max".}
  \item{projection}{The operator whose leading eigenvectors give the scores, as in \code{variance_ratio_test}. One of "long_run", "covariance", "partial_sum".}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
}
\value{An htest. The statistic, its p-value and its critical values.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{RankError}{If the series has fewer independent directions than the projection needs.}
}
}
\seealso{
\code{\link{variance_ratio_test}}: The test against fewer trends.

\code{\link{select_trends}}: Repeat the test to estimate the number of trends.
}
\references{
Nielsen, Seo and Seong (2023). Inference on common trends in functional time series. arXiv:2312.00590.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  inverse_variance_ratio_test(x)
}
}
