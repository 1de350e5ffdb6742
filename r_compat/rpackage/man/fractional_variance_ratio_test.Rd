% Written by `python -m r_compat.generate`. Do not edit.
\name{fractional_variance_ratio_test}
\alias{fractional_variance_ratio_test}
\title{Test \code{n_trends} fractionally integrated trends against fewer}
\description{
Test \code{n_trends} fractionally integrated trends against fewer: FC (4.10).

The statistic compares the covariance of the leading scores with that of their fractional sums, and rejects in the upper tail.
}
\usage{
fractional_variance_ratio_test(
  x, n_trends, d = NULL, summation_order = 0.5, statistic = "max", slack = 2,
  trend = "c", n_frequencies = NULL, breaks = NULL, outliers = NULL,
  projection_size = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of nonstationary directions under the null, at least 1.}
  \item{d}{Their memory, between 0.5 and 1.5, on which the null distribution depends. By default it is estimated by \code{nonstationary_memory}.}
  \item{summation_order}{The order of the fractional sum, the paper's alpha.}
  \item{statistic}{The largest of the \code{n_trends} smallest roots of (4.7), or their sum. One of "max", "trace".}
  \item{slack}{The projection has \code{n_trends + slack} directions, or all there are if the grid is smaller.}
  \item{trend}{The deterministic terms. The paper treats "c"; the others detrend in the same way. One of "n", "c", "ct".}
  \item{n_frequencies}{For the estimate of \code{d}, as in \code{nonstationary_memory}.}
  \item{breaks}{Refused: this method cannot allow for a break.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{projection_size}{A fixed number of directions, the K of (4.6), which takes the place of \code{slack}.}
}
\value{An htest. The statistic, its p-value and its critical values.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If there is a break, or \code{d} does not lie between 0.5 and 1.5.}
  \item{RankError}{If the series has fewer independent directions than the projection needs.}
}
}
\seealso{
\code{\link{variance_ratio_test}}: The test for a memory of 1.

\code{\link{fractional_cointegration}}: The whole analysis that it belongs to.
}
\references{
FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration. Electronic Journal of Statistics 18, 3858-3902.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  fractional_variance_ratio_test(x, 2)
}
}
