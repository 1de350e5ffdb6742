% Written by `python -m r_compat.generate`. Do not edit.
\name{variance_ratio_test}
\alias{variance_ratio_test}
\title{Test \code{n_trends} stochastic trends against fewer}
\description{
Test \code{n_trends} stochastic trends against fewer: NSS (3.11) and (3.19).

The statistic is T^2 times the sum of the \code{n_trends} smallest roots of (3.9). It needs no long-run covariance, and rejects in the upper tail. The other \code{orders}, the max statistic and the long-run projection are those of Nielsen, Seo and Seong (2023).
}
\usage{
variance_ratio_test(
  x, n_trends, trend = "c", projection = "partial_sum", slack = 2,
  orders = c(2, 1), statistic = "trace", breaks = NULL, outliers = NULL,
  projection_size = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{n_trends}{The number of stochastic trends under the null, at least 1.}
  \item{trend}{The deterministic terms: none, a mean curve, or a mean and a linear trend. One of "n", "c", "ct".}
  \item{projection}{The operator whose leading eigenvectors span the projection. The first two give the paper's T_K and T_C; the third is the Tukey-Hanning long-run covariance at T^(1/3). One of "partial_sum", "covariance", "long_run".}
  \item{slack}{The projection has \code{n_trends + slack} directions, or all there are if the grid is smaller.}
  \item{orders}{The orders of integration of the two series compared, for a trend: 2 for the partial sums, 1 for the levels, 0 for the differences. (2, 0) and (1, 0) have more power than (2, 1), and a less reliable size. Their authors use them with \code{projection="long_run"}.}
  \item{statistic}{The sum of the \code{n_trends} smallest roots, or the largest of them. One of "trace", "max".}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{projection_size}{A fixed number of directions, at least \code{n_trends}, which takes the place of \code{slack}. NSS Remark 10 suggests it for a search, where it would be a little above \code{max_trends}.}
}
\value{An htest. The statistic, its p-value and its critical values.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If \code{projection_size} is below \code{n_trends}.}
  \item{RankError}{If the series has fewer independent directions than the projection needs.}
}
}
\seealso{
\code{\link{inverse_variance_ratio_test}}, \code{\link{fpca_test}}: Tests against more trends.

\code{\link{select_trends}}: Repeat the test to estimate the number of trends.

\code{\link{count_trends}}: The recommended count.
}
\references{
NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in functional time series. Queen's Economics Department Working Paper 1420.

Nielsen, Seo and Seong (2023). Inference on common trends in functional time series. arXiv:2312.00590.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  variance_ratio_test(x, 2)
}
}
